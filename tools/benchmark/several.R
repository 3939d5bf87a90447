# Agreement and panels, beside the calls that they are built on.

benchmark_several <- function() {
  table <- matrix(rnorm(1e5), 100) + rnorm(100)
  times <- median_seconds(list(
    function() weightedtau::weighted_tau_agreement(table), tau_call(table, rank_ties = "average")
  ), 9L)
  report_cost("agreement, 1,000 rankings of 100 items", times[1L], times[2L], "the matrix", 1.25)

  scores <- matrix(rnorm(9000), 1000) + rnorm(20)
  topic <- rep(1:50, each = 20)
  samples <- list(
    rows = list(), groups = list(by = topic), clusters = list(cluster = topic),
    means = list(item = rep(1:20, 50), cluster = topic)
  )
  for (name in names(samples)) {
    compare <- function(truth) {
      arguments <- c(list(scores[, truth], scores[, -truth]), samples[[name]])
      suppressWarnings(do.call(weightedtau::weighted_tau_compare, arguments))
    }
    times <- median_seconds(list(function() compare(1:3), function() lapply(1:3, compare)), 5L)
    work <- paste("a panel of 3 and 6 candidates,", name)
    report_cost(work, times[1L], times[2L], "a comparison for each member", 1.25)
  }

  if (can_measure_memory()) {
    megabytes <- vapply(c(50, 500), function(groups) {
      setup <- bquote(table <- matrix(rnorm(5 * .(groups) * 300), ncol = 300))
      peaks_in_new_process(setup, bquote(weighted_tau_agreement(table, by = rep(1:.(groups), 5))))
    }, 0) / 1e6
    figure <- sprintf("%.0f MB, against %.0f with 50 groups", megabytes[2L], megabytes[1L])
    report("agreement, 300 rankings in 500 groups", NA, figure)
  }
}
