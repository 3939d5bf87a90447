# weighted_tau() and ap_cor() on data in memory.

tau_call <- function(x, y = NULL, threads = 2, ...) {
  function() suppressWarnings(weightedtau::weighted_tau(x, y, threads = threads, ...))
}

benchmark_vectors <- function() {
  pair <- ordinary_pair(1e5)
  race_kendall(pair$x, pair$y, list("1e5, 2 threads" = tau_call(pair$x, pair$y)), 4)
  for (n in c(1e6, 1e7)) {
    pair <- ordinary_pair(n)
    rounds <- if (n > 1e6) 3L else 9L
    race <- function(x, y, ours, targets) {
      names(ours) <- sprintf("1e%d %s", log10(n), names(ours))
      race_kendall(x, y, ours, targets, rounds)
    }
    race(pair$x, pair$y, targets = c(4.5, 6, NA, if (n == 1e6) 3 else NA, NA), list(
      "a few ties, 1 thread" = tau_call(pair$x, pair$y, 1),
      "a few ties, 2 threads" = tau_call(pair$x, pair$y),
      "without AVX2, 2 threads" = with_switch("cpu", "sse42", tau_call(pair$x, pair$y)),
      "multiplicative, 2 threads" = tau_call(pair$x, pair$y, combine = "multiplicative"),
      "algorithm = merge, 2 threads" = tau_call(pair$x, pair$y, algorithm = "merge")
    ))
    tied <- heavily_tied(pair$x)
    race(tied, pair$y, list("heavily tied x, 2 threads" = tau_call(tied, pair$y)), 9)
    for (levels in c(2, 5, 10)) {
      scales <- lapply(pair, function(v) ceiling(levels * pnorm(v / sd(v))))
      ours <- list(tau_call(scales$x, scales$y))
      race(scales$x, scales$y, setNames(ours, sprintf("two scales of %d levels", levels)), 17)
    }
  }
  benchmark_awkward_keys(1e6)
  benchmark_ap(1e6)
}

benchmark_awkward_keys <- function(n) {
  pair <- untied_pair(n)
  narrow <- function(v) replace(1 + v * 1e-9, sample(n, 1L), 1e300)
  cases <- list(
    "sorted" = lapply(pair, sort),
    "reversed" = list(x = sort(pair$x), y = sort(pair$y, decreasing = TRUE)),
    "heavy tails" = lapply(pair, function(v) qcauchy(pnorm(v / sd(v)))),
    "narrow range, one outlier" = lapply(pair, narrow)
  )
  for (name in names(cases)) {
    case <- cases[[name]]
    ours <- list(tau_call(case$x, case$y))
    names(ours) <- paste("1e6", name, "(2 threads)")
    if (!name %in% c("sorted", "reversed")) race_kendall(case$x, case$y, ours, 6)
    times <- median_seconds(c(ours, tau_call(pair$x, pair$y)))
    report_cost(names(ours), times[1L], times[2L], "the untied case", 1.5)
  }
}

benchmark_ap <- function(n) {
  pair <- untied_pair(n)
  for (tied in c(FALSE, TRUE)) {
    y <- if (tied) round(pair$y, 2) else pair$y
    ours <- sapply(c("weighted", "a", "b"), function(ties) {
      function() weightedtau::ap_cor(pair$x, y, ties = ties, threads = 2)
    })
    times <- median_seconds(c(ours, tau = tau_call(pair$x, y)))
    for (ties in names(ours)) {
      work <- sprintf("1e6 ap_cor, ties = %s, %s y", ties, if (tied) "tied" else "untied")
      report_cost(work, times[[ties]], times[["tau"]], "weighted_tau()", 1.2)
    }
  }
}

benchmark_matrices <- function(csv) {
  wide <- apply(matrix(rnorm(1000 * 200), 1000) + rnorm(1000), 2L, with_few_ties)
  race_kendall(wide, NULL, list("1,000 x 200 matrix" = tau_call(wide)), 12)
  long <- apply(matrix(rnorm(4e6), 1e6) + rnorm(1e6), 2L, with_few_ties)
  race_kendall(long, NULL, list("1e6 x 4 matrix" = tau_call(long)), rounds = 5L)
  for (file in csv) {
    table <- read_score_table(file)
    ours <- list(tau_call(table))
    names(ours) <- sprintf("%s (%d x %d)", basename(file), nrow(table), ncol(table))
    race_kendall(table, NULL, ours, 5)
  }
}

benchmark_scale <- function() {
  if (!can_measure_memory()) {
    return(cat("Skipping: this system does not report peak memory.\n"))
  }
  large <- untied_pair(1e8)
  small <- lapply(large, head, 1e7)
  for (tied in c(FALSE, TRUE)) {
    if (tied) {
      large$x <- heavily_tied(large$x)
      small$x <- heavily_tied(small$x)
    }
    work <- if (tied) "1e8 heavily tied x" else "1e8 untied"
    times <- median_seconds(list(tau_call(large$x, large$y), tau_call(small$x, small$y)), 5L)
    report_cost(work, times[1L], 10 * times[2L], "1e7, item for item", 1.6)
    bytes <- peak_bytes(tau_call(large$x, large$y)) / 1e8
    report(work, times[1L], sprintf("%.1f bytes an item", bytes), "at most 24", bytes <= 24)
  }
}
