# Prints, summarises and tabulates an agreement.

#' Print, summarise, plot and tabulate an agreement
#'
#' `print()` shows the mean agreement and each ranking's. `summary()` says which agrees least; such
#' differences are not tested. `plot()` draws a heat map, ordered by [hclust()] with average
#' linkage. See also [tau_reports].
#'
#' @inheritParams tau_comparison
#' @param x,object A result of [weighted_tau_agreement()] or [ap_cor_agreement()].
#' @param which The table of the `"overall"` value, of the `"rankings"` or of the `"pairs"`. Or the
#'   plot of the `"matrix"` or of the `"rankings"`.
#' @param order `"cluster"`, `"given"`, or the names of all the rankings.
#' @param limits The values at the two ends of the colours. Give two maps the same `order` and
#'   `limits` to compare them.
#' @param ... For `plot()`, [graphical parameters][plot.default]. `col` gives the shades.
#' @param parm Not used.
#' @return `summary()` returns `overall`, the rankings that agree `least` and `most`, and the
#'   `closest` and `farthest` pair.
#' @name tau_agreement
#' @examples
#' agreement <- weighted_tau_agreement(USJudgeRatings)
#' summary(agreement)
#' plot(agreement)
NULL

#' @rdname tau_agreement
#' @export
print.tau_agreement <- function(x, digits = 3, ...) {
  x <- open_for_method(x, ...)
  write_paragraphs(c(title_agreement(x), ""))
  print_cells(interval_cells(x$overall, x, digits, NULL), "Mean of all pairs")
  cat("\nEach ranking's mean with the others:\n")
  rows <- agreement_table(x, "rankings", sys.call())
  # Of a long table, both ends say most.
  shown <- pmin(seq_len(nrow(rows)), rev(seq_len(nrow(rows)))) <= screenful / 2L
  print_cells(cbind(estimate = decimals(rows$estimate[shown], digits)), rows$ranking[shown])
  if (!all(shown)) cat(sprintf("... and %s between these in $rankings\n", big_number(sum(!shown))))
  write_remarks(word_agreement_remarks(x))
  invisible(x)
}

agreement_tables <- c("overall", "rankings", "pairs")

agreement_table <- function(agreement, which, call) {
  table <- switch(check_choice(which, "which", call, agreement_tables),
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
  object <- open_for_method(object, ...)
  rows_at <- function(table, extreme) {
    known <- table$estimate[!is.na(table$estimate)]
    table[which(abs(table$estimate - if (length(known) > 0L) extreme(known) else NA) < 1e-12), ]
  }
  each <- object$rankings
  pairs <- agreement_table(object, "pairs", sys.call())
  summary <- list(
    overall = object$overall, least = rows_at(each, min), most = rows_at(each, max),
    closest = rows_at(pairs, max), farthest = rows_at(pairs, min)
  )
  new_summary(summary, object)
}

#' @export
as.data.frame.summary.tau_agreement <- function(x, ...) {
  open_for_method(x, ...)$overall
}

#' @rdname tau_reports
#' @export
format.tau_agreement <- function(x, digits = 2, ...) {
  x <- open_for_method(x, ...)
  format_estimate(x$overall, level_of(x), check_digits(digits, sys.call()))
}

glance_agreement <- function(x, ...) {
  x <- open_for_method(x, ...)
  data.frame(x$overall, glance_method(x))
}

#' @export
print.summary.tau_agreement <- function(x, digits = 3, ...) {
  x <- open_result(x)
  write_paragraphs(c(title_agreement(x), ""))
  write_paragraphs(exdent = 0L, if (is.na(x$overall$estimate)) {
    "No pair of rankings has an index."
  } else {
    c(word_overall(x, digits), word_extremes(x, digits))
  })
  write_remarks(word_agreement_remarks(x))
  invisible(x)
}

#' @rdname tau_agreement
#' @export
as.data.frame.tau_agreement <- function(x, row.names = NULL, optional = FALSE, ..., # nolint
                                        which = c("overall", "rankings", "pairs")) {
  x <- open_for_method(x, ...)
  pick_table(x, agreement_table, agreement_tables, which, missing(which), row.names, sys.call())
}

#' @rdname tau_agreement
#' @export
as.matrix.tau_agreement <- function(x, ...) {
  open_for_method(x, ...)$matrix
}

#' @rdname tau_agreement
#' @export
confint.tau_agreement <- function(object, parm, level = NULL, ...) {
  object <- open_for_method(object, level = level, ...)
  name_bounds(as.matrix(object$overall[c("conf.low", "conf.high")]), "overall", level_of(object))
}

title_agreement <- function(agreement) {
  count <- count_of(agreement$overall$rankings, "ranking")
  sprintf("Agreement among %s, by %s", count, index_of_result(agreement)$name)
}

word_agreement_remarks <- function(agreement) {
  about <- attr(agreement, "about")
  items <- paste(big_number(unique(about$items)), collapse = " to ")
  c(
    word_cautions(doubts_of(agreement, agreement_doubts)),
    sprintf(
      "Items: %s in each pair%s%s", items, if (about$sample$kind == "groups") " and group" else "",
      if (about$by_means && about$sample$kind != "means") ", ranked by their means" else ""
    ),
    word_method(about, "both rankings"),
    if (isTRUE(about$on_union)) "On their union, lists with little in common score well below 0."
  )
}

word_overall <- function(summary, digits) {
  overall <- summary$overall
  sample <- switch(attr(summary, "about")$sample$kind,
    rankings = "new rankings of the same kind, on the same items",
    groups = "new groups, ranked by the same raters or methods",
    "new clusters, scored by the same raters or methods"
  )
  paste(
    sprintf(
      "Two rankings agree at %s%s.", format_estimate(overall, level_of(summary), digits),
      if (overall$rankings > 2L) ", on average" else ""
    ),
    if (!is.na(overall$conf.low)) sprintf("The interval is for %s.", sample)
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
  if (summary$overall$rankings > 2L && !identical(summary$least$ranking, summary$most$ranking)) {
    c("", paste(
      sprintf("%s least with the others, at %s.", subject(summary$least), value(summary$least)),
      sprintf("%s most, at %s.", subject(summary$most), value(summary$most)),
      sprintf("The closest pair is %s.", pair(summary$closest)),
      sprintf("The farthest is %s.", pair(summary$farthest))
    ))
  }
}
