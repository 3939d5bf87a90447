# Written against version 0.1.0, whose answers are in fixtures/answers-0.1.0.rds. Never edit it.
x <- setNames(USArrests$Murder, rownames(USArrests))
y <- USArrests$Assault
file <- tempfile()
writeBin(as.double(y), file, endian = "big")
set.seed(1)
answers <- list(
  index = weighted_tau(x, y),
  matrix = weighted_tau(airquality[1:4], use = "pairwise.complete.obs", weigher = "log"),
  options = weighted_tau(
    x, y,
    weigher = function(r) 0.9^r, combine = "mult", rank = "x", top_k = 20, rank_ties = "average",
    decreasing = FALSE, algorithm = "merge", threads = 1
  ),
  given = c(weighted_tau(x, y, rank = 50:1), weighted_tau(x, y, weights = USArrests$UrbanPop)),
  ap = c(ap_cor(x, y), ap_cor(x, y, ties = "b"), ap_cor(1:50, y, ties = "a", symmetric = FALSE)),
  gamma = weighted_gamma(x, y),
  pairs = tau_pairs(x, y),
  items = as.data.frame(tau_items(x, y)),
  profile = as.data.frame(tau_profile(x, y, k = c(1, 10, 50))),
  test = weighted_tau_test(x[1:6], y[1:6], exact = TRUE)[c("estimate", "p.value")],
  ap_test = ap_cor_test(x[1:6], y[1:6], alternative = "greater", exact = TRUE)$p.value,
  permutations = as.data.frame(summary(tau_permutations(c(1, 1, 2:5), "quadratic"))),
  aligned = align_scores(old = c("a", "b"), new = c(b = 2, c = 1)),
  lone = align_scores(exact = "doc7", ann = c("doc9", "doc7")),
  read = read_scores(file, skip = 2, n = 3),
  sharded = weighted_tau_sharded(list(1:20, 21:50), function(rows) USArrests[rows, 1:2])
)
unlink(file)
answers
