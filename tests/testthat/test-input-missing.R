test_that("the values of `use` mean what they do in cor()", {
  data <- airquality[1:60, 1:4]
  for (use in c("everything", "complete.obs", "na.or.complete", "pairwise.complete.obs", "p")) {
    expect_equal(
      weighted_tau(data[1:3], data[c(2, 4)], weigher = "constant", use = use),
      cor(data[1:3], data[c(2, 4)], method = "kendall", use = use)
    )
    expect_equal(
      weighted_tau(data$Ozone, data$Solar.R, weigher = "constant", use = use),
      cor(data$Ozone, data$Solar.R, method = "kendall", use = use)
    )
  }
  expect_identical(weighted_tau(as.matrix(data), use = "complete"), weighted_tau(na.omit(data)))
  expect_identical(weighted_tau(cars, use = "all.obs"), weighted_tau(cars))
})

test_that("a missing score gives NA by default, without a warning", {
  for (x in list(c(1, NA, 3), c(1, NaN, 3), c(1L, NA, 3L), c(TRUE, NA, FALSE))) {
    expect_identical(expect_silent(weighted_tau(x, 1:3)), NA_real_)
    expect_identical(expect_silent(ap_cor(1:3, x)), NA_real_)
  }
  long <- seq_len(6e5)
  expect_identical(weighted_tau(long, c(NA, long[-1])), NA_real_)
  expect_identical(weighted_tau(ifelse(long > 100, NA, long), long), NA_real_)
})

test_that("na.last ties missing scores behind all others in either direction", {
  x <- c(3, NA, -Inf, NaN, Inf, 1)
  y <- c(2, 5, 1, 4, NA, 3)
  expect_close(
    weighted_tau(x, y, use = "na.last"), defined_tau(c(3, -9, -5, -9, 5, 1), c(2, 5, 1, 4, -9, 3))
  )
  expect_close(
    weighted_tau(cbind(x, y), use = "na.last", decreasing = FALSE)[1, 2],
    defined_tau(c(3, 9, -5, 9, 5, 1), c(2, 5, 1, 4, 9, 3), decreasing = FALSE)
  )
})

test_that("given ranks and weights follow their rows", {
  x <- c(3, NA, 1, 4, 2)
  y <- c(1, 5, 2, 4, 3)
  given <- c(5, 1, 2, 4, 3)
  tau <- function(...) weighted_tau(x, y, ..., use = "complete")
  expect_close(tau(rank = given), defined_tau(x[-2], y[-2], rank = given[-2]))
  expect_close(tau(weights = given), defined_tau(x[-2], y[-2], weights = given[-2]))
})

test_that("missing scores that `use` forbids are errors", {
  expect_snapshot({
    show_condition(weighted_tau(1:3, c(1, NA, 2), use = "all.obs"))
    show_condition(weighted_tau(airquality[-5, ], use = "all.obs"))
    show_condition(weighted_tau(c(1, NA), c(NA, 1), use = "complete.obs"))
    show_condition(weighted_tau(1:3, 1:3, use = "na"))
  })
})
