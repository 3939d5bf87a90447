#' Print and summarise the stability of a ranking
#'
#' `summary()` says in sentences how well two collections of the present size would agree, and how
#' many clusters it would take to reach a `target`. Like `print()`, it says what was taken as the
#' items and as the clusters, and repeats the warnings of the call.
#'
#' The number needed is read off the split halves where they reach the target, and is otherwise
#' projected. It is `Inf` if the halves do not agree at all, and only a rough guide beyond four
#' times the present size. It is `NA` with fewer than 12 clusters, or if it would need a projection
#' under a finite `top_k`.
#'
#' @param x,object A result of [weighted_tau_stability()] or [ap_cor_stability()].
#' @param target The index to reach, between 0 and 1.
#' @param n The number of rows to print. By default, a screenful.
#' @param digits The number of decimals to show.
#' @param ... Not used.
#' @return `summary()` returns a data frame with a row for each `score`: the number of `clusters`,
#'   the `estimate`, `low` and `high` for that many, and the clusters `needed` for the target. With
#'   `needed.low` clusters the upper end of the range reaches the target, and with `needed.high` the
#'   lower end does.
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
  has_results(result, stability_columns) && !anyDuplicated(result[c("score", "size")]) &&
    all(result$score %in% names(attr(result, "about")$scores))
}

#' @rdname tau_stability
#' @export
print.tau_stability <- function(x, ..., digits = 3, n = NULL) {
  if (!is_intact_stability(x)) {
    return(print_rows(x, n, sys.call(), ...))
  }
  about <- attr(x, "about")
  check_method_dots(sys.call(), about$level, ...)
  print_stability_heading(about, x$score)
  write_paragraphs(exdent = 0L, c(sprintf(
    "The expected agreement of two independent collections of `size` clusters, with its %s range:",
    format_level(about$level)
  ), ""))
  shown <- x
  shown[curve_columns] <- lapply(x[curve_columns], decimals, digits)
  shown$size <- vapply(x$size, big_number, "")
  print_rows(shown, n, sys.call(), row.names = FALSE)
  invisible(x)
}

print_stability_heading <- function(about, scores) {
  write_paragraphs(word_stability_heading(about, scores))
  cat("\n")
}

word_stability_heading <- function(about, scores = names(about$scores)) {
  facts <- about$scores[unique(as.character(scores))]
  widest <- facts[[which.max(vapply(facts, function(one) one$items$count, 0))]]
  clusters <- vapply(facts, `[[`, 0, "clusters")
  values_of <- function(key) {
    names <- about$key_names[[key]]
    sprintf("values of %s", list_names(if (is.null(names)) key else names))
  }
  examples <- quoted(shorten_labels(widest$items$first, 20L))
  c(
    sprintf("Stability of a ranking, by %s", index_of(about$weighting)$name),
    sprintf(
      "Items, ranked by their mean scores: the %s %s (%s)", big_number(widest$items$count),
      if (about$is_wide) "columns" else values_of("item"),
      toString(c(examples, if (widest$items$count > 3L) "..."))
    ),
    sprintf(
      "Clusters, averaged over: %s %s %s", if (any(clusters != clusters[1L])) "up to" else "the",
      big_number(max(clusters)),
      if (about$is_wide) "rows (such as topics, users or test sets)" else values_of("cluster")
    ),
    paste("Weights:", describe_weights(about$weighting, "the ranks in both collections"))
  )
}

#' @rdname tau_stability
#' @export
summary.tau_stability <- function(object, target = 0.9, ...) {
  if (!is_intact_stability(object)) {
    return(summary(as.data.frame(object), ...))
  }
  about <- attr(object, "about")
  check_method_dots(sys.call(), about$level, ...)
  about$target <- check_level(target, sys.call(), "target")
  rows <- lapply(unique(as.character(object$score)), function(score) {
    facts <- about$scores[[score]]
    curve <- facts$curve
    needed <- vapply(
      curve[c("estimate", "high", "low")], clusters_needed, 0,
      curve$size, about$target, facts$projects
    )
    if (facts$clusters < fewest_for_range) needed[] <- NA
    data.frame(
      score,
      clusters = facts$clusters, curve_at(curve, facts$clusters, facts$projects)[curve_columns],
      needed = needed[[1L]], needed.low = needed[[2L]], needed.high = needed[[3L]]
    )
  })
  structure(
    bind_rows(rows),
    class = c("summary.tau_stability", "data.frame"), about = about, doubts = attr(object, "doubts")
  )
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
    caution <- if (is_doubted(x$score[i], doubts)) "But see the caution below."
    write_paragraphs(exdent = 0L, c(
      word_agreement(x[i, ], about, digits), if (nrow(x) == 1L) "",
      paste(c(word_needed(x[i, ], about), caution), collapse = " "), ""
    ))
  }
  write_paragraphs(exdent = 0L, paste(
    "An agreement of 1 means the same order, and 0 means unrelated orders.",
    sprintf("The ranges come from the central %s", format_level(about$level)),
    sprintf("of %s of the clusters into halves.", count_of(about$draws, "random split"))
  ))
  write_remarks(word_cautions(doubts))
  invisible(x)
}

is_doubted <- function(score, doubts) {
  any(vapply(doubts, function(doubt) is.null(doubt$whose) || score %in% doubt$whose, NA))
}
