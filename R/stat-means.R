# Ranks items by the means of their rows.

#' Items ranked by their mean scores
#'
#' A long table often has several rows for each item, such as a system's score on each topic.
#' `item = system, cluster = topic` ranks the systems by their means, in every function that
#' compares rankings. Both take keys as `by` does, and a missing key is an error.
#'
#' Without `cluster`, an item's rows all count equally. With it, every cluster does, and intervals
#' resample the clusters. They differ in difficulty, so an item that lacks one is an error, unless
#' `use` drops missing scores. If no item has two rows, `item` only names the rows.
#'
#' Means that differ only by rounding tie. The scores must be finite numbers, and `weights` or a
#' numeric `rank` the same in all of an item's rows. `use` drops rows before the means are taken.
#' @name tau_means
#' @examples
#' weighted_tau(ap ~ p10 + rr, sim_runs, item = system, cluster = topic)
NULL

# The table that an index is taken of. That is the table of `scores`, unless it has means. Then a
# new table has a row for each item of each group, whose score orders and ties as its mean does. The
# item's first row stands for it as `kept`, and `means` has what a resample needs.
as_rankings <- function(scores, weighting, context) {
  rankings <- if (scores$has_means) rank_by_means(scores, weighting, context) else scores
  if (weighting$statistic == "rbo") as_lists(rankings) else rankings
}

rank_by_means <- function(scores, weighting, context) {
  items <- find_items(scores, context)
  first_rows <- match(seq_along(items$names), items$of_row + 1L)
  if (!is.null(weighting$given)) {
    name <- if (weighting$rank == "given") "rank" else "weights"
    given <- given_values(weighting, scores)
    check_given_by_item(given, first_rows[items$of_row + 1L], name, context$call)
  }
  columns <- averageable_columns(scores, context$call, allow_missing = scores$use == "everything")
  means <- if (is.null(scores$keys$cluster)) {
    list(items = items, clusters = list(of_row = integer(scores$n), names = ""), columns = columns)
  } else {
    average_cells(columns, items, find_units("cluster", scores), context)
  }
  means$decreasing <- scores$decreasing
  columns <- order_means(means, context)

  rankings <- keep_rows(scores, first_rows)
  rankings$x$blocks <- columns[seq_len(scores$x$width)]
  if (!is.null(scores$y)) rankings$y$blocks <- columns[-seq_len(scores$x$width)]
  c(rankings, list(means = means))
}

# The `columns`, `items` and `clusters` with one row for each cell. If a cell had several, it has
# their mean, and `rows` has the first row of each cell.
average_cells <- function(columns, items, clusters, context) {
  cells <- list(columns = columns, items = items, clusters = clusters)
  distinct <- if (!is_full_grid(items, clusters)) {
    cpp_distinct_rows(list(items$of_row, clusters$of_row), context)
  }
  if (length(distinct$first) == length(distinct$pattern)) {
    return(cells)
  }
  sizes <- tabulate(distinct$pattern + 1L)
  cells$columns <- lapply(columns, function(values) c(rowsum(values, distinct$pattern)) / sizes)
  cells$items$of_row <- items$of_row[distinct$first]
  cells$clusters$of_row <- clusters$of_row[distinct$first]
  c(cells, list(rows = distinct$first))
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
