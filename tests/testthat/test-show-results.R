test_that("no verdict stands without the doubt that undoes it, even after saving", {
  result <- expect_doubt(weighted_tau_compare(truth ~ ., with_junk_first(), B = 199), "depends")
  result <- unserialize(serialize(result, NULL))
  expect_lt(result$differences$p.adjusted, 0.05)
  expect_match(printed(result), "Caution: .*reverses the lead of `junk` over `fair`")
  verdict <- printed(summary(result))
  expect_match(verdict, "fair has the highest.*is withheld")
  expect_false(grepl("is significant", verdict))
})

test_that("every result repeats what its call warned of", {
  set.seed(1)
  data <- noisy_candidates(12)
  table <- long_table(20, 30)
  results <- quietly(list(
    "only 12 items" = weighted_tau_compare(data$x, data$y),
    "only 12 items" = weighted_tau_test(data$x, data$y[, 1], conf.level = 0.95),
    "no score for 1 item" = weighted_tau_compare(
      truth ~ a, table[-1, ], item = system, cluster = topic, use = "complete.obs"
    ),
    "are constant" = tau_items(1:5, rep(1, 5))
  ))
  for (i in seq_along(results)) {
    expect_match(printed(results[[i]]), paste0("Caution: .*", names(results)[i]))
    expect_match(printed(summary(results[[i]])), paste0("Caution: .*", names(results)[i]))
  }
})

test_that("a clean result prints no remark, and stores no text but names", {
  set.seed(1)
  data <- noisy_candidates(300, c(good = 0.3, poor = 3))
  result <- expect_silent(weighted_tau_compare(data$x, data$y))
  expect_null(attr(result, "doubts"))
  expect_match(printed(result), "good - poor [^a-z]* significant Sample: .* mean weight$")
  expect_identical(attr(result, "about")$level, 0.95)
})

test_that("the summary says if `B` is too small to tell", {
  set.seed(1)
  data <- noisy_candidates(100, seq(0.1, 3, length.out = 20))
  verdict <- printed(summary(quietly(weighted_tau_compare(data$x, data$y, rank = "x"))))
  expect_match(verdict, "untested.*at least 7599")
  expect_false(grepl("not significant", verdict))
  expect_lt(190 * 2 / (7599 + 2), 0.05)
})

test_that("a verdict within Monte Carlo error of the level says so", {
  set.seed(1)
  data <- noisy_candidates(60, c(a = 0.6, b = 1))
  table <- long_table(20, 30, c(a = 1, b = 1.5))
  comparisons <- list(
    function(...) weighted_tau_compare(data$x, data$y, ...),
    function(...) weighted_tau_compare(truth ~ a + b, table, cluster = topic, item = system, ...)
  )
  for (compare in comparisons) {
    at_level <- function(level) {
      set.seed(2)
      quietly(compare(conf.level = level))
    }
    p <- at_level(0.95)$differences$p.value
    expect_match(printed(at_level(1 - 1.01 * p)), "Monte Carlo error")
    expect_match(printed(summary(at_level(1 - 0.99 * p))), "Monte Carlo error")
    expect_false(grepl("Monte Carlo", printed(at_level((1 - p) / 4))))
  }
})

test_that("the heading says what is ranked", {
  set.seed(1)
  table <- long_table(20, 30)
  heading <- function(data, ...) printed(quietly(weighted_tau_compare(truth ~ a, data, ...)))
  expect_match(
    heading(table, cluster = topic), "single rows are ranked, and `item` would rank means"
  )
  expect_match(heading(table[c(1:600, 1), ], item = system, cluster = topic), "repeat a cell")
  expect_false(grepl("repeat a cell", heading(table, item = system, cluster = topic)))
  expect_match(heading(table, by = topic %% 7), "fewer than 8 groups")
  expect_false(grepl("fewer than", heading(table, by = topic %% 8)))
})

test_that("a test says which to trust if its p-value and interval disagree", {
  set.seed(1)
  conflicts <- replicate(20, {
    test <- quietly(weighted_tau_test(1:10, 1:10 + rnorm(10, sd = 3), conf.level = 0.95, B = 999))
    excludes_zero <- test$conf.int[1] > 0 || test$conf.int[2] < 0
    c(excludes_zero != (test$p.value < 0.05), grepl("Trust the p-value", printed(test)))
  })
  expect_true(any(conflicts[1, ]))
  expect_identical(conflicts[2, ], conflicts[1, ])
})

test_that("a doubt about some candidates names just those, and keeps all its lines", {
  set.seed(1)
  d <- data.frame(g = rep(1:10, 8), truth = rnorm(80), a = rnorm(80), b = rnorm(80), c = rnorm(80))
  d$a[d$g == 1] <- 0
  d$b[2] <- NA
  result <- expect_doubt(
    weighted_tau_compare(truth ~ b + a, d, by = g, use = "pairwise", rank = "x", index = "tau"),
    "^For `a`: 1 of 10 groups.*The scores in `a` are constant"
  )
  expect_match(printed(result), "The scores in `a` are constant")

  d$a[-(1:20)] <- NA
  d$c <- 0
  result <- quietly(
    weighted_tau_compare(truth ~ b + a + c, d, use = "pairwise", rank = "x", index = "tau")
  )
  expect_match(printed(result), "For `a`: The sample has only 20 items")
  expect_match(printed(result), "For `c`: The scores in `c` are constant")
  expect_false(any(grepl(". ", unlist(attr(result, "doubts")), fixed = TRUE)))
})
