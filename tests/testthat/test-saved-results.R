# The fixture was saved by that release. Never regenerate it.
test_that("results saved by version 0.1.0 still print and plot", {
  saved <- readRDS(test_path("fixtures", "results-0.1.0.rds"))
  expect_output(print(saved$items), "contribution")
  expect_output(print(summary(saved$items)), "Weighted tau of")
  expect_output(print(saved$profile), "tau")
  expect_output(print(saved$permutations), "hyperbolic +120")
  expect_output(print(saved$test), "p-value")
  expect_true("Rank in x" %in% plotted_text(plot(saved$items)))
  expect_true(depth_title %in% plotted_text(plot(saved$profile)))
  expect_true("hyperbolic, 5 items" %in% plotted_text(plot(saved$permutations)))
})

test_that("a result that has lost columns plots as any data frame does", {
  items <- tau_items(1:5, c(2, 1, 3, 5, 4))
  expect_true("loss" %in% plotted_text(plot(items[c("rank_x", "loss")])))
})

# The fixture was saved by that release. Never regenerate it.
test_that("results saved by version 0.2.0 still print and plot", {
  saved <- readRDS(test_path("fixtures", "results-0.2.0.rds"))
  expect_output(print(saved$comparison), "47 items.*Agriculture - Catholic|Catholic - Agriculture")
  expect_output(print(saved$grouped_comparison), "3 groups")
  expect_output(print(saved$test), "smallest p-value")
  expect_output(print(saved$items_summary), "Alaska")
  expect_true("Catholic" %in% plotted_text(plot(saved$comparison)))
  expect_true("Petal.Width" %in% plotted_text(plot(saved$grouped_comparison)))
  expect_true("Rank in area" %in% plotted_text(plot(saved$items)))
  expect_true(depth_title %in% plotted_text(plot(saved$profile)))
})

# The fixture was saved by that release. Never regenerate it.
test_that("results saved by version 0.3.0 still print and plot", {
  saved <- readRDS(test_path("fixtures", "results-0.3.0.rds"))
  printed <- c(
    comparison = "symmetric.*47 items", grouped_comparison = "3 groups",
    means_comparison = "25 clusters", pairwise_comparison = "own items",
    comparison_summary = "highest estimate", test = "confidence interval",
    items_summary = "a \\(\\+2 equal", profile = "tau", permutations = "hyperbolic"
  )
  for (name in names(printed)) expect_output(print(saved[[name]]), printed[[name]])
  for (result in saved[1:4]) {
    names <- sub(" \\\\[(]n = .*", "", plotted_text(plot(result)))
    expect_true(all(as.data.frame(result)$candidate %in% names))
  }
  expect_identical(nrow(as.data.frame(saved$grouped_comparison, which = "groups")), 9L)
  expect_true(any(startsWith(plotted_text(plot(saved$items)), "a ")))
  expect_true(depth_title %in% plotted_text(plot(saved$profile)))
})

# The fixture was saved by that release. Never regenerate it.
test_that("results saved by version 0.4.0 still print and plot, with their doubts", {
  saved <- readRDS(test_path("fixtures", "results-0.4.0.rds"))
  printed <- c(
    doubted_comparison = "Caution: The verdict depends", means_comparison = "50 clusters",
    grouped_comparison = "10 groups", comparison_summary = "symmetric index reverses",
    test = "Caution", items = "Alabama", items_summary = "Georgia", profiles = "Assault",
    stability = "projected", doubted_stability = "Caution", stability_summary = "cannot tell"
  )
  expect_setequal(names(saved), names(printed))
  for (name in names(printed)) expect_output(print(saved[[name]]), printed[[name]])
  drawn <- c(
    doubted_comparison = "junk", means_comparison = "p10", grouped_comparison = "probe",
    items = "Georgia", profiles = "Rape", stability = "rr"
  )
  for (name in names(drawn)) expect_true(drawn[[name]] %in% plotted_text(plot(saved[[name]])))
  expect_identical(summary(saved$stability)$needed, saved$stability_summary$needed)
})

# The fixture was saved by that release. Never regenerate it.
test_that("results saved by version 0.5.0 still print and plot, with their doubts", {
  saved <- readRDS(test_path("fixtures", "results-0.5.0.rds"))
  expected <- c(
    panel = "panel of ap and p10", panel_summary = "rr -0.251 .* below",
    agreement = "Caution: 11 of 66 pairs.*`CONT` of `x` are constant",
    agreement_summary = "agrees least", overlap = "overlap",
    items = "Caution: Ranks or p-values.*`rank`",
    subsets = "Caution: .*total.*with all of them", subsets_summary = "is withheld"
  )
  expect_setequal(names(saved), names(expected))
  for (name in names(expected)) expect_match(printed(saved[[name]]), expected[[name]])
  drawn <- c(panel = "rr", agreement = "ORAL", overlap = "Overlap", items = "-1", subsets = "20")
  for (name in names(drawn)) expect_true(drawn[[name]] %in% plotted_text(plot(saved[[name]])))
})

# The fixture was saved by that release. Never regenerate it.
test_that("results saved by version 0.6.0 still print and plot, with their doubts", {
  saved <- readRDS(test_path("fixtures", "results-0.6.0.rds"))
  expected <- c(
    withheld = "Caution: .*ties", withheld_summary = "judge .* withheld", somers = "Somers' D",
    agreement = "among 6 rankings", tied_items = "Caution: Ties decide",
    tied_test = "no sign of agreement", subsets = "with all of them",
    subsets_summary = "of the 50 to reach"
  )
  expect_setequal(names(saved), names(expected))
  for (name in names(expected)) expect_match(printed(saved[[name]]), expected[[name]])
  drawn <- c(withheld = "judge", somers = "judge", agreement = "6", subsets = "20")
  for (name in names(drawn)) expect_true(drawn[[name]] %in% plotted_text(plot(saved[[name]])))
  expect_identical(summary(saved$subsets, target = 0.8)$needed, saved$subsets_summary$needed)
})

# The fixture was saved by that release. Never regenerate it.
test_that("results saved by version 1.0.0 still print and plot, with their verdicts", {
  saved <- readRDS(test_path("fixtures", "results-1.0.0.rds"))
  expected <- c(
    verdicts = "p10 - rr 0.261 .* significant", verdicts_summary = "lead over rr is significant",
    lists = "rank-biased overlap .* small 0.737", no_interval = "untested .* only 8 items",
    test = "no sign of agreement", agreement = "all pairs 0.569", items = "Mazda RX4",
    profile = "Catholic 5 0.996", permutations = "hyperbolic 60", stability = "ap 25 0.847",
    stability_summary = "takes about 60"
  )
  expect_setequal(names(saved), names(expected))
  for (name in names(expected)) expect_match(printed(saved[[name]]), expected[[name]])
  drawn <- c(
    verdicts = "rr", lists = "fast", no_interval = "Rape", agreement = "small",
    items = "Rank in cyl", profile = depth_title, permutations = "hyperbolic, 5 items with ties",
    stability = "20"
  )
  for (name in names(drawn)) expect_true(drawn[[name]] %in% plotted_text(plot(saved[[name]])))
})
