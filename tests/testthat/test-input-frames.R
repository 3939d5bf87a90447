judges <- USJudgeRatings[2:6]

test_that("saved row numbers are left out, unless a formula names them", {
  expected <- weighted_tau_agreement(judges)$overall
  expect_close(expected$estimate, 0.809, 5e-4)
  for (name in c("X", "...1", "Unnamed: 0", "Unnamed..0", "")) {
    saved <- stats::setNames(cbind(0:42, judges), c(name, names(judges)))
    expect_identical(expect_silent(weighted_tau_agreement(saved))$overall, expected)
    expect_identical(weighted_tau(~., saved), weighted_tau(~., judges))
  }
  saved <- cbind(X = 1:43, judges)
  expect_close(weighted_tau(X ~ INTG, saved)$estimate, defined_tau(1:43, judges$INTG))
  expect_identical(dim(weighted_tau(I(saved))), c(6L, 6L))
  expect_identical(dim(weighted_tau(data.frame(X = 1:9, Y = sin(1:9)))), c(2L, 2L))
  expect_identical(dim(weighted_tau(cbind(X = sin(1:43), judges))), c(6L, 6L))
})

test_that("wholly empty rows are left out", {
  padded <- rbind(NA, USArrests, NA)
  expect_close(weighted_tau(Murder ~ UrbanPop, padded)$estimate, -0.026, 5e-4)
  expect_identical(weighted_tau(padded), weighted_tau(USArrests))
  call <- function(data) weighted_tau(I(rank(Murder)) ~ Rape, data, weights = Assault)
  expect_identical(call(padded), call(USArrests))
  items <- tau_items(Murder ~ Rape, `rownames<-`(padded, NULL))
  expect_identical(items$item, 2:51)

  runs <- rbind(sim_runs, list(" ", NA, NA, NA, NA))
  by_means <- function(data) weighted_tau(ap ~ p10, data, item = system, cluster = topic)
  expect_identical(by_means(runs), by_means(sim_runs))
  # A row with anything in it is a missing score, and a catalogue has rows with nothing.
  runs$topic[1001] <- 1L
  expect_identical(weighted_tau(ap ~ p10, runs)$estimate, NA_real_)
  expect_identical(weighted_tau(Murder ~ Rape, padded, use = "na.last")$n, 52L)
})

test_that("the groups of a table come first in `by`, and an analysis must use them", {
  skip_if_not_installed("dplyr")
  grouped <- dplyr::group_by(iris, Species)
  found <- expect_silent(weighted_tau(Sepal.Length ~ Sepal.Width, grouped, rank_ties = "lex"))
  expect_close(found$estimate, c(0.729, 0.475, 0.446), 5e-4)
  expect_identical(ap_cor(grouped), ap_cor(iris[1:4], by = iris$Species))
  expect_named(
    ap_cor(Sepal.Length ~ ., grouped, by = list(wide = Sepal.Width > 3))[1:2], c("Species", "wide")
  )
  by_system <- ap_cor(ap ~ p10, dplyr::group_by(sim_runs, system), item = system)
  expect_identical(by_system, ap_cor(ap ~ p10, sim_runs, item = system))

  for (f in c(weighted_tau_test, weighted_tau_compare, tau_items, tau_profile, tau_pairs)) {
    expect_refusal(f(Sepal.Length ~ Petal.Length, grouped), "grouped by `Species`")
  }
  expect_refusal(weighted_tau(iris[[1]], grouped), "ungroup")
  compare <- function(data) weighted_tau_compare(Sepal.Length ~ ., data, by = Species)
  expect_identical(compare(grouped), compare(iris))
  skip_if_not_installed("generics")
  each <- dplyr::group_modify(
    grouped, ~ generics::tidy(ap_cor_test(Sepal.Length ~ Petal.Length, .x))
  )
  expect_identical(
    each$estimate, ap_cor(Sepal.Length ~ Petal.Length, grouped, ties = "average")$estimate
  )
})
