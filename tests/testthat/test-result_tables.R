stability_of <- function(formula, f = weighted_tau_stability, data = sim_runs, ...) {
  set.seed(1)
  quietly(f(formula, data, item = "system", cluster = "topic", B = 99, ...))
}

expect_plain <- function(table) {
  testthat::expect_identical(class(table), "data.frame")
  testthat::expect_setequal(names(attributes(table)), c("names", "row.names", "class"))
}

binders <- c(rbind, if (has_package("dplyr")) dplyr::bind_rows)

test_that("results with different headings bind into a plain table", {
  first <- stability_of(~ap)
  pairs <- list(
    list(first, stability_of(~rr, ap_cor_stability)),
    list(first, stability_of(~rr, conf.level = 0.5)),
    list(first, stability_of(~ap, data = transform(sim_runs, ap = rr))),
    list(first, stability_of(~rr, data = sim_runs[sim_runs$topic != sim_runs$topic[1], ])),
    list(summary(first), summary(stability_of(~rr), target = 0.5)),
    list(first, as.data.frame(stability_of(~rr))),
    list(tau_items(mpg ~ hp, mtcars), tau_items(mpg ~ wt, mtcars)),
    list(tau_profile(mpg ~ hp, mtcars), tau_profile(wt ~ hp, mtcars)),
    list(tau_profile(mpg ~ hp, mtcars), tau_profile(mpg ~ wt, mtcars, weigher = "quadratic")),
    list(tau_permutations(1:4), tau_permutations(1:5, "quadratic"))
  )
  for (bind in binders) {
    for (pair in pairs) {
      bound <- do.call(bind, pair)
      expect_plain(bound)
      expect_identical(nrow(bound), nrow(pair[[1]]) + nrow(pair[[2]]))
    }
  }
  first[nrow(first) + 1, ] <- pairs[[1]][[2]][1, ]
  expect_plain(first)
})

test_that("results with one heading bind into a result, with the doubts of all", {
  gaps <- transform(sim_runs, rr = replace(rr, 1, NA))
  clean <- stability_of(~ap, size = 5)
  doubted <- stability_of(~rr, data = gaps, use = "complete.obs", size = 5)
  flat <- quietly(tau_profile(mpg ~ I(0 * wt), mtcars))
  for (bind in binders) {
    bound <- bind(NULL, clean, doubted)
    expect_identical(summary(bound)$needed, c(summary(clean)$needed, summary(doubted)$needed))
    expect_identical(summary(bound[2, ])$estimate, summary(doubted)$estimate)
    expect_match(printed(bound), "Caution: For `rr`: Some clusters have no row")
    expect_match(printed(bind(summary(clean), summary(doubted))), "ap 0.*rr 0.*Caution: For `rr`")
    profiles <- bind(tau_profile(mpg ~ hp, mtcars), flat)
    expect_s3_class(profiles, "tau_profile")
    expect_match(printed(profiles), "Caution: .*constant")
  }
})

test_that("choosing rows keeps the doubts, and losing a column leaves a plain table", {
  result <- stability_of(~ ap + rr, data = sim_runs[-1, ])
  for (table in list(result, summary(result))) {
    expect_match(printed(head(table, 1)), "Stability of a ranking.*Caution")
    expect_match(printed(subset(table, score == "rr")), "Stability of a ranking.*Caution")
    expect_match(printed(table[0, ]), "0 rows")
    expect_plain(table[-1])
    expect_plain(setNames(table, toupper(names(table))))
    expect_plain(`$<-`(table, "low", NULL))
    expect_plain(`[[<-`(table, "low", value = NULL))
    expect_s3_class(`$<-`(table, "note", "a"), class(table)[1])
  }
})

test_that("the verbs of dplyr follow the same rule", {
  skip_if_not_installed("dplyr")
  result <- stability_of(~ ap + rr, data = sim_runs[-1, ])
  for (table in list(result, summary(result))) {
    kept <- list(
      dplyr::filter(table, score == "rr"), dplyr::arrange(table, -estimate),
      dplyr::mutate(table, low = round(low, 2)), dplyr::relocate(table, estimate),
      dplyr::left_join(table, data.frame(score = "ap", note = 1), "score")
    )
    for (one in kept) expect_match(printed(one), "Stability of a ranking.*Caution")
    expect_match(printed(dplyr::filter(table, estimate > 1)), "0 rows")
    expect_plain(dplyr::rename(table, measure = score))
    expect_plain(dplyr::count(table, score))
    expect_plain(dplyr::select(table, -low))
    expect_plain(dplyr::mutate(table, low = NULL))
  }
  of_two_indices <- dplyr::union(result, stability_of(~p10, ap_cor_stability))
  expect_false(inherits(of_two_indices, "tau_stability"))
})

test_that("a misspelt argument of a method gets a warning that names the right one", {
  result <- stability_of(~ap)
  expect_doubt(summary(result, traget = 0.5), "Did you mean `target`")
  comparison <- weighted_tau_compare(Petal.Length ~ ., iris, by = Species)
  expect_doubt(as.data.frame(comparison, wich = "groups"), "Did you mean `which`")
  expect_silent(data.frame(comparison))
})
