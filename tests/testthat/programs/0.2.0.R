# Written against version 0.2.0, whose answers are in fixtures/answers-0.2.0.rds. Never edit it.
runs <- data.frame(
  system = c("id", "key", "all", "on", "cluster", "stems", "items", "long", "long"),
  doc = c("a", "b", "c", "a", "b", "c", "a", "c", "b")
)
lists <- align_scores(p = c("a", "b", "c"), q = list("d", c("a", "b")), .items = letters)
set.seed(1)
rows <- weighted_tau_compare(swiss$Fertility, swiss[2:4], B = 499)
groups <- ap_cor_compare(iris[[1]], iris[2:4], by = iris$Species, ties = "b")
released <- c("candidate", "estimate", "conf.low", "conf.high", "n")
list(
  split = do.call(align_scores, split(runs$doc, factor(runs$system, unique(runs$system)))),
  tables = align_scores(a = data.frame(id = c(1e5, 7), score = 2:1), b = list(`7` = 0.5, `9` = 1)),
  by = weighted_tau(mtcars$mpg, mtcars[c("hp", "wt")], by = mtcars[c("am", "vs")]),
  union = weighted_tau(lists, use = "union", top_k = 3),
  formula = weighted_tau_test(~ mpg + hp^2, data = mtcars, B = 1)$estimate,
  dot = ap_cor_test(~., cars, B = 1)$estimate,
  rows = rows$estimates[released],
  row_differences = rows$differences,
  groups = groups$estimates[released],
  group_differences = groups$differences
)
