test_that("with groups, it is t.test() on the index of each group", {
  set.seed(1)
  data <- noisy_candidates(120)
  key <- sample(rep(1:10, 12))
  as_row <- function(test) c(test$estimate[[1]], test$conf.int, test$p.value)
  check <- function(result, definition) {
    values <- t(sapply(split(1:120, key), function(i) apply(data$y[i, ], 2, definition, data$x[i])))
    own <- apply(values, 2, function(v) as_row(t.test(v, conf.level = 0.9)))
    expect_close(t(result$estimates[2:4]), own[1:3, ])
    paired <- combn(3, 2, function(j) {
      as_row(t.test(values[, j[1]], values[, j[2]], paired = TRUE, conf.level = 0.9))
    })
    expect_close(t(result$differences[3:7]), rbind(paired, p.adjust(paired[4, ], "holm")))
    expect_identical(result$estimates$n, rep(10L, 3))
  }
  compare <- function(f) expect_silent(f(data$x, data$y, by = key, conf.level = 0.9))
  check(compare(weighted_tau_compare), function(y, x) defined_tau(x, y, rank = "x"))
  check(compare(ap_cor_compare), function(y, x) defined_ap(x, y))
})

test_that("a group that is undefined for one candidate is dropped for all", {
  set.seed(2)
  data <- noisy_candidates(40)
  key <- rep(1:4, each = 10)
  data$y[key == 2, "poor"] <- 0
  by_tau <- function(rows) {
    weighted_tau_compare(data$x[rows], data$y[rows, ], by = key[rows], index = "tau")
  }
  expect_identical(
    c(expect_doubt(by_tau(TRUE), "1 of 4 groups.*`poor`.*\"2\"")), c(by_tau(key != 2))
  )
  expect_identical(expect_silent(weighted_tau_compare(data$x, data$y, by = key))$estimates$n[1], 4L)
  one <- expect_doubt(weighted_tau_compare(data$x, data$y, by = 0 * key), "fewer than 2 groups")
  expect_identical(one$differences$p.value, rep(NA_real_, 3))
  same <- expect_doubt(weighted_tau_compare(data$x, data$y[, c(1, 1)], by = key), "no interval")
  expect_identical(unlist(same$differences[3:6], use.names = FALSE), c(0, NA, NA, NA))
})

test_that("the tables have the estimates of the definition, in the order given", {
  set.seed(3)
  data <- noisy_candidates(60)
  x <- round(data$x, 1)
  result <- expect_silent(weighted_tau_compare(x, data$y, B = 199))
  expected <- apply(data$y, 2, defined_somers, x = x, rank = "x", rank_ties = "average")
  expect_named(result, c("estimates", "differences"))
  expect_named(
    result$estimates, c("candidate", "estimate", "conf.low", "conf.high", "n", "symmetric")
  )
  expect_close(result$estimates$estimate, expected)
  expect_identical(
    paste(result$differences$first, result$differences$second),
    c("good poor", "good fair", "poor fair")
  )
  expect_close(result$differences$estimate, combn(expected, 2, function(two) two[1] - two[2]))

  lone <- data$y[, 1]
  single <- weighted_tau_compare(x, lone, rank = 1:60, B = 199)
  expect_identical(single$estimates$candidate, "lone")
  expect_close(single$estimates$estimate, defined_somers(x, lone, rank = 1:60))
  expect_identical(dim(single$differences), c(0L, 8L))
})

test_that("the resamples have the distribution of the definition on rows drawn with replacement", {
  x <- c(4, 3, 2, 1)
  y <- c(2, 3, 3, 1)
  draws <- as.matrix(expand.grid(rep(list(1:4), 4)))
  check <- function(weighting, definition) {
    expected <- round(apply(draws, 1, definition), 9)
    scores <- prepare_scores(x, y, TRUE, "everything", NULL)
    plan <- build_plan(weighting, scores, NULL)
    resampling <- list(seed = 1:2, count = 20000, units = 4, unit_of_row = NULL)
    pooling <- pool_candidates(scores)
    found <- round(cpp_bootstrap(scores, pooling, plan, resampling, 4, new_context(NULL, 2)), 9)
    values <- sort(unique(expected))
    expect_setequal(found[!is.na(found)], values)
    share <- function(v) tabulate(match(v, values)) / length(v)
    expect_close(share(found), share(expected), 0.012)
  }
  check(
    tau_weighting(NULL, "hyperbolic", rank = "x", rank_ties = "average"),
    function(i) defined_tau(x[i], y[i], rank = "x", rank_ties = "average")
  )
  given <- c(2, 1, 5, 3)
  check(
    tau_weighting(NULL, "quadratic", "multiplicative", given),
    function(i) defined_tau(x[i], y[i], "quadratic", "multiplicative", given[i])
  )
  check(ap_weighting(NULL, "b", FALSE), function(i) defined_ap(x[i], y[i], "b"))
})

