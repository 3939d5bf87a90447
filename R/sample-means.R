# Items are ranked by their means over independent clusters: a bootstrap of whole clusters, with the
# means taken afresh in each resample.
sample_of_means <- function(task) {
  context <- task$context
  scores <- average_items(task$scores, task$weighting, context)
  means <- scores$means
  count <- length(means$clusters$names)
  observed <- observe_whole(scores, task$weighting, context)
  draw <- draw_means(means, pool_candidates(scores), observed$plan)
  values <- resample(task, observed$estimates, count, means$clusters$of_row, draw)
  spread <- spread_of(observed, sample_weights(observed$plan, scores$n, context$call))

  c(observed, list(
    facts = list(
      kind = "means", size = count, items = scores$n, draws = task$design$draws,
      repeats = means$repeats
    ),
    infer = function(contrasts) {
      if (all(contrasts$second == 0L)) {
        return(cluster_intervals(values, contrasts, count, spread, task))
      }
      shifted_intervals(values, contrasts, count, task)
    },
    check = function(estimates, differences) {
      restated <- task$names[find_restated_truth(scores)]
      warn_of_resamples(task, estimates, values, scores$n^2, c(
        if (length(restated) > 0L) new_doubt("restated_truth", names = restated),
        doubt_means(count, scores$n, spread)
      ))
    }
  ))
}

# The `draw` of resample().
draw_means <- function(means, pooling, plan) {
  function(how, context) {
    cpp_bootstrap_means(means$columns, means$items, means$decreasing, pooling, plan, how, context)
  }
}

doubt_means <- function(clusters, items, spread) {
  c(
    doubt_count(clusters, "cluster", fewest[["clusters"]]),
    if (items < fewest[["items"]]) new_doubt("few_means", count = items),
    doubt_effective_size(spread$effective, "item", fewest[["effective_in_clusters"]])
  )
}

# For differences. The index is a step function of the means, and the resamples' mean smooths it. A
# whole shift to that mean would aim at half as many clusters, hence the limit. The items are fixed,
# so their weights do not cap the degrees of freedom.
shifted_intervals <- function(values, contrasts, count, task) {
  level <- task$design$level
  found <- summarise_contrasts(values, contrasts, task$context, c(level, 1, 0))
  shift <- pmax(pmin(found$mean - contrasts$estimate, found$sd / 2), -found$sd / 2)
  contrasts$estimate <- contrasts$estimate + shift
  se <- sqrt(found$sd^2 + shift^2)
  by_t <- resampled_t_intervals(contrasts, se, count - 1, level, nrow(values))
  guard_by_percentiles(by_t, found, contrasts$estimate)
}

# Where the truth's best items are equal, the resamples fall into two heaps, and a t test alone
# finds differences that are not there. So it may claim no more than the plain percentiles do.
guard_by_percentiles <- function(by_t, found, centre) {
  p <- ifelse(found$median * centre > 0, found$p_value, 1)
  error <- monte_carlo_errors * sqrt(2 * p / found$count)
  list2DF(list(
    conf.low = pmin(by_t$conf.low, found$low), conf.high = pmax(by_t$conf.high, found$high),
    p.value = pmax(by_t$p.value, p),
    p.low = pmax(by_t$p.low, p - error), p.high = pmax(by_t$p.high, p + error)
  ))
}

# The candidates whose means are the truth's own. That is how people ask about stability.
find_restated_truth <- function(scores) {
  means <- scores$means
  sums <- function(j) rowsum(means$columns[[j]], means$items$of_row)
  has_same_means <- function(j) {
    identical(scores$y$blocks[[j]], scores$x$blocks[[1L]]) &&
      isTRUE(all.equal(sums(1L), sums(j + 1L), tolerance = 1e-6))
  }
  if (!is_panel(scores)) which(vapply(seq_len(scores$y$width), has_same_means, NA))
}
