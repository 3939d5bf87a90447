# Puts the verdicts of a comparison into a table and sentences.

#' @rdname tau_comparison
#' @export
summary.tau_comparison <- function(object, ...) {
  object <- open_for_method(object, ...)
  ranked <- best_first(object)
  estimates <- ranked$estimates[names(object$estimates)]
  rivals <- estimates[!is_panel_row(estimates$candidate, object), ]
  pairs <- ranked$differences
  leads <- leads_of_best(ranked, object)
  having <- function(verdict) pairs$second[leads][pairs$verdict[leads] == verdict]
  shown <- if (has_panel(object)) which(is_panel_row(pairs$second, object)) else leads
  summary <- list(
    best = estimates[1L, ], worse = having("significant"), withheld = having("withheld"),
    undecided = having("not significant"), untested = having("untested"),
    borderline = pairs$second[leads][ranked$borderline[leads]],
    symmetric_best = rivals[which.max(rivals$symmetric), ],
    verdicts = `rownames<-`(pairs[shown, ], NULL)
  )
  if (has_panel(object)) {
    summary$panel <- estimates[nrow(estimates), ]
    summary$against_panel <- data.frame(
      candidate = pairs$first[shown], pairs[shown, c(interval_columns, "p.adjusted", "verdict")],
      borderline = ranked$borderline[shown], row.names = NULL
    )
    summary$members <- attr(object, "about")$members[c("member", "estimate")]
  }
  new_summary(summary, object)
}

#' @export
as.data.frame.summary.tau_comparison <- function(x, ...) {
  x <- open_for_method(x, ...)
  `rownames<-`(if (NROW(x$verdicts) > 0L) x$verdicts else x$best, NULL)
}

#' @export
print.summary.tau_comparison <- function(x, digits = 3, ...) {
  x <- open_result(x)
  doubts <- doubts_of(x, comparison_doubts)
  write_paragraphs(title_comparison(x))
  if (has_panel(x)) {
    print_against_panel(x, digits)
  } else if (is.na(x$best$estimate)) {
    write_paragraphs("No candidate has an index.")
  } else if (NROW(x$verdicts) > 1L) {
    write_sentences(word_best(x, doubts, digits))
    print_verdicts(x, "Its lead over:", x$verdicts$second, digits)
  } else {
    write_sentences(c(word_best(x, doubts, digits), word_lead(x, doubts)))
  }
  near_panel <- x$against_panel$candidate[x$against_panel$borderline]
  borderline <- word_borderline(list(
    first = c(near_panel, rep(x$best$candidate, length(x$borderline))),
    second = c(rep(panel_name, length(near_panel)), x$borderline)
  ))
  write_remarks(word_comparison_remarks(x, borderline))
  invisible(x)
}

# So that a summary fits on a screen.
most_verdicts <- 7L

print_verdicts <- function(summary, heading, labels, digits) {
  all <- summary$verdicts
  rows <- utils::head(all, most_verdicts)
  cells <- verdict_cells(rows, summary, digits)
  colnames(cells)[1L] <- "difference"
  cat("\n")
  print_cells(cells, labels[seq_len(nrow(rows))], heading)
  print_rest_count(nrow(all) - nrow(rows), "candidate", "as.data.frame()")
}

print_against_panel <- function(summary, digits) {
  panel <- summary$panel
  if (is.na(panel$estimate)) {
    return(write_paragraphs("The members of the panel have no index."))
  }
  members <- summary$members
  each <- if (NROW(members) > 2L) paste(members$member, decimals(members$estimate, digits))
  write_sentences(paste0(
    "A member agrees with the others at ", format_estimate(panel, level_of(summary), digits),
    sprintf(" (%s)", enumerate(each)), "."
  ))
  verdicts <- summary$verdicts
  print_verdicts(summary, "Minus the panel:", verdicts$first, digits)
  if (any(verdicts$verdict == "not significant")) {
    write_sentences("Not significant does not mean as good: see the interval's lower end.")
  }
  if (length(summary$worse) > 0L) {
    text <- "%s has the highest estimate, and is significantly better than %s."
    write_sentences(sprintf(text, summary$best$candidate, enumerate(summary$worse, most = 4L)))
  }
}

word_best <- function(summary, doubts, digits) {
  best <- summary$best
  has_rivals <- any(lengths(summary[c("worse", "withheld", "undecided", "untested")]) > 0L)
  estimate <- paste(
    if (has_rivals) "the highest estimate," else "an index of",
    format_estimate(best, level_of(summary), digits)
  )
  # It may look good only while the weights are one-sided.
  spots <- doubts[kinds_of(doubts) == "blind_spot"]
  if (!best$candidate %in% unlist(lapply(spots, `[`, c("far", "ahead")))) {
    return(sprintf("%s has %s.", best$candidate, estimate))
  }
  leader <- summary$symmetric_best
  values <- decimals(c(best$symmetric, leader$symmetric), digits)
  other <- sprintf(", and %s has the highest, %s", leader$candidate, values[2L])
  paste0(
    sprintf("With the default weights, %s has %s. ", best$candidate, estimate),
    "But its symmetric index is ", values[1L], other[leader$candidate != best$candidate], "."
  )
}

word_lead <- function(summary, doubts) {
  listed <- function(text, names) sprintf(text, enumerate(names, most = 10L))
  caution <- if (length(doubts) > 0L) ", but see the caution below" else ""
  pair <- summary$verdicts
  gap <- if (NROW(pair) == 1L && !is.na(pair$p.value)) {
    sprintf("The difference is %s.", format_difference(pair, level_of(summary), 3L, FALSE))
  }
  c(
    listed("The verdict on its lead over %s is withheld: see the caution.", summary$withheld),
    listed(paste0("Its lead over %s is significant", caution, "."), summary$worse),
    listed("Its lead over %s is not significant.", summary$undecided),
    listed("Its lead over %s is untested.", summary$untested), gap
  )
}
