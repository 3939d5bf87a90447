test_that("every accepted type is ordered as its values are", {
  set.seed(1)
  x <- sample(-4:4, 30, replace = TRUE)
  y <- rnorm(30)
  versions <- list(
    x, as.double(x), factor(x, ordered = TRUE), as.Date("2020-01-01") + x, I(x), ts(x), array(x),
    as.POSIXct("2020-01-01", tz = "UTC") + x, as.difftime(x, units = "mins"), as.table(array(x))
  )
  for (decreasing in c(TRUE, FALSE)) {
    expected <- defined_tau(x, y, decreasing = decreasing)
    for (version in versions) {
      expect_close(weighted_tau(version, y, decreasing = decreasing), expected)
      expect_close(weighted_tau(y, list2DF(list(version)), decreasing = decreasing), expected)
    }
  }
  expect_close(weighted_tau(x > 0, y), defined_tau(as.numeric(x > 0), y))
})

test_that("integer64 is compared exactly", {
  skip_if_not_installed("bit64")
  steps <- c(3, 1, 2, 0, NA, 5)
  y <- c(6, 2, 1, 3, 9, 4)
  for (start in c("9223372036854775802", "-9223372036854775807", "-2")) {
    x <- bit64::as.integer64(start) + bit64::as.integer64(steps)
    for (o in option_grid(use = c("everything", "complete", "na.last"), decreasing = !0:1)) {
      expect_identical(call_with(weighted_tau, x, y, o), call_with(weighted_tau, steps, y, o))
    }
  }
})

test_that("tibbles and data.tables work as data frames do", {
  skip_if_not_installed("tibble")
  skip_if_not_installed("data.table")
  index <- function(table) weighted_tau(table, use = "complete", rank_ties = "average")
  expected <- index(airquality)
  expect_identical(index(tibble::as_tibble(airquality)), expected)
  expect_identical(index(data.table::as.data.table(airquality)), expected)
})

test_that("infinities are scores, zeros tie, and close doubles do not", {
  x <- c(Inf, -Inf, 0, -0, 5e-324, -5e-324, 1, 1 + 2^-52, Inf, .Machine$double.xmax, -Inf)
  y <- c(3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5)
  expect_close(weighted_tau(x, y), defined_tau(rank(x), y))
  expect_close(weighted_tau(x, y, decreasing = FALSE), defined_tau(-rank(x), -y))
})

test_that("inputs are not modified", {
  make <- function() list(x = sin(1:20000), y = c(NA, 19999:1), weights = sqrt(20000:1))
  inputs <- make()
  weighted_tau(inputs$x, inputs$y, weights = inputs$weights, use = "na.last")
  ap_cor(as.data.frame(inputs), use = "pairwise")
  expect_identical(inputs, make())
})

test_that("unusable scores get an error with a remedy", {
  expect_snapshot({
    show_condition(weighted_tau(letters, 1:26))
    show_condition(weighted_tau(1:3, factor(1:3)))
    show_condition(weighted_tau(list(1, 2), 1:2))
    show_condition(weighted_tau(1:2, as.complex(1:2)))
    show_condition(weighted_tau(Titanic))
    show_condition(weighted_tau(iris))
    show_condition(weighted_tau(data.frame(a = 1:2, b = I(diag(2)))))
    show_condition(weighted_tau(NULL, 1:3))
    show_condition(weighted_tau(1:3))
    show_condition(weighted_tau())
    show_condition(ap_cor(1:3, 1:4))
    show_condition(weighted_tau(1:3e9, 1:3e9))
  })
})

test_that("a table of one column serves as a vector", {
  x <- state.x77[1:7, "Income"]
  y <- state.x77[1:7, "Area"]
  expect_identical(c(tau_items(scale(x), data.frame(y))), c(tau_items(x, y)))
  expect_identical(weighted_tau_test(scale(x), cbind(y))$p.value, weighted_tau_test(x, y)$p.value)
})

test_that("an error for text shows unlike cells, and guesses nothing", {
  data <- data.frame(id = letters[1:5], x = 1:5, y = c("950", "7,200", "5.100", "12", "8,100"))
  calls <- alist(
    weighted_tau(data$x, data$y), weighted_tau(data[-1]), ap_cor(x ~ y, data),
    weighted_tau_compare(data$x, factor(data$y)), weighted_tau(data$x, data$x, weights = data$y),
    align_scores(data[-2]), weighted_tau_sharded(list(data[-1]), identity)
  )
  for (call in calls) {
    error <- expect_refusal(eval(call), "cells such as \"7,200\", \"950\" and \"5.100\"")
    expect_no_match(conditionMessage(error), "gsub|dec =|as.numeric")
  }
  expect_refusal(align_scores(setNames(data$y, data$id)), "has names, but is text")
  expect_refusal(weighted_tau(1:3, c("a", "b", "7")), "ids in ranked order")
  expect_silent(align_scores(c("7", "9", "ref")))
})
