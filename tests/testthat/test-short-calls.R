# A forced path, even one that does not exist, makes a call take R's steps.
in_steps <- function(code) with_paths(c(none = TRUE), code)

# Whether the call was answered without them.
is_short <- function(code) {
  steps <- 0
  count <- function() steps <<- steps + 1
  package <- asNamespace("weightedtau")
  readers <- c("read_table", "match_rankings", "read_stored")
  suppressMessages(trace(readers, as.call(list(count)), print = FALSE, where = package))
  on.exit(suppressMessages(untrace(readers, where = package)))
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

# Each form calls `f` on the table `d`.
expect_same_ways <- function(forms, d, functions) {
  for (f in functions) for (form in forms) expect_same_way(form)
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
    f(a ~ a, d), f(d, use = "complete.obs"), f(~ a + b, d, use = "na.last"), f(d[1]),
    f(d$a, d[2:3]), f(as.matrix(d[1:2]), d$c), f(d[1:2], as.matrix(d[2:3])), f(d[1:2], d[2:3]),
    f(a ~ I(-b) + abs(c / 2 - 1L), d), f(log(a) ~ b, d), f(a ~ I(-b) + I(-b), d), f(a ~ -b, d),
    f(~., d, use = "na.or.complete"), f(d, use = "pairwise"), f(I(-a) ~ ., d),
    f(a ~ ., transform(d, c = abs(c)), weights = c), f(a ~ b, d, rank = c), f(d, weights = c)
  )
  of_one_table <- forms[c(1:3, 6:7, 9:10, 14L)]
  for (n in c(5, 30, 200)) {
    scores <- data.frame(a = rnorm(n), b = rnorm(n), c = rnorm(n))
    ranks <- list2DF(lapply(scores, rank))
    tables <- list(
      scores, round(scores), ranks, ranks * (ranks <= n - 2), rbind(scores, colMeans(scores)),
      cbind(X = seq_len(n), scores), cbind(scores, p = runif(n)), rbind(scores, NA),
      transform(scores, a = ordered(a > 0), b = as.Date("2020-01-01") + round(9 * b), c = c > 0),
      transform(scores, c = 1), cbind(scores, a = 1), cbind(scores, name = "text"),
      rbind(scores, colMeans(scores), NA), within(scores, b[2] <- NA), cbind(scores, id = 3 * n:1),
      cbind(scores, all = rowMeans(scores)), `rownames<-`(scores, paste0("item", n:1))
    )
    for (d in tables) {
      expect_same_ways(forms, d, c(weighted_tau, ap_cor, rbo))
      expect_same_ways(of_one_table, d, c(weighted_tau_agreement, ap_cor_agreement))
    }
  }
})

test_that("groups and long tables have them too, whatever the keys are", {
  set.seed(3)
  keys <- list(
    c(3L, 1L, 2L), c(1e5, -1, 0), c(0.5, 1, 2), c("b", "B2", "a"), c("a", "A", "b"),
    c("a", "a ", "b"), c("", "a", "b"), c("\u00e9", "e", "f"), c(1, NA, 2), c(TRUE, FALSE, NA),
    factor(c("z", "y", "x"), c("w", "z", "y", "x")), factor(c("a", "A", "b")),
    as.Date("2020-01-01") + 2:0
  )
  forms <- alist(
    weighted_tau(d$a, d$b, by = d$key), weighted_tau(a ~ ., d[-4], by = key),
    ap_cor(~ a + b + id, d, by = key), weighted_tau(a ~ b, d, by = key, weigher = sqrt),
    weighted_tau(d$a, d$b, by = d$key, weights = d$id), ap_cor(a ~ b, cbind(d, n = 1), by = n),
    weighted_tau(a ~ b, d, by = key, decreasing = FALSE), weighted_tau(a ~ id | key, d),
    ap_cor(a ~ key | id, d), weighted_tau(a ~ id | key, d, use = "complete.obs"),
    rbo(a ~ id | key, d), rbo(a ~ id | key, d, decreasing = FALSE, ties = "w", bound = "max"),
    weighted_tau_agreement(a ~ id | key, d), weighted_tau_agreement(a ~ key | id, d, top_k = 2)
  )
  scores <- list(rnorm, function(n) sample(3, n, TRUE), sample, function(n) pmax(sample(n) - 2, 0))
  for (key in keys) {
    for (draw in scores) {
      d <- data.frame(a = c(replicate(3, draw(8))), b = c(replicate(3, draw(8))))
      d <- cbind(d, key = rep(key, each = 8), id = 8:1)[sample(24), ]
      for (d in list(d, d[-1, ], d[c(1, 1:23), ])) for (form in forms) expect_same_way(form)
    }
  }
})

