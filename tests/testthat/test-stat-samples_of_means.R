test_that("items are ranked by their means, whatever the order of the rows", {
  set.seed(1)
  table <- long_table(15, 30)
  means <- aggregate(cbind(truth, a, b) ~ system, table, mean)
  run <- function(f, table, ...) {
    force(table)
    set.seed(2)
    expect_silent(f(truth ~ ., table, item = system, cluster = topic, B = 199, ...))
  }
  result <- run(weighted_tau_compare, table)
  index <- function(definition, ...) vapply(means[3:4], definition, 0, x = means$truth, ...)
  expect_close(result$estimates$estimate, index(defined_tau, rank = "x"))
  expect_close(result$estimates$symmetric, index(defined_tau))
  expect_identical(result$estimates$n, c(30L, 30L))
  expect_equal(run(weighted_tau_compare, table[sample(450), ], threads = 1), result)
  expect_close(
    run(ap_cor_compare, table, ties = "a", decreasing = FALSE)$estimates$estimate,
    index(defined_ap, decreasing = FALSE)
  )
  expect_close(
    run(weighted_tau_compare, table, rank = 16 - table$system)$estimates$estimate,
    index(defined_tau, rank = 15:1)
  )
})

test_that("a mean's tolerance comes from its own terms, and ties neither chain nor overflow", {
  rank_means <- function(values, item, cluster) {
    units <- function(key) list(of_row = key - 1L, names = unique(key))
    c(cpp_rank_means(list(values), units(item), units(cluster), FALSE, new_context(NULL, 1)))
  }
  rows <- expand.grid(item = 1:50, cluster = 1:1000)
  expect_close(rank_means(1.7e12 + rows$item / 2, rows$item, rows$cluster), 0:49)
  huge <- -.Machine$double.xmax * (1 - rows$item / 1000)
  expect_close(rank_means(huge, rows$item, rows$cluster), 0:49)
  # Each is within rounding of the next, but the ends are far apart.
  steps <- rank_means(1 + 1:200 * 1e-14, 1:200, rep(1L, 200))
  expect_true(max(table(steps)) <= 2L && !is.unsorted(steps))
  # An outlier widens only its own item's tolerance.
  expect_close(rank_means(c(1e14, -1e14, 5, 5, 5 + 1e-9, 5), rep(1:3, each = 2), rep(1:2, 3)), 0:2)
})

test_that("means that differ only by rounding tie", {
  set.seed(4)
  table <- long_table(40, 30)
  hits <- rbinom(1200, 20, 0.3)
  run <- function(truth) {
    set.seed(5)
    weighted_tau_compare(truth, table$a, item = table$system, cluster = table$topic)$estimates
  }
  sums <- tapply(hits, table$system, sum)
  expect_gt(anyDuplicated(sums), 0)
  expect_identical(run(hits / 20), run(hits))
  expect_identical(run(signif(hits / 3, 15)), run(hits))
  means <- tapply(table$a, table$system, mean)
  expected <- defined_somers(c(sums), c(means), rank = "x", rank_ties = "average")
  expect_close(run(hits / 20)$estimate, expected)
})

test_that("a difference is centred towards its resamples, by at most half their spread", {
  values <- cbind(qnorm(ppoints(500), 0.3, 0.1), 0)
  spread <- sd(values[, 1])
  contrasts <- list(
    first = c(1L, 1L), second = c(2L, 2L), estimate = c(0.28, 0.6), range = c(-2, 2), rounding = 0
  )
  shift <- c(0.02, -spread / 2)
  centre <- contrasts$estimate + shift
  se <- sqrt(spread^2 + shift^2)
  expect_close(
    unlist(shifted_intervals(values, contrasts, 30, 0.9, new_context(NULL, 1))[1:3]),
    c(
      pmin(centre - qt(0.95, 29) * se, values[25, 1]), centre + qt(0.95, 29) * se,
      pmax(2 * pt(-centre / se, 29), 2 * mean(values[, 1] <= 0))
    )
  )
})

test_that("a difference claims no more than the plain percentiles do", {
  contrasts <- list(first = 1L, second = 2L, estimate = 0.3, range = c(-2, 2), rounding = 0)
  guarded <- function(beyond) {
    values <- cbind(rep(c(-0.05, 0.3), c(beyond, 1000 - beyond)), 0)
    shifted_intervals(values, contrasts, 100, 0.9, new_context(NULL, 1))
  }
  expect_close(unlist(guarded(50)[c("conf.low", "p.value")]), c(-0.05, 0.1))
  expect_close(guarded(49)$p.value, 0.098)
  expect_gt(guarded(49)$conf.low, 0)
  expect_identical(guarded(600)$p.value, 1)
})

test_that("intervals cover, and equally good measures are seldom called different", {
  set.seed(6)
  outcomes <- replicate(200, {
    table <- long_table(15, 25, c(a = 1, b = 1))
    result <- suppressWarnings(
      weighted_tau_compare(truth ~ a + b, table, item = system, cluster = topic, B = 99)
    )
    c(unlist(result$estimates[1, 2:4]), result$differences$p.value)
  })
  expected <- mean(outcomes[1, ])
  expect_gt(mean(outcomes[2, ] <= expected & expected <= outcomes[3, ]), 0.9)
  expect_lt(mean(outcomes[4, ] < 0.05), 0.08)
})

test_that("doubtful tables get a warning, and scores without a mean are errors", {
  set.seed(7)
  table <- long_table(15, 25)
  compare <- function(data, ...) {
    weighted_tau_compare(truth ~ a + b, data, item = system, cluster = topic, B = 199, ...)
  }
  few <- expect_silent(compare(table[table$system > 1, ]))
  expect_match(printed(few), "With only 14 items, the intervals tend to be too wide.$")
  expect_no_match(c(printed(compare(table)), plotted_text(plot(few))), "too wide")
  expect_doubt(compare(table[table$topic > 1, ]), "only 24 clusters")
  expect_refusal(compare(table[-2, ]), "no score for 1 item \\(\"2\"\\)")
  expect_refusal(compare(transform(table, b = ordered(b > 0))), "`b` must hold finite numbers")
  expect_refusal(compare(table, rank = seq_len(375)), "same in all the rows")
  table$a[3] <- NA
  expect_refusal(compare(table, use = "na.last"), "complete.obs")
  expect_doubt(compare(table, use = "complete.obs"), "no score for")
  expect_doubt(compare(table, use = "pairwise"), "Some clusters")
})
