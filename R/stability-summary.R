# Summarises a stability: the agreement at the present size, and the clusters needed for a target.

#' @rdname tau_stability
#' @export
summary.tau_stability <- function(object, target = 0.9, ...) {
  object <- open_result(object)
  if (!is_result(object) || nrow(object) == 0L) {
    return(summary(as_plain_table(object), ...))
  }
  about <- attr(object, "about")
  check_method_dots(sys.call(), about$level, ...)
  about$target <- check_level(target, sys.call(), "target")
  scores <- unique(as.character(object$score))
  rows <- stack_tables(lapply(scores, summarise_curve, about))
  # A summary rests on other sizes than the rows of the result do.
  doubts <- attr(object, "doubts")
  own <- lapply(seq_along(scores), function(i) doubt_summary(rows[i, ], about))
  is_of_sizes <- kinds_of(doubts) %in% c("undefined_splits", "back_test")
  doubts <- c(doubts[!is_of_sizes], unlist(own, recursive = FALSE))
  rows$verdict <- judge_sufficiency(rows, about$against_all, doubts)
  new_summary(rows, object, about, doubts)
}

summarise_curve <- function(score, about) {
  facts <- about$scores[[score]]
  curve <- facts$curve
  is_subset <- about$against_all
  projects <- can_project(facts)
  needed <- vapply(
    curve[c("estimate", "high", "low")], clusters_needed, 0,
    curve$size, about$target, projects, if (is_subset) facts$clusters else Inf
  )
  if (!is_subset && facts$clusters < fewest_for_range) needed[] <- NA
  if (is_subset) {
    needed[2:3] <- vapply(curve[c("high", "low")], first_size_reaching, 0, curve$size, about$target)
  }
  data.frame(
    score,
    clusters = facts$clusters, curve_at(curve, facts$clusters, projects)[curve_columns],
    needed = needed[[1L]], needed.low = needed[[2L]], needed.high = needed[[3L]]
  )
}

# The ends of the range of the number needed, or NA for one that may not be quoted. Well below half
# the clusters, the range is that of single splits, and no interval for their mean.
quotable_ends <- function(row, about) {
  ends <- c(row$needed.low, row$needed.high)
  least <- if (about$against_all) 0 else row$clusters %/% 2L / 2
  replace(ends, !is.finite(ends) | ends < least, NA)
}

# What may be said of each score of a `summary`, as a matrix of text.
summary_cells <- function(summary, digits) {
  about <- attr(summary, "about")
  is_subset <- about$against_all
  count <- if (is_subset) as.character else format_rough
  do.call(rbind, lapply(seq_len(nrow(summary)), function(i) {
    row <- as_plain_table(summary)[i, ]
    halves <- halves_of(row, about)
    at <- if (is_subset) halves else row
    range <- list(conf.low = at$low, conf.high = at$high)
    agrees <- is_subset || judge_halves(halves) %in% c("agree", "no_index")
    needed <- switch(judge_needed(row, is_subset),
      known = paste0(count(row$needed), word_ends(count(quotable_ends(row, about)))),
      far = paste("over", big_number(4 * row$clusters)),
      "unknown"
    )
    c(
      agreement = if (agrees) decimals(at$estimate, digits) else "none",
      range = if (agrees && !is.na(at$low)) format_interval(range, digits) else "",
      needed = if (is_subset && row$verdict == "withheld") "unknown" else needed,
      verdict = row$verdict
    )
  }))
}

#' @rdname tau_stability
#' @export
as.data.frame.summary.tau_stability <- function(x, ...) {
  x <- open_result(x)
  table <- as_plain_table(x)
  if (!is_result(x) || nrow(x) == 0L) {
    return(table)
  }
  check_method_dots(sys.call(), level_of(x), ...)
  table$answer <- unname(summary_cells(x, 2L)[, "needed"])
  for (i in seq_len(nrow(x))) {
    table[i, c("needed.low", "needed.high")] <- quotable_ends(table[i, ], attr(x, "about"))
  }
  table[!grepl("^[0-9]", table$answer), c("needed", "needed.low", "needed.high")] <- NA_real_
  table
}

#' @rdname tau_reports
#' @export
format.summary.tau_stability <- function(x, digits = 2, ...) {
  x <- open_result(x)
  if (!is_result(x) || nrow(x) == 0L) {
    return(format(as_plain_table(x), ...))
  }
  about <- attr(x, "about")
  check_method_dots(sys.call(), about$level, ...)
  cells <- as.data.frame(summary_cells(x, check_digits(digits, sys.call())))
  clusters <- big_number(x$clusters)
  size <- if (about$against_all) paste(x$clusters %/% 2L, "of the", clusters) else clusters
  structure(names = x$score, sprintf(
    "%s with %s clusters; needed for %.7g: %s; verdict: %s",
    trimws(paste(cells$agreement, cells$range)), size, about$target, cells$needed, cells$verdict
  ))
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
