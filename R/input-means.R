#' Items ranked by their mean scores
#'
#' A long table often has several rows for each item, such as a system's score on each topic.
#' `item = system, cluster = topic` ranks the systems by their means, in every function that
#' compares rankings. Both take keys as `by` does, and a missing key is an error.
#'
#' | Function | `item` alone | `cluster` adds |
#' |---|---|---|
#' | The indices, [tau_pairs()], [tau_profile()] | Ranks the means in each group | A check |
#' | The tests | Permutes the means | The check; an interval resamples clusters |
#' | [tau_items()] | Only names the rows | A row for each item, and the check |
#' | Agreement | Ranks the means | The check; the clusters are the sample |
#' | Comparisons, stability | Needs `cluster` | The same |
#'
#' The check is a warning if some items lack some clusters, which may be easier or harder than the
#' others. Means that differ only by rounding tie. The scores must be finite numbers, and `weights`
#' or a numeric `rank` must be the same in all the rows of an item.
#' [Stability][weighted_tau_stability] also takes a wide table, whose rows one key alone names.
#'
#' `use` drops rows before the means are taken, and under `"pairwise.complete.obs"` it does so for
#' each pair of columns. `"na.last"` and `"union"` cannot give a missing score a mean.
#' @name tau_means
#' @examples
#' weighted_tau(ap ~ p10 + rr, sim_runs, item = system, cluster = topic)
NULL

# take_scores(), and then the means.
take_rankings <- function(input, weighting, decreasing, use, context) {
  refuse_lone_cluster(input$keys, context$call)
  scores <- take_scores(input, decreasing, use, context$call, weighting)
  average_items(scores, weighting, context)
}

refuse_lone_cluster <- function(keys, call) {
  if (!is.null(keys$cluster) && is.null(keys$item)) {
    abort(
      call, "`cluster` needs `item`.",
      "Give as `item` what is ranked by its mean score, such as the system.",
      "For an interval that resamples clusters of pooled rows, use `weighted_tau_compare()`."
    )
  }
}

# Pairwise deletion then gives each pair of columns means of its own. Such scores are averaged only
# after they have been split into pairs.
has_own_rows <- function(scores) {
  !is.null(scores$keys$item) && scores$use_in_core == "pairwise.complete.obs" &&
    any(count_missing(scores) > 0)
}

# The scores with a row for each item of each group, which holds the rank of its mean. The item's
# first row stands for it as `kept`, and `means` has what a resample needs.
average_items <- function(scores, weighting, context) {
  if (is.null(scores$keys$item) || !is.null(scores$means) || has_own_rows(scores)) {
    return(scores)
  }
  means <- find_means(scores, context)
  items <- means$items
  first_rows <- match(seq_along(items$names), items$of_row + 1L)
  check_given_by_item(weighting, scores, first_rows[items$of_row + 1L], context$call)
  ranks <- rank_means(means, context)

  averaged <- keep_rows(scores, first_rows)
  averaged$x$blocks <- ranks[seq_len(scores$x$width)]
  if (!is.null(scores$y)) averaged$y$blocks <- ranks[-seq_len(scores$x$width)]
  replace(averaged, c("decreasing", "means"), list(FALSE, means))
}

find_means <- function(scores, context) {
  call <- context$call
  items <- find_units("item", scores, context)
  clusters <- list(of_row = integer(scores$n), names = "all")
  groups <- groups_of(scores, context)
  if (!is.null(groups)) items <- within_groups(items, groups, context)
  cells <- scores$n
  if (!is.null(scores$keys$cluster)) {
    clusters <- find_units("cluster", scores, context)
    cells <- check_cells(items, clusters, context, groups = groups)
  }
  list(
    columns = averageable_columns(scores, call, allow_missing = scores$use == "everything"),
    items = items, clusters = clusters, decreasing = scores$decreasing, repeats = cells < scores$n
  )
}

# The same item in two groups is two items.
within_groups <- function(items, groups, context) {
  distinct <- cpp_distinct_rows(list(groups$of_row, items$of_row), context)
  list(of_row = distinct$pattern, names = items$names[items$of_row[distinct$first] + 1L])
}

# A vector for each column. A missing score leaves its item's mean missing.
rank_means <- function(means, context) {
  if (length(means$items$names) == 0L) {
    return(means$columns)
  }
  filled <- lapply(means$columns, function(values) {
    if (anyNA(values)) replace(values, is.na(values), 0) else values
  })
  ranks <- cpp_rank_means(filled, means$items, means$clusters, means$decreasing, context)
  Map(means$columns, seq_along(filled), f = function(values, j) {
    replace(ranks[, j], if (anyNA(values)) means$items$of_row[is.na(values)] + 1L, NA)
  })
}

# `first_rows` has for each row the first of its item.
check_given_by_item <- function(weighting, scores, first_rows, call) {
  given <- if (!is.null(weighting$given)) given_values(weighting, scores)
  if (any(given != given[first_rows])) {
    option <- if (weighting$rank == "given") "a numeric `rank`" else "`weights`"
    abort(call, sprintf("With `item`, %s must be the same in all the rows of an item.", option))
  }
}
