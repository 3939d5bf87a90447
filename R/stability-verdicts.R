# Decides, as data, how many clusters are needed and whether those at hand are enough.

#' @rdname tau_stability
#' @export
summary.tau_stability <- function(object, target = 0.9, ...) {
  if (!is_intact_stability(object)) {
    return(summary(as.data.frame(object), ...))
  }
  about <- attr(object, "about")
  check_method_dots(sys.call(), about$level, ...)
  about$target <- check_level(target, sys.call(), "target")
  scores <- unique(as.character(object$score))
  rows <- stack_tables(lapply(scores, summarise_curve, about))
  # A summary rests on other sizes than the rows of the result do.
  is_of_sizes <- function(doubt) doubt$kind %in% c("undefined_splits", "back_test")
  doubts <- doubts_of(object, stability_doubts)
  if (!is.null(about$against_all)) { # version 0.4.0 kept too little to tell
    own <- lapply(seq_along(scores), function(i) doubt_summary(rows[i, ], about))
    doubts <- c(Filter(Negate(is_of_sizes), doubts), unlist(own, recursive = FALSE))
  }
  class(rows) <- c("summary.tau_stability", "data.frame")
  add_doubts(structure(rows, about = about), doubts)
}

summarise_curve <- function(score, about) {
  facts <- about$scores[[score]]
  curve <- facts$curve
  is_subset <- isTRUE(about$against_all)
  needed <- vapply(
    curve[c("estimate", "high", "low")], clusters_needed, 0,
    curve$size, about$target, facts$projects, if (is_subset) facts$clusters else Inf
  )
  if (!is_subset && facts$clusters < fewest_for_range) needed[] <- NA
  if (is_subset) {
    needed[2:3] <- vapply(curve[c("high", "low")], first_size_reaching, 0, curve$size, about$target)
  }
  data.frame(
    score,
    clusters = facts$clusters, curve_at(curve, facts$clusters, facts$projects)[curve_columns],
    needed = needed[[1L]], needed.low = needed[[2L]], needed.high = needed[[3L]]
  )
}

# For one `row` of a summary. `needed` says what is known of that number:
#   known, far       it is within four times the present size, or beyond that
#   few_clusters     there are too few to estimate it
#   unreached        it would take a projection, and there is none
#   no_agreement     no number would do
#   no_index         the subsets have no index
# `sufficiency` is "enough", "too few", "unknown", or "withheld" if a doubt undoes the verdict.
# `ends` has those of the range of that number that may be quoted, and NA for the others.
judge_stability <- function(row, about, doubts) {
  is_subset <- isTRUE(about$against_all)
  needed <- if (!is_subset && row$clusters < fewest_for_range) {
    "few_clusters"
  } else if (is.na(row$needed)) {
    if (is_subset) "no_index" else "unreached"
  } else if (is.infinite(row$needed)) {
    "no_agreement"
  } else if (row$needed > 4 * row$clusters) {
    "far"
  } else {
    "known"
  }
  is_estimated <- needed %in% c("known", "far")
  # Well below half the clusters, the range is that of single splits, and no interval for their
  # mean.
  ends <- c(row$needed.low, row$needed.high)
  is_quotable <- is.finite(ends) & (is_subset | ends >= row$clusters %/% 2L / 2)
  list(
    needed = needed, ends = replace(ends, !is_quotable, NA),
    sufficiency = if (is_estimated) judge_sufficiency(row, is_subset, doubts) else "unknown"
  )
}

# A verdict needs its whole range on one side, and no doubt that undoes it.
judge_sufficiency <- function(row, is_subset, doubts) {
  verdict <- if (is_subset || isTRUE(row$needed.high <= row$clusters)) {
    "enough"
  } else if (isTRUE(row$needed.low > row$clusters)) {
    "too few"
  } else {
    return("unknown")
  }
  if (any(vapply(doubts, undoes_verdict, NA, verdict, row))) "withheld" else verdict
}

undoes_verdict <- function(doubt, verdict, row) {
  switch(doubt$kind,
    totals = ,
    far_columns = ,
    counting_columns = ,
    ranking_columns = ,
    zero_ranks = ,
    all_ranks = ,
    undefined_splits = ,
    small_is_best = TRUE,
    unequal_cells = ,
    uneven_clusters = verdict == "enough",
    back_test = verdict == "enough" && row$needed.high > doubt$to,
    FALSE
  )
}

# Whether the `halves` agree at all. If the items' overall means are equal, what one half gives an
# item the other must take away, and they are "mirrored".
judge_halves <- function(halves) {
  if (is.na(halves$estimate)) {
    "no_index"
  } else if (halves$estimate > 0) {
    "agree"
  } else if (halves$estimate < -0.5) {
    "mirrored"
  } else {
    "unrelated"
  }
}
