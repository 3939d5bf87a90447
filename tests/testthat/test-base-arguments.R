test_that("misspelt and malformed options are errors", {
  expect_snapshot({
    show_condition(weighted_tau(1:3, 1:3, topk = 2))
    show_condition(weighted_tau(1:3, 1:3, weight = 1:3))
    show_condition(weighted_tau(1:3, 1:3, method = not_evaluated))
    show_condition(weighted_tau(1:3, 1:3, "quadratic"))
    show_condition(weighted_tau(1:3, 1:3, combine = "sum"))
    show_condition(weighted_tau(1:3, 1:3, top_k = 0))
    show_condition(weighted_tau(1:3, 1:3, top_k = 2.5))
    show_condition(weighted_tau(1:3, 1:3, top_k = 1:2))
    show_condition(weighted_tau(1:3, 1:3, decreasing = NA))
    show_condition(ap_cor(1:3, 1:3, symmetric = "yes"))
    show_condition(ap_cor(1:3, 1:3, ties = NULL))
    show_condition(ap_cor(1:3, 1:3, threads = 0))
    with_options(list(weightedtau.threads = "all"), show_condition(ap_cor(1:3, 1:3)))
  })
})

test_that("conditions carry the user's call", {
  error <- expect_error(weighted_tau(1:2, 1:3), class = "weightedtau_error")
  expect_identical(conditionCall(error), quote(weighted_tau(1:2, 1:3)))
  warning <- expect_warning(ap_cor(1, 1), class = "weightedtau_warning")
  expect_identical(conditionCall(warning), quote(ap_cor(1, 1)))
})

test_that("a foreign or unnamed option leads to the one that is meant", {
  x <- c(1, NA, 3, 2)
  expect_refusal(weighted_tau(x, 1:4, na.rm = TRUE), "`use = \"complete.obs\"`")
  expect_close(weighted_tau(x, 1:4, use = "complete.obs"), defined_tau(c(1, 3, 2), 1:3))
  expect_refusal(ap_cor(x, 1:4, method = "b"), "`ties`")
  expect_refusal(weighted_tau(x, 1:4, "pairwise"), "`use = \"pairwise\"`")
  expect_refusal(weighted_tau(x, 1:4, 3), "`top_k = 3`")
  expect_refusal(weighted_tau(x, 1:4, FALSE), "`decreasing = FALSE`")
  expect_refusal(weighted_tau(x, 1:4, x), "by name: .*`weights`")
  expect_refusal(weighted_tau(1:4, 4:1, decreasing = c(TRUE, FALSE)), "negate the column")
  expect_identical(weighted_tau(1:4, -(4:1)), 1)

  scalar <- function(r) if (length(r) == 1) 1 / r else stop("one at a time")
  expect_refusal(weighted_tau(scipy_x, scipy_y, weigher = scalar), "Vectorize")
  expect_close(weighted_tau(scipy_x, scipy_y, weigher = Vectorize(scalar)), -0.56694968153682723)
})

test_that("an option of another function leads there, and not to a like name", {
  data <- data.frame(x = 1:8, y = c(1, 3, 2, 4), group = rep(1:2, each = 4))
  for (call in expression(weighted_tau_test(), ap_cor_test(), tau_items(), tau_profile())) {
    expect_refusal(eval(as.call(c(call[[1]], 1, 1, by = 1))), "in each group.*group_modify")
  }
  expect_refusal(weighted_tau_compare(1:3, 1:3, weights = 1:3), "belongs to `weighted_tau\\(\\)`")
  expect_refusal(weighted_tau(1:3, 1:3, cluster = 1:3), "`weighted_tau_compare\\(\\)`")
  expect_refusal(tau_profile(1:3, 1:3, top_k = 2), "as `k`")
})

test_that("a default with a name is the default, for short and for checked input", {
  for (x in list(1:3, I(1:3))) {
    expect_identical(weighted_tau(x, 1:3, weights = c(1, 2, 3), rank = c(a = "both")), 1)
  }
})
