test_that("the values in ircor's README are reproduced", {
  x <- c(0.06, 0.2, 0.27, 0.37, 0.57, 0.63, 0.66, 0.9, 0.91, 0.94)
  y <- c(0.37, 0.06, 0.2, 0.27, 0.57, 0.66, 0.63, 0.91, 0.9, 0.94)
  expect_close(ap_cor(x, y), 0.7491182, 1e-7)
  expect_close(ap_cor(x, round(5 * y) / 5, ties = "a"), 0.6074515, 1e-7)
  expect_close(ap_cor(round(5 * x) / 5, round(5 * y) / 5, ties = "b"), 0.6269841, 1e-7)
})

test_that("values worked out from the definition are reproduced", {
  expect_close(ap_cor(scipy_x, scipy_y), -0.682778333554616)
  expect_close(ap_cor(scipy_x, scipy_y, ties = "b"), -0.541666666666667)
})

ap_grid <- function(x, y) {
  grid <- option_grid(
    ties = c("weighted", "a", "b"), symmetric = c(FALSE, TRUE), decreasing = c(TRUE, FALSE)
  )
  tied_truth <- function(o) anyDuplicated(x) > 0 || (o$symmetric && anyDuplicated(y) > 0)
  Filter(function(o) o$ties != "a" || !tied_truth(o), grid)
}

test_that("every combination of options matches the definition", {
  set.seed(1)
  for (n in c(2, 3, 10, 75)) {
    for_tie_patterns(n, function(x, y) {
      values <- function(f, ...) vapply(ap_grid(x, y), function(o) call_with(f, x, y, o, ...), 0)
      expect_close(values(ap_cor), values(defined_ap))
      expect_close(values(ap_cor, algorithm = "merge"), values(defined_ap))
    })
  }
})

test_that("merging and counting agree beyond the reach of the definition", {
  set.seed(2)
  for_tie_patterns(140000, patterns = tie_patterns[-5], function(x, y) {
    grid <- Filter(function(o) o$decreasing, ap_grid(x, y))
    values <- function(...) vapply(grid, function(o) call_with(ap_cor, x, y, o, ...), 0)
    expect_close(values(algorithm = "merge"), values())
  })
})

test_that("all variants agree with ircor", {
  skip_if_not_installed("ircor")
  set.seed(3)
  for_tie_patterns(120, function(x, y) {
    expect_close(ap_cor(x, y, ties = "b"), ircor::tauAP_b(x, y))
    if (!anyDuplicated(x)) {
      expect_close(ap_cor(x, y, ties = "a"), ircor::tauAP_a(x, y))
    }
    if (!anyDuplicated(x) && !anyDuplicated(y)) {
      expect_close(ap_cor(x, y, decreasing = FALSE), ircor::tauAP(x, y, decreasing = FALSE))
    }
  })
})

test_that("variant a is the mean over all ways to break the ties", {
  x <- c(5, 1, 4, 2, 3)
  y <- c(2, 2, 1, 2, 1)
  broken <- apply(all_arrangements(1:5), 1, function(noise) defined_ap(x, y + noise / 10))
  expect_close(ap_cor(x, y, ties = "a"), mean(broken))
  expect_identical(expect_silent(ap_cor(x, rep(1, 5), ties = "a")), 0)
})

test_that("equivalent scores give exactly 1 and opposite scores exactly -1", {
  set.seed(4)
  x <- rnorm(2e5)
  for (o in option_grid(ties = c("weighted", "a", "b"), algorithm = c("auto", "merge"))) {
    expect_identical(call_with(ap_cor, x, x, o), 1)
    expect_identical(call_with(ap_cor, x, -x, o), -1)
  }
})

test_that("the mean pair weights give the known values", {
  both <- function(x, y) c(ap_cor(x, y, ties = "a"), ap_cor(x, y, ties = "average"))
  expect_close(both(scipy_x, scipy_y), c(-0.604166666667, -0.682778333555))
  expect_close(both(scipy_x, scipy_x), c(2 / 3, 1))
  x <- c(0.06, 0.2, 0.27, 0.37, 0.57, 0.63, 0.66, 0.9, 0.91, 0.94)
  y <- c(0.37, 0.06, 0.2, 0.27, 0.57, 0.66, 0.63, 0.91, 0.9, 0.94)
  expect_close(both(x, round(5 * y)), c(0.607451499118, 0.677975401870))
  expect_close(both(round(5 * x), round(5 * y)), c(0.539550264550, 0.649405837060))
})

test_that("both readings follow from the mean over all ways to break the ties", {
  orders <- asplit(all_arrangements(1:5), 1)
  ways <- function(scores) Filter(function(way) all(signs(way) * signs(scores) >= 0), orders)
  set.seed(4)
  for_tie_patterns(5, patterns = list(c(2, 3), c(3, 2), c(3, 3), c(Inf, 2)), function(x, y) {
    untied <- sapply(ways(x), function(a) vapply(ways(y), defined_ap, 0, x = a))
    expect_close(ap_cor(x, y, ties = "a"), mean(untied))
    w <- Reduce(`+`, lapply(ways(y), function(way) 1 / (outer(6 - way, 6 - way, pmax) - 1)))
    diag(w) <- 0
    cosine <- sum(w * signs(x) * signs(y)) / sqrt(sum(w * signs(x)^2) * sum(w * signs(y)^2))
    expect_close(ap_cor(x, y, ties = "average"), cosine)
  })
})

test_that("the mean pair weights of long ties are those of the definition", {
  set.seed(5)
  y <- sample(rep(4:1, c(129, 3, 140, 128)))
  for (x in list(round(y + rnorm(400)), sample(rep(2:1, c(40, 360))))) {
    for (ties in c("a", "average")) {
      expect_close(ap_cor(x, y, ties = ties, symmetric = TRUE), defined_ap(x, y, ties, TRUE), 1e-14)
    }
  }
})
