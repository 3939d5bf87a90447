# What a few ties cost, the check of whether their rule decides the index, and Somers' D.

benchmark_ties <- function(csv) {
  benchmark_tie_check(csv)
  benchmark_somers()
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

benchmark_somers <- function() {
  for (n in c(100, 1e4)) {
    scores <- rnorm(n) + matrix(rnorm(5 * n), n)
    panel <- sign(round(scores[, 1:3]))
    times <- median_seconds(lapply(c("somers", "tau"), function(index) {
      function() {
        suppressWarnings(weightedtau::weighted_tau_compare(panel, scores[, 4:5], index = index))
      }
    }))
    report_cost(sprintf("Somers' D, a panel on %g rows", n), times[1L], times[2L], "tau", 1)
  }
}

benchmark_tie_check <- function(csv) {
  race <- function(work, at_most, ...) {
    arguments <- list(...)
    stated <- c(arguments, rank_ties = "lexicographic")
    # Raising the warning has a cost of its own, which a handler ends at once.
    run <- function(arguments) {
      function() tryCatch(do.call(weightedtau::weighted_tau, arguments), warning = function(w) NULL)
    }
    times <- median_seconds(list(run(arguments), run(stated)), 9L)
    report_cost(paste("check of ties,", work), times[1L], times[2L], "a stated rule", at_most)
  }
  # Related closely enough that there is no warning.
  scales <- function(rows, columns) {
    noisy <- rnorm(rows) + matrix(rnorm(rows * columns, sd = 0.1), rows)
    pmin(pmax(round(noisy), -2), 2)
  }
  for (kind in c("untied", "5-point")) {
    make <- if (kind == "untied") score_table else scales
    at_most <- if (kind == "untied") 1.03 else 1.33
    for (n in c(20, 100, 1000, 1e4, 1e6)) {
      table <- make(n, 2)
      race(sprintf("%s, %g items", kind, n), at_most, table[, 1L], table[, 2L])
    }
    race(paste(kind, "1e5 x 5"), at_most, make(1e5, 5))
    race(paste(kind, "20 x 1,000"), at_most, make(20, 1000))
    table <- make(1e6, 2)
    race(paste(kind, "groups of 20"), at_most, table[, 1L], table[, 2L], by = rep(1:5e4, each = 20))
  }
  unrelated <- score_table(1e6, 2, "scales")
  race("5-point, 1e6 items that warn", 1.33, unrelated[, 1L], unrelated[, 2L])
  race("5-point, 1e5 x 5 that warn", 1.33, score_table(1e5, 5, "scales"))
  for (file in csv) race(basename(file), 1.03, read_score_table(file))
}
