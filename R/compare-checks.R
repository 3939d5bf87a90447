# Refuses the keys, missing scores and truths that a comparison cannot work with.

# The user may have chosen where the weights come from, `chose_side`.
comparison_design <- function(keys, weighting, level, draws, chose_side, call) {
  has <- function(name) !is.null(keys[[name]])
  if (has("by") && has("cluster")) {
    stop_in(
      call, "`by` cannot be combined with `cluster`.",
      "Use `by` for an index within each group, or `cluster` for one index over all of them."
    )
  }
  if (weighting$statistic == "rbo" && !has("by")) {
    stop_in(
      call, "`index = \"rbo\"` needs `by`, such as the query, whose groups are the sample.",
      "The items of a list cannot be resampled. For the values alone, use `rbo()`."
    )
  }
  draws <- check_whole(draws, "B", call, most = .Machine$integer.max)
  if (has("by") && draws != default_draws) {
    stop_in(call, "`B` cannot be combined with `by`.", "A t test of the groups needs no resamples.")
  }
  list(level = check_level(level, call), draws = draws, chose_side = chose_side)
}

comparison_checks <- function() {
  c(refuse_missing_groups, check_candidates, refuse_copied_members, refuse_restated_truth)
}

check_candidates <- function(table, weighting, call) {
  if (table$x$width == 0L || table$y$width == 0L) {
    stop_in(call, "Give the truth as `x`, and one or more candidates as `y`.")
  }
  check_term_count(table$y$width, call)
  check_result_size(rep(max(table$x$width, table$y$width), 2L), 32, call)
  if (table$use == "union" && has_table(table) && is.null(table$keys$by)) {
    stop_in(
      call, "`use = \"union\"` gives each candidate its own items, so several of them need `by`.",
      "For one list each, add the catalogue with `align_scores(.items = )`,",
      "and set `use = \"na.last\"`."
    )
  }
  if (is_panel(table) && table$use == "pairwise.complete.obs") {
    stop_in(
      call, "A panel cannot be combined with `use = \"pairwise.complete.obs\"`.",
      "Its members and the candidates must be judged on the same rows: use `\"complete.obs\"`."
    )
  }
}

# Once it is known whether `item` only names the rows.
check_comparable <- function(scores, call) {
  if (scores$has_means && is.null(scores$keys$cluster)) {
    stop_in(
      call, "Some items have several rows, so `item` needs `cluster`, and no `by`.",
      "Give as `cluster` what each item's scores are averaged over, such as the topic."
    )
  }
  refuse_missing_in_sample(scores, call)
}

# Two raters may well agree exactly, so a copy must have the same name, or be a candidate without one.
refuse_copied_members <- function(table, weighting, call) {
  if (!is_panel(table) || !is.null(table$stays_long)) {
    return(invisible())
  }
  values <- lapply(as_vectors(all_blocks(table)), as_doubles)
  copies <- which(duplicated(values) | duplicated(values, fromLast = TRUE))
  names <- sub("[.][0-9]+$", "", by_column(table, "columns", ""))
  members <- table$x$width
  for (i in copies[copies <= members]) {
    is_copy <- function(j) {
      identical(values[[i]], values[[j]]) && length(setdiff(names[c(i, j)], "")) <= 1L
    }
    same <- Find(is_copy, copies[copies > members | (nzchar(names[i]) & copies < i)])
    if (!is.null(same)) {
      stop_in(
        call,
        sprintf(
          "%s is in the panel, and is also %s.", label_columns(table$x, min(i, same), TRUE),
          if (same <= members) "another of its members" else "a candidate"
        ),
        "A ranking that is scored against itself looks too good. Give each column once.",
        "The row \"(panel)\" shows what a member scores against the others."
      )
    }
  }
}

# People score raters against their own mean, which flatters them.
refuse_restated_truth <- function(table, weighting, call) {
  is_open <- is.null(table$stays_long) && !is_panel(table) && has_headers(table) && !any(table$x$insists)
  members <- if (is_open) find_parts_of_truth(table)
  if (length(members) == 0L || any(by_column(table, "insists", FALSE)[members + 1L])) {
    return(invisible())
  }
  names <- name_columns(table$y)[members]
  shown <- backticked_if_needed(if (length(names) > 6L) names[1:6] else names)
  stop_in(
    call,
    if (length(members) == 1L) {
      c(
        sprintf("The truth has the same scores as the candidate `%s`.", names),
        "* If it is the truth itself, leave it out of the candidates.",
        "* To ask whether other topics would give the same ranking, use `weighted_tau_stability()`."
      )
    } else {
      c(
        sprintf("The truth is the mean or sum of %s, which inflates their agreement.", list_names(names)),
        sprintf("* To judge other candidates by them, write `cbind(%s) ~ others`.", toString(c(shown, "..."[length(names) > 6L]))),
        "* To score them against each other, use `weighted_tau_agreement()`."
      )
    },
    "* If this is meant, wrap the truth in `I()`."
  )
}

# A regression on more candidates than this would take longer than their comparison.
most_regressed <- 200L

# The candidate that equals the truth, or those whose mean or sum does.
find_parts_of_truth <- function(table) {
  finite_rows <- function(rows) {
    values <- take_as_matrix(all_blocks(table), rows)
    values[is.finite(rowSums(values)), , drop = FALSE]
  }
  some <- finite_rows(spaced_rows(table$n, 500L))
  all <- seq_len(table$y$width)
  slopes <- if (length(all) <= most_regressed && nrow(some) > length(all) + 2L) {
    qr.coef(qr(some[, -1L]), some[, 1L])
  }
  sets <- unique(list(which(slopes > max(0, slopes, na.rm = TRUE) / 2), all))
  copies <- which(colSums(some[, -1L, drop = FALSE] != some[, 1L]) == 0)
  holds_in <- function(values, members) {
    parts <- values[, members + 1L, drop = FALSE]
    if (length(members) == 1L) all(parts == values[, 1L]) else is_mean_or_sum(values[, 1L], parts)
  }
  # Short or constant scores are equal by chance.
  if (nrow(some) >= fewest_ranks && length(unique(some[, 1L])) >= 3L) {
    holds <- function(members) holds_in(some, members) && holds_in(finite_rows(seq_len(table$n)), members)
    Find(holds, c(as.list(copies), sets[lengths(sets) >= 2L]))
  }
}
