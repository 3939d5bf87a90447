# The rows are pooled, and come in independent clusters: a bootstrap of whole clusters.
sample_of_clusters <- function(task) {
  scores <- task$scores
  context <- task$context
  clusters <- find_units("cluster", scores, context)
  count <- length(clusters$names)
  observed <- observe_whole(scores, task$weighting, context)
  draw <- draw_pooled_rows(scores, pool_candidates(scores), task$weighting, clusters)
  values <- resample(task, observed$estimates, count, clusters$of_row, draw)
  spread <- spread_of_clusters(observed, scores, clusters, context)

  c(observed, list(
    facts = list(kind = "clusters", size = count, rows = scores$n, draws = task$design$draws),
    infer = function(contrasts) cluster_intervals(values, contrasts, count, spread, task),
    check = function(estimates, differences) {
      warn_of_resamples(task, estimates, values, scores$n, doubt_clusters(count, spread))
    }
  ))
}

# The `draw` of resample().
draw_pooled_rows <- function(scores, pooling, weighting, clusters) {
  function(how, context) {
    most_rows <- cpp_most_rows(how, clusters$sizes, context)
    if (most_rows > .Machine$integer.max) {
      abort(context$call, "A resample of these clusters would have over 2^31 - 1 rows.")
    }
    plan <- build_plan(weighting, scores, context$call, most_rows)
    cpp_bootstrap(scores, pooling, plan, how, most_rows, context)
  }
}

doubt_clusters <- function(count, spread) {
  c(
    doubt_count(count, "cluster", fewest[["clusters"]]),
    doubt_effective_size(spread$effective, "cluster", fewest[["effective_in_clusters"]])
  )
}

# Few clusters hold the top. The smaller factor, from simulation, allows for their unequal sizes.
spread_of_clusters <- function(observed, scores, clusters, context) {
  spread_of(observed, cluster_weights(scores, observed$plan, clusters, context), 3)
}

# The weight that each cluster holds under the truth's ranks, which are the same for all candidates.
# Those of several columns add up.
cluster_weights <- function(scores, plan, clusters, context) {
  weights <- sample_weights(plan, scores$n, context$call)
  if (is.null(plan$item_weights)) {
    running <- cumsum(c(0, weights / max(weights), double(scores$n - length(weights))))
    weights <- 0
    for (column in as_vectors(scores$x$blocks)) {
      above <- cpp_count_better(column, scores$decreasing, context)
      tied <- tabulate(above + 1L, scores$n)[above + 1L]
      weights <- weights + (running[above + tied + 1L] - running[above + 1L]) / tied
    }
  }
  rowsum(weights / max(weights), clusters$of_row, reorder = FALSE)
}
