# Prints a result of stability and its summary.

#' Print, summarise and plot the stability of a ranking
#'
#' `summary()` says how well two collections of the present size would agree, and how many clusters
#' would reach a `target`. `plot()` draws the curve, dashed where it is projected.
#'
#' The number needed is only a rough guide beyond four times the present size. It is `Inf` if the
#' halves do not agree at all, and `NA` with fewer than 12 clusters. With `against = "all"`, a
#' subset is part of the whole, so even noise agrees well above 0.
#'
#' @param x,object A result of [weighted_tau_stability()] or [ap_cor_stability()].
#' @param target The index to reach. The default is a convention for Kendall's tau in information
#'   retrieval, so choose your own before you look.
#' @param n,digits The number of rows and of decimals to print.
#' @param ... For `plot()`, [graphical parameters][plot.default].
#' @return `summary()` returns a data frame. For each `score` it has the number of `clusters`, their
#'   `estimate`, `low` and `high`, and the clusters `needed`, from `needed.low` to `needed.high`.
#'   The `verdict` is `"enough"` or `"too few"` only if that whole range says so, and otherwise
#'   `"cannot tell"` or `"withheld"`. `as.data.frame()` adds the printout's `answer`, and blanks the
#'   numbers that this does not quote.
#' @name tau_stability
#' @examples
#' set.seed(1)
#' stability <- ap_cor_stability(ap ~ system | topic, sim_runs)
#' summary(stability, target = 0.8)
#' plot(stability)
NULL

#' @rdname tau_stability
#' @export
print.tau_stability <- function(x, ..., digits = 3, n = NULL) {
  x <- open_result(x)
  if (!is_result(x) || nrow(x) == 0L) {
    return(print_rows(as_plain_table(x), n, sys.call(), NULL, ...))
  }
  about <- attr(x, "about")
  check_method_dots(sys.call(), about$level, ...)
  words <- word_stability_table(x)
  write_paragraphs(c(words$title, ""))
  format_rows <- function(rows) {
    rows[curve_columns] <- lapply(rows[curve_columns], decimals, digits)
    replace(rows, "size", list(big_number(rows$size)))
  }
  print_rows(x, n, sys.call(), NULL, row.names = FALSE, format_rows = format_rows)
  write_remarks(words$remarks)
  invisible(x)
}

# The `title` above the table of a result or of its summary, and the `remarks` below it.
word_stability_table <- function(x) {
  about <- attr(x, "about")
  cautions <- word_cautions(doubts_of(x, stability_doubts))
  heading <- word_stability_heading(about, x$score)
  sets <- if (about$against_all) {
    "a random `size` of the clusters with all of them"
  } else {
    "two independent collections of `size` clusters"
  }
  sizes <- if (is.null(x[["size"]])) x$clusters else x$size
  explained <- if (is.null(x[["size"]])) {
    sprintf("`answer` is the number of clusters needed for an agreement of %.7g.", about$target)
  } else {
    sprintf("The estimate is the expected agreement of %s.", sets)
  }
  range <- if (!all(is.na(x$low))) word_range("The range", sizes, about)
  list(
    title = heading[1L],
    remarks = c(cautions, paste(c(explained, range), collapse = " "), heading[-1L])
  )
}

# What the user calls the "item"s or the "cluster"s, in the plural.
name_units <- function(about, key) {
  names <- about$key_names[[key]]
  if (!is.null(names)) {
    sprintf("values of %s", list_names(names))
  } else if (about$is_wide) {
    if (about$items_in_rows == (key == "item")) "rows" else "columns"
  } else {
    paste0(key, "s")
  }
}

word_stability_heading <- function(about, scores = names(about$scores)) {
  facts <- about$scores[unique(as.character(scores))]
  widest <- facts[[which.max(vapply(facts, function(one) one$items$count, 0))]]
  clusters <- vapply(facts, `[[`, 0, "clusters")
  examples <- quoted(shorten_labels(widest$items$first, 20L))
  c(
    sprintf("Stability of a ranking, by %s", index_of(about$weighting)$name),
    sprintf(
      "Items, ranked by their means: the %s %s (%s)", big_number(widest$items$count),
      name_units(about, "item"), toString(c(examples, if (widest$items$count > 3L) "..."))
    ),
    sprintf(
      "Clusters, averaged over: %s %s %s", if (any(clusters != clusters[1L])) "up to" else "the",
      big_number(max(clusters)), name_units(about, "cluster")
    ),
    paste("Weights:", describe_weights(about$weighting, "both rankings")), word_notes(about$notes)
  )
}

#' @export
print.summary.tau_stability <- function(x, digits = 2, ...) {
  x <- open_result(x)
  if (!is_result(x) || nrow(x) == 0L) {
    return(print_rows(as_plain_table(x), NULL, sys.call(), NULL, ...))
  }
  about <- attr(x, "about")
  doubts <- doubts_of(x, stability_doubts)
  heading <- word_stability_heading(about, x$score)
  write_paragraphs(c(heading[1L], word_stability_question(x[which.max(x$clusters), ], about), ""))
  if (nrow(x) == 1L) {
    write_sentences(word_agreement(x, about, digits))
    points_on <- length(doubts) > 0L && x$verdict != "withheld"
    write_sentences(c(word_needed(x, about), if (points_on) "But see the caution."))
  } else {
    cells <- summary_cells(x, digits)
    colnames(cells)[3L] <- sprintf("needed for %.7g", about$target)
    print_cells(cells, x$score)
  }
  write_remarks(c(word_cautions(doubts), heading[-1L], word_other_question(about)))
  invisible(x)
}
