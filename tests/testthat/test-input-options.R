by_am <- weighted_tau(mpg ~ hp, mtcars, by = am)

test_that("a key is a column, a list of them, their names, or a value for each row", {
  expect_identical(by_am$am, c(0, 1))
  expect_close(by_am$estimate, vapply(split(mtcars, ~am), function(d) defined_tau(d$mpg, d$hp), 0))
  name <- "am"
  embraced <- function(g) weighted_tau(mpg ~ hp, mtcars, by = {{ g }})
  results <- list(
    weighted_tau(mpg ~ hp, mtcars, by = "am"), weighted_tau(mpg ~ hp, mtcars, by = name),
    weighted_tau(mpg ~ hp, mtcars, by = mtcars$am), weighted_tau(mpg ~ hp, mtcars, by = .data$am),
    weighted_tau(mpg ~ hp, mtcars, by = mtcars["am"]), embraced(am), embraced(.data[[name]]),
    weighted_tau(mpg ~ hp, mtcars, by = !!as.name(name))
  )
  for (result in results) expect_identical(result, by_am)
  expect_identical(embraced(), weighted_tau(mpg ~ hp, mtcars))

  d <- transform(mtcars, vs = c("v", "s")[vs + 1])
  both <- weighted_tau(mpg ~ hp, d, by = list(am, vs))
  expect_identical(both[1:2], data.frame(am = c(0, 0, 1, 1), vs = c("s", "v")))
  expect_identical(weighted_tau(mpg ~ hp, d, by = c(am, vs)), both)
  expect_identical(weighted_tau(mpg ~ hp, d, by = c("am", "vs")), both)
  expect_identical(weighted_tau(mpg ~ hp, d, by = list(!!!alist(am, vs))), both)
})

test_that("a column wins over a variable, and `!!` and `.env` reach the variable", {
  weighed <- function(weights) with(swiss, defined_tau(Agriculture, Catholic, weights = weights))
  estimate <- function(...) expect_silent(weighted_tau(Agriculture ~ Catholic, ...))$estimate
  w <- swiss$Education
  d <- transform(swiss, w = Fertility)
  expect_close(estimate(swiss, weights = w), 0.146, 5e-4)
  expect_close(estimate(d, weights = w), weighed(swiss$Fertility))
  expect_close(estimate(d, weights = .env$w), weighed(w))
  expect_close(weighted_tau(Agriculture ~ Catholic, d, weights = !!w)$estimate, weighed(w))

  g <- rep(1:2, 75)
  d <- cbind(iris[1:3], g = iris$Species)
  wide <- weighted_tau_agreement(d, by = g)
  expect_identical(wide$overall[c("rankings", "n")], data.frame(rankings = 3L, n = 3L))
  expect_identical(wide$overall, weighted_tau_agreement(~., d, by = g)$overall)
})

test_that("the dot and a wide table leave out the columns that the options name", {
  d <- mtcars[c("mpg", "hp", "wt", "am")]
  ranked <- function(...) colnames(weighted_tau_agreement(...)$matrix)
  expect_identical(weighted_tau(mpg ~ ., d, by = am, weights = wt)$y, c("hp", "hp"))
  for (table in list(d, as.matrix(d))) {
    expect_identical(ranked(table, by = am), names(d)[1:3])
    expect_identical(ranked(table, by = "am"), names(d)[1:3])
    expect_identical(ranked(table, by = table[, "am"]), names(d)[1:3])
  }
  expect_identical(ranked(d, by = d$am), names(d)[1:3])
  am <- d$hp > 100
  expect_identical(ranked(d, by = .env$am), names(d))
  board <- data.frame(model = rownames(USArrests), USArrests, row.names = NULL)
  expect_identical(weighted_tau(board, item = model), weighted_tau(USArrests))
})

test_that("arithmetic on columns and a column that the table lacks are no keys", {
  expect_refusal(
    weighted_tau(mpg ~ hp, mtcars, by = vs + am), "`c\\(vs, am\\)`.*`I\\(vs \\+ am\\)`"
  )
  expect_identical(weighted_tau(mpg ~ hp, mtcars, by = I(vs + am))$n, c(12L, 13L, 7L))
  expect_identical(weighted_tau(mpg ~ hp, mtcars, by = cyl > 4)$n, c(11L, 21L))
  x <- iris[[1]]
  y <- iris[[2]]
  expect_refusal(weighted_tau(x ~ y, by = iris$species), "no column `species`.*`Species`")
  expect_refusal(weighted_tau(x, y, by = iris$species), "no column `species`")
  expect_refusal(ap_cor(x, y, item = iris[["species"]]), "no column `species`")
  expect_refusal(weighted_tau(x, y, weights = iris$weight), "no column `weight`")
  expect_refusal(weighted_tau(mpg ~ hp, mtcars, by = "gears"), "no column `gears`")
  settings <- list()
  expect_identical(weighted_tau(x, y, by = settings$by), weighted_tau(x, y))
})

test_that("a wrapper can pass on the options that default to NULL", {
  pass <- function(..., rank_ties = NULL, decreasing = NULL) {
    weighted_tau(..., rank_ties = rank_ties, decreasing = decreasing)
  }
  expect_identical(pass(mpg ~ hp, mtcars, by = am), by_am)
  expect_refusal(pass(rank(-mpg) ~ rank(-hp), mtcars), "decreasing = FALSE")
})

test_that("calls on vectors and matrices do not load rlang", {
  output <- run_in_new_r({
    key <- rep(1:2, 2e4)
    x <- runif(4e4)
    invisible(c(weighted_tau(x, -x, by = key), weighted_tau(cbind(a = x, b = -x), by = key)))
    cat("rlang" %in% loadedNamespaces())
  })
  expect_identical(output, "FALSE")
})
