# Refuses the keys and truths that a comparison cannot work with.

check_candidates <- function(table, weighting, call) {
  if (min(table$x$width, table$y$width) == 0L) {
    stop_in(call, "Give the truth as `x`, and one or more candidates as `y`.")
  }
  check_term_count(max(table$x$width, table$y$width), call)
  if (!is.null(table$keys$by)) {
    refuse_missing_keys(table, "by", call)
  } else if (table$use == "union" && has_table(table)) {
    stop_in(
      call, "`use = \"union\"` gives each candidate its own items, so several of them need `by`.",
      "For one list each, add `align_scores(.items = )`, and set `use = \"na.last\"`."
    )
  }
  if (is_panel(table) && table$use == "pairwise.complete.obs") {
    stop_in(
      call, "A panel cannot be combined with `use = \"pairwise.complete.obs\"`.",
      "Its members and the candidates must be judged on the same rows: use `\"complete.obs\"`."
    )
  }
  if (is.null(table$stays_long)) {
    if (is_panel(table)) refuse_copied_members(table, call) else refuse_restated_truth(table, call)
  }
}

# Two raters may well agree exactly, so a copy must have the same name, or be a candidate without
# one.
refuse_copied_members <- function(table, call) {
  values <- lapply(as_vectors(all_blocks(table)), as_doubles)
  copies <- which(duplicated(values) | duplicated(values, fromLast = TRUE))
  names <- sub("[.][0-9]+$", "", by_column(table, "columns", ""))
  for (i in copies[copies <= table$x$width]) {
    others <- copies[copies > table$x$width | (nzchar(names[i]) & copies > i)]
    others <- others[names[others] %in% c(names[i], "") | !nzchar(names[i])]
    if (any(vapply(values[others], identical, NA, values[[i]]))) {
      stop_in(
        call, paste(label_columns(table$x, i, TRUE), "is in the panel, and is given again."),
        "A ranking that is scored against itself looks too good. Give each column once.",
        "The row \"(panel)\" shows what a member scores against the others."
      )
    }
  }
}

# People score raters against their own mean, which flatters them.
refuse_restated_truth <- function(table, call) {
  members <- if (has_headers(table) && !any(table$x$insists)) find_parts_of_truth(table)
  if (length(members) == 0L || any(by_column(table, "insists", FALSE)[members + 1L])) {
    return(invisible())
  }
  names <- name_columns(table$y)[members]
  panel <- toString(backticked_if_needed(names), 80L)
  stop_in(call, if (length(members) == 1L) {
    c(
      sprintf("The truth has the same scores as the candidate `%s`.", names),
      "* If it is the truth itself, leave it out of the candidates.",
      "* To ask whether other topics would give the same ranking, use `weighted_tau_stability()`."
    )
  } else {
    c(
      sprintf("The truth is the mean or sum of %s, which flatters them.", list_names(names)),
      sprintf("* To judge other candidates by them, write `cbind(%s) ~ others`.", panel),
      "* To score them against each other, use `weighted_tau_agreement()`."
    )
  }, "* If this is meant, wrap the truth in `I()`.")
}

# A regression finds which of the candidates make up the truth. On more than this, it would take
# longer than their comparison.
most_regressed <- 200L

# The candidate that equals the truth, or those whose mean or sum does.
find_parts_of_truth <- function(table) {
  finite_rows <- function(rows) {
    values <- take_as_matrix(all_blocks(table), rows)
    values[is.finite(.rowSums(values, length(rows), table$y$width + 1L)), , drop = FALSE]
  }
  holds_in <- function(values, members) {
    truth <- values[, 1L]
    parts <- values[, members + 1L, drop = FALSE]
    if (length(members) == 1L) all(parts == truth) else cpp_is_mean_or_sum(truth, parts)
  }
  some <- finite_rows(spaced_rows(table$n, 500L))
  # Short or constant scores are equal by chance.
  if (nrow(some) < fewest_ranks || length(unique(some[, 1L])) < 3L) {
    return(NULL)
  }
  all <- seq_len(table$y$width)
  slopes <- if (length(all) %in% 3:most_regressed && nrow(some) > length(all) + 2L) {
    qr.coef(qr(some[, -1L]), some[, 1L])
  }
  sets <- list(which(slopes > max(0, slopes, na.rm = TRUE) / 2), all)
  holds <- function(set) holds_in(some, set) && holds_in(finite_rows(seq_len(table$n)), set)
  Find(holds, c(all[some[1L, -1L] == some[1L, 1L]], sets[lengths(sets) >= 2L]))
}
