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
  expect_match(below, paste0("It is significantly better than [^,]*", pair$second))
  expect_match(above, paste0("It is not significantly better than [^,]*", pair$second))
  expect_false(grepl("It is significantly", above))
  expect_match(above, paste0("lead over [^,]*", pair$second, "[^,]* excludes 0"))
  expect_false(grepl("excludes 0", printed(summary(compare(1 - 0.5 * min(pairs$p.value))))))
})

test_that("a lead points to the caution only if there is one, and is untested only if apart", {
  set.seed(1)
  data <- noisy_candidates(300, c(good = 0.1, poor = 9))
  verdict <- function(rows, ...) {
    printed(summary(quietly(weighted_tau_compare(data$x[rows], data$y[rows, ], rank = "x", ...))))
  }
  expect_match(verdict(1:300), "significantly better than poor, by Holm-adjusted p-values.$")
  expect_match(verdict(1:29), "but see the caution below")
  data$y[1, 1] <- NA
  expect_match(verdict(1:300, use = "pairwise.complete.obs"), "could not be tested against poor")
  expect_false(grepl("could not be tested", verdict(1:300, use = "complete.obs")))
})

test_that("the clusters are enough or too few only if the whole range says so", {
  set.seed(1)
  result <- weighted_tau_stability(~ap, sim_runs, item = system, cluster = topic)
  now <- result[result$size == 50, ]
  verdict <- function(target) printed(summary(result, target = target))
  expect_match(verdict(now$low - 0.002), "the 50 here are probably enough")
  expect_match(verdict(now$low + 0.002), "cannot tell whether the 50 here are enough")
  expect_match(verdict(now$high - 0.002), "cannot tell whether the 50 here are enough")
  expect_match(verdict(now$high + 0.002), "the 50 here are probably too few")
  expect_match(verdict(0.99), "more than 200 .* about [0-9],[0-9]00 ")
  expect_match(verdict(0.9), "Would 50 other values of `topic` rank the 20 values of `system`")
  expect_identical(word_needed_range(list(needed.low = 604, needed.high = Inf)), " (at least 600)")
})

test_that("a test says on which side of the chance level its alternative lies", {
  sides <- c(two.sided = "differs from", less = "is below", greater = "is above")
  for (side in names(sides)) {
    expect_match(printed(weighted_tau_test(1:5, 5:1, alternative = side)), sides[[side]])
  }
})
