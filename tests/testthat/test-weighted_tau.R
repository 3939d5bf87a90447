test_that("the values of SciPy's tests are reproduced", {
  for (algorithm in c("auto", "merge")) {
    tau <- function(..., y = scipy_y) weighted_tau(scipy_x, y, ..., algorithm = algorithm)
    expect_close(tau(), -0.56694968153682723)
    expect_close(tau(combine = "multiplicative"), -0.62205716951801038)
    expect_close(tau(weigher = "constant"), -0.47140452079103173)
    expect_close(tau(rank = "x"), -0.4157652301037516)
    expect_close(tau(rank = "y"), -0.7181341329699029)
    expect_close(tau(rank = 1:5), -0.51604397940261848)
    expect_close(tau(y = c(1, 4, 7, 1, NA), use = "na.last"), -0.56694968153682723)
  }
})

test_that("values worked out from the definition are reproduced", {
  tau <- function(...) weighted_tau(scipy_x, scipy_y, ...)
  expect_close(tau(weigher = "logarithmic"), -0.511837922567529)
  expect_close(tau(weigher = "quadratic"), -0.627306679459247)
  expect_close(tau(top_k = 2), -0.645380220544836)
  expect_close(tau(rank = c(2, Inf, 1, Inf, Inf)), -0.818181818181818)
  expect_close(tau(rank_ties = "average"), -0.555589975796288)
})

test_that("every combination of options matches the definition", {
  set.seed(1)
  for (n in c(2, 7, 33)) {
    grid <- weighting_grid(n)
    for_tie_patterns(n, function(x, y) {
      for (decreasing in c(TRUE, FALSE)) {
        values <- function(f, ...) {
          vapply(grid, function(o) call_with(f, x, y, o, decreasing = decreasing, ...), 0)
        }
        expected <- values(defined_tau)
        expect_close(values(weighted_tau), expected)
        expect_close(values(weighted_tau, algorithm = "merge"), expected)
      }
    })
  }
})

test_that("merging and counting agree beyond the reach of the definition", {
  set.seed(2)
  n <- 150000
  grid <- list(
    list(), list(weigher = "quadratic", rank = "y"), list(rank_ties = "average", top_k = 70000),
    list(weigher = asymmetric_weigher), list(weights = rexp(n))
  )
  for_tie_patterns(n, patterns = c(tie_patterns[-5], list(c(5e4, 300))), function(x, y) {
    values <- function(...) vapply(grid, function(o) call_with(weighted_tau, x, y, o, ...), 0)
    expect_close(values(algorithm = "merge"), values())
  })
})

test_that("constant weights give Kendall's tau-b", {
  set.seed(3)
  for_tie_patterns(1500, function(x, y) {
    expected <- cor(x, y, method = "kendall")
    expect_close(weighted_tau(x, y, weigher = "constant"), expected)
    expect_close(weighted_tau(x, y, weigher = "constant", combine = "multiplicative"), expected)
  })
})

test_that("multiplicative item weights agree with wdm", {
  skip_if_not_installed("wdm")
  set.seed(4)
  weights <- rexp(3000)
  for_tie_patterns(3000, function(x, y) {
    expect_close(
      weighted_tau(x, y, weights = weights, combine = "multiplicative"),
      wdm::wdm(x, y, method = "kendall", weights = weights)
    )
  })
})

test_that("equivalent scores give exactly 1 and opposite scores exactly -1", {
  set.seed(5)
  for (x in list(rnorm(2e5), round(rnorm(2e5), 1))) {
    for (options in list(list(), list(algorithm = "merge"), list(combine = "multiplicative"))) {
      expect_identical(call_with(weighted_tau, x, x, options), 1)
      expect_identical(call_with(weighted_tau, x, -x, options), -1)
    }
  }
  x <- sample(12, 40, replace = TRUE)
  for (sign in c(1, -1)) {
    values <- vapply(weighting_grid(40), call_with, 0, f = weighted_tau, x = x, y = sign * exp(x))
    expect_identical(unique(values[!is.na(values)]), sign)
  }
})

test_that("the index is bounded, symmetric, and blind to labels and increasing transforms", {
  set.seed(6)
  n <- 60
  grid <- weighting_grid(n)
  shuffle <- sample(n)
  relabel <- function(options) lapply(options, function(o) if (length(o) == n) o[shuffle] else o)
  symmetric <- !vapply(grid, function(o) is.character(o[["rank"]]) && o[["rank"]] != "both", NA)
  for_tie_patterns(n, function(x, y) {
    values <- function(x, y, grid) vapply(grid, call_with, 0, f = weighted_tau, x = x, y = y)
    tau <- values(x, y, grid)
    expect_true(all(abs(tau) <= 1, na.rm = TRUE))
    expect_identical(values(exp(x), y^3, grid), tau)
    expect_identical(values(x[shuffle], y[shuffle], lapply(grid, relabel)), tau)
    expect_close(values(y, x, grid[symmetric]), tau[symmetric])
  })
})

test_that("steep weights lose no digits", {
  expect_close(
    weighted_tau(
      c(4, 3, 2, 1), c(3, 4, 1, 2),
      rank = "x", combine = "multiplicative", weigher = function(r) 1e12^-(r - 1)
    ),
    -0.999999999998, 1e-15
  )
  set.seed(7)
  grid <- option_grid(
    weigher = list(function(r) 1e-6^r), combine = c("additive", "multiplicative"),
    algorithm = "merge"
  )
  for_tie_patterns(12, function(x, y) {
    for (o in grid) {
      expect_close(call_with(weighted_tau, x, y, o), call_with(defined_tau, x, y, o[1:2]))
    }
  })
})

test_that("the scale of the weights does not matter", {
  weights <- c(3, 1, 4, 1, 5)
  for (combine in c("additive", "multiplicative")) {
    expected <- defined_tau(scipy_x, scipy_y, weights = weights, combine = combine)
    for (scale in c(1e-300, 3e307)) {
      tau <- function(...) weighted_tau(scipy_x, scipy_y, ..., combine = combine)
      expect_close(tau(weights = scale * weights), expected)
      expect_close(tau(weigher = function(r) scale / r), tau())
      scaled <- lapply(asymmetric_weigher, function(f) function(r) scale * f(r))
      expect_close(
        weighted_tau(cbind(scipy_x, scipy_y), weigher = scaled, combine = combine, top_k = 3)[1, 2],
        defined_tau(scipy_x, scipy_y, weigher = asymmetric_weigher, combine = combine, top_k = 3)
      )
    }
  }
})

test_that("independent tied scores have the chance level that the manual gives", {
  set.seed(8)
  chance <- function(n, times, rank_ties = "lexicographic") {
    scale <- function() sample(5, n, replace = TRUE)
    mean(replicate(times, weighted_tau(scale(), scale(), rank_ties = rank_ties)))
  }
  expect_close(chance(100, 500), 0.30, 0.02)
  expect_close(chance(10000, 30), 0.54, 0.01)
  expect_close(chance(10000, 30, rank_ties = "average"), 0, 0.01)
})

test_that("multiplicative weights match replicated rows", {
  times <- c(3, 1, 2, 5, 1)
  expect_close(
    weighted_tau(scipy_x, scipy_y, weights = times, combine = "multiplicative"),
    cor(rep(scipy_x, times), rep(scipy_y, times), method = "kendall")
  )
})
