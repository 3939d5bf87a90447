coarse_raters <- function() {
  set.seed(1)
  q <- rnorm(300)
  rate <- function() findInterval(q + rnorm(300, sd = 0.2), c(-0.5, 0.5))
  data.frame(h1 = rate(), h2 = rate(), h3 = rate(), q, poor = q + rnorm(300, sd = 3))
}

verdict_of <- function(result) summary(result)$verdicts$verdict

test_that("Somers' D is that of the definition, in every sample and with a panel", {
  set.seed(1)
  compare <- function(...) quietly(weighted_tau_compare(..., index = "somers"))$estimates
  defined <- function(x, y, ...) defined_somers(x, y, rank = "x", rank_ties = "average", ...)
  for (n in c(12, 100, 300)) {
    for_tie_patterns(n, function(x, y) {
      for (own in list(list(), list(top_k = 5), list(combine = "multiplicative"))) {
        found <- do.call(compare, c(list(x, cbind(y, 0), B = 1), own))
        expect_close(found$estimate, c(do.call(defined, c(list(x, y), own)), 0))
      }
      expect_close(
        found$symmetric[1], defined_somers(x, y, rank_ties = "average", combine = "multiplicative")
      )
    })
  }
  expect_close(compare(mpg ~ I(-cyl) + I(-wt), mtcars)$estimate, c(0.676710801, 0.789625181), 1e-9)
  expect_close(compare(mpg ~ I(-cyl), mtcars, weigher = "constant")$estimate, 0.652351738, 1e-9)

  table <- long_table(8, 6)
  table[3:5] <- round(table[3:5])
  table$b[table$topic == 1] <- 0
  of_rows <- function(rows) c(defined(rows$truth, rows$b), defined(rows$a, rows$b))
  in_topics <- sapply(split(table, table$topic), of_rows)
  expect_close(compare(cbind(truth, a) ~ b, table, by = topic)$estimate[1], mean(in_topics))
  expect_close(compare(truth ~ b, table, cluster = topic)$estimate, of_rows(table)[1])
  means <- round(aggregate(. ~ system, table, mean), 9)
  expect_close(
    compare(truth ~ b, table, item = system, cluster = topic)$estimate, of_rows(means)[1]
  )
  both_ways <- with(table, c(defined_somers(truth, a), defined_somers(a, truth)))
  panel <- compare(cbind(truth, a) ~ b, table, rank = "both", rank_ties = "lexicographic")
  expect_close(panel$estimate[2], mean(both_ways))
})

test_that("Somers' D is that of the definition within resamples", {
  set.seed(2)
  table <- long_table(8, 6)
  table[3:5] <- round(table[3:5])
  table$a[-1] <- 0
  how <- list(seed = 1:2, count = 12, units = 6, unit_of_row = table$topic - 1L)
  context <- new_context(NULL, 2)
  scores <- prepare_scores(table$truth, table[c("a", "b")], TRUE, "everything", NULL)
  items <- list(of_row = table$system - 1L, names = 1:8)
  for (own in option_grid(rank = c("x", "y"), combine = c("additive", "multiplicative"))) {
    own$rank_ties <- "average"
    plan <- build_plan(weighting_from(c(own, statistic = "somers")), scores, NULL)
    pooling <- pool_candidates(scores)
    of_rows <- cpp_bootstrap(scores, pooling, plan, how, 48, context)
    of_means <- cpp_bootstrap_means(table[3:5], items, TRUE, pooling, plan, how, context)
    defined <- function(rows) {
      vapply(rows[4:5], function(y) do.call(defined_somers, c(list(rows$truth, y), own)), 0)
    }
    for (i in 1:12) {
      rows <- table[rep(1:48, cpp_multiples(how, context)[table$topic, i]), ]
      expect_close(of_rows[i, ], defined(rows))
      expect_close(of_means[i, ], defined(round(aggregate(. ~ system, rows, mean), 9)))
    }
  }
})

