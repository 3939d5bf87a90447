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
