warns_of_ties <- function(code) {
  any(grepl("Ties decide", testthat::capture_warnings(code)))
}

test_that("the warning comes just if averaging lowers the index by more than 0.1", {
  set.seed(1)
  options <- list(list(), list(top_k = 5), list(rank = "x"), list(combine = "multiplicative"))
  outcomes <- NULL
  for (n in c(8, 40, 100, 300)) {
    for (levels in rep(list(c(2, 3), c(5, 5), c(12, Inf), c(30, 30)), 2)) {
      pair <- random_pair(n, levels)
      for (own in options) {
        defined <- function(rule) do.call(defined_tau, c(unname(pair), own, rank_ties = rule))
        is_decided <- isTRUE(defined("lexicographic") - defined("average") > 0.1)
        outcomes <- c(outcomes, is_decided)
        expect_identical(warns_of_ties(do.call(weighted_tau, c(pair, own))), is_decided)
        table <- list(cbind(pair$x, pair$x), pair$y, decreasing = TRUE)
        expect_identical(warns_of_ties(do.call(weighted_tau, c(table, own))), is_decided)
      }
    }
  }
  expect_true(mean(outcomes) > 0.2 && mean(outcomes) < 0.8)
})

test_that("long vectors are judged as exactly as short ones", {
  set.seed(2)
  for (n in c(2000, 1e5)) {
    for (noise in c(0.1, 0.16, 0.2, 0.25, 0.3, 3)) {
      x <- rnorm(n)
      scales <- lapply(list(x, x + rnorm(n, sd = noise)), findInterval, c(-1, -0.3, 0.3, 1))
      index <- function(...) weighted_tau(scales[[1]], scales[[2]], ...)
      drop <- index(rank_ties = "lexicographic") - index(rank_ties = "average")
      expect_identical(warns_of_ties(index()), drop > 0.1)
    }
  }
})

test_that("the warning on long ratings has the averaged index to four decimals", {
  set.seed(4)
  options <- list(
    list(), list(weigher = "quadratic"), list(tails = "both", rank = "y"), list(top_k = 300)
  )
  for (n in c(5000, 2e5)) {
    pair <- list(sample(3, n, TRUE), pmin(sample(40, n, TRUE), 30))
    for (own in options) {
      for (index in list(weighted_tau, weighted_gamma)) {
        warning <- tryCatch(do.call(index, c(pair, own)), weightedtau_warning = identity)
        exact <- do.call(index, c(pair, own, rank_ties = "average"))
        expect_close(warning$doubts[[1]]$averaged, exact, 5e-5)
      }
    }
  }
})

test_that("every form gives one warning with both values, and stating the rule settles it", {
  both <- "-0.11 by default, but -0.42 if.*\"average\".*\"lexicographic\""
  calls <- alist(
    weighted_tau(mtcars$gear, mtcars$cyl), weighted_tau(mtcars),
    weighted_tau(gear ~ ., mtcars[1:10]),
    tau_items(gear ~ cyl, mtcars), tau_profile(gear ~ cyl, mtcars)
  )
  for (call in calls) expect_doubt(eval(call), both)
  expect_doubt(tau_profile(gear ~ cyl + vs + am, mtcars), "Ties decide")
  expect_doubt(weighted_gamma(mtcars$gear, mtcars$cyl), "Ties decide")
  for (call in calls) {
    stated <- function(rule) expect_silent(eval(as.call(c(as.list(call), rank_ties = rule))))
    expect_equal(quietly(eval(call)), stated("lexicographic"), ignore_attr = "doubts")
    stated("average")
  }
  expect_match(printed(quietly(tau_items(gear ~ cyl, mtcars))), "Caution: Ties decide")
  for (table in list(USArrests, iris[1:4], quakes, swiss, attitude, USJudgeRatings)) {
    expect_silent(weighted_tau(table))
  }
  expect_silent(weighted_tau(mtcars$gear, mtcars$cyl, weights = mtcars$hp))
})

test_that("a profile of several pairs names the one that ties raise most, wherever it stands", {
  set.seed(1)
  data <- data.frame(y = sample(3, 90, TRUE), mild = sample(9, 90, TRUE), worst = rep(1:2, 45))
  drop <- function(x) defined_tau(data$y, x) - defined_tau(data$y, x, rank_ties = "average")
  expect_true(0.1 < drop(data$mild) && drop(data$mild) < drop(data$worst))
  for (formula in c(y ~ mild + worst, y ~ worst + mild)) {
    expect_doubt(tau_profile(formula, data), "Ties decide the index of .*worst")
  }
})

test_that("with groups, their mean counts", {
  set.seed(3)
  data <- data.frame(a = sample(3, 6000, TRUE), b = sample(3, 6000, TRUE), group = 1:100)
  mean_by <- function(rule) mean(weighted_tau(a ~ b, data, by = group, rank_ties = rule)$estimate)
  expect_doubt(
    weighted_tau(a ~ b, data, by = group),
    sprintf("100 groups.*%.2f by default, but %s", mean_by("lex"), decimals(mean_by("average"), 2))
  )
  data$b <- ifelse(data$group > 20, data$a, data$b)
  expect_silent(weighted_tau(a ~ b, data, by = group))
  many <- replicate(2, sample(2, 6e4, TRUE))
  expect_doubt(weighted_tau(many, by = rep(1:2000, 30)), "on average over 286 groups")
})

test_that("the rule is looked at in a large table, in a cycle of groups, and in shards", {
  set.seed(1)
  z <- rnorm(500)
  table <- cbind(replicate(24, 1 * (z + rnorm(500, 0, 0.03) > 0)), round(1.5 * rnorm(500)))
  expect_doubt(weighted_tau(table), "Ties decide .*column 25")
  data <- data.frame(a = sample(3, 36000, TRUE), b = sample(3, 36000, TRUE), group = 1:600)
  for (untied in 0:2) {
    cycle <- transform(data, a = ifelse(group %% 3 == untied, rnorm(36000), a))
    expect_doubt(weighted_tau(a ~ b, cycle, by = group), "Ties decide")
  }
  ratings <- data[1:600, 1:2]
  expect_doubt(tau_pairs(a ~ b, ratings), "Ties decide")
  both <- conditionMessage(tryCatch(weighted_tau(ratings$a, ratings$b), warning = identity))
  shards <- split(ratings, 1:3)
  expect_warning(sharded(shards, partition_size = 100), both, fixed = TRUE)
  expect_silent(sharded(shards, partition_size = 100, rank_ties = "lexicographic"))
})
