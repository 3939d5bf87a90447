# Prints, summarises and tabulates an agreement.

#' Print, summarise and tabulate the agreement of several rankings
#'
#' `print()` shows the mean agreement, and each ranking's agreement with the others, the highest
#' first. `summary()` says in sentences what the interval speaks of and which ranking agrees least.
#' Both repeat the warnings of the call. `knitr::kable(x)` gives the table `overall`.
#'
#' @inheritParams tau_comparison
#' @param x,object A result of [weighted_tau_agreement()] or [ap_cor_agreement()].
#' @param which The table: `"overall"`, `"rankings"`, or `"pairs"`, which has the `first`, `second`
#'   and `estimate` of each pair. The last two have the highest estimate first.
#' @param parm Not used, since there is one interval.
#' @param level Must be the `conf.level` of the result, which is the default.
#' @return `as.data.frame()` and `tidy()` return that table, `as.matrix()` the index of each pair,
#'   and `confint()` a matrix of one row. `summary()` returns a list of `overall`, the rows of the
#'   rankings that agree `least` and `most`, and those of the `closest` and `farthest` pair.
#' @seealso [plot.tau_agreement()]
#' @name tau_agreement
#' @examples
#' agreement <- weighted_tau_agreement(USJudgeRatings)
#' summary(agreement)
#' head(as.data.frame(agreement, which = "pairs"))
NULL

#' @rdname tau_agreement
#' @export
print.tau_agreement <- function(x, digits = 3, ...) {
  check_method_dots(sys.call(), level_of(x), ...)
  print_agreement_heading(x)
  print_cells(interval_cells(x$overall, x, digits, NULL), "Mean of all pairs")
  cat("\nEach ranking's mean with the others:\n")
  rows <- agreement_table(x, "rankings", sys.call())
  # Of a long table, both ends say most.
  shown <- pmin(seq_len(nrow(rows)), rev(seq_len(nrow(rows)))) <= screenful / 2L
  print_cells(cbind(estimate = decimals(rows$estimate[shown], digits)), rows$ranking[shown])
  if (!all(shown)) cat(sprintf("... and %s between these in $rankings\n", big_number(sum(!shown))))
  write_remarks(word_cautions(doubts_of(x, agreement_doubts)))
  invisible(x)
}

agreement_tables <- c("overall", "rankings", "pairs")

agreement_table <- function(agreement, which, call) {
  table <- switch(check_choice(which, agreement_tables, "which", call),
    overall = agreement$overall,
    rankings = agreement$rankings,
    pairs = {
      names <- agreement$rankings$ranking
      pairs <- all_pairs(length(names))
      estimate <- agreement$matrix[cbind(pairs$first, pairs$second)]
      data.frame(first = names[pairs$first], second = names[pairs$second], estimate)
    }
  )
  `rownames<-`(table[order(-table$estimate), ], NULL)
}

#' @rdname tau_agreement
#' @export
summary.tau_agreement <- function(object, ...) {
  check_method_dots(sys.call(), level_of(object), ...)
  rows_at <- function(table, extreme) {
    known <- table$estimate[!is.na(table$estimate)]
    table[which(abs(table$estimate - if (length(known) > 0L) extreme(known) else NA) < 1e-12), ]
  }
  pairs <- agreement_table(object, "pairs", sys.call())
  structure(
    list(
      overall = object$overall,
      least = rows_at(object$rankings, min), most = rows_at(object$rankings, max),
      closest = rows_at(pairs, max), farthest = rows_at(pairs, min)
    ),
    class = "summary.tau_agreement", about = attr(object, "about"), doubts = attr(object, "doubts")
  )
}

#' @export
print.summary.tau_agreement <- function(x, digits = 3, ...) {
  print_agreement_heading(x)
  write_paragraphs(exdent = 0L, if (is.na(x$overall$estimate)) {
    "No pair of rankings has an index."
  } else {
    c(word_overall(x, digits), word_extremes(x, digits))
  })
  write_remarks(word_cautions(doubts_of(x, agreement_doubts)))
  invisible(x)
}

