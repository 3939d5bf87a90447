# The fixture was saved by that release. Never regenerate it.
test_that("results saved by version 0.1.0 still print and plot", {
  saved <- readRDS(test_path("fixtures", "results-0.1.0.rds"))
  expect_output(print(saved$items), "contribution")
  expect_output(print(summary(saved$items)), "Weighted tau of")
  expect_output(print(saved$profile), "tau")
  expect_output(print(saved$permutations), "hyperbolic +120")
  expect_output(print(saved$test), "p-value")
  expect_true("Rank in x" %in% plotted_text(plot(saved$items)))
  expect_true("Depth k" %in% plotted_text(plot(saved$profile)))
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
  expect_true("Depth k" %in% plotted_text(plot(saved$profile)))
})
