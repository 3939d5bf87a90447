# Written against version 0.4.0, whose answers are in fixtures/answers-0.4.0.rds. Never edit it.
set.seed(1)
stability <- weighted_tau_stability(~ ap + p10, sim_runs, item = system, cluster = topic, B = 199)
means <- weighted_tau_compare(ap ~ p10 + rr, sim_runs, item = system, cluster = topic, B = 499)
by_key <- function(data, key) ap_cor(data, accuracy ~ probe + size, by = {{ key }})
list(
  pairs = weighted_tau(~ . - model, sim_models, by = "dataset"),
  wrapped = by_key(sim_models, dataset),
  items = as.data.frame(tau_items(accuracy ~ probe, sim_models[1:12, ], item = model)),
  profile = as.data.frame(tau_profile(ap ~ p10 + rr, sim_runs, k = c(5, 50))),
  stability = as.data.frame(stability),
  needed = as.data.frame(summary(stability, target = 0.8)),
  wide = as.data.frame(ap_cor_stability(xtabs(ap ~ topic + system, sim_runs), size = 9, B = 99)),
  differences = means$differences,
  loose = align_scores(a = c("Model 9", "b"), b = c("B", "model-9"), .match = "loose")
)
