test_that("a candidate that puts junk first gets a warning, unless a side was chosen", {
  set.seed(1)
  truth <- 200:1
  y <- cbind(junk = replace(truth, 200, 999), noisy = truth + rnorm(200, sd = 10))
  result <- expect_doubt(weighted_tau_compare(truth, y), "reverses the lead of `junk` over `noisy`")
  expect_close(result$estimates$symmetric, apply(y, 2, defined_tau, x = truth))
  expect_output(print(result), "symmetric")
  expect_silent(weighted_tau_compare(truth, y, rank = "x"))
  both <- weighted_tau_compare(truth, y, rank = "both")
  expect_identical(both$estimates$symmetric, both$estimates$estimate)
  expect_false(any(grepl("symmetric", capture.output(print(both)))))
})

test_that("a symmetric index far outside the interval gets a warning", {
  set.seed(2)
  truth <- 2000:1
  noisy <- truth + rnorm(2000, sd = 50)
  expect_doubt(weighted_tau_compare(truth, replace(noisy, 1981:2000, 9999)), "symmetric index is")
})

test_that("under AP, a candidate that buries the best gets the warning", {
  set.seed(4)
  truth <- 2000:1
  y <- cbind(buried = replace(truth, 1:100, -1:-100), noisy = truth + rnorm(2000, sd = 70))
  result <- expect_doubt(ap_cor_compare(truth, y, B = 199), "reverses.*`symmetric = TRUE`")
  expect_close(result$estimates$symmetric[1], defined_ap(truth, y[, 1], symmetric = TRUE))
  expect_silent(ap_cor_compare(truth, y, symmetric = FALSE, B = 199))
})

test_that("the symmetric index is averaged over groups, and NA where there is none", {
  set.seed(3)
  data <- noisy_candidates(60, 1)
  key <- rep(1:5, 12)
  y <- data$y[, 1]
  symmetric <- function(f, ...) f(data$x, ...)$estimates$symmetric
  each <- vapply(split(1:60, key), function(i) defined_tau(data$x[i], y[i], top_k = 5), 0)
  expect_close(symmetric(weighted_tau_compare, y, by = key, top_k = 5), mean(each))
  expect_identical(symmetric(weighted_tau_compare, y, rank = 1:60), NA_real_)
  expect_identical(symmetric(ap_cor_compare, round(y), ties = "a"), NA_real_)
})
