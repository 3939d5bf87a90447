estimates_of <- function(code) {
  set.seed(1)
  code$estimate
}

stability <- function(...) weighted_tau_stability(..., size = 5, B = 99)

test_that("one key alone says which way round a wide table is", {
  set.seed(1)
  table <- topic_table(30, noise = 0.5)
  expected <- estimates_of(stability(table))
  board <- data.frame(model = colnames(table), t(table))
  topics <- cbind(nr = sample(30), table)
  calls <- alist(
    stability(board, item = model), stability(board, item = "model"),
    stability(board, item = board$model), stability(~., board, item = model),
    stability(t(table), item = colnames(table)), stability(topics, cluster = nr),
    stability(rbind(board, NA), item = model, use = "complete.obs"),
    stability(as_long(table), item = system, cluster = topic)
  )
  for (call in calls) expect_identical(expect_silent(estimates_of(eval(call))), expected)
  expect_match(printed(summary(stability(board, item = model))), "sample of 30 columns.*of `model`")
  expect_refusal(stability(board), "`item = model` if.*`cluster = model` if")
  expect_refusal(stability(as_long(table)), "`score ~ item \\| rater`")
  expect_refusal(stability(rbind(board, board), item = model), "\"s1\" in several rows")
})

test_that("the summary shows the other way round only where there is a sign of it", {
  set.seed(2)
  importances <- matrix(rexp(200) + rnorm(4000, sd = 0.1), 200, dimnames = list(1:200, NULL))
  advice <- function(...) grepl("`item = rownames", printed(summary(quietly(stability(...)))))
  expect_true(advice(importances))
  expect_false(advice(importances, cluster = 1:200))
  expect_false(advice(t(importances)))
})

test_that("ids are left out, even beside an empty row, and columns like the others are kept", {
  set.seed(3)
  table <- topic_table(30, noise = 0.5)
  counts <- round(100 + 10 * table)
  with_ids <- list(
    data.frame(X = 1:30, table), data.frame(table, nummer = sample(301:330)),
    unname(cbind(sample(30), table)), data.frame(table, topic_id = rep(1:15, 2)),
    data.frame(day = as.Date("2020-01-01") + 1:30, table), rbind(cbind(a = 401:430, table), NA),
    cbind(X = 81:110, counts), cbind(counts, topic = sample(401:499, 30)), cbind(counts, fold = 1:5)
  )
  for (i in seq_along(with_ids)) {
    found <- expect_doubt(estimates_of(stability(with_ids[[i]], use = "complete.obs")), "ids")
    expect_identical(found, estimates_of(stability(if (i <= 6) table else counts)))
  }
  like_the_others <- list(
    counts, cbind(NO = rpois(30, 120), counts), cbind(seed = sample(80:130, 30), counts),
    cbind(whole = sample(70:130, 30), counts + table), cbind(run = rbinom(30, 1, 0.5), table > 0)
  )
  for (data in like_the_others) expect_silent(stability(data))
})

test_that("a column far outside the others is kept and doubted, wherever it stands", {
  set.seed(4)
  table <- sapply(c(5000, 30:20), function(m) sample(m + -15:15, 20))
  first <- expect_doubt(estimates_of(stability(table)), "1 column \\(\"1\"\\) far outside")
  expect_identical(expect_doubt(estimates_of(stability(table[, 12:1])), "\"12\""), first)
  expect_identical(expect_doubt(estimates_of(stability(table, cluster = 1:20)), "far"), first)
  expect_doubt(stability(cbind(-table, a = -4000 - table[, 2])), "2 columns")
})

