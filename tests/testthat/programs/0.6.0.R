# Written against version 0.6.0, whose answers are in fixtures/answers-0.6.0.rds. Never edit it.
set.seed(1)
agreement <- weighted_tau_agreement(ap ~ system | topic, sim_runs)
stability <- ap_cor_stability(rr ~ system | topic, sim_runs, against = "all", B = 199)
somers <- weighted_tau_compare(cbind(p10, rr) ~ ap, sim_runs, by = topic, index = "somers")
test <- weighted_tau_test(Agriculture ~ Catholic, swiss, conf.level = 0.95, B = 999)
board <- data.frame(judge = rownames(USJudgeRatings), USJudgeRatings[2:5], row.names = NULL)
list(
  overall = agreement$overall,
  wide = as.matrix(weighted_tau_agreement(board, item = judge)),
  needed = as.data.frame(summary(stability, target = 0.8)),
  somers = somers$estimates,
  verdicts = as.data.frame(summary(somers)),
  phrases = c(format(test), format(agreement), format(somers, which = "differences")),
  gaps = weighted_tau(airquality[1:100, 1:4], use = "pairwise.complete.obs")
)
