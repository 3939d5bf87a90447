# Each test follows the advice of an error or a warning, and must then get the right number.

# The code in the message of `call` that has this `pattern`, run with these variables.
follow <- function(call, pattern, ...) {
  message <- tryCatch(call, weightedtau_error = identity, weightedtau_warning = identity)$message
  code <- regmatches(message, gregexpr("`[^`]+`", message))[[1]]
  code <- grep(pattern, gsub("`", "", code), value = TRUE, fixed = TRUE)
  testthat::expect_length(code, 1L)
  eval(str2lang(code), list(...), parent.frame())
}

test_that("two sorted tables are matched by their ids", {
  x <- data.frame(gene = c("a", "b", "c"), change = 3:1 / 2)
  y <- data.frame(gene = c("c", "b", "a"), change = 3:1 / 2)
  for (f in c(weighted_tau, weighted_tau_test, weighted_tau_compare)) {
    expect_identical(weighted_tau(follow(f(x, y), "align_scores"))[1, 2], -1)
  }
  expect_refusal(weighted_tau(cbind(x, p = 1), cbind(y, p = 1)), "`merge\\(\\)`")
  expect_identical(weighted_tau(change.x ~ change.y, merge(x, y, "gene"))$estimate, -1)
  expect_refusal(weighted_tau(cbind(x, p = 1), cbind(x, p = 1)), "leave it out")
})

test_that("columns of ids in order are aligned, and their alphabet is not ranked", {
  x <- data.frame(p = c("fig", "ash", "oak"), q = c("ash", "fig", "oak"))
  index <- function(lists) weighted_tau(lists, use = "union")[1, 2]
  expected <- defined_tau(3:1, c(2, 3, 1))
  expect_close(index(follow(weighted_tau(x), "do.call")), expected)
  expect_close(index(follow(weighted_tau_agreement(x), "do.call")), expected)
  expect_close(index(follow(align_scores(x), "do.call")), expected)
  expect_close(index(follow(weighted_tau(p ~ q, cbind(x, n = 1:3)), "do.call", data = x)), expected)
  x <- as.matrix(x)
  expect_close(index(follow(weighted_tau(x), "do.call")), expected)
  x[3, 2] <- ""
  expect_close(index(follow(weighted_tau(x), "do.call")), defined_tau(3:1, c(1, 2, 0)))
})

test_that("a long table is shown its bar, or how to widen it", {
  formula <- follow(weighted_tau_agreement(~ap, sim_runs, item = system, by = topic), "~")
  expect_close(weighted_tau_agreement(formula, sim_runs)$overall$estimate, 0.3083811, 1e-7)
  expect_refusal(weighted_tau(Sepal.Length ~ Species, iris), "leave it out")
  skip_if_not_installed("tidyr")
  wide <- follow(weighted_tau(ap ~ system, sim_runs), "pivot_wider", data = sim_runs)
  runs <- split(sim_runs$ap, sim_runs$system)
  expect_close(weighted_tau(A ~ B, wide)$estimate, defined_tau(runs$A, runs$B))
})

test_that("numbers are taken out of their cells, and a digit is never called missing", {
  printed_ranks <- c("-", "=1", "=1", "3", "4th", "201\u2013225", "226-250", "1001+")
  found <- suppressWarnings(follow(weighted_tau(printed_ranks, 1:8), "sub(", x = printed_ranks))
  expect_identical(found, c(NA, 1, 1, 3, 4, 201, 226, 1001))
  bounds <- c("0.5", "<0.001", "-2")
  expect_identical(follow(weighted_tau(bounds, 1:3), "sub(", x = bounds), c(0.5, 0.001, -2))
  marked <- c("71.2*", "9.5", "-3*")
  expect_identical(follow(weighted_tau(marked, 1:3), "sub(", x = marked), c(71.2, 9.5, -3))
  for (cell in c("1.2k", "\u22123", "\uff17", "2020-01")) {
    error <- expect_refusal(weighted_tau(c("n/a", "2", "3", cell), 1:4), "plain numbers")
    expect_no_match(conditionMessage(error), "na.strings|sub\\(")
  }
  read <- function(text, ...) read.csv(text = text, ...)
  text <- "a,b\n1,2\nn/a,3\n4,1"
  marks <- follow(weighted_tau(read(text)), "na.strings")
  expect_identical(weighted_tau(read(text, na.strings = marks), use = "complete.obs")[1, 2], -1)
  text <- "a;b\n1,5;2\n10,5;3\n4,5;2,5"
  expect_refusal(weighted_tau(read.csv(text = "a;b\n1;2")), "`sep`")
  expect_refusal(weighted_tau(u ~ v, read("Title,,\nu,v,w\n1,2,3")), "`skip`")
  mark <- follow(weighted_tau(read(text, sep = ";")), "dec")
  expect_identical(weighted_tau(read(text, sep = ";", dec = mark))[1, 2], 1)
  x <- as.matrix(data.frame(id = c("a", "b", "c"), u = c(9, 10, 11), v = 1:3))
  expect_identical(weighted_tau(u ~ v, follow(weighted_tau(x), "type.convert"))$estimate, 1)
})