#' @rdname tau_agreement
#' @export
as.data.frame.tau_agreement <- function(x, row.names = NULL, optional = FALSE, ..., # nolint
                                        which = c("overall", "rankings", "pairs")) {
  check_method_dots(sys.call(), level_of(x), ...)
  pick_table(x, agreement_table, agreement_tables, which, missing(which), row.names, sys.call())
}

#' @rdname tau_agreement
#' @exportS3Method generics::tidy
tidy.tau_agreement <- function(x, which = "overall", ...) { # nolint: object_name_linter.
  check_method_dots(sys.call(), level_of(x), ...)
  agreement_table(x, which, sys.call())
}

#' @rdname tau_agreement
#' @export
as.matrix.tau_agreement <- function(x, ...) {
  check_method_dots(sys.call(), level_of(x), ...)
  x$matrix
}

#' @rdname tau_agreement
#' @export
confint.tau_agreement <- function(object, parm, level = NULL, ...) {
  check_method_dots(sys.call(), level_of(object), level = level, ...)
  name_bounds(as.matrix(object$overall[c("conf.low", "conf.high")]), "overall", level_of(object))
}

print_agreement_heading <- function(agreement) {
  about <- attr(agreement, "about")
  items <- paste(vapply(unique(about$items), big_number, ""), collapse = " to ")
  write_paragraphs(c(
    sprintf(
      "Agreement among %s, by %s",
      count_of(agreement$overall$rankings, "ranking"), index_of_result(agreement)$name
    ),
    sprintf(
      "Items: %s in each pair%s%s", items, if (about$sample$kind == "groups") " and group" else "",
      if (about$by_means && about$sample$kind != "means") ", ranked by their means" else ""
    ),
    paste("Sample:", describe_sample(about$sample)),
    paste("Weights:", describe_weights(about$weighting, "both rankings of a pair")),
    word_sample_notes(about$sample), word_ranked_last(about$ranked_last), ""
  ))
}

word_overall <- function(summary, digits) {
  overall <- summary$overall
  sample <- switch(attr(summary, "about")$sample$kind,
    rankings = "other rankings of the same kind, on these items",
    groups = "these rankings, in other groups",
    "these rankings, on other clusters"
  )
  paste(
    sprintf("Two rankings agree at %s on average.", decimals(overall$estimate, digits)),
    if (!is.na(overall$conf.low)) {
      sprintf(
        "The %s confidence interval is %s, and speaks of %s%s.", format_level(level_of(summary)),
        format_interval(overall, digits), sample,
        if (length(attr(summary, "doubts")) > 0L) ", but see the caution below" else ""
      )
    },
    "An agreement of 1 means the same order, and 0 means unrelated orders."
  )
}

word_extremes <- function(summary, digits) {
  value <- function(rows) decimals(rows$estimate[1L], digits)
  subject <- function(rows) {
    paste(enumerate(rows$ranking), if (nrow(rows) == 1L) "agrees" else "agree")
  }
  pair <- function(rows) {
    sprintf(
      "%s and %s, at %s%s", rows$first[1L], rows$second[1L], value(rows),
      if (nrow(rows) > 1L) sprintf(" (tied with %s)", count_of(nrow(rows) - 1L, "other")) else ""
    )
  }
  if (!identical(summary$least$ranking, summary$most$ranking)) {
    c("", paste(
      sprintf("%s least with the others, at %s.", subject(summary$least), value(summary$least)),
      sprintf("%s most, at %s.", subject(summary$most), value(summary$most)),
      sprintf("The closest pair is %s.", pair(summary$closest)),
      sprintf("The farthest is %s.", pair(summary$farthest)),
      "These differences have not been tested."
    ))
  }
}
