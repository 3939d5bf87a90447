# Each sentence that gives a verdict, with a case on either side of it.

test_that("a lead is significant just if its adjusted p-value is below the level", {
  compare <- function(level) {
    weighted_tau_compare(Petal.Length ~ ., iris, by = Species, conf.level = level, rank = "x")
  }
  own <- compare(0.95)$estimates
  best <- own$candidate[which.max(own$estimate)]
  pairs <- as.data.frame(compare(0.95), "differences")
  pair <- pairs[pairs$first == best, ][which.min(pairs$p.adjusted[pairs$first == best]), ]
  below <- printed(summary(compare(1 - 1.01 * pair$p.adjusted)))
  above <- printed(summary(compare(1 - 0.99 * pair$p.adjusted)))
  for (text in c(below, above)) expect_match(text, paste(best, "has the highest estimate"))
  expect_match(below, paste0(pair$second, " [^a-z]* better"))
  expect_match(above, paste0(pair$second, " [^a-z]* not significant"))
  expect_no_match(above, "better")
  only_unadjusted <- function(alpha) summary(compare(1 - alpha))$only_unadjusted
  expect_true(pair$second %in% only_unadjusted(0.99 * pair$p.adjusted))
  expect_length(only_unadjusted(0.5 * min(pairs$p.value)), 0L)
})

test_that("a lead points to the caution only if there is one, and is untested only if apart", {
  set.seed(1)
  data <- noisy_candidates(300, c(good = 0.1, poor = 9))
  verdict <- function(rows, ...) {
    printed(summary(quietly(weighted_tau_compare(data$x[rows], data$y[rows, ], rank = "x", ...))))
  }
  expect_match(verdict(1:300), "significantly better than poor. The difference is")
  expect_match(verdict(1:29), "but see the caution below")
  data$y[1, 1] <- NA
  expect_match(verdict(1:300, use = "pairwise.complete.obs"), "could not be tested against poor")
  expect_false(grepl("could not be tested", verdict(1:300, use = "complete.obs")))
})

test_that("a verdict against a panel rests on the adjusted p-value", {
  set.seed(3)
  table <- rated()[-1]
  table$good <- table$good + rnorm(480, sd = 0.55)
  compare <- function(level) {
    weighted_tau_compare(cbind(h1, h2, h3) ~ ., table, by = topic, conf.level = level)
  }
  pair <- subset(compare(0.95)$differences, first == "good" & second == "(panel)")
  expect_gt(pair$p.adjusted, 1.5 * pair$p.value)
  verdict <- function(alpha) summary(compare(1 - alpha))$against_panel$verdict[1]
  expect_identical(verdict(1.2 * pair$p.adjusted), "above")
  expect_identical(verdict(0.8 * pair$p.adjusted), "undecided")
})

test_that("a verdict against a panel that the symmetric index reverses is neither side", {
  data <- with_junk_first()
  data$other <- data$truth + rnorm(3000, sd = 60)
  compare <- function(...) {
    summary(quietly(weighted_tau_compare(cbind(truth, other, fair) ~ junk, data, B = 199, ...)))
  }
  expect_identical(compare(rank = "x")$against_panel$verdict, "above")
  expect_identical(compare()$against_panel$verdict, "reversed")
  expect_no_match(printed(compare()), "significantly above")
})

test_that("each pair gets one verdict, and a doubt undoes a lead in either order", {
  doubts <- list(list(kind = "blind_spot", ahead = "b", behind = "a"))
  judge <- function(doubts) {
    judge_pairs(
      c("a", "b", "a", "a", "b"), c("b", "a", "c", "b", "a"), c(TRUE, TRUE, TRUE, FALSE, NA),
      doubts
    )
  }
  expect_identical(judge(doubts), c("withheld", "withheld", "different", "undecided", "untested"))
  expect_identical(
    judge(list(list(kind = "draws_for_pairs")))[3:5], c("different", "too_few_draws", "untested")
  )
})

test_that("too few resamples leave a candidate untested against the panel", {
  set.seed(3)
  result <- quietly(weighted_tau_compare(cbind(h1, h2, h3) ~ good + alike + poor, rated(), B = 99))
  expect_identical(unique(summary(result)$against_panel$verdict), "untested")
})

test_that("only the candidate whose lead is reversed is called one-sided", {
  doubts <- list(list(kind = "blind_spot", far = "c", ahead = "b", behind = "a"))
  expect_identical(vapply(letters[1:3], is_one_sided, NA, doubts), c(a = FALSE, b = TRUE, c = TRUE))
})
