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

test_that("the sentences give each number in its own place", {
  set.seed(1)
  call <- function(...) weighted_tau_stability(~ap, sim_runs, item = system, cluster = topic, ...)
  subsets <- summary(call(against = "all"))
  expect_lt(subsets$needed.low, subsets$needed.high)
  expect_match(printed(subsets), sprintf("about %d for 97.5%% of the subsets", subsets$needed.high))
  new <- summary(call(), target = 0.85)
  ends <- signif(c(new$needed.low, new$needed.high), 2)
  expect_match(printed(new), sprintf("range %d to %d\\) to reach", ends[1], ends[2]))
})

test_that("a doubt undoes just the verdicts that it bears on", {
  judge <- function(low, high, ...) {
    row <- list(clusters = 50, needed = (low + high) / 2, needed.low = low, needed.high = high)
    judge_stability(row, list(), list(...))
  }
  uneven <- list(kind = "uneven_clusters")
  expect_identical(judge(10, 50)$sufficiency, "enough")
  expect_identical(judge(50, 90)$sufficiency, "unknown")
  expect_identical(judge(10, 50, uneven)$sufficiency, "withheld")
  expect_identical(judge(51, 90, uneven)$sufficiency, "too few")
  expect_identical(judge(51, 90, list(kind = "totals"))$sufficiency, "withheld")
  expect_identical(judge(10, 25, list(kind = "back_test", to = 25))$sufficiency, "enough")
  expect_identical(judge(10, 26, list(kind = "back_test", to = 25))$sufficiency, "withheld")
  expect_identical(c(judge(100, 300)$needed, judge(100, 302)$needed), c("known", "far"))
})