test_that("totals and means are doubted in either direction and form, and withhold the verdict", {
  set.seed(5)
  table <- round(topic_table(30, noise = 0.1), 3)
  expect_match(printed(summary(stability(table))), "probably enough")
  rownames(table) <- 1:30
  with_row <- rbind(table, All = colSums(table))
  calls <- alist(
    stability(cbind(table, All = rowSums(table))), stability(with_row),
    stability(cbind(All = round(rowMeans(table), 2), table), cluster = 1:30),
    stability(cbind(table, All = rowMeans(table), Sum = rowSums(table))),
    stability(t(with_row), item = colnames(table)),
    stability(~Freq, as.data.frame(as.table(with_row)), item = Var2, cluster = Var1)
  )
  for (call in calls) {
    result <- expect_doubt(eval(call), "total or mean of its other .*\"All\"")
    expect_match(printed(summary(result)), "cannot tell")
  }
})

board <- data.frame(model = rownames(USJudgeRatings), USJudgeRatings[2:7])
subsets <- function(...) weighted_tau_stability(..., size = 3, B = 99, against = "all")

test_that("row numbers, an overall rank, an average and a size are doubted by name", {
  average <- rowMeans(board[-1])
  extras <- list(X = 1:43, Rank = rank(-average), Average = round(average, 2))
  for (f in c(subsets, weighted_tau_agreement)) {
    for (name in names(extras)) {
      expect_doubt(f(cbind(board, extras[name]), item = model), paste0("\"", name, "\""))
    }
    all <- cbind(extras, board, params = rep_len(c(7, 13, 70), 43))
    expect_doubt(f(all, item = model), "\"X\".*\"Rank\".*\"Average\"")
    expect_silent(f(board, item = model))
  }
  expect_doubt(subsets(all, item = model), "\"params\"\\) far outside")
  expect_silent(weighted_tau_agreement(all[-(1:3)], item = model))
  expect_match(printed(summary(quietly(stability(all[-(2:3)], item = model)))), "Caution")
  total <- rbind(board[-1], Total = colSums(board[-1]))
  expect_doubt(weighted_tau_agreement(total), "other rows, \"Total\"")
})

test_that("counts and marks that follow the other scores are not taken for an overall rank", {
  set.seed(1)
  quality <- rnorm(500)
  others <- quality + matrix(rnorm(1500, sd = 0.05), 500, dimnames = list(NULL, letters[1:3]))
  agree <- function(extra) weighted_tau_agreement(cbind(extra, others))
  expect_silent(agree(pmin(ceiling(exp(4 + quality)), 500)))
  expect_silent(agree(round(70 + 8 * quality)))
  expect_doubt(agree(rank(rowMeans(others))), "ranking the mean of the others")
})

test_that("ranks that are sorted, or that add up by themselves, are no ids and no totals", {
  ranks <- cbind(a = 1:8, b = c(2, 1, 3:8), c = c(1, 3, 2, 5, 4, 8, 7, 6))
  expect_silent(weighted_tau_agreement(ranks, decreasing = FALSE))
  expect_doubt(weighted_tau_agreement(cbind(id = 1:8, ranks[8:1, ]), decreasing = FALSE), "\"id\"")
  set.seed(1)
  third_last <- t(replicate(20, c(sample(2), 3)))
  expect_silent(stability(third_last, against = "all"))
})

test_that("a leaderboard from a file gives the clean table's results, once the advice is taken", {
  file <- tempfile()
  on.exit(unlink(file))
  write.csv(cbind(board, Average = rowMeans(board[-1]), row.names = NULL), file)
  cat(",,,,,,,,\n", file = file, append = TRUE)
  read <- read.csv(file)
  for (f in c(subsets, weighted_tau_agreement)) {
    values <- function(result) if (is.data.frame(result)) result$estimate else result$overall
    expect_refusal(f(read), "`item = model`")
    expect_refusal(quietly(f(read, item = model)), "complete.obs")
    expect_doubt(f(read, item = model, use = "complete.obs"), "\"X\".*\"Average\"")
    set.seed(1)
    found <- expect_silent(f(read[-c(1, 9)], item = model, use = "complete.obs"))
    expect_equal(values(found), values(seeded(f(board, item = model))))
  }
})
