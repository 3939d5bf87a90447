# Release 0.6.0 saved these answers. Never regenerate them.
test_that("a program that follows the manual gives what the last release gave", {
  set.seed(1)
  agreement <- weighted_tau_agreement(ap ~ system | topic, sim_runs)
  stability <- ap_cor_stability(
    rr ~ system | topic, sim_runs,
    against = "all", B = 199, ties = "weighted" # an upgrade step
  )
  somers <- weighted_tau_compare(cbind(p10, rr) ~ ap, sim_runs, by = topic, index = "somers")
  test <- weighted_tau_test(
    Agriculture ~ Catholic, swiss,
    conf.level = 0.95, B = 999, rank_ties = "lexicographic" # another
  )
  board <- data.frame(judge = rownames(USJudgeRatings), USJudgeRatings[2:5], row.names = NULL)

  released <- readRDS(test_path("fixtures", "answers-0.6.0.rds"))
  expect_equal(agreement$overall, released$overall)
  expect_equal(as.matrix(weighted_tau_agreement(board, item = judge)), released$wide)
  expect_equal(c(summary(stability, target = 0.8))[1:8], c(released$needed))
  expect_equal(somers$estimates, released$somers)
  expect_equal(as.data.frame(summary(somers))[1:7], released$verdicts[1:7])
  expect_identical(c(format(test), format(agreement)), unname(released$phrases[1:2]))
  expect_equal(weighted_tau(airquality[1:100, 1:4], use = "pairwise.complete.obs"), released$gaps)
})
