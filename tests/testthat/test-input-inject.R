test_that("terms take arguments, names and text as dplyr's verbs do", {
  expected <- weighted_tau(wt ~ disp, mtcars)
  expect_close(expected$estimate, defined_tau(mtcars$wt, mtcars$disp))
  embraced <- function(d, mpg, hp) weighted_tau({{ mpg }} ~ {{ hp }}, d)
  quoted <- function(d, a) weighted_tau(wt ~ !!rlang::enquo(a), d)
  name <- "disp"
  results <- list(
    embraced(mtcars, wt, disp), embraced(mtcars, "wt", .data[[name]]), quoted(mtcars, disp),
    embraced(mtcars[c("wt", "disp")], wt, .), weighted_tau(wt ~ !!name, mtcars),
    weighted_tau(.data$wt ~ ., mtcars[c("wt", "disp")]), weighted_tau(wt ~ .data[[name]], mtcars),
    weighted_tau(wt ~ !!as.name("hp") + !!name - !!"hp", mtcars)
  )
  for (result in results) expect_identical(result, expected)
  expect_identical(embraced(mtcars, wt, disp + qsec)$y, c("disp", "qsec"))
  expect_refusal(embraced(mtcars, wt), "is missing")

  scaled <- function(k) embraced(mtcars, wt, disp + k * hp)
  expect_close(scaled(2)$estimate, defined_tau(mtcars$wt, mtcars$disp + 2 * mtcars$hp))
  items <- (function(a) tau_items(log(!!as.name(name)) ~ {{ a }}, mtcars))(wt)
  expect_identical(attr(items, "variables"), c("log(disp)", "wt"))
})

test_that("options take quosures and text at any depth, and a missing argument is none", {
  by_am <- weighted_tau(mpg ~ hp, mtcars, by = am)$estimate
  outside <- mtcars$am
  quoted <- function(g) weighted_tau(mpg ~ hp, mtcars, by = !!rlang::enquo(g))
  nested <- function(g) weighted_tau(mpg ~ hp, mtcars, by = factor(!!rlang::enquo(g)))
  expect_identical(quoted(outside)$estimate, by_am)
  expect_identical(nested(outside)$estimate, by_am)
  both <- weighted_tau(mpg ~ hp, mtcars, by = list(am, vs))
  expect_identical(weighted_tau(mpg ~ hp, mtcars, by = !!c("am", "vs")), both)
  expect_identical(weighted_tau(mpg ~ hp, mtcars, by = list(!!!alist(am, vs))), both)
  optional <- function(k) weighted_tau(mpg ~ hp, mtcars, by = {{ k }}, rank = {{ k }})
  expect_identical(optional(), weighted_tau(mpg ~ hp, mtcars))
})

test_that("numbers after `!!` stay TRUE or FALSE where they were, with a warning", {
  w <- mtcars$wt
  estimate <- function(...) expect_doubt(weighted_tau(...), "TRUE or FALSE")$estimate
  expect_close(
    estimate(hp ~ disp, mtcars, weights = sqrt(!!w)),
    defined_tau(mtcars$hp, mtcars$disp, "constant")
  )
  expect_close(estimate(hp ~ disp, mtcars, by = factor(!!w)), defined_tau(mtcars$hp, mtcars$disp))
  expect_close(estimate(hp ~ I(disp * !!w), mtcars), defined_tau(mtcars$hp, mtcars$disp))
  expect_close(estimate(hp ~ !!carb - 1, mtcars), defined_tau(mtcars$hp, mtcars$carb > 1))
  limit <- 4
  by_limit <- expect_silent(weighted_tau(hp ~ disp, mtcars, by = cyl > !!limit))
  expect_identical(by_limit$n, c(11L, 21L))
})
