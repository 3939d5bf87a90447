test_that("columns of the ranks 1 to n stop, and both remedies give their value", {
  ranks <- data.frame(a = rank(-swiss$Agriculture), b = rank(-swiss$Catholic))
  expect_refusal(weighted_tau(rank(-Agriculture) ~ rank(-Catholic), swiss), "numbers 1 to n")
  for (f in c(weighted_tau, ap_cor, weighted_tau_agreement, rbo)) expect_refusal(f(ranks), "1 to n")
  for (f in c(tau_items, weighted_tau_test, ap_cor_compare)) {
    expect_refusal(f(a ~ b, ranks), "1 to n")
  }
  expect_close(weighted_tau(a ~ b, ranks, decreasing = FALSE)$estimate, 0.61, 5e-3)
  as_given <- defined_tau(ranks$a, ranks$b)
  expect_close(weighted_tau(a ~ b, ranks, decreasing = TRUE)$estimate, as_given)
  expect_close(weighted_tau(I(a) ~ b, ranks)$estimate, as_given)
  expect_close(weighted_tau(I(ranks))[1, 2], as_given)
  expect_close(weighted_tau(ranks$a, ranks$b), as_given)

  expect_silent(weighted_tau(ranks, weigher = "constant"))
  expect_silent(weighted_tau(ranks, tails = "both"))
  expect_silent(weighted_tau(ranks, weights = swiss$Education))
})

test_that("ranks are known within groups, lists and clusters", {
  wide <- reshape(sim_lists, direction = "wide", idvar = c("user", "item"), timevar = "model")
  names(wide)[3:5] <- c("a", "b", "c")
  expect_refusal(weighted_tau(a ~ b, wide, by = user, use = "union"), "1 to n")
  long <- transform(sim_runs, order = ave(-ap, topic, FUN = rank))
  expect_refusal(weighted_tau_agreement(order ~ system | topic, long), "1 to n")
  expect_refusal(weighted_tau_stability(order ~ system | topic, long), "1 to n")
  table <- xtabs(order ~ topic + system, long)
  expect_refusal(weighted_tau_stability(table, cluster = rownames(table)), "1 to n")
  expect_refusal(rbo(-order ~ system | topic, long), "I\\(")
  expect_refusal(rbo(order ~ system | topic, long), "1 to n")
})

test_that("a name and its values can say that small is best, in some columns or all", {
  d <- data.frame(home_rank = 1:8, world = c(310, 520, 480, 900, 1500, 1200, 2600, 2100))
  expect_refusal(weighted_tau(home_rank ~ world, d), "decreasing = FALSE.*I\\(-home_rank\\)")
  expect_close(weighted_tau(home_rank ~ world, d, decreasing = FALSE)$estimate, 0.846, 5e-4)
  expect_close(weighted_tau(I(-home_rank) ~ world, d)$estimate, defined_tau(-(1:8), d$world))

  set.seed(1)
  named <- function(name, values) {
    weighted_tau(stats::setNames(data.frame(values, rnorm(9)), c(name, "b")))
  }
  for (name in c("p", "P.Value", "padj", "FDR")) expect_refusal(named(name, runif(9)), "p-values")
  for (name in c("rank", "worldRank", "Position")) expect_refusal(named(name, 3 * 1:9), "ranks")
  for (name in c("rank", "PageRank", "p10", "log.p.value", "value")) {
    expect_silent(named(name, runif(9)))
  }
  expect_silent(named("p", 1 + runif(9)))
})

test_that("aligned lists of ids pass, and aligned p-values and ranks stop", {
  lists <- expect_silent(align_scores(rank = letters[1:6], b = letters[c(2, 1, 3:6)]))
  expect_close(weighted_tau(unname(lists), decreasing = TRUE)[1, 2], defined_tau(6:1, c(5, 6, 4:1)))
  expect_silent(weighted_tau(`colnames<-`(lists, c("a", "b"))))

  genes <- expect_silent(align_scores(sim_study1, sim_study2))
  expect_refusal(
    weighted_tau(genes, use = "complete.obs"), "p-values in `sim_study1` and `sim_study2`"
  )
  expect_refusal(weighted_tau(sim_study1 ~ sim_study2, genes, use = "complete.obs"), "p-values")
  value <- expect_silent(weighted_tau(genes, use = "complete.obs", decreasing = FALSE))
  expect_close(value[1, 2], 0.57, 5e-3)
  expect_refusal(
    weighted_tau(
      align_scores(
        a = c(u = 1, v = 2, w = 3, x = 4, y = 5), b = c(v = 1, u = 2, w = 3, x = 4, y = 5)
      )
    ),
    "1 to n"
  )
})

test_that("several ranks of 0 stop", {
  d <- data.frame(a = c(1, 2, 3, 4, 0, 0, 0), b = c(2, 1, 0, 3, 4, 0, 0))
  expect_refusal(weighted_tau(d, decreasing = FALSE), "Several ranks are 0")
  unranked <- replace(d, d == 0, NA)
  expect_close(
    weighted_tau(unranked, decreasing = FALSE, use = "na.last", rank_ties = "lex")[2],
    defined_tau(-replace(d$a, d$a == 0, 9), -replace(d$b, d$b == 0, 9))
  )
  expect_close(
    weighted_tau(I(d), decreasing = FALSE, rank_ties = "lex")[1, 2], defined_tau(-d$a, -d$b)
  )
})

test_that("ballots in rows stop an agreement", {
  set.seed(1)
  ballots <- t(replicate(9, rank(1:6 + rnorm(6))))
  expect_refusal(weighted_tau_agreement(ballots), "Each row holds the ranks 1 to 6")
  found <- weighted_tau_agreement(t(ballots), decreasing = FALSE)
  expect_close(found$matrix[1, 2], defined_tau(-ballots[1, ], -ballots[2, ]))
  expect_identical(weighted_tau_agreement(I(ballots))$overall$rankings, 6L)
})
