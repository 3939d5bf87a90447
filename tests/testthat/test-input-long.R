ratings <- function() {
  set.seed(1)
  long <- expand.grid(system = letters[1:6], topic = 1:5, rater = c("z", "y", "x"))
  long$score <- as.integer(long$system) + rnorm(90, sd = 3)
  long[sample(90), ]
}

# By base R, with the raters in the order of their levels.
widened <- function(long, keys = c("system", "topic")) {
  wide <- reshape(
    long[c(keys, "rater", "score")], direction = "wide", idvar = keys, timevar = "rater"
  )
  names(wide) <- sub("score.", "", names(wide), fixed = TRUE)
  wide[c(keys, "z", "y", "x")]
}

test_that("agreement with a bar is that of the wide table, for every sample and `use`", {
  complete <- ratings()
  gaps <- transform(complete[-(1:4), ], score = replace(score, 1:2, NA))
  for (f in c(weighted_tau_agreement, ap_cor_agreement)) {
    for (use in c("everything", "complete.obs", "pairwise.complete.obs", "union", "na.last")) {
      long <- if (use == "everything") complete else gaps
      both <- function(long, wide, ...) {
        expect_equal(
          c(seeded(f(score ~ system | rater, long, use = use, ...))),
          c(seeded(f(wide, item = system, use = use, ...)))
        )
      }
      both(long, widened(long), by = topic)
      one_topic <- long[long$topic == 2, ]
      both(one_topic, widened(one_topic, "system"))
      if (!use %in% c("union", "na.last")) both(long, widened(long), cluster = topic, B = 19)
    }
  }
})

test_that("the order of the rows changes no bit, and the keys may be written in any way", {
  long <- ratings()
  expected <- seeded(weighted_tau_agreement(score ~ system | rater, long, cluster = topic))
  wrapped <- function(data, who) {
    weighted_tau_agreement(data, score ~ .data$system | {{ who }}, cluster = topic)
  }
  expect_identical(seeded(wrapped(long[90:1, ], rater)), expected)
  expect_identical(colnames(expected$matrix), c("z", "y", "x"))
  expect_identical(
    weighted_tau_agreement(score ~ topic + system | rater, long)$matrix,
    weighted_tau(widened(long)[3:5], rank_ties = "average")
  )
  expect_close(weighted_tau_agreement(ap ~ system | topic, sim_runs)$overall[[1]], 0.3083811, 1e-7)
})

test_that("stability with a bar is that with `item` and `cluster`", {
  for (f in c(weighted_tau_stability, ap_cor_stability)) {
    expect_identical(
      seeded(f(ap ~ system | topic, sim_runs, B = 99)),
      seeded(f(~ap, sim_runs, item = system, cluster = topic, B = 99))
    )
  }
})

test_that("repeated cells are averaged, as the printout says, and an empty row is passed over", {
  long <- ratings()
  means <- aggregate(score ~ system + rater, long, mean)
  expected <- expect_silent(weighted_tau_agreement(score ~ system | rater, means))
  result <- expect_silent(weighted_tau_agreement(score ~ system | rater, long))
  expect_match(printed(result), "their mean was taken")
  expect_equal(c(result), c(expected))
  expect_identical(weighted_tau_agreement(score ~ system | rater, rbind(means, NA)), expected)
  by_topic <- function(long) weighted_tau_agreement(score ~ system | rater, long, by = topic)
  expect_identical(by_topic(rbind(NA, long)), by_topic(long))
})

test_that("a repeated cell's missing score is left out of its mean only if `use` allows it", {
  long <- ratings()
  long$score[1] <- NA
  agree <- function(long, use) {
    quietly(weighted_tau_agreement(score ~ system | rater, long, use = use))$matrix
  }
  means <- aggregate(score ~ system + rater, long, mean)
  expect_equal(agree(long, "complete.obs"), agree(means, "everything"))
  expect_refusal(agree(long, "everything"), "Some scores are missing")
})

