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
  expect_match(verdict(0.9), "new sample of 50 \\(`topic`\\), would the 20 items keep")
  expect_identical(word_ends(format_rough(c(604, NA))), " (at least 600)")
})

test_that("the sentences give each number in its own place", {
  set.seed(1)
  call <- function(...) weighted_tau_stability(~ap, sim_runs, item = system, cluster = topic, ...)
  subsets <- summary(call(against = "all"))
  expect_lt(subsets$needed.low, subsets$needed.high)
  expect_match(
    printed(subsets), sprintf("With %d, at least 97.5%% of the subsets", subsets$needed.high)
  )
  new <- summary(call(), target = 0.9)
  ends <- signif(c(new$needed.low, new$needed.high), 2)
  expect_match(printed(new), sprintf("range %d to %d\\) to reach", ends[1], ends[2]))
})

test_that("a doubt undoes just the verdicts that it bears on", {
  row <- function(low, high) {
    data.frame(clusters = 50, needed = (low + high) / 2, needed.low = low, needed.high = high)
  }
  judge <- function(low, high, ...) judge_sufficiency(row(low, high), FALSE, list(...))
  absent <- list(kind = "absent_clusters")
  expect_identical(judge(10, 50), "enough")
  expect_identical(judge(50, 90), "cannot tell")
  expect_identical(judge(10, 50, absent), "withheld")
  expect_identical(judge(51, 90, absent), "too few")
  expect_identical(judge(51, 90, list(kind = "undefined_splits")), "withheld")
  expect_identical(judge(10, 25, list(kind = "back_test", to = 25)), "enough")
  expect_identical(judge(10, 26, list(kind = "back_test", to = 25)), "withheld")
  expect_identical(judge_needed(row(100, 300), FALSE), "known")
  expect_identical(judge_needed(row(100, 302), FALSE), "far")
})

test_that("against all the clusters, the size that is quoted does reach the target", {
  set.seed(1)
  close_pair <- topic_table(60, 8, noise = 0.6)
  close_pair[, 8] <- sample(close_pair[, 7]) + 0.002
  stability <- function(...) seeded(by_topics(close_pair, against = "all", ...))
  needed <- summary(stability())$needed.high
  expect_gt(needed, 45)
  expect_gte(stability(size = needed)$low, 0.9)
  expect_identical(clusters_needed(c(0.5, 0.6, 1), c(5, 15, 20), 0.9, FALSE, total = 20), 20)
  expect_no_match(printed(summary(stability())), "0 means")
})

test_that("the range is called what it is at each size, and no end of single splits is quoted", {
  set.seed(1)
  text <- function(...) printed(weighted_tau_stability(ap ~ system | topic, sim_runs, ...))
  expect_match(text(size = 1), "range holds 95% of single pairs of collections[.]")
  expect_no_match(text(size = 1), "rough")
  expect_no_match(text(size = c(25, 50)), "single pairs")
  expect_match(text(), "single pairs.*From 25 on, it is a rough")
  easy <- summary(weighted_tau_stability(ap ~ system | topic, sim_runs), target = 0.8)
  expect_lt(easy$needed.low, 12)
  expect_match(printed(easy), sprintf("\\(at most %d\\) to reach", signif(easy$needed.high, 2)))
})

test_that("items with equal means have no agreement, and not a negative one", {
  set.seed(1)
  equal <- scale(matrix(rnorm(600), 30), scale = FALSE)
  text <- printed(summary(quietly(by_topics(equal))))
  expect_match(text, "no agreement. They mirror each other")
  expect_no_match(text, "-[01][.]")
})
