# Written against version 0.3.0, whose answers are in fixtures/answers-0.3.0.rds. Never edit it.
set.seed(1)
runs <- expand.grid(system = 1:20, topic = 1:30)
runs$truth <- rnorm(20)[runs$system] + rnorm(600)
runs$a <- runs$truth + rnorm(600)
runs$b <- runs$truth + rnorm(600, sd = 2)
groups <- weighted_tau_compare(truth ~ a + -b, runs, by = topic)
means <- ap_cor_compare(truth ~ ., runs, item = system, cluster = topic, B = 499)
pooled <- weighted_tau_compare(truth ~ a + b, data = runs, cluster = topic, B = 499)
list(
  groups = unclass(groups)[c("estimates", "differences", "groups")],
  means = means$estimates,
  means_columns = names(means$differences),
  pooled = as.data.frame(pooled, which = "differences"),
  table = as.data.frame(pooled),
  intervals = confint(pooled),
  verdict = unclass(summary(groups))[c("best", "worse", "undecided", "untested")],
  interval = c(weighted_tau_test(~ truth + a, runs, conf.level = 0.9, B = 9)$conf.int),
  pairwise = weighted_tau_compare(
    Temp ~ Ozone + Solar.R, airquality,
    by = Month, use = "pairwise.complete.obs"
  )$estimates
)
