# Puts the verdicts of a comparison into a table and sentences.

#' @rdname tau_comparison
#' @export
summary.tau_comparison <- function(object, ...) {
  check_method_dots(sys.call(), level_of(object), ...)
  doubts <- doubts_of_comparison(object)
  ranked <- best_first(object)
  best <- ranked$estimates[1L, ]
  rivals <- ranked$estimates[!is_panel_row(ranked$estimates$candidate, object), ]
  pairs <- judge_differences(object, ranked)
  with_panel <- is_panel_row(pairs$second, object)
  leads <- pairs[pairs$first == best$candidate & !with_panel, ]
  having <- function(...) leads$second[leads$verdict %in% c(...)]
  undecided <- having("undecided", "too_few_draws")
  shown <- if (has_panel(object)) pairs[with_panel, ] else leads
  shown$verdict <- name_verdicts(shown, doubts)
  rownames(shown) <- NULL
  summary <- list(
    best = best, worse = having("different"), undecided = undecided, untested = having("untested"),
    only_unadjusted = intersect(undecided, leads$second[which(leads$conf.low > 0)]),
    borderline = leads$second[leads$borderline],
    symmetric_best = rivals[which.max(rivals$symmetric), ]
  )
  if (has_panel(object)) {
    summary$panel <- ranked$estimates[nrow(ranked$estimates), ]
    summary$against_panel <- data.frame(
      candidate = shown$first, shown[c(interval_columns, "p.adjusted", "verdict", "borderline")]
    )
    summary$members <- attr(object, "about")$members[c("member", "estimate")]
  }
  summary$withheld <- having("withheld")
  summary$verdicts <- shown[verdict_columns]
  summary <- structure(summary, class = "summary.tau_comparison", about = attr(object, "about"))
  add_doubts(summary, doubts)
}

verdict_columns <- c(
  "first", "second", "estimate", "conf.low", "conf.high", "p.value", "p.adjusted", "verdict"
)

#' @export
as.data.frame.summary.tau_comparison <- function(x, ...) {
  check_method_dots(sys.call(), level_of(x), ...)
  verdicts <- verdicts_of(x)
  `rownames<-`(if (NROW(verdicts) > 0L) verdicts else x$best, NULL)
}

# Up to version 0.5.0, a summary kept a table only against a panel, and without the plain p-values.
verdicts_of <- function(summary) {
  old <- summary$against_panel
  if (!is.null(summary$verdicts) || is.null(old)) {
    return(summary$verdicts)
  }
  old$verdict[old$verdict == "above" & isTRUE(summary$panel$conf.low <= 0)] <- "withheld"
  data.frame(first = old$candidate, second = panel_name, p.value = NA_real_, old)[verdict_columns]
}

#' @export
print.summary.tau_comparison <- function(x, digits = 3, ...) {
  doubts <- doubts_of_comparison(x)
  write_paragraphs(title_comparison(x))
  if (has_panel(x)) {
    print_against_panel(x, doubts, digits)
  } else if (is.na(x$best$estimate)) {
    write_paragraphs("No candidate has an index.")
  } else if (NROW(x$verdicts) > 1L) {
    write_sentences(word_best(x, doubts, digits))
    print_verdicts(x, "Its lead over:", x$verdicts$second, digits)
    write_sentences(word_too_few_draws(judge_rivals(x, doubts), doubts))
  } else {
    write_sentences(c(word_best(x, doubts, digits), word_lead(x, doubts)))
  }
  near_panel <- x$against_panel$candidate[x$against_panel$borderline]
  borderline <- word_borderline(list(
    first = c(near_panel, rep(x$best$candidate, length(x$borderline))),
    second = c(rep(panel_name, length(near_panel)), x$borderline)
  ))
  write_remarks(c(word_cautions(doubts), borderline, word_comparison_method(x)))
  invisible(x)
}

# So that a summary fits on a screen.
most_verdicts <- 7L

print_verdicts <- function(summary, heading, labels, digits) {
  all <- verdicts_of(summary)
  rows <- utils::head(all, most_verdicts)
  verdict <- replace(rows$verdict, rows$verdict == "undecided", "not significant")
  cells <- interval_cells(rows, summary, digits, cbind(p_cells(rows, summary), verdict))
  colnames(cells)[1L] <- "difference"
  cat("\n")
  print_cells(cells, labels[seq_len(nrow(rows))], heading)
  print_rest_count(nrow(all) - nrow(rows), "candidate", "as.data.frame()")
}

print_against_panel <- function(summary, doubts, digits) {
  panel <- summary$panel
  if (is.na(panel$estimate)) {
    return(write_paragraphs("The members of the panel have no index."))
  }
  members <- summary$members
  write_sentences(sprintf(
    "A member agrees with the others at %s%s.", format_estimate(panel, level_of(summary), digits),
    if (NROW(members) > 2L) {
      sprintf(" (%s)", enumerate(paste(members$member, decimals(members$estimate, digits))))
    } else {
      ""
    }
  ))
  verdicts <- verdicts_of(summary)
  print_verdicts(summary, "Minus the panel:", verdicts$first, digits)
  if (any(verdicts$verdict == "undecided")) {
    write_sentences("Not significant does not mean as good: see the interval's lower end.")
  }
  rivals <- judge_rivals(summary, doubts)
  if (length(rivals$different) > 0L) {
    text <- "%s has the highest estimate, and is significantly better than %s."
    write_sentences(sprintf(text, summary$best$candidate, enumerate(rivals$different, most = 4L)))
  }
}

word_best <- function(summary, doubts, digits) {
  best <- summary$best
  has_rivals <- any(lengths(summary[c("worse", "withheld", "undecided", "untested")]) > 0L)
  estimate <- paste(
    if (has_rivals) "the highest estimate," else "an index of",
    format_estimate(best, level_of(summary), digits)
  )
  if (!is_one_sided(best$candidate, doubts)) {
    return(sprintf("%s has %s.", best$candidate, estimate))
  }
  leader <- summary$symmetric_best
  other <- sprintf(
    ", and %s has the highest, %s", leader$candidate, decimals(leader$symmetric, digits)
  )
  sprintf(
    "With the default weights, %s has %s. But its symmetric index is %s%s.", best$candidate,
    estimate,
    decimals(best$symmetric, digits), if (leader$candidate == best$candidate) "" else other
  )
}

word_lead <- function(summary, doubts) {
  listed <- function(text, names, last) sprintf(text, enumerate(names, last, 10L))
  rivals <- judge_rivals(summary, doubts)
  caution <- if (length(doubts) > 0L) ", but see the caution below" else ""
  pair <- summary$verdicts
  gap <- if (NROW(pair) == 1L && !is.na(pair$p.value)) {
    sprintf("The difference is %s.", format_difference(pair, level_of(summary), 3L, FALSE))
  }
  c(
    listed("It has not been shown to be better than %s: see the caution.", rivals$withheld, "or"),
    listed(paste0("It is significantly better than %s", caution, "."), rivals$different, "and"),
    word_too_few_draws(rivals, doubts),
    listed("It is not significantly better than %s.", rivals$undecided, "or"),
    listed("It could not be tested against %s.", rivals$untested, "or"), gap
  )
}

word_too_few_draws <- function(rivals, doubts) {
  if (length(rivals$too_few_draws) > 0L) {
    needed <- max(unlist(lapply(doubts, `[[`, "needed")))
    paste(
      "`B` is too small to tell whether it is better than the others.", word_needed_draws(needed)
    )
  }
}
