test_that("a key is no score, however it is given", {
  set.seed(1)
  scores <- matrix(runif(300), 30)
  with_ids <- cbind(401:430, scores)
  table <- as.data.frame(with_ids)
  copy <- table[[1]]
  expected <- seeded(weighted_tau_stability(scores, B = 99))$estimate
  agreement <- weighted_tau_agreement(scores)$overall
  for (key in alist(V1, "V1", table$V1, table[[1]], with_ids[, 1], copy, factor(copy))) {
    for (x in list(with_ids, table)) {
      found <- seeded(weighted_tau_stability(x, cluster = !!key, B = 99))
      expect_identical(found$estimate, expected)
      expect_identical(expect_silent(weighted_tau_agreement(x, item = !!key))$overall, agreement)
    }
    expect_identical(weighted_tau_agreement(~., table, item = !!key)$overall, agreement)
  }
  expect_identical(
    weighted_tau_agreement(sim_runs[-1], by = topic, use = "pairwise") |> quietly() |> c(),
    weighted_tau_agreement(~ ap + p10 + rr, sim_runs, by = topic) |> quietly() |> c()
  )
})

test_that("a ranking stays if a key equals it by chance, or is only computed from it", {
  ranks <- cbind(a = 1:8, b = c(2, 1, 3:8), c = c(1, 3, 2, 5, 4, 8, 7, 6))
  count <- function(...) weighted_tau_agreement(ranks, ..., decreasing = FALSE)$overall$rankings
  expect_identical(count(item = 1:8), 3L)
  expect_identical(count(by = ranks[, "a"] > 4), 3L)
  expect_identical(count(item = ranks[, "a"]), 2L)
  b <- rep(1:2, 4)
  expect_identical(expect_doubt(count(by = b), "both a variable and a different column"), 3L)
})

test_that("`item` with one row for each item only names the rows", {
  lists <- reshape(sim_lists, direction = "wide", idvar = c("user", "item"), timevar = "model")
  agree <- function(...) {
    weighted_tau_agreement(..., by = user, use = "union", top_k = 10, decreasing = FALSE)
  }
  expect_identical(expect_silent(agree(lists, item = item)), agree(lists[-2]))
  expect_close(agree(rank ~ item | model, sim_lists)$overall$estimate, 0.368, 5e-4)

  runs <- transform(sim_runs, row = seq_along(ap))
  compare <- function(...) seeded(weighted_tau_compare(ap ~ rr, runs, cluster = topic, B = 99, ...))
  expect_identical(compare(item = row), compare())
  test <- function(data) seeded(weighted_tau_test(ap ~ rr, data, item = row, B = 99))
  expect_identical(test(runs[9:1, ]), test(runs[1:9, ]))
})

test_that("a wrapper may pass on options that it was not given, at any size", {
  wrapper <- function(x, y, item, cluster, tails, algorithm) {
    weighted_tau(x, y, item = item, cluster = cluster, tails = tails, algorithm = algorithm)
  }
  for (n in c(10, 1e5)) expect_identical(wrapper(1:n, n:1), -1)
})
