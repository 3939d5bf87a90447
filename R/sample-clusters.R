# The rows are pooled, and come in independent clusters: a bootstrap of whole clusters.
sample_of_clusters <- function(task) {
  scores <- task$scores
  context <- task$context
  clusters <- find_units("cluster", scores, context)
  count <- length(clusters$names)
  observed <- observe_whole(scores, task$weighting, context)
  values <- resample(task, observed$estimates, count, clusters$of_row, function(how, context) {
    most_rows <- cpp_most_rows(how, clusters$sizes, context)
    if (most_rows > .Machine$integer.max) {
      abort(context$call, "A resample of these clusters would have over 2^31 - 1 rows.")
    }
    plan <- build_plan(task$weighting, scores, context$call, most_rows)
    cpp_bootstrap(scores, plan, how, most_rows, context)
  })
  # Few clusters hold the top. The smaller factor, from simulation, allows for their unequal sizes.
  spread <- spread_of(observed, cluster_weights(scores, observed$plan, clusters, context), 3)

  c(observed, list(
    facts = list(kind = "clusters", size = count, rows = scores$n, draws = task$design$draws),
    infer = function(contrasts) cluster_intervals(values, contrasts, count, spread, task),
    check = function(estimates, differences) {
      warn_of_resamples(task, estimates, values, scores$n, c(
        doubt_count(count, "cluster", fewest[["clusters"]]),
        doubt_effective_size(spread$effective, "cluster", fewest[["effective_in_clusters"]])
      ))
    }
  ))
}

# The weight that each cluster holds under the truth's ranks, which are the same for all candidates.
cluster_weights <- function(scores, plan, clusters, context) {
  weights <- sample_weights(plan, scores$n, context$call)
  if (is.null(plan$item_weights)) {
    above <- cpp_count_better(scores$x$blocks[[1L]], scores$decreasing, context)
    tied <- tabulate(above + 1L, scores$n)[above + 1L]
    running <- cumsum(c(0, weights / max(weights), double(scores$n - length(weights))))
    weights <- (running[above + tied + 1L] - running[above + 1L]) / tied
  }
  rowsum(weights / max(weights), clusters$of_row, reorder = FALSE)
}
