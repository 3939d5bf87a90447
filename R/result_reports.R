# The methods that take any result into a report, each written once.

#' Results in a report: phrases and tables
#'
#' `format()` gives the phrase for running text, such as `0.59, 95% CI [0.38, 0.78], p < 0.001`.
#' Every result with a class, and every summary, goes into `knitr::kable()` and `broom::tidy()`. A
#' formula's indices are a plain data frame already.
#'
#' `tidy(x, which)` picks a table of a [comparison][tau_comparison] or an
#' [agreement][tau_agreement]. `broom::glance()` gives one row for either, with the number of its
#' `cautions`. No candidate is the `best` there if its lead is withheld.
#'
#' A phrase or a table holds the verdict but not the cautions, so read the printout first. Under R
#' Markdown's `df_print`, a result keeps both. Choosing rows keeps a result's methods, and adding
#' rows makes it a plain data frame.
#'
#' @param x A test, a comparison, an agreement, or the summary of a stability.
#' @param digits The number of decimals.
#' @param which A phrase for each of the `"estimates"` or of the `"differences"`.
#' @param ... Must be empty.
#' @return A string, or a named one for each candidate, pair or score.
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
  tables <- c("tau_items", outer(c("", "summary."), c("tau_profile", "tau_stability"), paste0))
  others <- c(
    "tau_permutations", "summary.tau_items", "tau_test", "tau_comparison", "summary.tau_comparison",
    "tau_agreement", "summary.tau_agreement", "summary.tau_permutations"
  )
  c(
    sprintf("S3method(generics::tidy,%s,tidy_result)", c(tables, others)),
    sprintf("S3method(generics::glance,tau_%1$s,glance_%1$s)", c("comparison", "agreement")),
    sprintf("S3method(knitr::knit_print,%s,knit_print_result)", tables)
  )
}

tidy_result <- function(x, which = NULL, ...) {
  x <- open_for_method(x, ...)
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
  x <- open_result(x)
  rows <- as_plain_table(as.data.frame(x))
  utils::capture.output(table <- knitr::knit_print(rows, ...))
  if (!inherits(table, "knit_asis")) {
    print(x)
    return(invisible(x))
  }
  # A paged table is no Markdown, and escapes its own text.
  if (!grepl("data-pagedtable", table, fixed = TRUE)) {
    rows[] <- lapply(rows, function(cells) if (is_text(cells)) escape_markdown(cells) else cells)
    table <- knitr::knit_print(rows, ...)
  }
  words <- if (nrow(x) > 0L && inherits(x, c("tau_stability", "summary.tau_stability"))) {
    word_stability_table(x)
  } else if (is_result(x)) {
    list(title = capitalise(index_of_result(x)$name), remarks = word_cautions(doubts_of(x)))
  }
  table[] <- paste(c("", words$title, table, escape_markdown(words$remarks), ""), collapse = "\n\n")
  table
}

# As HTML entities, which every output format shows as the characters themselves.
escape_markdown <- function(text) {
  text <- as_printable(text)
  marks <- gregexpr("[][\\\\`*_{}<>$#&~^@|\"'\n]|-(?=-)|[.](?=[.])", text, perl = TRUE)
  known <- !is.na(text)
  as_entities <- function(found) sprintf("&#%d;", vapply(found, utf8ToInt, 0L))
  regmatches(text[known], marks[known]) <- lapply(regmatches(text, marks)[known], as_entities)
  text
}
