# What each way into a report says of the first pair.
expect_one_verdict <- function(result, verdict) {
  pair <- as.data.frame(result, which = "differences")[1L, ]
  testthat::expect_identical(pair$verdict, verdict)
  testthat::expect_true(verdict %in% result$differences$verdict)
  testthat::expect_true(verdict %in% as.data.frame(result)$verdict)
  testthat::expect_identical(as.data.frame(summary(result))$verdict[1L], verdict)
  testthat::expect_identical(glance_comparison(result)$verdict, verdict)
  shown <- c(printed(result), printed(summary(result)), format(result, which = "differences")[1L])
  for (text in shown) testthat::expect_match(text, verdict)
}

test_that("a coarse candidate is no better than its copy with the ties broken at random", {
  set.seed(1)
  runs <- transform(sim_runs, copy = p10 + runif(1000) / 20)
  for (compare in c(weighted_tau_compare, ap_cor_compare)) {
    result <- expect_silent(compare(ap ~ p10 + copy, runs, by = topic))
    expect_one_verdict(result, "not significant")
  }
  # Who states another index gets it, with no second reading.
  expect_one_verdict(
    weighted_tau_compare(ap ~ p10 + copy, runs, by = topic, index = "tau"), "significant"
  )
})

test_that("the default is Somers' D, which without ties is tau and is called so", {
  compare <- function(formula, data, ...) seeded(weighted_tau_compare(formula, data, ...))
  tied <- compare(mpg ~ I(-cyl) + I(-wt), mtcars)
  expect_close(tied$estimates$estimate, c(0.676710801, 0.789625181), 1e-9)
  expect_match(printed(tied), "by weighted Somers' D")
  set.seed(1)
  table <- long_table(10, 20)
  expect_identical(compare(truth ~ a + b, table), compare(truth ~ a + b, table, index = "tau"))
  by_topic <- function(table) compare(truth ~ a + b, table, by = topic)
  expect_match(printed(by_topic(table)), "by weighted Kendall's tau")
  expect_match(printed(by_topic(transform(table, b = replace(b, 199:200, 0)))), "Somers' D")
  expect_equal(
    seeded(ap_cor_compare(truth ~ a + b, table))$differences,
    seeded(ap_cor_compare(truth ~ a + b, table, ties = "weighted"))$differences
  )
})

test_that("a constant candidate scores 0 and keeps its group, and a constant truth loses it", {
  set.seed(1)
  table <- long_table(8, 12)
  table$a[table$topic == 1] <- 0
  for (compare in c(weighted_tau_compare, ap_cor_compare)) {
    result <- expect_silent(compare(truth ~ a + b, table, by = topic))
    expect_identical(result$groups$estimate[1], 0)
    expect_false(anyNA(result$estimates$symmetric))
    dropped <- expect_doubt(compare(a ~ truth + b, table, by = topic), "1 of 12 groups")
    expect_identical(dropped$estimates$n, c(11L, 11L))
  }
})

test_that("a lead that the symmetric index reverses is withheld everywhere", {
  scores <- with_junk_first()
  result <- expect_doubt(weighted_tau_compare(truth ~ junk + fair, scores), "reverses the lead")
  expect_one_verdict(result, "withheld")
  expect_identical(glance_comparison(result)$best, NA_character_)
  expect_identical(
    summary(result)[c("worse", "withheld")], list(worse = character(), withheld = "fair")
  )
  for (which in c("estimates", "differences")) {
    expect_match(paste(plotted_text(plot(result, which = which)), collapse = " "), "is withheld")
  }
  chosen <- expect_silent(weighted_tau_compare(truth ~ junk + fair, scores, rank = "x"))
  expect_one_verdict(chosen, "significant")
  expect_identical(glance_comparison(chosen)$best, "junk")
})

