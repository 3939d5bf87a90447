# Each kind of resample is replayed: its rows are written out, and given to the definition.

replayed_options <- function(ranks) {
  rising <- function(r) 1.5^r
  c(
    option_grid(
      weigher = list("hyperbolic", rising), combine = c("additive", "multiplicative"),
      rank = c("x", "both"), rank_ties = c("lexicographic", "average")
    ),
    option_grid(rank = list(ranks), combine = c("additive", "multiplicative")),
    list(list(top_k = 3, rank = "y"), list(weigher = asymmetric_weigher)),
    option_grid(ties = c("weighted", "a", "b", "average"), symmetric = FALSE),
    option_grid(ties = c("weighted", "average"), symmetric = TRUE)
  )
}

# In a resample, copies of one item are no pair.
defined_ap_of_copies <- function(x, y, items) {
  weights <- defined_ap_weights(y)
  sum(weights * signs(x) * signs(y)) / sum(weights[signs(items) != 0])
}

defined_index <- function(x, y, options, items) {
  if (is.numeric(options[["rank"]])) options$rank <- options$rank[items]
  if (identical(options$ties, "a")) {
    return(defined_ap_of_copies(x, y, items))
  }
  do.call(if (is.null(options$ties)) defined_tau else defined_ap, c(list(x, y), options))
}

# index(rows) for each resample, in a row.
replay <- function(resampling, unit, index) {
  multiples <- cpp_multiples(resampling, new_context(NULL, 1))
  t(apply(multiples, 2, function(times) index(rep(seq_along(unit), times[unit]))))
}

test_that("resamples of rows and of unequal clusters equal the definition, for many candidates", {
  set.seed(1)
  n <- 90
  data <- noisy_candidates(n, 1:6 / 2)
  data$y[, c(2, 5)] <- round(data$y[, c(2, 5)])
  for (unit in list(NULL, rep(1:6, c(60, 20, 4, 3, 2, 1)))) {
    for (options in replayed_options(sample(c(1:80, rep(Inf, 10))))) {
      x <- round(data$x, 1)
      set.seed(2)
      found <- resampled_by_core(x, data$y, options, unit, 3)
      set.seed(2)
      units <- if (is.null(unit)) seq_len(n) else unit
      resampling <- list(seed = draw_seed(), count = 3, units = max(units), unit_of_row = NULL)
      expect_close(found, replay(resampling, units, function(rows) {
        apply(data$y[rows, ], 2, function(y) defined_index(x[rows], y, options, rows))
      }))
    }
  }
})

test_that("resamples of means equal the definition, also where items drop out", {
  set.seed(3)
  table <- long_table(9, 5, c(a = 1, b = 2, c = 3, d = 1, e = 2))
  table <- table[c(which(table$system > 2 | table$topic == table$system), 12, 13), ]
  table$e <- round(table$e)
  # Tiny means, which only the first cluster would make seem equal.
  table$d <- ifelse(table$topic == 1, table$d, 10^(-20 - 3 * table$system))
  items <- list(of_row = table$system - 1L, names = 1:9)
  resampling <- list(seed = 1:2, count = 12, units = 5, unit_of_row = table$topic - 1L)
  for (options in replayed_options(c(3, 1, 2, 9, 8, Inf, 5, 4, 6))) {
    plan <- build_plan(weighting_from(options), list(n = 9), NULL)
    pooling <- new_pooling(rep(1L, 5), 2:6, 1:5)
    found <- cpp_bootstrap_means(
      table[-1:-2], items, TRUE, pooling, plan, resampling, new_context(NULL, 2)
    )
    expect_close(found, replay(resampling, table$topic, function(rows) {
      means <- aggregate(table[rows, -1:-2], table[rows, "system", drop = FALSE], mean)
      vapply(means[-1:-2], function(y) defined_index(means$truth, y, options, means$system), 0)
    }))
  }
})

test_that("a candidate's interval does not depend on the others", {
  set.seed(4)
  table <- long_table(15, 25, setNames(1:9 / 2, letters[1:9]))
  for (keys in list(NULL, list(cluster = "topic"), list(cluster = "topic", item = "system"))) {
    intervals <- function(formula) {
      set.seed(5)
      confint(call_with(weighted_tau_compare, formula, table, keys, B = 99))
    }
    together <- intervals(truth ~ . - system - topic)
    expect_identical(together[c("e", "i"), ], rbind(intervals(truth ~ e), intervals(truth ~ i)))
  }
})
