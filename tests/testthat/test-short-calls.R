# A forced path, even one that does not exist, makes a call take R's steps.
in_steps <- function(code) with_paths(c(none = TRUE), code)

# Whether the call was answered without them.
is_short <- function(code) {
  steps <- 0
  count <- function() steps <<- steps + 1
  package <- asNamespace("weightedtau")
  suppressMessages(trace("new_context", as.call(list(count)), print = FALSE, where = package))
  on.exit(suppressMessages(untrace("new_context", where = package)))
  try(quietly(code), silent = TRUE)
  steps == 0
}

# The value, or the message of the first warning or error.
outcome_of <- function(call, scope = parent.frame()) {
  tryCatch(eval(call, scope), condition = function(found) c(class(found), conditionMessage(found)))
}

expect_same_way <- function(call, scope = parent.frame()) {
  testthat::expect_identical(outcome_of(call, scope), in_steps(outcome_of(call, scope)))
}

test_that("two vectors have the bits of R's steps under every option", {
  set.seed(1)
  for (n in c(7, 90)) {
    for_tie_patterns(n, patterns = list(c(Inf, Inf), c(9, 4)), function(x, y) {
      gaps <- list(replace(x, 1:2, NA), replace(y, 2:3, NA))
      for (options in sample(weighting_grid(n), 40)) {
        options$decreasing <- sample(c(TRUE, FALSE), 1)
        expect_same_way(as.call(c(weighted_tau, list(x, y), options)))
        options$use <- sample(option_choices$use, 1)
        expect_same_way(as.call(c(weighted_gamma, gaps, options)))
      }
      for (options in option_grid(ties = option_choices$ties, use = c("comp", "union", "na.l"))) {
        expect_same_way(as.call(c(ap_cor, gaps, options)))
      }
    })
  }
})

test_that("tables and formulas have the bits, the shapes and the stops of R's steps", {
  set.seed(2)
  forms <- alist(
    f(d), f(as.matrix(d)), f(unname(as.matrix(d))), f(a ~ b, d), f(d, c ~ b + a), f(~., d),
    f(~ c + a + b, data = d), f(b ~ ., d), f(d, decreasing = FALSE), f(d, decreasing = TRUE),
    f(a ~ a, d), f(d, use = "complete.obs"), f(~ a + b, d, use = "na.last"), f(d[1])
  )
  for (n in c(5, 30, 200)) {
    scores <- data.frame(a = rnorm(n), b = rnorm(n), c = rnorm(n))
    ranks <- list2DF(lapply(scores, rank))
    tables <- list(
      scores, round(scores), ranks, ranks * (ranks <= n - 2), rbind(scores, colMeans(scores)),
      cbind(X = seq_len(n), scores), cbind(scores, p = runif(n)), rbind(scores, NA),
      transform(scores, a = ordered(a > 0), b = as.Date("2020-01-01") + round(9 * b), c = c > 0),
      transform(scores, c = 1), cbind(scores, a = 1), cbind(scores, name = "text")
    )
    for (d in tables) for (f in c(weighted_tau, ap_cor)) for (form in forms) expect_same_way(form)
  }
})

test_that("plain calls take the short way, and doubtful ones do not", {
  x <- c(3, 8, 1, 9, 4, 6)
  y <- sqrt(x) + sin(1:6) / 2
  none <- NULL
  short <- alist(
    weighted_tau(x, y), weighted_tau(x, y, by = none, combine = "mult"), ap_cor(ordered(x), y),
    weighted_tau(x, y, weigher = sqrt), weighted_tau(x, y, rank = 6:1), ap_cor(USArrests),
    weighted_tau(x, y, weigher = asymmetric_weigher),
    weighted_tau(replace(x, 1, NA), y, use = "co"),
    weighted_tau(y = x, y), sapply(list(x), ap_cor, y, ties = "a"), (\(...) ap_cor(...))(cars),
    weighted_tau(cbind(x, y)), weighted_gamma(Murder ~ ., USArrests, top_k = 20)
  )
  for (call in short) expect_true(is_short(eval(call)))
  long <- alist(
    weighted_tau(x, y, weights = x, top_k = 2), weighted_tau(x, y, weights = cars$typo),
    weighted_tau(x, y, rank = x - 1), weighted_tau(cbind(rank = x, y)), ap_cor(x, y, use = "na."),
    weighted_tau(mpg ~ hp, mtcars, weights = wt), weighted_tau(mtcars$gear, mtcars$cyl),
    weighted_tau(y = x), ap_cor(x, y, ties = NULL), (\(...) ap_cor(...))(cars, by = speed > 9)
  )
  for (call in long) expect_false(is_short(eval(call)))
  for (call in c(short, long)) expect_same_way(call)
})

test_that("a weigher that fails has the same error, with the user's call", {
  call <- quote(
    weighted_tau(1:3, 3:1, weigher = list(upper = sqrt, lower = function(r) stop("no")))
  )
  expect_same_way(call)
  expect_identical(conditionCall(expect_refusal(eval(call), "`weigher\\$lower` failed: no")), call)
})
