means_of <- function(table, columns = c("truth", "a", "b")) {
  aggregate(table[columns], table["system"], mean)
}

test_that("every function ranks the items by their means", {
  set.seed(1)
  table <- long_table(7, 5)[sample(35), ]
  means <- means_of(table)
  functions <- c(weighted_tau, ap_cor, weighted_gamma, tau_pairs, tau_profile)
  for (f in functions) {
    for (decreasing in c(TRUE, FALSE)) {
      expected <- f(truth ~ a, means, decreasing = decreasing)
      expect_identical(f(truth ~ a, table, item = system, decreasing = decreasing), expected)
      expect_identical(
        f(truth ~ a, table, item = system, cluster = topic, decreasing = decreasing), expected
      )
    }
    expect_refusal(f(truth ~ a, table, cluster = topic), "`cluster` needs `item`")
  }
  expect_close(
    weighted_tau(table$truth, table$a, item = table$system), defined_tau(means$truth, means$a)
  )
  expect_identical(weighted_tau(table[3:5], item = table$system), weighted_tau(means[-1]))
  expect_close(
    weighted_tau(truth ~ a, table, item = system, weights = system^2)$estimate,
    defined_tau(means$truth, means$a, weights = (1:7)^2)
  )
  for (f in c(weighted_tau_test, ap_cor_test)) {
    expect_identical(f(truth ~ a, table, item = system), f(truth ~ a, means))
    expect_refusal(f(truth ~ a, table, cluster = topic), "`cluster` needs `item`")
  }
  in_order <- means[unique(table$system), ]
  expect_identical(
    tau_items(truth ~ a, table, item = system, cluster = topic),
    tau_items(truth ~ a, in_order, item = system)
  )
  expect_identical(
    tau_items(truth ~ a, table, item = system), tau_items(truth ~ a, in_order, item = system)
  )
})

test_that("each group has its own items and clusters", {
  set.seed(2)
  table <- transform(long_table(6, 9), part = topic %% 3)
  table <- table[!(table$part == 1 & table$system == 2), ]
  result <- expect_silent(weighted_tau(truth ~ a, table, by = part, item = system, cluster = topic))
  of_part <- function(rows) with(means_of(rows), defined_tau(truth, a))
  expect_close(result$estimate, vapply(split(table, table$part), of_part, 0))
  expect_identical(result$n, c(6L, 5L, 6L))
  expect_refusal(
    weighted_tau(truth ~ a, table[-1, ], by = part, item = system, cluster = topic),
    "no score for 1 item"
  )
  expect_silent(weighted_tau(truth ~ a, table[-1, ], by = part, item = system))
})

test_that("`use` drops rows before the means are taken, for each pair if need be", {
  set.seed(3)
  table <- transform(long_table(8, 4), part = topic > 2)
  table$a[sample(32, 6)] <- table$b[c(1, 9, 20)] <- NA
  index <- function(...) weighted_tau(~ truth + a + b, table, item = system, ...)
  defined <- function(pair, rows = table) {
    do.call(defined_tau, unname(means_of(na.omit(rows[c("system", pair)]), pair)[-1]))
  }
  pairs <- combn(c("truth", "a", "b"), 2, simplify = FALSE)
  expect_close(index()$estimate, rep(NA, 3))
  expect_close(index(use = "complete.obs")$estimate, vapply(pairs, defined, 0, na.omit(table)))
  expect_close(index(use = "pairwise")$estimate, vapply(pairs, defined, 0))
  expect_close(
    index(use = "pairwise", by = part)$estimate,
    sapply(split(table, table$part), function(rows) vapply(pairs, defined, 0, rows))
  )
  matrix <- weighted_tau(table[3:5], item = table$system, use = "pairwise")
  expect_close(matrix[upper.tri(matrix)], vapply(pairs, defined, 0))
  expect_identical(dimnames(matrix), rep(list(c("truth", "a", "b")), 2))
  profile <- tau_profile(truth ~ a + b, table, k = Inf, item = system, use = "pairwise")
  expect_close(profile$tau, vapply(pairs[1:2], defined, 0))
  expect_refusal(index(use = "na.last"), "finite numbers")
  expect_refusal(index(weights = topic), "`weights` must be the same")
})

test_that("a test's interval resamples the clusters, as a comparison does", {
  set.seed(4)
  table <- long_table(15, 30)
  test <- weighted_tau_test(
    truth ~ a, table,
    item = system, cluster = topic, conf.level = 0.95, B = 9, rank = "x"
  )
  comparison <- weighted_tau_compare(truth ~ a, table, item = system, cluster = topic)
  expect_close(confint(test), confint(comparison), 0.02)
})

test_that("a missing score leaves just its own item without a mean", {
  table <- data.frame(system = rep(1:4, 2), a = c(1, 2, NA, 4, 1, 2, 3, 4), b = 1:8)
  expect_identical(weighted_tau(a ~ b, table, item = system)$estimate, NA_real_)
  table$part <- table$system > 2
  in_parts <- weighted_tau(a ~ b, table, item = system, by = part)
  expect_identical(in_parts$estimate, c(1, NA))
})
