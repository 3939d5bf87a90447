test_that("every printout and figure names the index that was computed", {
  texts <- function(weigher, ...) {
    set.seed(1)
    results <- quietly(list(
      weighted_tau_compare(ap ~ p10 + rr, sim_runs, by = topic, weigher = weigher, ...),
      weighted_tau_stability(~ap, sim_runs, item = system, cluster = topic, weigher = weigher, ...)
    ))
    c(
      vapply(c(results, lapply(results, summary)), printed, ""),
      vapply(results, function(result) paste(plotted_text(plot(result)), collapse = " "), ""),
      printed(summary(tau_items(mpg ~ hp, mtcars, weigher = weigher, ...))),
      weighted_tau_test(mpg ~ hp, mtcars, weigher = weigher, B = 9, ...)$method
    )
  }
  plain <- texts("constant")
  expect_match(plain, "Kendall's tau|Somers' D")
  expect_false(any(grepl("weighted", plain, ignore.case = TRUE)))
  profile <- tau_profile(dist ~ speed, cars, weigher = "constant")
  expect_match(plotted_text(plot(profile)), "Weighted tau", all = FALSE)
  expect_match(texts("constant", top_k = 5), "weighted", ignore.case = TRUE)
})

test_that("each index has all its entries, and each kind of doubt one wording", {
  for (index in indices) {
    expect_identical(setdiff(names(tau_index), c(names(index), "weights", "words")), character())
  }
  tables <- mget(ls(asNamespace("weightedtau"), pattern = "_doubts$"), asNamespace("weightedtau"))
  kinds <- unlist(lapply(Filter(is.list, tables), names))
  expect_false(anyDuplicated(kinds) > 0)
})