test_that("the seed fixes the result whatever the threads, and resamples are shared", {
  set.seed(4)
  data <- noisy_candidates(300)
  run <- function(y, threads) {
    set.seed(5)
    weighted_tau_compare(data$x, y, threads = threads)
  }
  expect_identical(run(data$y, 1), run(data$y, 2))
  expect_identical(run(data$y[, 1:2], 2)$differences[1, 1:6], run(data$y, 2)$differences[1, 1:6])
  same <- quietly(run(cbind(data$y[, 1], exp(data$y[, 1])), 2))$differences
  expect_identical(unlist(same[3:6], use.names = FALSE), c(0, NA, NA, NA))
})

test_that("an interval is in range, and excludes 0 exactly when p is below the level", {
  set.seed(6)
  data <- noisy_candidates(40, seq(0.05, 1.5, length.out = 12))
  for (level in c(0.5, 0.9, 0.95, 0.99)) {
    result <- call_with(weighted_tau_compare, data$x, data$y, list(conf.level = level, B = 399))
    pairs <- result$differences
    expect_identical(pairs$conf.low > 0 | pairs$conf.high < 0, pairs$p.value < 1 - level)
    expect_true(all(abs(unlist(result$estimates[3:4])) <= 1))
  }
})

test_that("intervals cover, equals are seldom told apart, and unequals often are", {
  set.seed(7)
  outcomes <- replicate(400, {
    data <- noisy_candidates(50, c(1.2, 1.2, 0.6))
    result <- weighted_tau_compare(data$x, data$y, B = 199)
    c(unlist(result$estimates[1, 2:4]), result$differences$p.value[1:2] < 0.05)
  })
  expected <- mean(outcomes[1, ])
  expect_gt(mean(outcomes[2, ] <= expected & expected <= outcomes[3, ]), 0.92)
  expect_lt(mean(outcomes[4, ]), 0.07)
  expect_gt(mean(outcomes[5, ]), 0.35)
})

test_that("copies of an item are no ties in the truth", {
  set.seed(8)
  data <- noisy_candidates(50)
  y <- cbind(coarse = round(data$y[, 1]), exact = data$x)
  result <- expect_doubt(ap_cor_compare(I(data$x), y), "no interval for `exact`")$estimates
  expect_close(result$estimate[1], defined_ap(data$x, y[, 1], "a"))
  expect_true(result$conf.low[1] < result$estimate[1] && result$estimate[1] < result$conf.high[1])
  expect_identical(result$estimate[2], 1)
})

test_that("the call warns where the method cannot hold", {
  set.seed(9)
  data <- noisy_candidates(80)
  compare <- function(..., x = data$x, y = data$y) weighted_tau_compare(x, y, ..., B = 299)
  expect_doubt(compare(x = data$x[1:12], y = data$y[1:12, ]), "only 12 items")
  expect_doubt(compare(weigher = "quadratic"), "effective sample size")
  expect_doubt(compare(top_k = 24), "effective sample size")
  expect_silent(compare(top_k = 25))
  expect_doubt(compare(x = round(data$x), combine = "multiplicative"), "too narrow")
  expect_doubt(compare(conf.level = 0.999), "`B` is too small")
  expect_doubt(compare(y = c(1, double(79)), index = "tau"), "many resamples have no index")
  constant <- expect_doubt(compare(y = cbind(data$y, flat = 0), index = "tau"), "`flat`.* constant")
  expect_identical(is.na(constant$estimates$conf.low), c(FALSE, FALSE, FALSE, TRUE))

  y <- cbind(data$y, levels = sample(3, 80, TRUE))
  expect_silent(compare(y = y))
  expect_silent(ap_cor_compare(data$x, y, B = 299))
})

