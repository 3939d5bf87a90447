# Written against version 0.5.0, whose answers are in fixtures/answers-0.5.0.rds. Never edit it.
set.seed(1)
panel <- weighted_tau_compare(
  cbind(ap, p10) ~ rr, sim_runs,
  item = system, cluster = topic, B = 499
)
agreement <- weighted_tau_agreement(~ accuracy + probe + size, sim_models, by = dataset)
board <- tapply(sim_runs$ap, sim_runs[c("system", "topic")], mean)
subsets <- ap_cor_stability(board, item = rownames(board), against = "all", B = 199)
against <- function(data, score) weighted_tau(data, ap ~ {{ score }}, item = system, tails = "both")
list(
  panel = panel$estimates,
  panel_differences = panel$differences,
  verdicts = summary(panel)$against_panel,
  overall = agreement$overall,
  rankings = agreement$rankings,
  pairs = as.data.frame(agreement, which = "pairs"),
  matrix = as.matrix(ap_cor_agreement(USArrests)),
  means = against(sim_runs, p10),
  overlap = as.data.frame(tau_profile(ap ~ p10 + rr, sim_runs, k = c(5, 50), overlap = TRUE)),
  subsets = as.data.frame(subsets),
  needed = as.data.frame(summary(subsets))
)
