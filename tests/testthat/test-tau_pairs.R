defined_pairs <- function(x, y, ...) {
  a <- signs(x)
  b <- signs(y)
  distinct <- upper.tri(a)
  kinds <- list(a * b > 0, a * b < 0, a == 0 & b != 0, a != 0 & b == 0, a == 0 & b == 0, TRUE)
  weigh <- function(w) vapply(kinds, function(kind) sum(w[kind & distinct]), 0)
  t(vapply(defined_pair_matrices(x, y, ...), weigh, double(6)))
}

test_that("the five weights and their total match the definition", {
  set.seed(1)
  grid <- weighting_grid(14)
  for_tie_patterns(14, function(x, y) {
    values <- function(f, ...) unlist(lapply(grid, function(o) call_with(f, x, y, o, ...)))
    weights <- function(...) as.matrix(tau_pairs(...)[-1])
    expect_close(values(weights), values(defined_pairs))
    expect_close(values(weights, algorithm = "merge"), values(defined_pairs))
  })
})

test_that("rows say which ranking they use", {
  pairs <- tau_pairs(scipy_x, scipy_y)
  expect_identical(class(pairs), "data.frame")
  expect_named(
    pairs, c("rank", "concordant", "discordant", "tied_x", "tied_y", "tied_both", "total")
  )
  expect_identical(pairs$rank, c("x", "y"))
  expect_identical(tau_pairs(scipy_x, scipy_y, rank = 1:5)$rank, "given")
  expect_identical(tau_pairs(scipy_x, scipy_y, weights = 1:5)$rank, "weights")
})

test_that("weights keep their scale, and need no defined index", {
  tiny <- rep(1e-100, 3)
  expect_equal(tau_pairs(1:3, 1:3, weights = tiny)$total * 1e100, 6)
  expect_equal(tau_pairs(1:3, 1:3, weights = tiny, combine = "mult")$total * 1e200, 3)
  expect_identical(expect_silent(tau_pairs(c(1, 1), 1:2))$tied_x, c(1.5, 1.5))
  expect_identical(tau_pairs(c(1, NA), 1:2)$total, c(NA_real_, NA_real_))
})
