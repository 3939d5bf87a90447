mean_in_groups <- function(d, key) {
  mean(vapply(split(d, key, drop = TRUE), function(g) defined_tau(g$truth, g$a, rank = "x"), 0))
}

test_that("keys mean what they mean where they were written", {
  set.seed(1)
  d <- long_table(6, 8)
  e <- d[order(d$system), ]
  k <- 4
  for (f in c(weighted_tau_compare, weighted_tau)) {
    estimate <- function(result) mean(as.data.frame(result)$estimate)
    wrap <- function(..., z = "a decoy", k = "a decoy") f(..., rank = "x")
    looped <- function(d) lapply(list(truth ~ a), wrap, data = d, by = d$topic)[[1]]
    mixed <- function(k) wrap(truth ~ a, d, by = (topic - 1) %/% k)
    local_table <- function(z) wrap(truth ~ a, z, by = z$topic)
    embraced <- function(first, second) wrap(truth ~ a, d, by = list({{ first }}, {{ second }}))
    chosen <- function(topic) wrap(truth ~ a, d, by = (.data$topic - 1) %/% .env$topic)
    named <- function(name) wrap(truth ~ a, d, by = .data[[name]])
    by_topic <- c(
      estimate(looped(e)), estimate(local_table(e)), estimate(named("topic")),
      estimate(wrap(truth ~ a, d, by = !!as.name("topic")))
    )
    expect_close(by_topic, rep(mean_in_groups(d, d$topic), 4))
    expect_close(estimate(mixed(2)), mean_in_groups(d, (d$topic - 1) %/% 2))
    expect_close(estimate(chosen(2)), mean_in_groups(d, (d$topic - 1) %/% 2))
    halves <- list(d$topic > k, d$system > 3)
    expect_close(estimate(embraced(topic > k, system > 3)), mean_in_groups(d, halves))
  }
})

test_that("several keys can be written in each usual way, and keep their names", {
  expected <- weighted_tau(mpg ~ hp, mtcars, by = list(am, vs))
  expect_identical(expected[1:2], data.frame(am = c(0, 0, 1, 1), vs = c(0, 1, 0, 1)))
  both <- c("am", "vs")
  forms <- alist(
    c(am, vs), c("am", "vs"), both, list("am", "vs"), mtcars[both], list(mtcars$am, .data$vs),
    list(am = am + 0, vs)
  )
  for (by in forms) {
    expect_identical(do.call(weighted_tau, list(mpg ~ hp, mtcars, by = by)), expected)
  }
  expect_named(weighted_tau(mpg ~ hp, mtcars, by = cyl > 4)[1], "cyl > 4")
  expect_refusal(weighted_tau(mpg ~ hp, mtcars, by = "cly"), "nearest name is `cyl`")
  expect_refusal(weighted_tau(mpg ~ hp, mtcars, by = cly), "nearest name is `cyl`")
  expect_refusal(weighted_tau(mpg ~ hp, mtcars, weights = .data$w), "nearest name is `wt`")
  expect_refusal(weighted_tau(mpg ~ hp, mtcars, by = time), "no column `time`")
})

test_that("a value for each row is the key itself, and is evaluated once", {
  set.seed(2)
  d <- long_table(10, 6)
  compare <- function(...) weighted_tau_compare(..., rank = "x")$estimates
  first <- rep(1:3, 10)
  second <- rep(4:6, 10)
  expected <- mean_in_groups(d, c(first, second))
  expect_close(compare(truth ~ a, d, by = c(first, second))$estimate, expected)
  expect_close(compare(truth ~ a, d, by = c(first, topic[31:60]))$n, 6)
  lettered <- compare(truth ~ ., d[3:5], by = rep(c("a", "b"), 30))
  expect_identical(lettered$candidate, c("a", "b"))
  expect_close(lettered$estimate[1], mean_in_groups(d, rep(1:2, 30)))
  twice <- lapply(c(truth ~ a, truth ~ a), compare, data = d, by = sample(3, 60, TRUE))
  expect_identical(twice[[1]], twice[[2]])

  x <- matrix(rnorm(20), 4)
  y <- matrix(rnorm(20), 4)
  by_row <- vapply(1:4, function(i) defined_tau(x[i, ], y[i, ]), 0)
  expect_close(weighted_tau(c(x), c(y), by = row(x)), by_row)
})

test_that("the dot leaves out the columns that the options use, and no others", {
  set.seed(3)
  d <- long_table(10, 6)[-1]
  terms <- function(...) unique(weighted_tau(truth ~ ., d, ...)$y)
  for (by in alist(topic, "topic", d$topic, d["topic"], topic %/% 2, d[["topic"]] %/% 2)) {
    expect_identical(do.call(terms, list(by = by)), c("a", "b"))
  }
  expect_identical(terms(weights = topic), c("a", "b"))
  expect_identical(terms(rank = rank(-d$a)), c("topic", "a", "b"))
  expect_identical(terms(rank = rank(-a)), c("topic", "a", "b"))
  expect_identical(unique(weighted_tau(truth ~ . - topic, d, by = topic)$y), c("a", "b"))
})

