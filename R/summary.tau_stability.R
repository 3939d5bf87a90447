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
  rows <- bind_rows(lapply(scores, summarise_curve, about))
  # A summary rests on other sizes than the rows of the result do.
  is_of_sizes <- function(doubt) doubt$kind %in% c("undefined_splits", "back_test")
  doubts <- attr(object, "doubts")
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
  data.frame(
    score,
    clusters = facts$clusters, curve_at(curve, facts$clusters, facts$projects)[curve_columns],
    needed = needed[[1L]], needed.low = needed[[2L]], needed.high = needed[[3L]]
  )
}

# The answers rest on half the clusters, and on the measured size at which the target is reached.
doubt_summary <- function(row, about) {
  facts <- about$scores[[row$score]]
  curve <- facts$curve
  rested_on <- c(match(row$clusters %/% 2L, curve$size), which(curve$size >= row$needed)[1L])
  doubts <- c(
    doubt_undefined_splits(curve$undefined[rested_on[!is.na(rested_on)]], about$weighting),
    if (facts$projects) doubt_projection(curve, TRUE)
  )
  lapply(doubts, c, if (length(about$scores) > 1L) list(whose = row$score))
}

#' @export
print.summary.tau_stability <- function(x, digits = 2, ...) {
  about <- attr(x, "about")
  is_intact <- has_results(x, stability_summary_columns) && !anyDuplicated(x$score) &&
    all(x$score %in% names(about$scores))
  if (!is_intact) {
    return(print_rows(x, NULL, sys.call(), ...))
  }
  print_stability_heading(about, x$score)
  doubts <- attr(x, "doubts")
  for (i in seq_len(nrow(x))) {
    if (nrow(x) > 1L || !about$is_wide) cat(sprintf("Ranked by %s:\n", x$score[i]))
    print_score_stability(x[i, ], about, doubts, digits, is_alone = nrow(x) == 1L)
  }
  write_paragraphs(paste(word_stability_footer(about), collapse = " "), exdent = 0L)
  write_remarks(c(word_cautions(doubts), note_other_way_round(about)))
  invisible(x)
}

print_score_stability <- function(row, about, doubts, digits, is_alone) {
  own <- Filter(function(doubt) is.null(doubt$whose) || row$score %in% doubt$whose, doubts)
  needed <- word_needed(row, about, own)
  caution <- if (length(own) > 0L && !grepl("caution", needed)) "But see the caution below."
  write_paragraphs(exdent = 0L, c(
    word_agreement(row, about, digits), if (is_alone) "",
    paste(c(needed, caution), collapse = " "), ""
  ))
}
