test_that("a formula gives what vectors give, and keys are looked up in the data first", {
  set.seed(1)
  table <- long_table(10, 6)[-1]
  expected <- weighted_tau_compare(table$truth, table[c("a", "b")], by = table$topic)
  attr(expected, "about")$truth <- "truth"
  topic <- "not this one"
  expect_identical(weighted_tau_compare(truth ~ a + b, table, by = topic), expected)
  expect_identical(weighted_tau_compare(truth ~ ., data = table, by = topic), expected)
  expect_identical(weighted_tau_compare(truth ~ ., table, by = table["topic"]), expected)
  expect_identical(with(table, weighted_tau_compare(truth ~ a + b, by = topic)), expected)
  wrapper <- function(...) weighted_tau_compare(truth ~ . - topic, table, ...)
  key <- table$topic
  expect_identical(wrapper(by = key), expected)
  negated <- ap_cor_compare(truth ~ I(-a), table, by = topic)$estimates
  expect_identical(negated$candidate, "I(-a)")
  expect_close(negated$estimate, mean(ap_cor(table$truth, -table$a, by = key)))
})

test_that("a formula that could be misread is an error", {
  compare <- function(formula) weighted_tau_compare(formula, mtcars)
  for (formula in c(mpg ~ wt | cyl, mpg ~ wt * hp, mpg ~ wt - hp, mpg ~ wt:hp)) {
    expect_refusal(compare(formula), "`I\\(\\)`")
  }
  expect_refusal(compare(~ mpg + wt), "truth ~ a \\+ b")
  expect_refusal(compare(mpg ~ weight), "Cannot evaluate `weight`")
  expect_refusal(compare(mpg ~ wt + c(1, 2)), "32 items")
  expect_refusal(weighted_tau_compare(mpg ~ .), "needs `data`")
  expect_refusal(weighted_tau_compare(1:3, 1:3, data = mtcars), "needs a formula")
  a <- c(p = 1, q = 2, r = 3)
  b <- rev(a)
  expect_refusal(weighted_tau_compare(1:3 ~ a + b), "align_scores")
})

test_that("terms with arithmetic keep R's meaning, but parentheses group a sum of terms", {
  d <- transform(USArrests, a = Assault, b = UrbanPop)
  k <- 2
  terms <- function(formula) weighted_tau(formula, d, rank_ties = "average")$y
  expect_identical(
    expect_silent(terms(Murder ~ a + -b + (a - b) + (a + 2 * b) + (a + k) + a %% 7)),
    c("a", "-b", "(a - b)", "(a + 2 * b)", "(a + k)", "a%%7")
  )
  grouped <- expect_doubt(terms(Murder ~ (a + b) + (Rape + log(a))), "`I\\(a \\+ b\\)`")
  expect_identical(grouped, c("a", "b", "Rape", "log(a)"))
  expect_identical(expect_silent(terms(Murder ~ . - (a + b) - (Rape) + a)), c(names(d)[2:3], "a"))
  expect_doubt(terms(a + b ~ Murder), "sum of these columns")
  expect_refusal(terms(Murder ~ . - Rap), "nearest name is `Rape`")

  tested <- function(formula) weighted_tau_test(formula, d, B = 9)$estimate
  expect_close(tested(~ Murder + a^2), defined_tau(d$Murder, d$a))
  expect_close(tested(~ a - b + Murder), defined_tau(d$a - d$b, d$Murder))
  expect_close(tested(~ a + a), 1)
})

test_that("two columns of one name are an error if they could be mixed up", {
  d <- cbind(cars, dist = -cars$dist, other = 1:50)
  expect_refusal(weighted_tau(speed ~ ., d), "2 columns named `dist`")
  expect_refusal(weighted_tau(speed ~ log(abs(dist)), d), "2 columns named `dist`")
  expect_refusal(weighted_tau(speed ~ other, d, by = dist), "2 columns named `dist`")
  expect_identical(weighted_tau(speed ~ . - dist, d)$y, "other")
  expect_close(
    weighted_tau(speed ~ dist, cbind(cars, cars))$estimate, do.call(defined_tau, unname(cars))
  )
})

test_that("a formula may have thousands of terms, and too many are refused unevaluated", {
  set.seed(2)
  wide <- as.data.frame(matrix(rnorm(5 * 5001), 5))
  found <- weighted_tau(reformulate(names(wide)[2:1500], "V1"), wide)
  expect_identical(found$y, names(wide)[2:1500])
  expect_close(found$estimate[1499], defined_tau(wide$V1, wide$V1500))
  expect_refusal(weighted_tau_compare(V1 ~ stop("evaluated") + ., wide), "5,001 candidates")
  expect_refusal(weighted_tau(~., wide), "limit is 5,000")
})

test_that("the dot leaves out every column that the left side uses", {
  d <- mtcars[c("mpg", "hp", "wt")]
  expect_identical(weighted_tau(log(mpg) ~ ., d)$y, c("hp", "wt"))
  expect_identical(weighted_tau(I(mpg / wt) ~ ., d)$y, "hp")
})

test_that("a sum in parentheses that cannot be several terms stays a sum, with a warning", {
  expected <- defined_tau(mtcars$mpg, mtcars$hp + mtcars$wt)
  test <- expect_doubt(weighted_tau_test(~ mpg + (hp + wt), mtcars, B = 9), "`I\\(hp \\+ wt\\)`")
  expect_close(test$estimate, expected)
  expect_close(expect_doubt(weighted_tau((hp + wt) ~ mpg, mtcars), "the sum")$estimate, expected)
})
