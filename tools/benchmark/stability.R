# The split halves of weighted_tau_stability().

stability_of <- function(table, ...) {
  suppressWarnings(weightedtau::weighted_tau_stability(table, cluster = seq_len(nrow(table)), ...))
}

# The loop's time is scaled up from a tenth of the splits.
race_stability <- function(work, table) {
  ours <- function() stability_of(table)
  curve <- ours()
  sizes <- curve$size[!curve$projected]
  one_split <- function(size) {
    rows <- sample.int(nrow(table), 2L * size)
    means <- function(half) colMeans(table[half, , drop = FALSE])
    weightedtau::weighted_tau(
      means(rows[seq_len(size)]), means(rows[-seq_len(size)]),
      rank_ties = "average"
    )
  }
  times <- median_seconds(list(ours, function() vapply(rep(sizes, 200L), one_split, 0)), 5L)
  report_speedup(work, times[1L], times[2L] * 1999 / 200, "a loop over colMeans()", 5)
}

benchmark_stability <- function(csv) {
  simulated <- function(clusters, items) {
    matrix(rnorm(clusters * items), clusters) + rep(rnorm(items, sd = 0.3), each = clusters)
  }
  race_stability("stability, 110 items x 249 clusters", simulated(249L, 110L))
  for (file in csv) race_stability(paste("stability,", basename(file)), read_score_table(file))

  tables <- lapply(c(1e5, 1e4), simulated, 100L)
  times <- median_seconds(rounds = 3L, lapply(tables, function(table) {
    function() stability_of(table, B = 199)
  }))
  work <- "stability, 100 items x 1e5 clusters, B = 199"
  report_cost(work, times[1L], 10 * times[2L], "1e4 clusters, cell for cell", 1.6)
  if (can_measure_memory()) {
    bytes <- vapply(c(1e5, 1e4), function(clusters) {
      setup <- bquote(table <- matrix(rnorm(100 * .(clusters)), ncol = 100L))
      peaks_in_new_process(setup, quote(stability_of(table, B = 199))) / 100 / clusters
    }, 0)
    report(work, NA, sprintf("%.0f bytes a cell, against %.0f at 1e4", bytes[1L], bytes[2L]))
  }
}
