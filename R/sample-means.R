# Items are ranked by their means over independent clusters: a bootstrap of whole clusters, with the
# means taken afresh in each resample.
sample_of_means <- function(task) {
  context <- task$context
  clusters <- find_units("cluster", task$scores, context)
  items <- find_units("item", task$scores, context)
  count <- length(clusters$names)
  columns <- averageable_columns(task$scores, context$call)
  warn_of_absent_clusters(items, clusters, context)

  means <- matrix(cpp_item_means(columns, items, clusters, context), ncol = length(columns))
  scores <- scores_of_means(task$scores, means, context$call)
  weighting <- weighting_by_item(task$weighting, task$scores, items, context$call)
  observed <- observe_whole(scores, weighting, context)
  values <- resample(task, observed$estimates, count, clusters$of_row, function(how, context) {
    cpp_bootstrap_means(columns, items, scores$decreasing, observed$plan, how, context)
  })
  spread <- spread_of(observed, sample_weights(observed$plan, scores$n, context$call))

  c(observed, list(
    n = count,
    text = sprintf(
      "%s, with %s; %s are ranked by their means",
      count_of(count, "cluster"), describe_resamples(task$design), count_of(scores$n, "item")
    ),
    infer = function(contrasts) cluster_intervals(values, contrasts, count, spread, task),
    check = function(estimates, differences) {
      warn_of_resamples(task, estimates, values, scores$n^2, c(
        doubt_count(count, "cluster", fewest[["clusters"]]),
        doubt_count(scores$n, "item", fewest[["items"]]),
        doubt_effective_size(spread$effective, "item", fewest[["effective_in_clusters"]])
      ))
    }
  ))
}

# The sides keep their names, and have a row for each item.
scores_of_means <- function(scores, means, call) {
  with_columns <- function(side, j) {
    replace(side, c("blocks", "n", "items"), list(list(means[, j, drop = FALSE]), nrow(means), NULL))
  }
  sides <- list(x = with_columns(scores$x, 1L), y = with_columns(scores$y, -1L))
  take_scores(sides, scores$decreasing, "na.last", call)
}

# The columns of both sides, as finite doubles.
averageable_columns <- function(scores, call) {
  unlist(recursive = FALSE, lapply(list(scores$x, scores$y), function(side) {
    columns <- lapply(as_vectors(side$blocks), as_doubles)
    unfit <- union(side$ordinal, which(!vapply(columns, function(v) all(is.finite(v)), NA)))
    if (length(unfit) > 0L) {
      abort(
        call,
        sprintf(
          "With `item`, scores are averaged, so %s must hold finite numbers.",
          label_columns(side, sort(unfit))
        ),
        "Convert a factor to numbers. For missing scores, set `use = \"complete.obs\"`."
      )
    }
    columns
  }))
}

warn_of_absent_clusters <- function(items, clusters, context) {
  cells <- cpp_distinct_rows(list(items$of_row, clusters$of_row), context)$first
  present <- tabulate(items$of_row[cells] + 1L, length(items$names))
  lacking <- which(present < length(clusters$names))
  if (length(lacking) > 0L) {
    warn(
      context$call,
      sprintf("Some clusters have no row for %s.", label_groups(items, lacking, "item")),
      "Their means are over the other clusters, which may be easier or harder."
    )
  }
}

# A numeric `rank` comes by row, and must be the same in all the rows of an item.
weighting_by_item <- function(weighting, scores, items, call) {
  if (!is.null(weighting$given)) {
    by_row <- given_values(weighting, scores)
    by_item <- by_row[match(seq_along(items$names), items$of_row + 1L)]
    if (any(by_row != by_item[items$of_row + 1L])) {
      abort(call, "With `item`, a numeric `rank` must be the same in all the rows of an item.")
    }
    weighting$given$values <- by_item
  }
  weighting
}