test_that("a variable hides a column from `weights` and `rank`, with a warning if they differ", {
  set.seed(4)
  d <- data.frame(x = rnorm(9), y = rnorm(9), w = runif(9))
  w <- runif(9)
  test <- function(...) unname(weighted_tau_test(x ~ y, d, B = 9, ...)$estimate)
  of_variable <- defined_tau(d$x, d$y, weights = w)
  expect_close(expect_doubt(test(weights = w), "`.data\\$w` for the column"), of_variable)
  expect_close(expect_silent(test(weights = .env$w)), of_variable)
  expect_close(expect_silent(test(weights = .data$w)), defined_tau(d$x, d$y, weights = d$w))
  expect_close(
    expect_doubt(test(weights = !!w), "TRUE or FALSE"), defined_tau(d$x, d$y, "constant")
  )
  w <- d$w
  expect_silent(test(weights = w))
})

test_that("a sum of keys, and a column that is not there, keep their result and get a warning", {
  d <- mtcars
  summed <- expect_doubt(weighted_tau(mpg ~ hp, d, by = am + vs), "`list\\(am, vs\\)`")
  expect_identical(summed[-1], expect_silent(weighted_tau(mpg ~ hp, d, by = I(am + vs)))[-1])
  pooled <- defined_tau(d$mpg, d$hp)
  expect_close(expect_doubt(weighted_tau(mpg ~ hp, d, by = d$cly), "`cyl`")$estimate, pooled)
  expect_close(expect_doubt(weighted_tau(d$mpg, d$hp, by = d$cly), "`by` was ignored"), pooled)
  expect_close(expect_doubt(weighted_tau(d$mpg, d$hp, weights = d[["tw"]]), "is NULL"), pooled)
  expect_doubt(ap_cor(d$mpg, d$hp, by = d$cly), "is NULL")
  expect_doubt(weighted_tau_compare(mpg ~ qsec, d, item = d$nmae, rank = "x"), "`item` was ignored")
  settings <- list(top_k = 5)
  expect_silent(weighted_tau(d$mpg, d$hp, weights = settings$weights))
})

test_that("the pronouns of dplyr and the dots of purrr work", {
  skip_if_not_installed("dplyr")
  skip_if_not_installed("purrr")
  set.seed(5)
  d <- long_table(10, 6)
  scores <- d[c("truth", "a")]
  compare <- function(...) weighted_tau_compare(..., rank = "x")$estimates$estimate
  expected <- mean_in_groups(d, d$topic)
  expect_close(dplyr::summarise(d, v = compare(truth ~ a, scores, by = .data$topic))$v, expected)
  mapped <- function(d) purrr::map_dbl(list(d), compare, truth ~ a, by = d$topic)
  expect_close(mapped(d[sample(60), ]), expected)
})

test_that("a variable that could not serve hides no column", {
  d <- transform(mtcars, pressure = mpg, keep = am == 1)
  mpg <- 1:3
  estimate <- function(...) expect_silent(weighted_tau(hp ~ wt, d, ...))$estimate
  expect_close(estimate(weights = pressure), defined_tau(d$hp, d$wt, weights = d$mpg))
  expect_close(estimate(weights = 1 / pressure), defined_tau(d$hp, d$wt, weights = 1 / d$mpg))
  expect_close(estimate(rank = mpg), defined_tau(d$hp, d$wt, rank = d$mpg))
  mpg <- list(own = d$qsec)
  expect_close(estimate(weights = mpg$own), defined_tau(d$hp, d$wt, weights = d$qsec))
  keep <- d$vs == 1
  result <- expect_doubt(weighted_tau(hp ~ wt, d, weights = keep), "the variable was used")
  expect_close(result$estimate, defined_tau(d$hp, d$wt, weights = keep))
})

test_that("a loop over formulas reads its options alike each time", {
  d <- mtcars[c("hp", "wt", "cyl")]
  expected <- weighted_tau(hp ~ wt, d, by = cyl)
  expect_identical(lapply(c(hp ~ ., hp ~ .), weighted_tau, d, by = d$cyl), list(expected, expected))
})

test_that("any operator that can merge keys gets the warning, and a logical condition does not", {
  for (by in alist(cyl & gear, cyl | am, am / cyl, am - vs)) {
    expect_doubt(do.call(weighted_tau, list(mpg ~ disp, mtcars, by = by)), "can merge")
  }
  expect_silent(weighted_tau(mpg ~ hp, transform(mtcars, a = am > 0, v = vs > 0), by = a & v))
})
