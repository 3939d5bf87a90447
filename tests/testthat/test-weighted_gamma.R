test_that("gamma matches the definition", {
  expect_close(weighted_gamma(scipy_x, scipy_y), -0.591046663956272)
  defined_gamma <- function(x, y, ...) {
    defined_mean(x, y, function(w, a, b) sum(w * a * b) / sum(w * abs(a * b)), ...)
  }
  set.seed(1)
  grid <- weighting_grid(15)
  for_tie_patterns(15, function(x, y) {
    values <- function(f) vapply(grid, function(o) call_with(f, x, y, o), 0)
    expect_close(values(weighted_gamma), values(defined_gamma))
  })
})

test_that("gamma has the shapes of weighted_tau() and says when it is undefined", {
  gamma <- weighted_gamma(mtcars[1:3])
  expect_identical(dimnames(gamma), dimnames(cor(mtcars[1:3])))
  expect_identical(gamma["mpg", "cyl"], weighted_gamma(mtcars$mpg, mtcars$cyl))
  expect_undefined(weighted_gamma(c(1, 1, 2), c(1, 2, 1), weights = c(1, 0, 0)), "untied in both")
})
