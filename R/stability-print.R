# Prints a result of stability and its summary.

#' Print and summarise the stability of a ranking
#'
#' `summary()` says in sentences how well two collections of the present size would agree, and how
#' many clusters it would take to reach a `target`. Like `print()`, it says what was taken as the
#' items and as the clusters, and repeats the warnings of the call.
#'
#' The number needed is read off the split halves where they reach the target, and is otherwise
#' projected. It is `Inf` if the halves do not agree at all, and only a rough guide beyond four
#' times the present size. It is `NA` with fewer than 12 clusters, or if it would need a projection
#' that the weights rule out. The summary calls the present clusters enough, or too few, only if the
#' whole range says so and no warning stands against it.
#'
#' @param x,object A result of [weighted_tau_stability()] or [ap_cor_stability()].
#' @param target The index to reach, between 0 and 1. The default is a convention from information
#'   retrieval, where it was set for Kendall's tau. Choose what your decision needs, and report it.
#' @param n The number of rows to print. By default, a screenful.
#' @param digits The number of decimals to show.
#' @param ... Not used.
#' @return `summary()` returns a data frame with a row for each `score`: the number of `clusters`,
#'   the `estimate`, `low` and `high` for that many, and the clusters `needed` for the target. With
#'   `needed.low` clusters the upper end of the range reaches the target, and with `needed.high` the
#'   lower end does. With `against = "all"` the index for all the clusters is 1, and the
#'   sentences speak of half of them.
#' @seealso [plot.tau_stability()]
#' @name tau_stability
#' @examples
#' set.seed(1)
#' stability <- ap_cor_stability(~ap, sim_runs, item = system, cluster = topic)
#' summary(stability, target = 0.8)
#' as.data.frame(summary(stability))
NULL

stability_columns <- c("score", "size", "estimate", "low", "high", "projected")
stability_summary_columns <- c(
  "score", "clusters", "estimate", "low", "high", "needed", "needed.low", "needed.high"
)

stability_heading <- function(result) {
  about <- attr(result, "about")
  if (is.null(about)) {
    return(list(all = NULL))
  }
  c(
    list(all = about[names(about) != "scores"], lines = word_stability_heading(about)),
    structure(about$scores, names = paste("score", names(about$scores)))
  )
}

# Rows that were repeated or relabelled no longer match what is known of them.
is_intact_stability <- function(result) {
  has_results(result, stability_columns) &&
    !anyDuplicated(complex(real = result$size, imaginary = match(result$score, result$score))) &&
    all(result$score %in% names(attr(result, "about")$scores))
}

#' @rdname tau_stability
#' @export
print.tau_stability <- function(x, ..., digits = 3, n = NULL) {
  if (!is_intact_stability(x)) {
    return(print_rows(x, n, sys.call(), doubts_of(x, stability_doubts), ...))
  }
  about <- attr(x, "about")
  check_method_dots(sys.call(), about$level, ...)
  print_stability_heading(about, x$score)
  write_paragraphs(exdent = 0L, c(sprintf(
    "The expected agreement of %s, with its %s range:",
    if (isTRUE(about$against_all)) {
      "a random `size` of the clusters with all of them"
    } else {
      "two independent collections of `size` clusters"
    },
    format_level(about$level)
  ), ""))
  format_rows <- function(rows) {
    rows[curve_columns] <- lapply(rows[curve_columns], decimals, digits)
    replace(rows, "size", list(vapply(rows$size, big_number, "")))
  }
  doubts <- doubts_of(x, stability_doubts)
  print_rows(x, n, sys.call(), doubts, row.names = FALSE, format_rows = format_rows)
  invisible(x)
}

print_stability_heading <- function(about, scores) {
  write_paragraphs(word_stability_heading(about, scores))
  cat("\n")
}

# What the user calls the "item"s or the "cluster"s, in the plural.
name_units <- function(about, key) {
  names <- about$key_names[[key]]
  if (!is.null(names)) {
    sprintf("values of %s", list_names(names))
  } else if (about$is_wide) {
    if (isTRUE(about$items_in_rows) == (key == "item")) "rows" else "columns"
  } else {
    paste0(key, "s")
  }
}

word_stability_heading <- function(about, scores = names(about$scores)) {
  facts <- about$scores[unique(as.character(scores))]
  widest <- facts[[which.max(vapply(facts, function(one) one$items$count, 0))]]
  clusters <- vapply(facts, `[[`, 0, "clusters")
  examples <- quoted(shorten_labels(widest$items$first, 20L))
  sets <- if (isTRUE(about$against_all)) "the subset and in the whole" else "both collections"
  c(
    sprintf("Stability of a ranking, by %s", index_of(about$weighting)$name),
    sprintf(
      "Items, ranked by their mean scores: the %s %s (%s)", big_number(widest$items$count),
      name_units(about, "item"), toString(c(examples, if (widest$items$count > 3L) "..."))
    ),
    sprintf(
      "Clusters, averaged over: %s %s %s", if (any(clusters != clusters[1L])) "up to" else "the",
      big_number(max(clusters)), name_units(about, "cluster")
    ),
    paste("Weights:", describe_weights(about$weighting, paste("the ranks in", sets)))
  )
}

#' @export
print.summary.tau_stability <- function(x, digits = 2, ...) {
  about <- attr(x, "about")
  is_intact <- has_results(x, stability_summary_columns) && !anyDuplicated(x$score) &&
    all(x$score %in% names(about$scores))
  if (!is_intact) {
    return(print_rows(x, NULL, sys.call(), doubts_of(x, stability_doubts), ...))
  }
  print_stability_heading(about, x$score)
  doubts <- doubts_of(x, stability_doubts)
  for (i in seq_len(nrow(x))) {
    if (nrow(x) > 1L || !about$is_wide) cat(sprintf("Ranked by %s:\n", x$score[i]))
    print_score_stability(x[i, ], about, doubts, digits, is_alone = nrow(x) == 1L)
  }
  write_paragraphs(paste(word_stability_footer(about), collapse = " "), exdent = 0L)
  write_remarks(c(word_cautions(doubts), word_other_way_round(about)))
  invisible(x)
}

print_score_stability <- function(row, about, doubts, digits, is_alone) {
  own <- Filter(function(doubt) is.null(doubt$whose) || row$score %in% doubt$whose, doubts)
  verdict <- judge_stability(row, about, own)
  caution <- if (length(own) > 0L && verdict$sufficiency != "withheld") "But see the caution below."
  write_paragraphs(exdent = 0L, c(
    word_agreement(row, about, digits), if (is_alone) "",
    paste(c("How many are enough?", word_needed(row, about, verdict), caution), collapse = " "), ""
  ))
}
