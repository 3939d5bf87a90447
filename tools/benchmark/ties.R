# What a few ties cost.

benchmark_ties <- function() {
  untied <- matrix(rnorm(4e6), 1e6) + rnorm(1e6)
  tables <- list(apply(untied, 2L, with_few_ties), untied)
  works <- list(
    "index" = function(p, x, y) weightedtau::weighted_tau(x, y),
    "matrix of four" = function(p, x, y) weightedtau::weighted_tau(p),
    "test, B = 99" = function(p, x, y) weightedtau::weighted_tau_test(x, y, B = 99),
    "comparison, B = 99" = function(p, x, y) weightedtau::weighted_tau_compare(x, p[, 2:3], B = 99)
  )
  for (work in names(works)) {
    times <- median_seconds(rounds = 5L, lapply(tables, function(p) {
      arguments <- list(p, p[, 1L], p[, 2L])
      function() suppressWarnings(works[[work]](arguments[[1L]], arguments[[2L]], arguments[[3L]]))
    }))
    report_cost(paste("1e6 rows, 0.1% tied:", work), times[1L], times[2L], "no ties", 1.25)
  }
}
