# Every function that takes rankings, as a call that gives the index under the ranks of `x`.
readers <- list(
  weighted_tau = function(...) weighted_tau(...)$estimate,
  weighted_gamma = function(...) weighted_gamma(...)$estimate,
  tau_pairs = function(...) {
    pairs <- tau_pairs(...)
    (pairs$concordant - pairs$discordant) / pairs$total
  },
  tau_items = function(...) sum(tau_items(...)$contribution),
  tau_profile = function(...) tau_profile(..., k = Inf)$tau,
  weighted_tau_test = function(...) unname(weighted_tau_test(..., B = 9)$estimate),
  weighted_tau_compare = function(...) weighted_tau_compare(..., B = 99)$estimates$estimate
)
ap_readers <- list(
  ap_cor = function(...) ap_cor(...)$estimate,
  ap_cor_test = function(...) unname(ap_cor_test(..., B = 9)$estimate),
  ap_cor_compare = function(...) ap_cor_compare(..., B = 99, symmetric = FALSE)$estimates$estimate
)

test_that("every function reads every form", {
  set.seed(1)
  d <- long_table(10, 6)
  truth <- a <- "a decoy"
  forms <- alist(
    f(truth ~ a, d), f(truth ~ a, data = d), f(d, truth ~ a), f(data = d, truth ~ a),
    f(truth ~ ., d[3:4]), f(truth ~ . - system - topic - b, d), f(truth ~ a + b - b, d),
    f(truth ~ exp(a), d), f(exp(truth) ~ I(2 * a), d), f(truth ~ a, as.list(d)),
    f(truth ~ a, as.matrix(d)), f(truth ~ a, list2env(d)), f(d$truth ~ d$a), with(d, f(truth ~ a)),
    f(truth ~ a, cbind(d, b = 0))
  )
  one_sided <- alist(f(~ truth + a, d), f(d[3:4], ~.), f(~ . - b, d[3:5]))
  for (name in c(names(readers), names(ap_readers))) {
    is_ap <- name %in% names(ap_readers)
    f <- if (is_ap) ap_readers[[name]] else function(...) readers[[name]](..., rank = "x")
    expected <- if (is_ap) defined_ap(d$truth, d$a) else defined_tau(d$truth, d$a, rank = "x")
    for (form in c(forms, if (!endsWith(name, "compare")) one_sided)) {
      expect_close(expect_silent(eval(form)), expected)
    }
    expect_refusal(f(truth ~ aa, d), "no column `aa`.*It has `a`")
    expect_refusal(f(~truth, d), "must have the form")
    expect_refusal(f(d$truth, d$a, data = d), "one formula")
    expect_refusal(f(truth ~ a, d, data = d), "one table")
    expect_refusal(f(truth ~ a, 1:3), "must be a data frame")
  }
})

test_that("every function finds `rank` among the columns, or where it was written", {
  set.seed(2)
  d <- long_table(10, 6)
  d$r <- sample(60)
  d$rank <- d$r
  expected <- defined_tau(d$truth, d$a, rank = d$r)
  for (f in readers) {
    dots <- function(..., own = "a decoy") f(...)
    inner <- function(own) dots(truth ~ a, d, rank = own)
    embraced <- function(column, r = "a decoy") f(truth ~ a, d, rank = {{ column }})
    passed <- function(rank = "x") f(truth ~ a, d, rank = {{ rank }})
    found <- expect_silent(c(
      f(truth ~ a, d, rank = r), f(truth ~ a, d, rank = rank), f(truth ~ a, d, rank = rank(r)),
      f(truth ~ a, d, rank = .data$r), f(truth ~ ., d[c(3, 4, 6)], rank = r), inner(d$r),
      embraced(r), passed(d$r), sapply(list(truth ~ a), f, data = d, rank = r)
    ))
    expect_close(found, rep(expected, 9))
    expect_close(passed(), defined_tau(d$truth, d$a, rank = "x"))
  }
})

