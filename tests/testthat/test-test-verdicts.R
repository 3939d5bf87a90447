test_that("a test says on which side of the chance level its alternative lies", {
  sides <- c(two.sided = "differs from", less = "is below", greater = "is above")
  for (side in names(sides)) {
    expect_match(printed(weighted_tau_test(1:5, 5:1, alternative = side)), sides[[side]])
  }
})

test_that("only a random test can have the smallest p-value, or a borderline one", {
  set.seed(1)
  expect_identical(judge_p_value(weighted_tau_test(1:5, 1:5)), "firm")
  test <- weighted_tau_test(1:30, 1:30, B = 999)
  judge <- function(p) judge_p_value(replace(test, "p.value", p))
  expect_identical(
    vapply(c(0.002, 0.03, 0.035, 0.08, 0.09), judge, ""),
    c("smallest", "firm", "borderline", "borderline", "firm")
  )
})

test_that("an interval is set against 0 and against the chance level", {
  judge <- function(p, low, alternative = "two.sided") {
    conf_int <- structure(c(low, 0.9), conf.level = 0.95)
    judge_conflict(
      list(p.value = p, conf.int = conf_int, null.value = 0.3, alternative = alternative)
    )
  }
  expect_identical(
    c(judge(0.01, -0.1), judge(0.01, 0.1), judge(0.01, 0.4), judge(0.2, 0.4), judge(0.2, 0.1)),
    c(TRUE, TRUE, FALSE, TRUE, FALSE)
  )
  expect_false(judge(0.2, 0.4, "less"))
})

test_that("the interval and the verdict are at the call's level", {
  test <- function(level) seeded(weighted_tau_test(Murder ~ Assault, USArrests, conf.level = level))
  expect_lt(diff(test(0.5)$conf.int), 0.5 * diff(test(0.95)$conf.int))
  expect_identical(judge_p_value(replace(test(0.9), "p.value", 0.1)), "borderline")
  expect_identical(judge_p_value(replace(test(0.9), "p.value", 0.05)), "firm")
})

test_that("a test says on which side of its chance level the estimate lies", {
  set.seed(1)
  x <- sample(5, 900, TRUE)
  opposed <- ifelse(runif(900) < 0.15, 6 - x, sample(5, 900, TRUE))
  test <- expect_silent(weighted_tau_test(x, opposed, B = 999, rank_ties = "lexicographic"))
  expect_gt(test$estimate, 0.2)
  expect_match(printed(test), "is below the chance level of 0.4[0-9], so it is no sign")
  expect_match(format(test), "p = 0.0[0-9]+ \\(below the chance level of 0.4")
  expect_match(printed(weighted_tau_test(1:6, 1:6)), "1.00, is above the chance level of 0.00[.]")
})
