test_that("short rankings have the definition's values, and the same bits on every path", {
  set.seed(1)
  for (n in c(3, 10, 32, 33, 63, 64, 65, 127, 128, 129)) {
    table <- cbind(rnorm(n), sample(n), sample(rep_len(1:5, n)), sample(rep_len(1:2, n)))
    pair <- list(table[, 3], table[, 4])
    grid <- sample(weighting_grid(n, "additive"), 12)
    grid <- c(grid, option_grid(ties = c("weighted", "b"), symmetric = c(FALSE, TRUE)))
    for (options in grid) {
      is_ap <- !is.null(options$ties)
      index <- function(...) call_with(if (is_ap) ap_cor else weighted_tau, ..., options)
      found <- index(table, NULL)
      defined <- do.call(if (is_ap) defined_ap else defined_tau, c(pair, options))
      expect_close(found[3, 4], defined)
      expect_identical(found[1, 3], index(table[, 1], table[, 3]))
      expect_identical(with_paths(c(item_masks = FALSE), index(table, NULL)), found)
      for (cpu in c("portable", "sse42")) {
        expect_identical(on_cpu_path(cpu, index(table, NULL)), found)
      }
    }
  }
})

expect_entries_as_pairs <- function(table, options, use) {
  f <- if (is.null(options$ties)) weighted_tau else ap_cor
  index <- function(x, y = NULL) call_with(f, x, y, options, use = use)
  found <- index(table)
  for (pair in if (use != "na.or.complete") list(1:2, 2:3, 3:4, c(5, 1), c(6, 3))) {
    testthat::expect_identical(found[pair[1], pair[2]], index(table[, pair[1]], table[, pair[2]]))
  }
  testthat::expect_identical(with_paths(c(item_masks = FALSE), index(table)), found)
  for (cpu in c("portable", "sse42")) {
    testthat::expect_identical(on_cpu_path(cpu, index(table)), found)
  }
}

test_that("with gaps, an entry is the call on that pair's own rows, on every path", {
  set.seed(5)
  for (n in c(4, 20, 63, 64, 65, 100, 127, 128)) {
    table <- cbind(rnorm(n), rnorm(n), sample(5, n, TRUE), sample(2, n, TRUE), rnorm(n), rnorm(n))
    table[, 1:4][runif(4 * n) < 0.15] <- NA
    table[c(1, n), 1] <- table[-(n - 2:0), 5] <- NA
    is_by_rank <- function(options) is.null(options$weights) && !is.numeric(options$rank)
    grid <- Filter(is_by_rank, weighting_grid(n, "additive"))
    grid <- c(sample(grid, 5), option_grid(ties = c("weighted", "b")), list(list(tails = "both")))
    for (options in grid) {
      uses <- c("everything", "na.or.complete", "pairwise.complete.obs")
      for (use in c(uses, if (is.null(options$tails)) c("na.last", "union"))) {
        expect_entries_as_pairs(table, options, use)
      }
    }
  }
})

test_that("missing scores, groups and resamples give the same bits without the masks", {
  set.seed(2)
  table <- matrix(sample(c(1:6, NA), 1200, TRUE), ncol = 3)
  group <- sample(rep(1:7, c(1, 2, 10, 33, 64, 65, 225)))
  runs <- c(
    lapply(option_choices$use[-2], function(use) {
      function() weighted_tau(table, by = group, use = use, rank_ties = "average")
    }),
    function() ap_cor_compare(ap ~ p10, sim_runs, item = system, cluster = topic, B = 50),
    function() weighted_tau_stability(~p10, sim_runs, item = system, cluster = topic, B = 50),
    function() weighted_tau_test(table[1:30, 1], table[1:30, 2], use = "na.last", B = 50)
  )
  for (run in runs) {
    results <- lapply(c(TRUE, FALSE), function(on) {
      set.seed(3)
      with_paths(c(item_masks = on), quietly(run()))
    })
    expect_identical(results[[1]], results[[2]])
  }
})

test_that("counts are taken by the clumps of each pair, with the bits of that pair alone", {
  set.seed(4)
  counts <- matrix(rnbinom(6000, mu = rlnorm(1500, 1, 1.5), size = 5), ncol = 4)
  for (f in c(weighted_tau, ap_cor)) {
    found <- with_paths(c(pair_clumps = TRUE), f(counts))
    expect_identical(found[2, 3], f(counts[, 2], counts[, 3]))
    expect_identical(with_paths(c(pair_clumps = FALSE), f(counts)), found)
  }
  expect_close(found[1, 2], defined_ap(counts[, 1], counts[, 2]))
})
