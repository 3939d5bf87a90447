test_that("a name at two positions is an error", {
  x <- c(a = 1, b = 3, c = 2)
  expect_snapshot({
    show_condition(weighted_tau(x, rev(x)))
    show_condition(ap_cor(x, c(z = 1, c = 2, y = 3)))
    show_condition(weighted_tau(mtcars[1:2], mtcars[32:1, 3:4]))
    show_condition(weighted_tau(1:3, x, weights = rev(x)))
  })
})

test_that("other names give the value by position, with one warning", {
  x <- c(a = 0.9, b = 0.5, c = 0.1)
  for (names in list(c("x", "y", "z"), c("A", "B", "C"), c("a", "b", "z"), c("", "a", ""))) {
    other <- stats::setNames(3:1, names)
    expect_identical(expect_doubt(weighted_tau(x, other), "names .* differ.* by position"), 1)
    expect_identical(expect_doubt(weighted_tau(x, x, weights = other), "`weights` differ"), 1)
    expect_doubt(tau_profile(x, x, rank = other), "`rank` differ")
    expect_doubt(weighted_tau_test(x, other), "differ")
  }
  expect_doubt(weighted_tau(x, 1:3, weights = cbind(rev(x))), "another order")
  expect_doubt(weighted_tau(c(a = 1, a = 2, b = 3), c(b = 1, a = 2, a = 3)), "another order")
})

test_that("integer row names that say otherwise get a warning", {
  d <- read.csv(text = "id,s\n11,3\n12,2\n13,1", row.names = 1)
  reversed <- d[3:1, , drop = FALSE]
  expect_close(expect_doubt(weighted_tau(d, reversed), "row names.*another order"), -1)
  expect_doubt(weighted_tau(d, c(`13` = 1, `12` = 2, `11` = 3)), "another order")
  expect_doubt(weighted_tau(cars[-2, ], cars[-3, ]), "differ")
})

test_that("ordinary input is silent", {
  x <- c(a = 1, b = 3, c = 2)
  expect_silent(weighted_tau(x, x^2, weights = x))
  expect_silent(weighted_tau(x, 1:3))
  expect_silent(weighted_tau(x, c(b = 1, b = 2, a = 3)))
  expect_silent(weighted_tau(c(`1e+05` = 1, `2` = 2), c(`100000` = 1, `2` = 2)))
  rows <- c(40, 7, 22, 3)
  expect_silent(weighted_tau(cars[rows, 1, drop = FALSE], cars[rows, 2, drop = FALSE]))
  expect_silent(weighted_tau(iris[1:50, 1:4], iris[51:100, 1:4]))
  expect_silent(weighted_tau(cars, cars[match(50:1, 1:50), ]))
})

test_that("series of other times get a warning", {
  skip_if_not_installed("zoo")
  x <- zoo::zoo(c(1, 3, 2, 4), as.Date("2020-01-01") + 0:3)
  y <- zoo::zoo(c(3, 2, 4, 9), as.Date("2020-01-02") + 0:3)
  expect_silent(weighted_tau(x, x^2))
  expect_doubt(weighted_tau(x, y), "times .* differ.*`merge\\(\\)`.*coredata")
  expect_close(weighted_tau(merge(x, y), use = "complete")[1, 2], 1)
  expect_silent(weighted_tau(x, zoo::coredata(y)))
})

test_that("the remedies for names work", {
  x <- mtcars["mpg"]
  y <- mtcars[32:1, "hp", drop = FALSE]
  matched <- defined_tau(mtcars$mpg, mtcars$hp)
  expect_refusal(weighted_tau(x, y), "`align_scores\\(\\)`.*`rownames\\(y\\) <- NULL`")
  expect_close(weighted_tau(align_scores(x, y))[1, 2], matched)
  rownames(y) <- NULL
  expect_close(expect_silent(weighted_tau(x, y)), defined_tau(mtcars$mpg, rev(mtcars$hp)))

  wide <- mtcars[32:1, c("hp", "wt")]
  expect_refusal(weighted_tau(x, wide), "index both with the names that they share")
  shared <- intersect(rownames(x), rownames(wide))
  expect_close(weighted_tau(x[shared, , drop = FALSE], wide[shared, ])[1], matched)
})
