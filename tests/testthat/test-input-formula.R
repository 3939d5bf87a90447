terms_of <- function(formula, data = USArrests, ...) {
  weighted_tau(formula, data, rank_ties = "average", ...)$y
}

test_that("a formula gives what vectors give, with the data in any place", {
  expected <- defined_tau(swiss$Agriculture, swiss$Catholic)
  for (data in list(swiss, as.list(swiss), as.matrix(swiss), list2env(swiss))) {
    expect_close(weighted_tau(Agriculture ~ Catholic, data)$estimate, expected)
    expect_close(weighted_tau(data, ~ Agriculture + Catholic)$estimate, expected)
    expect_close(weighted_tau(Agriculture ~ Catholic, data = data)$estimate, expected)
  }
  expect_close(with(swiss, weighted_tau(Agriculture ~ Catholic))$estimate, expected)
  expect_refusal(weighted_tau(1:3, 1:3, data = swiss), "Give one formula")
  expect_refusal(weighted_tau(Agriculture ~ Catholic, 1:3), "`data` must be a data frame")
})

test_that("terms are joined, removed and grouped as in lm()", {
  formulas <- c(
    Murder ~ ., Murder ~ . - Rape, Murder ~ (Assault + Rape), Murder ~ . - (Assault + Rape),
    Murder ~ Rape + Assault + Rape, Murder ~ Rape + log(Assault) - Rape, log(Murder) ~ . - Rape,
    Murder ~ . - Rape + Rape, Murder ~ I(Assault - Rape) + I(-Rape)
  )
  for (formula in formulas) {
    expected <- labels(terms(formula, data = USArrests))
    expect_identical(expect_silent(terms_of(formula)), expected)
  }
  expect_identical(terms_of(I(Murder / Rape) ~ .), c("Assault", "UrbanPop"))
})

test_that("any other operator is an error, whose remedy computes it", {
  formulas <- c(
    Murder ~ Assault + -Rape, Murder ~ Assault^2, Murder + Rape ~ Assault, -Murder ~ Assault,
    Murder ~ Assault * Rape, Murder ~ Assault:Rape, Murder ~ Assault - Rape, Murder ~ Rape %% 7,
    Murder ~ (Assault - Rape), Murder ~ Assault + Rape > 20
  )
  for (formula in formulas) expect_refusal(terms_of(formula), "To compute it, write `I\\(")
  expect_close(
    weighted_tau(I(Murder + Rape) ~ Assault, USArrests)$estimate,
    with(USArrests, defined_tau(Murder + Rape, Assault))
  )
})

test_that("a formula of the wrong form says which form is wanted", {
  expect_refusal(weighted_tau_compare(~ mpg + wt, mtcars), "truth ~ a \\+ b.*no left side")
  expect_refusal(weighted_tau_test(mpg ~ wt + hp, mtcars), "has 3 terms")
  expect_refusal(tau_profile(~ mpg + wt + hp, mtcars), "has 3 terms")
  expect_refusal(weighted_tau(~mpg, mtcars), "has 1 term")
  expect_refusal(weighted_tau(cbind(mpg, hp) ~ wt, mtcars), "only a comparison")
  expect_refusal(weighted_tau_agreement(mpg ~ wt, mtcars), "a left side but no bar")
  expect_refusal(weighted_tau(mpg ~ .), "needs `data`")
  expect_refusal(weighted_tau(mpg ~ wt + c(1, 2), mtcars), "32 items")
})

test_that("an unknown column is named, beside those that the table has", {
  expect_refusal(terms_of(Murder ~ Rap), "no column `Rap`.\nIt has `Rape`, ")
  expect_refusal(terms_of(Murder ~ . - Rap), "no column `Rap`")
  expect_refusal(terms_of(Murder ~ time), "no column `time`")
  titled <- read.csv(text = "Results of May,,\nmodel,a,b\nx,1,2\ny,2,1")
  expect_refusal(weighted_tau_agreement(titled, item = model), "no column `model`.*Results.of.May")
})

test_that("two columns of one name are an error if they could be mixed up", {
  d <- cbind(cars, dist = -cars$dist, other = sin(1:50))
  for (formula in c(speed ~ ., speed ~ log(abs(dist)))) {
    expect_refusal(terms_of(formula, d), "2 columns named `dist`")
  }
  expect_refusal(terms_of(speed ~ other, d, by = "dist"), "2 columns named `dist`")
  expect_identical(terms_of(speed ~ . - dist + sqrt(other^2), d), c("other", "sqrt(other^2)"))
})

test_that("a formula may have thousands of terms, and too many are refused unevaluated", {
  set.seed(2)
  wide <- as.data.frame(matrix(rnorm(5 * 5001), 5))
  found <- weighted_tau(reformulate(names(wide)[2:1500], "V1"), wide)
  expect_identical(found$y, names(wide)[2:1500])
  expect_close(found$estimate[1499], defined_tau(wide$V1, wide$V1500))
  expect_refusal(weighted_tau_compare(V1 ~ stop("evaluated") + ., wide), "5,001 rankings")
})

test_that("terms take arguments, names and values as dplyr's verbs do", {
  expected <- weighted_tau(wt ~ disp, mtcars)
  embraced <- function(d, mpg, hp) weighted_tau({{ mpg }} ~ {{ hp }}, d)
  name <- "disp"
  results <- list(
    embraced(mtcars, wt, disp), embraced(mtcars, "wt", .data[[name]]),
    weighted_tau(wt ~ !!as.name(name), mtcars), weighted_tau(wt ~ .data[[name]], mtcars),
    weighted_tau(.data$wt ~ ., mtcars[c("wt", "disp")])
  )
  for (result in results) expect_identical(result, expected)
  expect_refusal(embraced(mtcars, wt), "is missing")

  scaled <- function(k) embraced(mtcars, wt, disp + k * hp)
  expect_close(scaled(2)$estimate, defined_tau(mtcars$wt, mtcars$disp + 2 * mtcars$hp))
  hp <- mtcars$qsec
  other <- mtcars$drat
  expect_close(
    weighted_tau(wt ~ hp + .env$hp + !!hp + !!other, mtcars)$estimate,
    vapply(list(mtcars$hp, hp, hp, other), defined_tau, 0, x = mtcars$wt)
  )
})