test_that("so have many groups, and long lists that share few items", {
  set.seed(5)
  d <- data.frame(a = rnorm(3000), b = round(rnorm(3000), 1), run = 3:1)
  d$id <- sprintf("doc-%d", c(t(replicate(3, sample(2000, 1000)))))
  d$key <- sprintf("q%d", sample(150, 3000, TRUE))
  forms <- alist(
    ap_cor(a ~ b, d, by = key), weighted_tau(a ~ b, d, by = run), rbo(b ~ id | run, d),
    weighted_tau(a ~ id | run, d, use = "complete.obs")
  )
  for (form in forms) {
    expect_true(is_short(eval(form)))
    expect_same_way(form)
  }
})

test_that("a rater who only counts the items is refused, in whatever order the rows come", {
  set.seed(6)
  d <- data.frame(score = c(101:108, rnorm(16)), id = letters[1:8], rater = rep(1:3, each = 8))
  expect_refusal(weighted_tau_agreement(score ~ id | rater, d[sample(24), ]), "seem to be ids")
})

test_that("two lists of ids have them too, however they are spelt", {
  set.seed(4)
  odd <- c("A", "a ", "b-", "07", "7", "1e+05", "100000", "\u00e9", "", NA, "1.23", "12.3", "-")
  for (i in 1:300) {
    ids <- c(letters, sample(odd, sample(0:3, 1)))
    lists <- replicate(2, sample(ids, sample(25, 1), replace = i %% 10 == 0), simplify = FALSE)
    options <- list(p = runif(1), bound = sample(c("extrapolated", "min", "max"), 1))
    expect_same_way(as.call(c(rbo, lists, options)))
  }
})

test_that("a function that the user has redefined computes its term", {
  log <- function(x) -x
  expect_identical(ap_cor(mpg ~ log(hp), mtcars)$estimate, ap_cor(mtcars$mpg, -mtcars$hp))
})

test_that("plain calls take the short way, and doubtful ones do not", {
  x <- c(3, 8, 1, 9, 4, 6)
  y <- sqrt(x) + sin(1:6) / 2
  none <- NULL
  trees <- transform(as.data.frame(Orange), tree = as.character(Tree))
  short <- alist(
    weighted_tau(x, y), weighted_tau(x, y, by = none, combine = "mult"), ap_cor(ordered(x), y),
    weighted_tau(x, y, weigher = sqrt), weighted_tau(x, y, rank = 6:1), ap_cor(USArrests),
    weighted_tau(x, y, weigher = asymmetric_weigher),
    weighted_tau(replace(x, 1, NA), y, use = "co"),
    weighted_tau(y = x, y), sapply(list(x), ap_cor, y, ties = "a"), (\(...) ap_cor(...))(cars),
    weighted_tau(cbind(x, y)), weighted_gamma(Murder ~ ., USArrests, top_k = 20),
    ap_cor(x, cbind(y, x)), ap_cor(mpg ~ I(-hp), mtcars, by = am), ap_cor(x, y, by = x > 5),
    ap_cor(airquality[1:3], use = "complete.obs"), ap_cor(circumference ~ age | tree, trees),
    weighted_tau(mpg ~ ., mtcars[c(1, 3:6)], weights = wt), weighted_tau_agreement(swiss),
    rbo(letters, rev(letters)), rbo(y, x), rbo(~ mpg + hp, mtcars)
  )
  for (call in short) expect_true(is_short(eval(call)), label = deparse1(call))
  long <- alist(
    weighted_tau(x, y, weights = x, top_k = 2), weighted_tau(x, y, weights = cars$typo),
    weighted_tau(x, y, rank = x - 1), weighted_tau(cbind(rank = x, y)), ap_cor(x, y, use = "na."),
    weighted_tau(mpg ~ hp, mtcars, weights = 1 / wt), weighted_tau(mtcars$gear, mtcars$cyl),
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
