test_that("a weigher is called once, on the ranks that have weight", {
  asked <- list()
  spy <- function(r) {
    asked[[length(asked) + 1L]] <<- r
    1 / r
  }
  weighted_tau(mtcars, weigher = spy, top_k = 4, rank_ties = "average")
  weighted_tau(1:3, 1:3, weigher = list(upper = "constant", lower = spy))
  weighted_tau(1:3, 1:3, weigher = spy, rank = c(2.5, Inf, 1))
  expect_identical(asked, list(c(1, 2, 3, 4), c(2, 3), c(2.5, 1)))
})

test_that("bad weights and ranks are errors that name the first offender", {
  tau <- function(...) show_condition(weighted_tau(1:4, c(2, 1, 4, 3), ...))
  expect_snapshot({
    tau(weigher = function(r) rep(-1, length(r)))
    tau(weigher = function(r) 1 / (3 - r))
    tau(weigher = function(r) 1)
    tau(weigher = as.character)
    tau(weigher = function(r) stop("no luck"))
    tau(weigher = list(upper = sqrt, lower = function(r) ifelse(r > 2, NA, r)))
    tau(weigher = list(sqrt, sqrt))
    tau(weigher = "linear")
    tau(weigher = 1:4)
    tau(weights = c(1, NA, -1, 1))
    tau(weights = c(1, 1, -1, Inf))
    tau(weights = 1:3)
    tau(weights = letters[1:4])
    tau(rank = 0:3)
    tau(rank = c(1, 2, NA, 3))
    tau(rank = 1:5)
    tau(rank = FALSE)
  })
})

test_that("options that contradict each other are errors", {
  tau <- function(...) show_condition(weighted_tau(1:4, c(2, 1, 4, 3), ...))
  expect_snapshot({
    tau(weights = 1:4, weigher = "quadratic")
    tau(weights = 1:4, rank = "x", top_k = 2, rank_ties = "average")
    tau(rank = 1:4, rank_ties = "average")
    tau(weigher = asymmetric_weigher, rank = 1:4)
    tau(weigher = asymmetric_weigher, rank_ties = "average")
  })
})

test_that("a wrapper may pass on the defaults together with `weights`", {
  wrapper <- function(f, weigher = "hyperbolic", rank = "both", weights = NULL) {
    f(scipy_x, scipy_y, weigher = weigher, rank = rank, weights = weights)
  }
  expected <- defined_tau(scipy_x, scipy_y, weights = 1:5)
  expect_close(wrapper(weighted_tau, weights = 1:5), expected)
  expect_close(sum(wrapper(tau_items, weights = 1:5)$contribution), expected)
})
