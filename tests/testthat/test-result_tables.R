set.seed(1)
results <- list(
  items = tau_items(Murder ~ Assault, USArrests),
  profile = tau_profile(Murder ~ Assault + Rape, USArrests, overlap = TRUE),
  stability = weighted_tau_stability(~ ap + rr, sim_runs, item = system, cluster = topic, B = 99),
  permutations = tau_permutations(1:6)
)

expect_plain <- function(table) {
  testthat::expect_identical(summary(table), summary(data.frame(as.list(table))))
}

test_that("choosing rows keeps a result's facts and doubts", {
  for (result in results) {
    for (rows in list(result[2:3, ], head(result, 4), subset(result, seq_len(nrow(result)) > 1))) {
      expect_s3_class(rows, class(result), exact = TRUE)
      expect_identical(attr(rows, "about")$weighting, attr(result, "about")$weighting)
    }
  }
  doubted <- quietly(tau_items(rep(1:2, 50), rep(1:2, each = 50)))
  expect_match(printed(doubted[1:3, ]), "Caution: Ties decide")
})

test_that("a table that has gained rows or lost a needed column is a plain data frame", {
  for (result in results) {
    expect_identical(class(rbind(result, result)), "data.frame")
    expect_identical(class(result[1]), "data.frame")
    longer <- result[1:3, ]
    longer[4, ] <- result[5, ]
    expect_plain(longer)
    result[[2]] <- NULL
    expect_plain(result)
  }
  renamed <- transform(results$stability, score = toupper(score))
  expect_plain(renamed)
})

test_that("dplyr's verbs follow the same rule", {
  skip_if_not_installed("dplyr")
  items <- results$items
  other <- tau_items(Murder ~ Rape, USArrests)
  expect_plain(dplyr::add_row(items, other))
  expect_plain(dplyr::bind_rows(items, other))
  expect_plain(dplyr::bind_rows(dplyr::slice(items, 1:5), dplyr::slice(other, 1:5)))
  kept <- items |>
    dplyr::filter(loss > 0) |>
    dplyr::mutate(twice = 2 * loss) |>
    dplyr::arrange(loss)
  expect_identical(summary(kept)$costliest, summary(items)$costliest)
})

test_that("a method refuses an option that it does not have", {
  stability <- results$stability
  expect_refusal(summary(stability, targt = 0.8), "Did you mean `target`")
  expect_refusal(summary(stability, top_k = 3), "no option `top_k`")
  expect_refusal(summary(stability, conf.level = 0.9), "have the level 0.95")
  expect_identical(summary(stability, conf.level = 0.95), summary(stability))
})