test_that("a candidate is above or below a panel, unless the panel is weak", {
  set.seed(1)
  table <- rated()
  compare <- function(formula) weighted_tau_compare(formula, table, by = topic)
  expect_one_verdict(compare(cbind(h1, h2, h3) ~ good), "above")
  expect_one_verdict(compare(cbind(h1, h2, h3) ~ poor), "below")
  table$careless <- rnorm(480)
  odd <- expect_doubt(compare(cbind(h1, h2, careless) ~ alike), "`careless` agrees")
  expect_one_verdict(odd, "withheld")
  weak <- expect_doubt(compare(cbind(h1, I(-h2)) ~ careless), "panel disagree")
  expect_one_verdict(weak, "withheld")
})

test_that("Holm's method takes the differences with a panel as a family of their own", {
  set.seed(1)
  pairs <- weighted_tau_compare(cbind(h1, h2) ~ h3 + good + alike, rated(), by = topic)$differences
  for (family in split(pairs, pairs$second == "(panel)")) {
    expect_identical(family$p.adjusted, p.adjust(family$p.value, "holm"))
  }
})

test_that("too few resamples for any verdict leave the pairs untested", {
  set.seed(1)
  data <- noisy_candidates(200)
  result <- expect_doubt(weighted_tau_compare(data$x, data$y, B = 49), "at least 119")
  expect_one_verdict(result, "untested")
})

test_that("an interval without width, or from too small a sample, is NA with its cause", {
  is_blank <- function(rows) all(is.na(rows[c("conf.low", "conf.high")]))
  same <- expect_doubt(with(swiss, weighted_tau_compare(Agriculture, Agriculture^2)), "no interval")
  expect_true(is_blank(same$estimates) && same$estimates$estimate == 1)
  equal <- expect_doubt(weighted_tau_agreement(matrix(sin(1:9), 9, 4)), "how it would vary")
  expect_true(is_blank(equal$overall))
  twins <- expect_doubt(weighted_tau_compare(ap ~ p10 + I(2 * p10), sim_runs, by = topic), "p10 - ")
  expect_true(is_blank(twins$differences) && !is_blank(twins$estimates))
  expect_one_verdict(twins, "untested")

  few <- expect_doubt(
    weighted_tau_compare(Murder ~ Assault + Rape, USArrests[1:6, ]), "only 6 items"
  )
  expect_true(is_blank(few$estimates) && is.na(few$differences$p.value))
  test <- expect_doubt(weighted_tau_test(1:6, c(2, 1, 3:6), conf.level = 0.9), "there is none")
  expect_true(all(is.na(test$conf.int)) && test$p.value < 0.2)
})

test_that("no interval leaves the range of the index", {
  result <- weighted_tau_compare(rep(1:5, 2), c(2, 1, 3:5, 4, 5, 3:1), by = rep(1:2, each = 5))
  expect_identical(c(confint(result)), c(-1, 1))
})

test_that("an interval narrower than the effect of one misplaced row allows for three", {
  set.seed(1)
  truth <- 100:1 + 0.5
  near <- truth[c(1:89, 91, 90, 92:100)]
  scores <- data.frame(truth, near, misplaced = replace(truth, 100, 200))
  result <- expect_silent(weighted_tau_compare(truth ~ near + misplaced, scores, rank = "x"))
  own <- result$estimates
  expect_close(c(own$conf.low[1L], own$conf.high[1L]), c(own$estimate[1L] - log(20) / 50, 1))
  expect_gt(abs(own$estimate[2L] - own$conf.low[2L] - log(20) / 50), 1e-3)

  attr(result, "doubts") <- list(list(kind = "barely_vary", names = "near"))
  expect_match(printed(result), "interval of `near` may be too narrow")
})

test_that("an index that rests on two scores has no interval, and its differences no test", {
  set.seed(2)
  scores <- data.frame(truth = rep(1:0, c(2, 58)), a = rnorm(60), b = rnorm(60))
  expect_warning(
    result <- weighted_tau_compare(truth ~ a + b, scores),
    "no interval for `a` and `b`, since so few scores differ", class = "weightedtau_warning"
  )
  expect_false(anyNA(result$estimates$estimate))
  expect_true(all(is.na(confint(result))))
  expect_identical(result$differences$verdict, "untested")
})
