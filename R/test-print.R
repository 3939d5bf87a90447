# Prints and tabulates a test.

#' Print and summarise a test
#'
#' Both print as for [cor.test()], say on which side of its chance level the estimate lies, and
#' repeat any warning. See also [tau_reports].
#'
#' @param x,object A result of [weighted_tau_test()] or [ap_cor_test()].
#' @param digits,... As for an `htest`.
#' @param parm Not used.
#' @param level Must be the test's `conf.level`.
#' @return `confint()` returns a matrix of one row.
#' @name tau_test
NULL

#' @rdname tau_test
#' @export
print.tau_test <- function(x, digits = max(5L, getOption("digits")), ...) {
  shown <- x <- open_result(x)
  class(shown) <- "htest"
  relation <- c(two.sided = "differs from", less = "is below", greater = "is above")
  shown$alternative <- sprintf("the agreement %s the chance level", relation[[x$alternative]])
  shown$null.value <- NULL
  # print.htest() rounds the level by this option, to 100 percent if need be.
  force(digits)
  previous <- options(digits = max(7L, getOption("digits")))
  on.exit(options(previous))
  print(shown, digits = digits, ...)
  sample <- attr(x, "about")$sample
  remarks <- c(
    word_side(x), word_p_value(x), word_interval(x),
    if (!is.null(sample)) word_sample_notes(sample), word_notes(attr(x, "about")$notes),
    word_cautions(doubts_of(x, test_doubts))
  )
  write_paragraphs(c(remarks, if (length(remarks) > 0L) ""), exdent = 0L)
  invisible(x)
}

#' @rdname tau_test
#' @export
summary.tau_test <- function(object, ...) {
  open_for_method(object, ...)
}

word_side <- function(test) {
  side <- judge_side(test)
  values <- decimals(c(test$estimate, test$null.value), 2L)
  found <- sprintf("The estimate, %s, is %s the chance level of %s", values[1L], side, values[2L])
  if (!is.na(side)) paste0(found, if (side == "below") ", so it is no sign of agreement", ".")
}

word_p_value <- function(test) {
  switch(judge_p_value(test),
    smallest = "This is the smallest p-value that B allows. Raise B to resolve a smaller one.",
    borderline = sprintf(
      "The p-value is within Monte Carlo error of %.4g. Raise B to settle whether it is below.",
      alpha_of_test(test)
    )
  )
}

word_interval <- function(test) {
  if (judge_conflict(test)) {
    "The interval and the p-value disagree. Trust the p-value, which is valid at any sample size."
  }
}

#' @rdname tau_test
#' @export
confint.tau_test <- function(object, parm, level = NULL, ...) {
  own <- level_of(open_result(object))
  if (is.null(own)) {
    stop_in(sys.call(), "This test has no confidence interval.", "Repeat it with a `conf.level`.")
  }
  check_method_dots(sys.call(), own, level = level, ...)
  name_bounds(matrix(object$conf.int, 1L), names(object$estimate), own)
}

#' @export
as.data.frame.tau_test <- function(x, ...) {
  x <- open_for_method(x, ...)
  numbers <- x[c("estimate", "statistic", "p.value", "parameter")]
  if (!is.null(x$conf.int)) numbers[c("conf.low", "conf.high")] <- x$conf.int
  list2DF(c(lapply(numbers, unname), x[c("method", "alternative")]))
}

# Smaller chance levels leave the estimate to speak for itself.
notable_chance <- 0.05

#' @rdname tau_reports
#' @export
format.tau_test <- function(x, digits = 2, ...) {
  x <- open_for_method(x, ...)
  digits <- check_digits(digits, sys.call())
  chance <- if (isTRUE(abs(x$null.value) >= notable_chance)) {
    sprintf(" (%s the chance level of %s)", judge_side(x), decimals(x$null.value, digits))
  }
  paste0(
    format_estimate(as.data.frame(x), level_of(x), digits),
    format_p_phrase(x$p.value, alpha_of_test(x)), chance
  )
}
