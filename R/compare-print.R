# Prints a comparison, and puts it into phrases.
#
# Its attribute `about` has the `level`, the `weighting`, the `sample`, `notes` on the input, the
# `borderline` rows of the differences, and the name of the `truth` or those of the `panel`.

#' Print, summarise, plot and tabulate a comparison
#'
#' These methods show the best candidate first, and the better one first in each pair. A panel comes
#' last. `print()`, `summary()` and `plot()` repeat the warnings of the call. See also
#' [tau_reports].
#'
#' Each pair has one `verdict`, which every printout, table and figure shows:
#'
#' * `"significant"`, or against a panel `"above"` or `"below"`, by the adjusted p-value.
#' * `"withheld"`: significant, but undone by a caution; see [weighted_tau_compare()].
#' * `"not significant"`. That never means "as good": the lower end of the interval says how much
#'   worse a candidate could be. The intervals are not adjusted, so one may exclude 0 all the same.
#' * `"untested"`: there is no p-value, or `B` is too small for any to be significant.
#'
#' In the table of estimates, a candidate has the verdict on its difference from the `"reference"`,
#' which is the panel, or else the highest estimate.
#'
#' In a plot, a filled point is significant, a square is withheld, and a cross marks a symmetric
#' index that tells another story. A p-value marked `<` is the smallest that `B` allows.
#'
#' @param x,object A result of [weighted_tau_compare()] or [ap_cor_compare()].
#' @param digits The number of decimals.
#' @param which `"estimates"`, `"differences"`, or with `by`, `"groups"`.
#' @param parm Some candidates. By default, all.
#' @param level Must be the result's `conf.level`.
#' @param row.names,optional As in [as.data.frame()].
#' @param ... For `plot()`, [graphical parameters][plot.default], with a value for each row.
#' @return `summary()` returns the `best` row of the estimates, the names of the candidates that are
#'   `worse`, `withheld`, `undecided` or `untested`, and the table of `verdicts`. With a panel it
#'   adds the `panel`'s row, the table `against_panel`, and the agreement of its `members`.
#' @name tau_comparison
#' @examples
#' set.seed(1)
#' result <- weighted_tau_compare(mpg ~ I(-wt) + I(-hp) + qsec, mtcars)
#' summary(result)
#' plot(result, which = "differences")
NULL

#' @rdname tau_comparison
#' @export
print.tau_comparison <- function(x, digits = 3, ...) {
  x <- open_for_method(x, ...)
  write_paragraphs(c(title_comparison(x), ""))
  ranked <- best_first(x)
  is_baseline <- is_panel_row(ranked$estimates$candidate, x)
  own <- ranked$estimates[seq_along(is_baseline) <= screenful | is_baseline, ]
  tested <- if (!all(is.na(ranked$differences$estimate))) nrow(ranked$differences) else 0L
  pairs <- utils::head(ranked$differences, min(tested, if (has_panel(x)) nrow(own) - 1L else 10L))
  pair_cells <- verdict_cells(pairs, x, digits)

  # Two long names do not fit one line, so the candidates then go by their places.
  labels <- list(own = own$candidate, pairs = paste(pairs$first, "-", pairs$second))
  if (tested > 0L && text_width(labels$pairs) > room_beside(pair_cells)) {
    place <- function(names) sprintf("(%d)", match(names, own$candidate))
    labels$own <- paste(format(place(own$candidate), justify = "right"), own$candidate)
    labels$pairs <- paste(place(pairs$first), "-", place(pairs$second))
  }
  adds_symmetric <- any(own$symmetric != own$estimate, na.rm = TRUE)
  print_cells(labels = labels$own, interval_cells(own, x, digits, cbind(
    n = if (length(unique(own$n)) > 1L) own$n,
    symmetric = if (adds_symmetric) decimals(own$symmetric, digits)
  )))
  print_rest_count(nrow(ranked$estimates) - nrow(own), "candidate", "$estimates")
  if (tested > 0L) {
    cat("\n")
    print_cells(pair_cells, labels$pairs)
    print_rest_count(tested - nrow(pairs), "pair", "$differences")
  }
  borderline <- word_borderline(ranked$differences[ranked$borderline, ])
  write_remarks(word_comparison_remarks(x, borderline))
  invisible(x)
}

title_comparison <- function(comparison) {
  about <- attr(comparison, "about")
  truth <- if (has_panel(comparison)) {
    paste("the panel of", enumerate(about$panel))
  } else {
    c(about$truth, "the truth")[1L]
  }
  sprintf("Agreement with %s, by %s", truth, index_of_result(comparison)$name)
}

word_comparison_remarks <- function(x, borderline) {
  c(word_cautions(doubts_of(x, comparison_doubts)), borderline, word_method(attr(x, "about")))
}

# Only the p-value that decides the verdict is shown.
verdict_cells <- function(pairs, comparison, digits) {
  sample <- attr(comparison, "about")$sample
  smallest <- if (identical(sample$kind, "rows")) 2 / (sample$draws + 2) else -1
  bound <- pairs$p.value <= smallest * (1 + 1e-9)
  p <- cbind(format_p(pairs$p.adjusted, 1 - level_of(comparison), bound))
  colnames(p) <- if (identical(pairs$p.adjusted, pairs$p.value)) "p.value" else "p.adjusted"
  interval_cells(pairs, comparison, digits, cbind(p, verdict = pairs$verdict))
}

word_borderline <- function(pairs) {
  sprintf(
    "Monte Carlo error could change the verdict on %s. Raise `B`.",
    enumerate(sprintf("%s - %s", pairs$first, pairs$second), most = 2L)
  )
}

#' @rdname tau_reports
#' @export
format.tau_comparison <- function(x, digits = 2, ..., which = c("estimates", "differences")) {
  x <- open_for_method(x, ...)
  digits <- check_digits(digits, sys.call())
  if (check_choice(which, "which", sys.call(), c("estimates", "differences")) == "estimates") {
    rows <- best_first(x)$estimates
    return(structure(format_estimate(rows, level_of(x), digits), names = rows$candidate))
  }
  pairs <- best_first(x)$differences
  is_adjusted <- !identical(pairs$p.adjusted, pairs$p.value)
  phrases <- format_difference(pairs, level_of(x), digits, is_adjusted)
  phrases <- sprintf("%s (%s)", phrases, sub("withheld", "verdict withheld", pairs$verdict))
  structure(phrases, names = sprintf("%s - %s", pairs$first, pairs$second))
}

format_difference <- function(pairs, level, digits, is_adjusted) {
  p <- format_p_phrase(pairs$p.adjusted, 1 - level, if (is_adjusted) "Holm-adjusted p" else "p")
  paste0(format_estimate(pairs, level, digits), p)
}
