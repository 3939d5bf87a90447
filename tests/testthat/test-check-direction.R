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
