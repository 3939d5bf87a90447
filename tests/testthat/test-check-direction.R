test_that("columns whose names and values say that small is best get a warning, and no more", {
  d <- data.frame(official_rank = 1:5, judge_rank = c(2, 1, 3, 4, 5))
  result <- expect_doubt(weighted_tau(official_rank ~ judge_rank, d), "`decreasing = FALSE`")
  expect_close(result$estimate, defined_tau(d[[1]], d[[2]]))
  expect_doubt(ap_cor(as.matrix(d)), "seem to hold ranks")
  expect_doubt(weighted_tau(5:1, d[2]), "`I\\(-judge_rank\\)`")
  expect_doubt(weighted_tau(5:1, cbind(a = 5:1 / 7, judge_rank = d$judge_rank)), "judge_rank")
  expect_match(printed(quietly(tau_items(~., d))), "Caution: .*ranks")
  for (decreasing in c(TRUE, FALSE)) expect_silent(weighted_tau(d, decreasing = decreasing))
  expect_silent(weighted_tau(d$official_rank, d$judge_rank))

  p <- c(0.01, 0.5, 0.2, 1, 0)
  for (name in c("pvalue", "padj", "p.value", "P.Value", "adj.P.Val", "FDR", "qvalue", "p_val")) {
    table <- setNames(data.frame(letters[1:5], p), c("gene", name))
    expect_doubt(weighted_tau(table[2], 1:5), "p-values")
    expect_doubt(align_scores(table), "largest p-value")
  }
})

test_that("other names, other values and a chosen direction are silent", {
  p <- c(0.01, 0.5, 0.2, 1, 0)
  d <- data.frame(a = 1:5, page_rank = 5:1, rank = p, log_pvalue = p, pvalue = p, fdr = 10 * p)
  expect_silent(
    weighted_tau(a ~ page_rank + rank + log_pvalue + fdr + I(-pvalue) + I(1 - pvalue) + rank(a), d)
  )
  expect_silent(
    weighted_tau(align_scores(old_rank = c("a", "b", "c"), ranking2 = c("b", "a", "c")))
  )
})

test_that("ranks are known by their values, in each group and with ties", {
  d <- data.frame(saw = 1:8, topsis = c(3, 2, 1, 4:8))
  expect_doubt(weighted_tau(saw ~ topsis, d), "numbers 1 to n")
  expect_doubt(ap_cor(unname(as.matrix(d))), "numbers 1 to n")
  for (method in c("min", "average")) {
    long <- transform(
      sim_runs, a = ave(p10, topic, FUN = function(x) rank(x, ties.method = method))
    )
    long$b <- ave(long$ap, long$topic, FUN = rank)
    expect_doubt(weighted_tau(a ~ b, long, by = topic), "numbers 1 to n")
    expect_doubt(weighted_tau(a ~ b, long, item = system, cluster = topic), "numbers 1 to n")
    expect_doubt(weighted_tau_stability(a ~ system | topic, long, size = 9), "numbers 1 to n")
    expect_silent(weighted_tau(a ~ ap, long, by = topic))
  }
  expect_silent(weighted_tau(d$saw, d$topsis))
  expect_silent(weighted_tau(saw ~ rank(topsis), d))
  expect_silent(weighted_tau(d[1:4, ]))
  expect_silent(weighted_tau(align_scores(letters, rev(letters))))
})

test_that("long rankings are known too, sorted or not, and with gaps or a large tie", {
  set.seed(1)
  n <- 20000
  columns <- list(
    seq_len(n), sample(n), sample(c(1:500, rep(NA, n - 500))),
    rank(sample(5, n, replace = TRUE), ties.method = "min")
  )
  for (column in columns) {
    table <- cbind(column, sample(n))
    expect_doubt(weighted_tau(table, use = "na.last", rank_ties = "average"), "numbers 1 to n")
  }
  counts <- matrix(ceiling(1 / runif(2 * n)^2), n)
  expect_silent(weighted_tau(counts, rank_ties = "average"))
})

test_that("a direction that cannot matter, and counts with a like name, are silent", {
  d <- data.frame(rank_a = 1:8, rank_b = c(3, 2, 1, 4:8))
  for (options in list(list(tails = "both"), list(weigher = "constant"), list(weights = 8:1))) {
    expect_silent(do.call(weighted_tau, c(list(d), options)))
  }
  expect_doubt(weighted_tau(d, weigher = "constant", top_k = 3), "seem to hold ranks")
  expect_doubt(weighted_tau(rbind(d, c(9, NA)), weigher = "constant", use = "na.last"), "ranks")
  expect_silent(weighted_tau(cbind(true_pos = c(3, 9, 1), n_pos = 4:6, rank1_acc = c(1, 0, 1))))
})

test_that("ballots in rows, ranks of 0 and places as names are doubted, and the advice holds", {
  ballots <- rbind(1:4, c(1, 2, 4, 3), c(2, 1, 3, 4), c(1, 3, 2, 4), 1:4, c(2, 1, 4, 3))
  agree <- function(x) weighted_tau_agreement(x, decreasing = FALSE)$overall$estimate
  expect_doubt(agree(ballots), "`t\\(x\\)`")
  expect_close(expect_silent(agree(t(ballots))), 0.55, 0.005)
  latin_square <- rbind(1:4, c(2, 1, 4, 3), c(3, 4, 2, 1), c(4, 3, 1, 2))
  expect_no_match(toString(capture_warnings(agree(latin_square))), "ballot")

  x <- data.frame(rank_a = c(1, 2, 3, 0, 0), rank_b = c(3, 2, 1, 0, 0))
  expect_doubt(weighted_tau(x, decreasing = FALSE), "Several ranks are 0")
  expect_silent(weighted_tau(cbind(0:4, c(0, 0, 2, 3, 4)), decreasing = FALSE))
  x[x == 0] <- NA
  expect_close(
    weighted_tau(x, decreasing = FALSE, use = "na.last")[1, 2],
    defined_tau(c(3, 2, 1, 0, 0), c(1, 2, 3, 0, 0))
  )

  places <- c(rank1 = 40, rank2 = 7, rank3 = 23)
  expect_doubt(align_scores(places, c(7, 40, 23)), "look like places.*unname")
  expect_identical(align_scores(unname(places))[, 1], c(`40` = 3, `7` = 2, `23` = 1))
})
