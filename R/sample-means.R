# Items are ranked by their means over independent clusters: a bootstrap of whole clusters, with the
# means taken afresh in each resample.
sample_of_means <- function(task) {
  context <- task$context
  clusters <- find_units("cluster", task$scores, context)
  items <- find_units("item", task$scores, context)
  count <- length(clusters$names)
  columns <- averageable_columns(task$scores, context$call)
  cells <- check_cells(items, clusters, context)

  ranks <- cpp_rank_means(columns, items, clusters, task$scores$decreasing, context)
  scores <- scores_of_means(task$scores, ranks, context$call)
  restated <- task$names[find_restated_truth(columns, items, ranks)]
  weighting <- weighting_by_item(task$weighting, task$scores, items, context$call)
  observed <- observe_whole(scores, weighting, context)
  values <- resample(task, observed$estimates, count, clusters$of_row, function(how, context) {
    cpp_bootstrap_means(columns, items, task$scores$decreasing, observed$plan, how, context)
  })
  spread <- spread_of(observed, sample_weights(observed$plan, scores$n, context$call))

  c(observed, list(
    facts = list(
      kind = "means", size = count, items = scores$n, draws = task$design$draws,
      repeats = cells < task$scores$n
    ),
    infer = function(contrasts) {
      if (all(contrasts$second == 0L)) {
        return(cluster_intervals(values, contrasts, count, spread, task))
      }
      shifted_intervals(values, contrasts, count, task)
    },
    check = function(estimates, differences) {
      warn_of_resamples(task, estimates, values, scores$n^2, c(
        if (length(restated) > 0L) new_doubt("restated_truth", names = restated),
        doubt_count(count, "cluster", fewest[["clusters"]]),
        doubt_count(scores$n, "item", fewest[["items"]]),
        doubt_effective_size(spread$effective, "item", fewest[["effective_in_clusters"]])
      ))
    }
  ))
}

# For differences. The index is a step function of the means, and the resamples' mean smooths it. A
# whole shift to that mean would aim at half as many clusters, hence the limit. The items are fixed,
# so their weights do not cap the degrees of freedom.
shifted_intervals <- function(values, contrasts, count, task) {
  found <- summarise_contrasts(values, contrasts, task$context)
  shift <- pmax(pmin(found$mean - contrasts$estimate, found$sd / 2), -found$sd / 2)
  contrasts$estimate <- contrasts$estimate + shift
  se <- sqrt(found$sd^2 + shift^2)
  resampled_t_intervals(contrasts, se, count - 1, task$design$level, nrow(values))
}

# The sides keep their names, and have a row for each item.
scores_of_means <- function(scores, ranks, call) {
  with_columns <- function(side, j) {
    own <- list(blocks = list(ranks[, j, drop = FALSE]), n = nrow(ranks), items = NULL)
    replace(side, names(own), own)
  }
  sides <- list(x = with_columns(scores$x, 1L), y = with_columns(scores$y, -1L))
  take_scores(sides, FALSE, "na.last", call)
}

# The candidates whose means are the truth's own. That is how people ask about stability.
find_restated_truth <- function(columns, items, ranks) {
  sums <- function(j) rowsum(columns[[j]], items$of_row)
  has_same_means <- function(j) {
    all(ranks[, j] == ranks[, 1L]) && isTRUE(all.equal(sums(1L), sums(j), tolerance = 1e-6))
  }
  which(vapply(seq_along(columns)[-1L], has_same_means, NA))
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
