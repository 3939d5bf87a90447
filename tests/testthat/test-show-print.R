test_that("no option of the session changes a printout's verdict", {
  set.seed(1)
  table <- long_table(20, 30)
  report <- function() {
    result <- weighted_tau_compare(truth ~ a + b, table, by = topic, conf.level = 0.995)
    c(printed(result), printed(summary(result)))
  }
  usual <- report()
  expect_match(usual, "99.5%")
  expect_match(usual[2], "Its lead over b is significant")
  expect_identical(with_options(list(digits = 2, scipen = -5, OutDec = ","), report()), usual)
  test <- weighted_tau_test(table$truth, table$a, conf.level = 0.995, B = 99)
  expect_match(with_options(list(digits = 2), printed(test)), "99.5 percent")
})

test_that("a p-value never seems to lie on the wrong side, and a bound is marked", {
  expect_identical(format_p(c(0.04996, 0.0501, 0.2), 0.05), c("0.04996", "0.05", "0.2"))
  set.seed(1)
  data <- noisy_candidates(300, c(good = 0.1, poor = 5))
  expect_match(printed(weighted_tau_compare(data$x, data$y)), "<0.001 significant")
})

test_that("long results print a screenful of at most 80 columns", {
  set.seed(1)
  data <- noisy_candidates(500, 1:30 / 10)
  long_names <- function(count) replicate(count, paste(sample(letters, 40, TRUE), collapse = ""))
  colnames(data$y) <- long_names(30)
  items <- tau_items(setNames(data$x, long_names(500)), data$y[, 9])
  comparison <- quietly(weighted_tau_compare(data$x, data$y, B = 99))
  for (result in list(items, summary(items), tau_profile(data$x, data$y), comparison)) {
    lines <- with_options(list(width = 80), capture.output(print(result)))
    expect_lte(max(nchar(lines)), 80)
    expect_lte(length(lines), 50)
  }
  expect_match(printed(items), "480 more rows")
  expect_match(printed(items, n = 3), "497 more rows")
  expect_match(printed(comparison), "10 more candidates.*425 more pairs")
})

test_that("methods take the result's own level, and refuse any other", {
  level <- 1 - 0.05 / 3
  result <- weighted_tau_compare(Petal.Length ~ ., iris, by = Species, conf.level = level)
  expect_identical(unname(confint(result, level = level)[, 1]), result$estimates$conf.low)
  for (method in list(print, summary, as.data.frame)) {
    expect_refusal(method(result, conf.level = 0.5), "repeat the call")
  }
  expect_refusal(summary(result, top_k = 3), "no option `top_k`")

  set.seed(1)
  test <- weighted_tau_test(Murder ~ Assault, USArrests, conf.level = 0.9, B = 99)
  expect_identical(
    confint(test), rbind(tau_w = c(`5 %` = test$conf.int[1], `95 %` = test$conf.int[2]))
  )
  expect_refusal(confint(test, level = 0.95), "repeat the call")
  expect_refusal(confint(weighted_tau_test(1:5, 5:1)), "no confidence interval")
  skip_if_not_installed("broom")
  expect_refusal(broom::tidy(result, conf.level = 0.5), "repeat the call")
  expect_refusal(broom::tidy(test, conf.level = 0.5), "repeat the call")
  expect_identical(broom::tidy(test)$conf.low, test$conf.int[1])
})

test_that("equal items stay together in a subset, and the summary is a table", {
  items <- tau_items(c(1, 1, 1, 5, 4, 3, 2), c(9, 9, 9, 4, 5, 2, 1))
  expect_identical(summary(items)$costliest$n[1], 3L)
  expect_identical(summary(subset(items, TRUE)), summary(items))
  expect_identical(as.data.frame(summary(items)), summary(items)$costliest)
  for (package in c("dplyr", "knitr")) skip_if_not_installed(package)
  expect_identical(summary(dplyr::mutate(items, new = 1)), summary(items))
  expect_match(knitr::kable(summary(items))[1], "share")
})