test_that("a formula gives a row for each group and pair, with the values of the matrix", {
  set.seed(3)
  d <- long_table(12, 5)[sample(60), ]
  d$half <- factor(d$system > 6, c(TRUE, FALSE), c("late", "early"))
  d$day <- as.Date("2020-01-01") + d$topic
  for (column in c("truth", "a", "b")) d[sample(60, 8), column] <- NA
  scores <- d[c("truth", "a", "b")]
  for (use in setdiff(option_choices$use, "all.obs")) {
    for (f in c(weighted_tau, weighted_gamma, ap_cor)) {
      found <- call_with(f, ~ truth + a + b, d, list(by = quote(list(half, day)), use = use))
      matrices <- call_with(f, scores, NULL, list(by = d[c("half", "day")], use = use))
      at <- cbind(paste(found$half, found$day, sep = "."), found$x, found$y)
      expect_identical(found$estimate, matrices[at])
    }
    expect_identical(found[1:4], data.frame(
      half = rep(sort(unique(d$half)), each = 15), day = rep(sort(unique(d$day)), each = 3),
      x = c("truth", "truth", "a"), y = c("a", "b", "b")
    ))
    counts <- vapply(seq_len(30), function(i) {
      rows <- scores[d$half == found$half[i] & d$day == found$day[i], ]
      if (grepl("^complete|or.complete", use)) rows <- na.omit(rows)
      known <- rowSums(!is.na(rows[c(found$x[i], found$y[i])]))
      least <- switch(use, union = 1, pairwise.complete.obs = 2, 0)
      c(sum(known >= least), sum(known == 2))
    }, c(0L, 0L))
    expect_identical(found[6:7], data.frame(n = counts[1, ], shared = counts[2, ]))
  }
})

test_that("the table has the same columns without groups, and without rows", {
  found <- weighted_tau(mpg ~ hp + I(-wt), mtcars, top_k = 3)
  expect_identical(found[-3], data.frame(x = "mpg", y = c("hp", "I(-wt)"), n = 32L, shared = 32L))
  expect_close(found$estimate[2], defined_tau(mtcars$mpg, -mtcars$wt, top_k = 3))
  empty <- weighted_tau(mpg ~ hp, mtcars[0, ], by = cyl)
  expect_identical(empty[-1], found[0, ])
  expect_refusal(weighted_tau(mpg ~ hp, mtcars, by = list(n = cyl)), "two columns named `n`")
  last_tied <- ap_cor(~ I(1:5) + I(5:1) + c(1, 1, 2, 3, 4), ties = "a")
  expect_close(last_tied$estimate[3], defined_ap(5:1, c(1, 1, 2, 3, 4), "a"))
})

test_that("items are named by `item`, or else by the rows of the table", {
  states <- cbind(USArrests, state = factor(rownames(USArrests)), number = 50:1)
  states$Murder[1] <- NA
  items <- function(...) tau_items(Murder ~ Assault, states, use = "complete.obs", ...)$item
  expect_identical(items(), rownames(states)[-1])
  expect_identical(items(item = state), rownames(states)[-1])
  expect_identical(items(item = "number"), 49:1)
  expect_identical(items(item = list(state, number))[1], "Alaska.49")
  expect_identical(tau_items(1:3, 3:1, item = c("p", "q", "r"))$item, c("p", "q", "r"))
})

test_that("a profile has a curve for each candidate, on the rows that `use` gives it", {
  air <- airquality[1:40, ]
  for (use in c("complete.obs", "pairwise.complete.obs")) {
    found <- tau_profile(Temp ~ Ozone + Solar.R, air, k = c(3, 9), use = use)
    expect_identical(found$y, rep(c("Ozone", "Solar.R"), each = 2))
    expected <- Map(found$y, found$k, f = function(y, k) {
      rows <- complete.cases(air[if (use == "complete.obs") 1:2 else y])
      defined_tau(air$Temp[rows], air[rows, y], top_k = k)
    })
    expect_close(found$tau, unlist(expected))
    expect_identical(tau_profile(air$Temp, air[1:2], c(3, 9), use = use)$tau, found$tau)
  }
  expect_true(all(c("Ozone", "Solar.R") %in% plotted_text(plot(found))))
  expect_named(tau_profile(1:3, 3:1), c("k", "tau"))
})

test_that("calls on vectors and matrices do not load rlang", {
  printed <- run_in_new_r({
    d <- mtcars
    values <- list(
      weighted_tau(d$mpg, d$hp), ap_cor(as.matrix(d[1:3])), tau_items(d$mpg, d$hp),
      weighted_tau(d$mpg, d$hp, by = d$cyl, weights = d$wt), weighted_tau_compare(d$mpg, d$qsec)
    )
    cat(isNamespaceLoaded("rlang"), "\n")
  })
  expect_identical(printed[length(printed)], "FALSE ")
})
