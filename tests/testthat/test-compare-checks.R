test_that("a truth that is a candidate, or the mean or sum of some, stops", {
  set.seed(1)
  table <- rated()
  table$mean <- round(rowMeans(table[c("h1", "h2", "h3")]), 3)
  table$sum <- table$h1 + table$h2
  compare <- function(formula) weighted_tau_compare(formula, table, by = topic)
  expect_refusal(compare(mean ~ h1 + good + h2 + h3), "cbind\\(h1, h2, h3\\) ~ others")
  expect_refusal(compare(sum ~ h1 + h2), "mean or sum of `h1` and `h2`")
  expect_refusal(compare(h1 ~ good + h1), "same scores as the candidate `h1`")
  expect_refusal(weighted_tau_compare(table$h1, table[3:5]), "candidate `h1`")
  expect_identical(compare(cbind(h1, h2, h3) ~ good)$estimates$candidate, c("good", "(panel)"))
  expect_silent(compare(I(mean) ~ h1 + h2 + h3))
  expect_silent(compare(good ~ h1 + h2 + h3))
  expect_refusal(compare(cbind(h1, h2) ~ h1), "`h1` is in the panel, and is given again")
  expect_refusal(compare(cbind(h1, h1) ~ good), "given again")
})

test_that("good judges of a few coarse ratings are not taken for the parts of the truth", {
  set.seed(1)
  for (n in rep(c(8, 12), 100)) {
    data <- noisy_candidates(n, c(a = 1, b = 1))
    table <- data.frame(truth = round(data$x), round(data$y))
    expect_null(
      find_parts_of_truth(prepare_scores(table$truth, table[-1], TRUE, "everything", NULL))
    )
  }
})
