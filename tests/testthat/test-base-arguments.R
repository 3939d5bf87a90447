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

test_that("the remedies for mixed directions and a scalar weigher work", {
  expect_refusal(weighted_tau(1:4, 4:1, decreasing = c(TRUE, FALSE)), "negate the column")
  expect_identical(weighted_tau(1:4, -(4:1)), 1)

  scalar <- function(r) if (length(r) == 1) 1 / r else stop("one at a time")
  expect_refusal(weighted_tau(scipy_x, scipy_y, weigher = scalar), "Vectorize")
  expect_close(weighted_tau(scipy_x, scipy_y, weigher = Vectorize(scalar)), -0.56694968153682723)
})

test_that("a default with a name is the default, for short and for checked input", {
  for (x in list(1:3, I(1:3))) {
    expect_identical(weighted_tau(x, 1:3, weights = c(1, 2, 3), rank = c(a = "both")), 1)
  }
})

test_that("every function checks each of its options that has a value of its own", {
  inputs <- list(
    pair = list(c(3.5, 1, 2, 7, 5), c(2.5, 1, 4, 3, 9)), table = list(as.matrix(swiss[1:3])),
    cells = list(ap ~ system | topic, sim_runs)
  )
  for (name in grep("^(weighted|ap|tau|rbo)", getNamespaceExports("weightedtau"), value = TRUE)) {
    kind <- if (grepl("agree", name)) "table" else if (grepl("stab", name)) "cells" else "pair"
    given <- inputs[[kind]]
    if (grepl("sharded|permutations", name)) given <- given[1L]
    for (option in setdiff(names(formals(name)), c("x", "y", "shards", "..."))) {
      bad <- structure(list(quote(quote(f(x)))), names = option)
      expect_error(do.call(name, c(given, bad)), class = "weightedtau_error", info = option)
    }
  }
})
