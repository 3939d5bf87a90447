iris_comparison <- function(...) {
  weighted_tau_compare(iris[[3]], iris[c(2, 1, 4)], by = iris$Species, ...)
}

test_that("the tables have the order and the signs of the printout", {
  result <- iris_comparison()
  best_first <- c("Sepal.Length", "Petal.Width", "Sepal.Width")
  expect_identical(as.data.frame(result)[1:6], `rownames<-`(result$estimates[c(2, 3, 1), ], NULL))
  differences <- as.data.frame(result, which = "differences")
  expect_identical(differences$first, best_first[c(1, 1, 2)])
  expect_identical(differences$conf.low[2], -result$differences$conf.high[1])
  groups <- as.data.frame(result, which = "groups")
  expect_identical(groups$candidate, rep(best_first, each = 3))
  expect_identical(groups$group, rep(levels(iris$Species), 3))
  expect_close(
    groups$estimate[1],
    defined_somers(iris[1:50, 3], iris[1:50, 1], rank = "x", rank_ties = "average")
  )
})

test_that("confint() gives the intervals at their own level", {
  result <- iris_comparison(conf.level = 0.9)
  expected <- cbind(`5 %` = result$estimates$conf.low, `95 %` = result$estimates$conf.high)
  rownames(expected) <- names(iris)[c(2, 1, 4)]
  expect_identical(confint(result), expected)
  expect_identical(confint(result, "Petal.Width", level = 0.9), expected[3, , drop = FALSE])
  expect_refusal(confint(result, level = 0.95), "`conf.level`")
})

test_that("the summary says whom the best candidate beats", {
  set.seed(1)
  data <- noisy_candidates(100, c(poor = 9, good = 0.5))
  twin <- data$y[, "good"] + rnorm(100, sd = 0.1)
  verdict <- summary(weighted_tau_compare(data$x, cbind(data$y, twin)))
  expect_identical(verdict[c("worse", "undecided")], list(worse = "poor", undecided = "twin"))
  expect_output(
    print(verdict),
    "good has the highest.*\ntwin [^\n]* not significant\npoor [^\n]*[0-9] +significant"
  )
})

test_that("the result goes into tidy(), kable() and ggplot()", {
  for (package in c("broom", "knitr", "ggplot2")) skip_if_not_installed(package)
  result <- iris_comparison()
  expect_identical(broom::tidy(result), as.data.frame(result))
  expect_identical(nrow(broom::tidy(result, which = "groups")), 9L)
  expect_match(knitr::kable(result)[3], "Sepal.Length")
  plot <- ggplot2::ggplot(result$groups, ggplot2::aes(estimate, candidate)) + ggplot2::geom_point()
  expect_identical(ggplot2::layer_data(plot)$x, result$groups$estimate)
})

test_that("results saved by version 0.2.0 work with these methods", {
  saved <- readRDS(test_path("fixtures", "results-0.2.0.rds"))
  for (old in saved[c("comparison", "grouped_comparison")]) {
    expect_identical(as.data.frame(old)$estimate, sort(old$estimates$estimate, decreasing = TRUE))
    expect_identical(unique(as.data.frame(old)$symmetric), NA_real_)
    expect_identical(unname(confint(old)[, "2.5 %"]), old$estimates$conf.low)
    expect_output(print(summary(old)), "highest estimate")
    expect_refusal(as.data.frame(old, which = "groups"), "no values for groups")
  }
})