test_that("a lead that ties explain is withheld, unless the index was chosen", {
  data <- coarse_raters()
  compare <- function(...) weighted_tau_compare(cbind(h1, h2, h3) ~ q + poor, data, B = 499, ...)
  result <- expect_doubt(compare(), "`\\(panel\\)` over `q` is 0.058, but -0.117 by Somers")
  expect_identical(verdict_of(result), c("withheld", "below"))
  expect_match(format(result, which = "differences")[1], "withheld")
  expect_identical(forest_figure(result, "differences", NULL)$rows$pch[1:2], c(21L, 16L))
  expect_identical(verdict_of(expect_silent(compare(index = "tau"))), c("below", "below"))
  somers <- expect_silent(compare(index = "somers"))
  expect_identical(verdict_of(somers), c("above", "below"))
  expect_match(c(printed(summary(somers)), toString(plotted_text(plot(somers)))), "Somers' D")

  runs <- transform(sim_runs, copy = p10 + runif(1000) / 20)
  copy <- function(...) summary(weighted_tau_compare(ap ~ p10 + copy, runs, by = topic, ...))
  withheld <- expect_doubt(copy(), "`p10` over `copy`")
  expect_identical(withheld[c("worse", "withheld")], list(worse = character(), withheld = "copy"))
  expect_no_match(printed(withheld), "is significantly better")
  expect_length(copy(index = "somers")$undecided, 1L)
})

test_that("a lead is undone just if it shrinks to less than half", {
  leads <- data.frame(ahead = "a", behind = c("b", "c", "d"), gap = 0.2)
  estimates <- data.frame(candidate = c("a", "b", "c", "d"))
  doubt <- doubt_shrunken_leads("tie_reward", leads, estimates, c(0.5, 0.399, 0.401, 0.6))[[1]]
  expect_identical(doubt$behind, c("d", "c"))
})

test_that("a judge that gives up in some groups is not above the panel by the others", {
  set.seed(1)
  q <- rnorm(600)
  data <- data.frame(q + matrix(rnorm(1800), 600), judge = q, group = 1:30)
  verdict <- function(f, groups) {
    data$judge[data$group <= groups] <- 0
    verdict_of(quietly(f(cbind(X1, X2, X3) ~ judge, data, by = group)))
  }
  for (f in c(weighted_tau_compare, ap_cor_compare)) {
    expect_identical(c(verdict(f, 15), verdict(f, 1)), c("withheld", "above"))
  }
})

test_that("nobody is above a panel that does not agree, or that has a careless member", {
  set.seed(2)
  q <- rnorm(1000)
  rate <- function(sd) round(q + rnorm(1000, sd = sd))
  data <- data.frame(a = rate(0.5), b = rate(0.5), c = sample(rate(0.5)), judge = rate(1))
  compare <- function(formula) {
    weighted_tau_compare(formula, data, B = 199, rank = "x", index = "tau")
  }
  careless <- expect_doubt(compare(cbind(a, b, c) ~ judge), "without `c` in the panel")
  expect_identical(verdict_of(careless), "withheld")
  expect_identical(verdict_of(compare(cbind(a, b) ~ judge)), "below")
  index <- function(x, y) weighted_tau(x, y, rank = "x", rank_ties = "average")
  expect_close(
    summary(careless)$members$estimate[3],
    mean(c(index(data$c, data[1:2]), index(data[1:2], data$c)))
  )

  data$b <- -data$b
  opposed <- expect_doubt(compare(cbind(a, b) ~ judge), "members of the panel disagree")
  expect_identical(summary(opposed)$against_panel$verdict, "withheld")
  unrelated <- expect_doubt(compare(cbind(a, c) ~ judge), "do not clearly agree")
  attr(unrelated, "about")$members <- attr(unrelated, "doubts") <- NULL # as version 0.5.0 saved it
  expect_identical(verdict_of(unrelated), "withheld")
})
