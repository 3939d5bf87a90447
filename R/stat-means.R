# Ranks items by the means of their rows.

#' Items ranked by their mean scores
#'
#' A long table often has several rows for each item, such as a system's score on each topic.
#' `item = system, cluster = topic` ranks the systems by their means, in every function that
#' compares rankings. Both take keys as `by` does, and a missing key is an error.
#'
#' The intervals of comparisons, tests and agreement then resample the clusters, so they speak of
#' these items on other topics. Stability splits the clusters. A test's p-value permutes the means.
#'
#' Without `cluster`, the indices, tests and agreement still rank the means, and a comparison is
#' an error. In [tau_items()] and in stability, `item` alone only names the rows.
#'
#' With `cluster`, you get a warning if items lack some clusters or have them unequally often, since
#' clusters differ in difficulty. Means that differ only by rounding tie. The scores must be finite
#' numbers, and `weights` or a numeric `rank` must be the same in all the rows of an item.
#'
#' If no item has two rows in a group, `item` only names the rows, and every `use` applies.
#'
#' `use` drops rows before the means are taken, and under `"pairwise.complete.obs"` it does so for
#' each pair of columns. `"na.last"` and `"union"` cannot give a missing score a mean.
#' @name tau_means
#' @examples
#' weighted_tau(ap ~ p10 + rr, sim_runs, item = system, cluster = topic)
NULL

# The table that an index is taken of. That is the table of `scores`, unless it has means. Then a
# new table has a row for each item of each group, whose score orders and ties as its mean does. The
# item's first row stands for it as `kept`, and `means` has what a resample needs.
as_rankings <- function(scores, weighting, context) {
  if (!scores$has_means) {
    return(scores)
  }
  means <- find_means(scores, context)
  items <- means$items
  first_rows <- match(seq_along(items$names), items$of_row + 1L)
  check_given_by_item(weighting, scores, first_rows[items$of_row + 1L], context$call)
  columns <- order_means(means, context)

  rankings <- keep_rows(scores, first_rows)
  rankings$x$blocks <- columns[seq_len(scores$x$width)]
  if (!is.null(scores$y)) rankings$y$blocks <- columns[-seq_len(scores$x$width)]
  c(rankings, list(means = means))
}

find_means <- function(scores, context) {
  call <- context$call
  list(
    items = find_items(scores, context),
    clusters = if (is.null(scores$keys$cluster)) {
      list(of_row = integer(scores$n), names = "all")
    } else {
      find_units("cluster", scores, call)
    },
    columns = averageable_columns(scores, call, allow_missing = scores$use == "everything"),
    decreasing = scores$decreasing
  )
}

# For each column, numbers in the order of the means. A missing score leaves its item's mean
# missing.
order_means <- function(means, context) {
  if (length(means$items$names) == 0L) {
    return(means$columns)
  }
  filled <- lapply(means$columns, function(values) {
    if (anyNA(values)) replace(values, is.na(values), 0) else values
  })
  better <- cpp_rank_means(filled, means$items, means$clusters, means$decreasing, context)
  if (means$decreasing) better <- -better
  Map(means$columns, seq_along(filled), f = function(values, j) {
    replace(better[, j], if (anyNA(values)) means$items$of_row[is.na(values)] + 1L, NA)
  })
}

# `first_rows` has for each row the first of its item.
check_given_by_item <- function(weighting, scores, first_rows, call) {
  given <- if (!is.null(weighting$given)) given_values(weighting, scores)
  if (any(given != given[first_rows])) {
    option <- if (weighting$rank == "given") "a numeric `rank`" else "`weights`"
    stop_in(call, sprintf("With `item`, %s must be the same in all the rows of an item.", option))
  }
}
