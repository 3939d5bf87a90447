test_that("a resample has the index of its rows, for every weighting", {
  set.seed(1)
  unit <- sample(rep(1:3, c(2, 4, 6)))
  grid <- weighting_grid(12)
  for_tie_patterns(12, patterns = tie_patterns[c(1, 2, 4)], function(x, y) {
    check <- function(definition, options) {
      expected <- vapply(resamples_of_three(unit), function(rows) {
        own <- lapply(options, function(o) if (length(o) == 12) o[rows] else o)
        call_with(definition, x[rows], y[rows], own)
      }, 0)
      expect_same_values(resampled_by_core(x, y, options, unit, 400), expected)
    }
    for (options in grid) check(defined_tau, options)
    for (options in option_grid(ties = c("weighted", "b"), symmetric = !0:1)) {
      check(defined_ap, options)
    }
  })
})

test_that("steep and extreme weights keep their precision in a resample", {
  set.seed(2)
  unit <- rep(1:3, 4)
  pair <- random_pair(12)
  weighers <- list(function(r) 1e6^-r, function(r) 1e6^r, function(r) 1e-300 / r)
  for (weigher in weighers) {
    options <- list(weigher = weigher, combine = "multiplicative", rank = "x")
    expected <- vapply(resamples_of_three(unit), function(rows) {
      scaled <- function(r) weigher(r) / max(weigher(c(1, 12)))
      defined_tau(pair$x[rows], pair$y[rows], scaled, "multiplicative", "x")
    }, 0)
    expect_same_values(resampled_by_core(pair$x, pair$y, options, unit, 400), expected)
  }
})

test_that("the rounding of a large multiplicative resample is within what counts as equal", {
  set.seed(7)
  n <- 4e5
  unit <- sample(2, n, TRUE)
  x <- rnorm(n)
  y <- sign(x + rnorm(n))
  options <- list(weigher = function(r) 0.1 + 0 * r, combine = "multiplicative", rank = "x")
  drawn <- list(rep(which(unit == 1), 2), rep(which(unit == 2), 2), seq_len(n))
  merged <- vapply(drawn, function(rows) {
    call_with(weighted_tau, x[rows], y[rows], options, algorithm = "merge")
  }, 0)
  gaps <- abs(outer(c(resampled_by_core(x, y, options, unit, 6)), merged, "-"))
  rounding <- pair_contrasts(0:1, weighting_from(options), n)$rounding
  expect_lt(max(apply(gaps, 1, min)), rounding / 10)
})

test_that("pooled clusters give the estimate plus or minus t times the resamples' sd", {
  set.seed(3)
  unit <- rep(1:40, sample(2:9, 40, TRUE))
  data <- noisy_candidates(length(unit), c(a = 1, b = 2))
  x <- round(data$x, 1)
  set.seed(4)
  result <- expect_silent(weighted_tau_compare(x, data$y, cluster = unit, B = 199))
  set.seed(4)
  options <- list(rank = "x", rank_ties = "average", statistic = "somers")
  values <- resampled_by_core(x, data$y, options, unit, 199)
  w <- tapply(ave(1 / rank(-x, ties.method = "first"), x), unit, sum)
  freedom <- min(sum(w)^2 / sum(w^2) - 1, 3 * sum(w^2)^2 / sum(w^4))
  estimates <- apply(data$y, 2, defined_somers, x = x, rank = "x", rank_ties = "average")
  expect_close(result$estimates$conf.low, estimates - qt(0.975, freedom) * apply(values, 2, sd))
  t <- diff(estimates) / sd(values[, 1] - values[, 2])
  expect_close(result$differences$p.value, 2 * pt(-abs(t), freedom))
  expect_identical(result$estimates$n, c(40L, 40L))

  set.seed(4)
  own <- function(r) 1 / r
  again <- weighted_tau_compare(x, data$y, cluster = unit, B = 199, weigher = own, threads = 1)
  expect_equal(again$estimates, result$estimates)
})

test_that("clusters cover where independent rows would not", {
  set.seed(5)
  unit <- rep(1:30, each = 10)
  shared <- function() rnorm(30)[unit] + rnorm(300) / 2
  outcomes <- replicate(150, {
    x <- shared()
    y <- x + shared()
    bounds <- function(...) unlist(call_with(weighted_tau_compare, x, y, list(...))$estimates[2:4])
    c(bounds(cluster = unit, B = 99), bounds(B = 99))
  })
  expected <- mean(outcomes[1, ])
  expect_gt(mean(outcomes[2, ] <= expected & expected <= outcomes[3, ]), 0.9)
  expect_lt(mean(outcomes[5, ] <= expected & expected <= outcomes[6, ]), 0.8)
})

test_that("unusable keys are errors, and few clusters get a warning", {
  x <- sin(1:60)
  key <- rep(1:20, 3)
  compare <- function(...) weighted_tau_compare(x, x + cos(7 * 1:60), ...)
  expect_doubt(compare(cluster = key), "only 20 clusters")
  expect_doubt(compare(cluster = 1:60, top_k = 2), "effective sample size")
  expect_refusal(compare(cluster = replace(key, 1, NA)), "is missing in 1 row")
  expect_refusal(
    compare(cluster = key, item = list(key, replace(key, 1, NA))), "is missing in 1 row"
  )
  expect_refusal(compare(cluster = 1:3), "`cluster` has 3")
  expect_refusal(compare(item = key), "`item` needs `cluster`")
  expect_refusal(compare(by = key, cluster = key), "cannot be combined")
})
