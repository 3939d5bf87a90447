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

test_that("the union of two lists does not depend on the lists beside them", {
  a <- c("a", "b", "c")
  b <- c("d", "e", "a")
  lists <- align_scores(a, b, c("u", "v", "w"), c("x", "y", "z"))
  x <- c(3, 2, 1, 0, 0)
  y <- c(1, 0, 0, 3, 2)
  expect_close(weighted_tau(lists, use = "union", top_k = 3)[1, 2], defined_tau(x, y, top_k = 3))
  expect_close(defined_tau(x, y, top_k = 3), -0.404, 5e-4)
  expect_close(weighted_tau(lists, use = "na.last", top_k = 3)[1, 2], 0.066, 5e-4)

  on_union <- function(f, ...) f(lists[, 1], lists[, 2], ..., use = "union")
  expect_close(on_union(weighted_tau), defined_tau(x, y))
  expect_close(on_union(ap_cor, ties = "b"), defined_ap(x, y, "b"))
  expect_close(ap_cor(lists, use = "union")[1, 2], defined_ap(x, y))
  expect_identical(on_union(tau_items)$item, c("a", "b", "c", "d", "e"))
  expect_close(on_union(tau_profile, k = 2)$tau, defined_tau(x, y, top_k = 2))
  expect_close(sharded(list(as.data.frame(lists[, 1:2])), use = "union"), defined_tau(x, y))
  expect_close(
    weighted_tau(-lists, weights = 1:11, use = "union", decreasing = FALSE)[2, 1],
    defined_tau(x, y, weights = 1:5)
  )
})

test_that("weights are scaled for the rows that are kept", {
  x <- c(NA, 5:1)
  y <- c(1, 4, 5, 3, 1, 2)
  for (tiny in c(1e-161, 1e-300)) {
    expect_close(
      weighted_tau(
        cbind(x), cbind(y),
        weights = c(1e9, tiny / 1:5), combine = "multiplicative", use = "pairwise"
      ),
      defined_tau(x[-1], y[-1], weights = 1 / 1:5, combine = "multiplicative")
    )
  }
  last_alone <- function(r) ifelse(r == 6, 1, 1e-200 / r)
  expect_close(
    weighted_tau(cbind(x), y, weigher = last_alone, combine = "multiplicative", use = "pairwise"),
    defined_tau(x[-1], y[-1], combine = "multiplicative")
  )
})

test_that("with groups, a union gives each list the same value whatever else is in the table", {
  set.seed(1)
  key <- rep(1:8, each = 20)
  lists <- replicate(3, c(replicate(8, sample(c(5:1, rep(NA, 15))))))
  compare <- function(y) weighted_tau_compare(lists[, 1], y, by = key, use = "union", top_k = 5)
  each <- vapply(split(seq_along(key), key), function(i) {
    pair <- lists[i, 1:2][rowSums(!is.na(lists[i, 1:2])) > 0, ]
    pair[is.na(pair)] <- 0
    defined_somers(pair[, 1], pair[, 2], rank = "x", rank_ties = "average", top_k = 5)
  }, 0)
  expect_close(quietly(compare(lists[, 2:3]))$groups$estimate[1:8], each)
  expect_close(compare(lists[, 2])$estimates$estimate, mean(each))
})

test_that("pairwise deletion judges each candidate on its own items, and tests no difference", {
  set.seed(2)
  data <- noisy_candidates(80)
  y <- data$y
  y[1:40, "good"] <- y[41:80, "poor"] <- NA
  expect_refusal(weighted_tau_compare(data$x, y), "40 in `good` and 40 in `poor`.*leaves 0 of 80")
  expect_refusal(weighted_tau_compare(data$x, y, use = "complete"), "pairwise.complete.obs")
  result <- expect_silent(weighted_tau_compare(data$x, y, use = "pairwise"))
  own <- apply(y, 2, function(v) defined_tau(data$x[!is.na(v)], v[!is.na(v)], rank = "x"))
  expect_close(result$estimates$estimate, own)
  expect_identical(result$estimates$n, c(40L, 40L, 80L))
  expect_identical(dim(result$differences), c(3L, 8L))
  expect_true(all(is.na(result$differences[3:7])))
  expect_named(result, c("estimates", "differences"))
  expect_output(print(result), "judged on its own items")
  expect_output(print(summary(result)), "NA +untested")

  by_group <- weighted_tau_compare(data$x, y, use = "pairwise", by = rep(1:4, 20))
  expect_identical(dim(by_group$groups), c(12L, 3L))
  expect_output(print(weighted_tau_compare(data$x, y, use = "na.last", rank = "x")), "last: 40 in")
})

test_that("pairwise deletion tests the differences if it leaves all the same items", {
  set.seed(3)
  data <- noisy_candidates(50)
  run <- function(use) {
    set.seed(4)
    weighted_tau_compare(replace(data$x, 1:3, NA), data$y, use = use)
  }
  expect_identical(run("pairwise"), run("complete"))
})