test_that("all candidates are judged on the same items", {
  ozone <- airquality$Ozone
  weather <- airquality[c("Solar.R", "Temp")]
  complete <- complete.cases(ozone, weather)
  run <- function(...) {
    set.seed(10)
    weighted_tau_compare(..., B = 99)
  }
  expect_identical(run(ozone, weather, use = "complete"), run(ozone[complete], weather[complete, ]))
  expect_identical(run(ozone, weather, use = "na.last")$estimates$n, c(153L, 153L))
  expect_snapshot({
    show_condition(weighted_tau_compare(ozone, weather))
    show_condition(weighted_tau_compare(ozone, weather, use = "union"))
    show_condition(weighted_tau_compare(weather, ozone))
    show_condition(weighted_tau_compare(ozone))
    show_condition(weighted_tau_compare(1:3, 1:3, conf.level = 95))
    show_condition(ap_cor_compare(1:3, 1:3, by = 1:3, B = 99))
  })
})

test_that("the result prints best first, plots, and goes into kable() and ggplot2", {
  result <- weighted_tau_compare(iris[[3]], iris[c(2, 1, 4)], by = iris$Species)
  expect_snapshot(result)
  expect_true(all(names(iris)[c(1, 2, 4)] %in% plotted_text(plot(result))))
  expect_true("Sepal.Length - Sepal.Width" %in% plotted_text(plot(result, which = "differences")))
  skip_if_not_installed("knitr")
  skip_if_not_installed("ggplot2")
  expect_match(knitr::kable(result$differences)[1], "p.adjusted")
  plot <- ggplot2::ggplot(result$estimates, ggplot2::aes(estimate, candidate))
  expect_identical(ggplot2::layer_data(plot + ggplot2::geom_point())$x, result$estimates$estimate)
})

test_that("the intervals are widened by the documented ratio", {
  set.seed(11)
  for (n in c(30, 5000)) {
    w <- 1 / seq_len(n)
    freedom <- min(sum(w)^2 / sum(w^2) - 1, 5 * sum(w^2)^2 / sum(w^4))
    data <- noisy_candidates(n, 2)
    set.seed(n)
    found <- weighted_tau_compare(data$x, data$y, B = 199)$estimates
    set.seed(n)
    values <- resampled_by_core(data$x, data$y, list(rank = "x"), NULL, 199)
    widened <- median(values) + qt(0.975, freedom) / qnorm(0.975) * (values - median(values))
    expect_close(c(found$conf.low, found$conf.high), sort(widened)[c(5, 195)])
  }
})

test_that("with too many pairs for B, the warning names a B that is enough", {
  set.seed(12)
  data <- noisy_candidates(60, c(0.1, 5:14))
  expect_doubt(weighted_tau_compare(data$x, data$y), "at least 2199")
  expect_doubt(weighted_tau_compare(data$x, data$y, B = 2198), "at least 2199")
  enough <- expect_silent(weighted_tau_compare(data$x, data$y, B = 2199))
  expect_lt(min(enough$differences$p.adjusted), 0.05)
  expect_refusal(weighted_tau_compare(1:3, matrix(0, 3, 1e5)), "limit is 5,000")
})

test_that("an interval holds its estimate, even if all resamples lie to one side", {
  values <- cbind(seq(0.2, 0.4, length.out = 199))
  contrasts <- list(
    first = c(1L, 1L), second = c(0L, 0L), estimate = c(0.5, -0.1), range = c(-1, 1), rounding = 0
  )
  found <- percentile_intervals(values, contrasts, 0.95, 1, new_context(NULL, 1))
  expect_close(unlist(found[1:3]), c(values[5], -0.1, 0.5, values[195], 2 / 201, 1))
})

test_that("a missing key stops, and dropped groups are counted for each candidate", {
  set.seed(13)
  data <- noisy_candidates(60)
  key <- rep(c(1, 2, NA), each = 20)
  expect_refusal(weighted_tau_compare(data$x, data$y, by = key), "`key` is missing in 20 rows")
  key <- rep(1:10, 6)
  data$y[key <= 3, "poor"] <- data$y[key == 10, "good"] <- 0
  counts <- "4 of 10.*3 for `poor` and 1 for `good`"
  expect_doubt(weighted_tau_compare(data$x, data$y, by = key, index = "tau"), counts)
})