test_that("scores of any type keep their order", {
  long <- transform(ratings(), grade = ordered(round(score)))
  agree <- function(formula) c(weighted_tau_agreement(formula, long, by = topic))
  expected <- agree(round(score) ~ system | rater)
  expect_identical(agree(grade ~ system | rater), expected)
  expect_refusal(weighted_tau_agreement(grade ~ system | rater, long), "finite numbers")
  skip_if_not_installed("bit64")
  long$huge <- bit64::as.integer64(round(long$score)) + bit64::as.integer64(2^60)
  expect_identical(agree(huge ~ system | rater), expected)
})

test_that("a bad bar gets a clear error", {
  long <- ratings()
  agree <- function(formula, data = long, ...) weighted_tau_agreement(formula, data, ...)
  expect_refusal(agree(score ~ system | rater, item = topic), "cannot be combined with `item`")
  expect_refusal(weighted_tau_stability(score ~ system | rater, long, cluster = topic), "`cluster`")
  expect_refusal(agree(score + topic ~ system | rater), "Cannot read `score \\+ topic`")
  expect_refusal(agree(score ~ system | topic | rater), "Cannot read `system \\| topic`")
  expect_refusal(agree(score ~ . | rater), "and no bar")
  expect_refusal(agree(score ~ system | ratr), "It has `rater`")
  expect_refusal(
    agree(score ~ system | rater, long[-1, ], by = topic), "They are of 1 item"
  )
  expect_refusal(agree(score ~ system | replace(rater, 1, NA)), "rater.* is missing in 1 row")
  sparse <- data.frame(score = 1:2e4, system = 1:2e4, rater = 1:2e4)
  expect_refusal(agree(score ~ system | rater, sparse), "400,000,000 cells, and the limit")
})

test_that("the bar is the wide table in every function that takes a formula", {
  long <- ratings()
  wide <- widened(long)
  wide <- wide[order(wide$system, wide$topic), ]
  for (f in c(weighted_tau, ap_cor, weighted_gamma)) {
    expect_identical(f(score ~ system | rater, long, by = topic), f(~ z + y + x, wide, by = topic))
  }
  expect_identical(
    weighted_tau(score ~ system | rater, long, by = topic, weights = topic + as.integer(system)),
    weighted_tau(~ z + y + x, wide, by = topic, weights = topic + as.integer(system))
  )
  two <- subset(long, rater != "x")
  for (f in c(tau_pairs, tau_items, tau_profile, weighted_tau_test)) {
    expect_identical(
      seeded(f(score ~ system | rater, two, cluster = topic)),
      seeded(f(z ~ y, wide, item = system, cluster = topic))
    )
    expect_refusal(f(score ~ system | rater, long), "exactly 2, not 3")
  }
  compare <- function(...) seeded(weighted_tau_compare(..., by = topic))
  expect_identical(compare(score ~ system | rater, long, truth = "y"), compare(y ~ z + x, wide))
  expect_identical(
    compare(score ~ system | rater, long, truth = c("x", "z")), compare(cbind(x, z) ~ y, wide)
  )
  rows <- seeded(weighted_tau_compare(score ~ system + topic | rater, long, truth = "y"))
  expect_identical(rows, seeded(weighted_tau_compare(y ~ z + x, wide)))
})

test_that("a comparison has `truth` just if it has a bar", {
  long <- ratings()
  compare <- function(...) weighted_tau_compare(score ~ system | rater, long, by = topic, ...)
  expect_refusal(compare(), "`truth = \"z\"`.*pivot_wider")
  for (truth in list("w", c("x", "x"), c("x", "y", "z"))) {
    expect_refusal(compare(truth = truth), "must name some")
  }
  expect_refusal(
    weighted_tau_compare(mpg ~ hp, mtcars, truth = "mpg"), "needs a formula with a bar"
  )
})
