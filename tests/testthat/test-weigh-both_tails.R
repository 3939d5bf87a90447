test_that("both tails give the known values, in either direction", {
  x <- c(3, -8, 1, 5, -2, 0, 9, -4)
  y <- c(4, 2, 1, 3, -2, 1, 8, -5)
  for (decreasing in c(TRUE, FALSE)) {
    expect_close(weighted_tau(x, y, tails = "both", decreasing = decreasing), 0.632685047, 1e-9)
    expect_close(weighted_tau(x, y, tails = "both", top_k = 2, decreasing = decreasing), 2 / 3)
  }
  set.seed(1)
  for (n in c(3001, 70000)) {
    pair <- random_pair(n)
    ends <- vapply(c(TRUE, FALSE), function(up) weighted_tau(pair$x, pair$y, decreasing = up), 0)
    expect_close(weighted_tau(pair$x, pair$y, tails = "both"), mean(ends))
  }
  expect_close(summary(tau_permutations(c(3, 2, 2, 1), tails = "both"))$mean, mean(
    apply(all_arrangements(c(3, 2, 2, 1)), 1, defined_tau, c(3, 2, 2, 1), tails = "both")
  ))
})

test_that("the bottom is that of each group, pair and resample", {
  set.seed(2)
  group <- sample(rep(1:4, c(5, 40, 100, 200)))
  table <- matrix(sample(c(1:30, NA), 1035, TRUE), ncol = 3)
  for (weigher in list("hyperbolic", uneven_weigher)) {
    options <- list(weigher = weigher, top_k = 30, tails = "both", rank_ties = "average")
    defined <- function(rows) {
      rows <- rows[complete.cases(table[rows, 1:2])]
      do.call(defined_tau, c(list(table[rows, 1], table[rows, 2]), options))
    }
    found <- call_with(weighted_tau, table, NULL, options, by = group, use = "pairwise")
    expect_close(found[, 1, 2], vapply(split(seq_along(group), group), defined, 0))

    rows <- which(complete.cases(table))[1:20]
    unit <- rep(1:3, c(2, 6, 12))
    expect_same_values(
      resampled_by_core(table[rows, 1], table[rows, 2], options, unit, 300),
      vapply(resamples_of_three(unit), function(some) defined(rows[some]), 0)
    )
  }
})

test_that("a profile of both tails has the index at every depth", {
  set.seed(3)
  for_tie_patterns(11, function(x, y) {
    for (rank_ties in c("lexicographic", "average")) {
      defined <- function(k) defined_tau(x, y, top_k = k, tails = "both", rank_ties = rank_ties)
      profile <- tau_profile(x, y, tails = "both", rank_ties = rank_ties)
      expect_close(profile$tau, vapply(1:11, defined, 0))
    }
  })
})

test_that("printouts and figures say that both ends count, and the items' plot shows both", {
  set.seed(4)
  results <- quietly(list(
    weighted_tau_compare(ap ~ p10, sim_runs, by = topic, tails = "both"),
    weighted_tau_agreement(USJudgeRatings, tails = "both"),
    by_topics(volcano, tails = "both", B = 99),
    tau_items(Population ~ Area, state.x77, tails = "both")
  ))
  for (result in results) {
    expect_match(printed(summary(result)), "at both ends")
    expect_match(paste(plotted_text(plot(result)), collapse = " "), "[Bb]oth ends")
  }
  items <- results[[4]]
  places <- log(c(items$rank_x, items$rank_y) / (51 - c(items$rank_x, items$rank_y)))
  expect_close(unlist(marks_of(drawing_of(plot(items)))[[1]][c("x", "y")]), places)
  expect_identical(unname(row_labels_of(drawing_of(plot(items)))), c("1", "10", "-10", "-1"))
  skip_if_not_installed("ggplot2")
  expect_close(unlist(layers_of(ggplot2::autoplot(items), "Point")[[1]][c("x", "y")]), places)
})

test_that("what has no bottom is refused", {
  contradictions <- list(
    list(weights = 1:5), list(rank = 1:5), list(weigher = asymmetric_weigher),
    list(use = "na.last"), list(use = "union")
  )
  for (options in contradictions) {
    expect_refusal(call_with(weighted_tau, scipy_x, scipy_y, options, tails = "both"), "`tails")
  }
  expect_refusal(weighted_tau(1:5, 1:5, top_k = 0.05), "a whole number")
})
