# The functions built on the same core.

six_panels <- function() {
  weighers <- c("logarithmic", "hyperbolic", "quadratic")
  lapply(list(1:12, rep(0:4, 1:5)), weightedtau::tau_permutations, weighers)
}

benchmark_ends <- function() {
  pair <- ordinary_pair(1e6)
  profile <- function(...) function() weightedtau::tau_profile(pair$x, pair$y, ...)
  times <- median_seconds(list(profile(overlap = TRUE), profile()), 15L)
  report_cost("1e6 profile with overlap", times[1L], times[2L], "the profile alone", 1.25)
  wide <- score_table(1000, 100)
  groups <- grouped_rows(rep(20, 2e4))
  works <- list(
    "1e6" = function(tails) tau_call(pair$x, pair$y, tails = tails),
    "1,000 x 100 matrix" = function(tails) tau_call(wide, tails = tails),
    "groups of 20" = function(tails) grouped_call(groups, tails = tails),
    "comparison of 1,000" = function(tails) {
      function() weightedtau::weighted_tau_compare(wide[, 1L], wide[, 2:3], tails = tails)
    }
  )
  for (work in names(works)) {
    times <- median_seconds(lapply(c("both", "top"), works[[work]]), 15L)
    report_cost(paste("both tails,", work), times[1L], times[2L], "the top alone", 1.1)
  }
}

benchmark_companions <- function() {
  pair <- ordinary_pair(1e6)
  times <- median_seconds(list(
    function() weightedtau::tau_profile(pair$x, pair$y), tau_call(pair$x, pair$y)
  ))
  report_cost("1e6 tau_profile", times[1L], times[2L], "weighted_tau()", 2)

  if (can_measure_memory()) {
    # In a new process, where no freed memory is lying about to be used again.
    fresh <- parallel::makePSOCKcluster(1L, master = "127.0.0.1")
    time <- seconds(function() parallel::clusterCall(fresh, six_panels))
    megabytes <- parallel::clusterCall(fresh, memory_bytes, "VmHWM")[[1L]] / 1e6
    parallel::stopCluster(fresh)
    figure <- sprintf("%.0f MB, R included", megabytes)
    report("six scatter plots", time, figure, "under 200", megabytes < 200)
  }
  if (!has_peer("pcaPP")) {
    return(invisible())
  }
  large <- untied_pair(1e7)
  times <- median_seconds(list(six_panels, function() pcaPP::cor.fk(large$x, large$y)), 3L)
  report_cost("six scatter plots", times[1L], times[2L], "cor.fk at 1e7", 4)

  x <- with_few_ties(rnorm(1000))
  y <- with_few_ties(rnorm(1000))
  times <- median_seconds(rounds = 5L, list(
    function() weightedtau::weighted_tau_test(x, y, B = 9999),
    function() for (i in seq_len(9999)) pcaPP::cor.fk(x, y)
  ))
  report_speedup("test, n = 1,000, B = 9999", times[1L], times[2L], "9,999 calls of cor.fk", 9)
}