test_that("a list is shown both of its readings", {
  x <- list(c(1, 2, 1), c(3, 3, 5), c(4, 5, 4), c(2, 1, 2))
  raters <- follow(weighted_tau_agreement(x), "rbind")
  expect_close(weighted_tau(raters)[1, 2], defined_tau(c(1, 3, 4, 2), c(2, 3, 5, 1)))
  columns <- follow(weighted_tau_agreement(x), "as.data.frame")
  expect_close(weighted_tau(columns)[1, 2], defined_tau(x[[1]], x[[2]]))
})

test_that("the advice on formulas and options gives what was meant", {
  set.seed(1)
  table <- rated(8, 6)
  left <- follow(weighted_tau_compare(h1 + h2 + h3 ~ good, table), "cbind", h1 = 1, h2 = 2, h3 = 3)
  expect_identical(colnames(left), c("h1", "h2", "h3"))
  with(table, {
    expect_identical(c(follow(weighted_tau(good ~ (h1 + h2), table), "I(")), h1 + h2)
    expect_identical(c(follow(weighted_tau_test(~ good + (h1 + h2), table), "I(")), h1 + h2)
    keys <- follow(weighted_tau(h1 ~ h2, table, by = system + topic), "list(")
    expect_identical(keys, list(system, topic))
  })
  expect_identical(follow(weighted_tau(1:9, 1:9, top_k = 0.1), "ceiling", n = 25), 3)
  expect_identical(follow(weighted_tau(1:9, 1:9, na.rm = TRUE), "use ="), "complete.obs")
  keys <- follow(weighted_tau(mtcars[1:2], by = c("am", "vs")), "data[", data = mtcars)
  expect_identical(keys, mtcars[c("am", "vs")])
  ranks <- data.frame(rank = c(2, 1, 3, 4), score = c(9, 8, 1, 2))
  negated <- follow(weighted_tau(rank ~ score, ranks), "I(-", rank = ranks$rank)
  expect_close(weighted_tau(negated, ranks$score), defined_tau(c(3, 4, 2, 1), ranks$score))
  one_at_a_time <- function(r) if (r < 3) 1 else 0.1
  expect_refusal(weighted_tau(scipy_x, scipy_y, weigher = one_at_a_time), "Vectorize")
  each <- Vectorize(one_at_a_time)
  expect_close(weighted_tau(scipy_x, scipy_y, weigher = each), defined_tau(scipy_x, scipy_y, each))
})

test_that("the advice on keys and samples settles the doubt", {
  blank <- transform(sim_runs, system = replace(system, 1:3, ""))
  index <- function(data) weighted_tau(ap ~ p10, data, item = system)$estimate
  expect_identical(index(follow(index(blank), "subset", data = blank)), index(sim_runs[-(1:3), ]))
  set.seed(1)
  data <- noisy_candidates(60, 1:5)
  compare <- function(draws) weighted_tau_compare(data$x, data$y, rank = "x", B = draws)
  needed <- sub(".*at least ([0-9]+).*", "\\1", capture_warnings(compare(99)))
  expect_silent(compare(as.double(needed)))
  split <- function(draws) {
    weighted_tau_stability(ap ~ system | topic, sim_runs, size = 9, B = draws)
  }
  needed <- sub(".*at least ([0-9]+).*", "\\1", capture_warnings(split(9)))
  expect_false(is.na(split(as.double(needed))$low))
})

test_that("other causes keep their own words, and invalid bytes spoil no message", {
  expect_refusal(weighted_tau(mpg ~ hp, mtcars, by = mtcars[, "cly"]), "undefined columns")
  skip_if_not(l10n_info()[["UTF-8"]])
  table <- setNames(data.frame(c(1, 3, 2), letters[1:3], 0), c("a", "caf\xe9", "z\xe9"))
  for (f in c(weighted_tau, weighted_tau_agreement, weighted_tau_stability)) {
    expect_refusal(f(table), "caf<e9>")
  }
  expect_refusal(weighted_tau(a ~ caf_e9, table), "nearest name is `caf<e9>`")
  expect_doubt(weighted_tau(table[-2]), "`z<e9>` of `x` are constant")
  expect_match(printed(quietly(weighted_tau_agreement(table[-2]))), "z<e9>")
})

test_that("a column named as a key without a formula leads to one", {
  runs <- sim_runs[c("topic", "ap", "p10")]
  expect_refusal(weighted_tau(runs, by = topic), "`by` cannot name the column `topic`.*formula")
  expect_close(
    weighted_tau(ap ~ p10, runs, by = topic)$estimate[1],
    with(runs[runs$topic == 1, ], defined_tau(ap, p10))
  )
  topic <- runs$topic
  expect_identical(rownames(quietly(weighted_tau(runs, by = topic))), as.character(unique(topic)))
})
