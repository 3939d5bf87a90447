# The methods that take any result into a report, each written once.

#' Results in a report: phrases and tables
#'
#' `format()` gives the phrase for running text, such as `0.59, 95% CI [0.38, 0.78], p < 0.001`.
#' Every result and every summary also goes into `knitr::kable()`, and into `broom::tidy()`, which
#' gives a plain data frame. So `group_by() |> group_modify(~ tidy(...))` gives a test or a
#' stability for each group.
#'
#' A test's phrase names its chance level if that is 0.05 or more from 0. Among several
#' differences, the p-value is Holm-adjusted, and a withheld verdict is marked.
#'
#' `tidy(x, which)` picks a table of a [comparison][tau_comparison] or an
#' [agreement][tau_agreement]. `broom::glance()` gives one row for either: the estimate (of the
#' `best` candidate), its interval, the size `n` and the kind of the `sample`, the `index`, and the
#' number of `cautions`.
#'
#' A phrase or a plain table cannot hold the cautions of a result, so read its printout first. Under
#' R Markdown's `df_print`, a result keeps its heading and its cautions.
#'
#' @param x A test, a comparison or an agreement.
#' @param digits The number of decimals.
#' @param which A phrase for each of the `"estimates"` or of the `"differences"`.
#' @param ... Not used.
#' @return `format()` returns one string, or for a comparison a named string for each candidate or
#'   pair, the best first.
#' @name tau_reports
#' @aliases tidy glance
#' @examples
#' set.seed(1)
#' format(weighted_tau_test(Murder ~ Assault, USArrests, conf.level = 0.95))
#' format(weighted_tau_compare(Murder ~ Assault + Rape, USArrests), which = "differences")
#' format(weighted_tau_agreement(USJudgeRatings))
NULL

#' @evalNamespace register_report_methods()
register_report_methods <- function() {
  tables <- c("tau_items", "tau_profile", "tau_stability", "summary.tau_stability")
  others <- c(
    "tau_permutations", "summary.tau_items", "tau_test", "tau_comparison", "summary.tau_comparison",
    "tau_agreement", "summary.tau_agreement"
  )
  c(
    sprintf("S3method(generics::tidy,%s,tidy_result)", c(tables, others)),
    sprintf("S3method(generics::glance,tau_%1$s,glance_%1$s)", c("comparison", "agreement")),
    sprintf("S3method(knitr::knit_print,%s,knit_print_result)", tables)
  )
}

tidy_result <- function(x, which = NULL, ...) {
  check_method_dots(sys.call(), level_of(x), ...)
  if (is.null(which)) {
    return(as_plain_table(as.data.frame(x)))
  }
  if (!inherits(x, c("tau_comparison", "tau_agreement"))) {
    stop_in(sys.call(), "This result has only one table, so `which` cannot choose.")
  }
  as.data.frame(x, which = which)
}

# R Markdown's `df_print` would show the bare table.
knit_print_result <- function(x, ...) {
  utils::capture.output(table <- knitr::knit_print(as_plain_table(x), ...))
  if (!inherits(table, "knit_asis")) {
    print(x)
    return(invisible(x))
  }
  words <- if (inherits(x, c("tau_stability", "summary.tau_stability"))) {
    word_stability_table(x)
  } else {
    list(title = capitalise(index_of_result(x)$name), remarks = word_cautions(doubts_of(x)))
  }
  table[] <- paste(c("", words$title, table, words$remarks, ""), collapse = "\n\n")
  table
}
