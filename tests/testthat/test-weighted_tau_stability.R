by_ap <- function(...) by_topics(..., f = ap_cor_stability)

# The index of each ordered pair of disjoint sets of `size` rows.
all_splits <- function(table, size, index) {
  sets <- combn(nrow(table), size, simplify = FALSE)
  means <- lapply(sets, function(rows) round(colMeans(table[rows, , drop = FALSE], TRUE), 9))
  pairs <- expand.grid(seq_along(sets), seq_along(sets))
  unlist(Map(pairs[[1]], pairs[[2]], f = function(i, j) {
    both <- !is.na(means[[i]] + means[[j]])
    if (!any(sets[[i]] %in% sets[[j]])) index(means[[i]][both], means[[j]][both])
  }))
}

test_that("the halves follow a full enumeration of the splits", {
  set.seed(1)
  table <- round(topic_table(7, 8), 1)
  table[c(2, 9, 10)] <- NA
  by_tau <- function(...) function(x, y) defined_tau(x, y, rank_ties = "average", ...)
  cases <- list(
    list(by_topics, list(), by_tau()),
    list(by_topics, list(decreasing = FALSE), by_tau(decreasing = FALSE)),
    list(by_topics, list(top_k = 3), by_tau(top_k = 3)),
    list(by_topics, list(weigher = sqrt), by_tau(weigher = sqrt)),
    list(by_ap, list(), function(x, y) defined_ap(x, y, "average")),
    list(by_ap, list(ties = "b"), function(x, y) defined_ap(x, y, "b"))
  )
  for (case in cases) {
    found <- call_with(case[[1]], table, NULL, case[[2]], size = 1:3, B = 2e4, use = "complete.obs")
    expected <- vapply(1:3, function(size) mean(all_splits(table, size, case[[3]])), 0)
    expect_close(found$estimate, expected, 0.008)
  }
})

test_that("every split is one of the enumeration, and the range is their central part", {
  set.seed(2)
  table <- topic_table(12, 10)
  expected <- all_splits(table, 1, defined_tau)
  cells <- list(
    values = c(table), items = list(of_row = c(col(table)) - 1L, names = 1:10),
    clusters = list(of_row = c(row(table)) - 1L, names = 1:12)
  )
  plan <- build_plan(tau_weighting(NULL, "hyperbolic"), list(n = 10), NULL)
  splitting <- list(seed = 1:2, count = 3000, sizes = 1, against_all = FALSE)
  expect_same_values(
    c(cpp_split_halves(cells, TRUE, plan, splitting, new_context(NULL, 2))), expected
  )
  found <- quietly(by_topics(table, size = 1, conf.level = 0.5, B = 2e4))
  expect_close(ecdf(expected)(c(found$low, found$high)), c(0.25, 0.75), 0.03)
})

test_that("wide and long tables, and any number of threads, give the same bits", {
  set.seed(3)
  wide <- topic_table(41)
  long <- as_long(wide)[sample(820), ]
  expected <- seeded(by_topics(wide, threads = 1))
  expect_identical(names(expected), c("score", "size", "estimate", "low", "high", "projected"))
  expect_true(all(c(20, 41, 164) %in% expected$size) && nrow(expected) %in% 6:9)
  expect_identical(expected$projected, expected$size > 20)
  forms <- expression(
    by_topics(as.data.frame(wide), threads = 2),
    on_portable_path(by_topics(wide)),
    by_topics(xtabs(score ~ topic + system, long)),
    weighted_tau_stability(long$score, item = long$system, cluster = long$topic),
    weighted_tau_stability(~score, long, item = system, cluster = topic),
    long |> weighted_tau_stability(~., item = "system", cluster = "topic")
  )
  for (form in forms) expect_identical(c(seeded(eval(form)))[-1], c(expected)[-1])

  several <- seeded(
    weighted_tau_stability(~ I(-score) + score, long, item = system, cluster = topic)
  )
  expect_identical(several$estimate[several$score == "score"], expected$estimate)
  alone <- seeded(by_topics(wide, size = c(7, 20)))
  expect_identical(alone$estimate[2], expected$estimate[expected$size == 20])
  expect_identical(c(summary(alone)), c(summary(expected)))
})

test_that("means that differ only by rounding tie", {
  set.seed(4)
  hits <- matrix(rbinom(600, 20, 0.3), 20)
  expect_identical(
    c(seeded(by_ap(hits / 20)))[-1], c(seeded(by_ap(hits)))[-1]
  )
})

test_that("the projection is the formula of Spearman and Brown on Greiner's scale", {
  set.seed(5)
  table <- topic_table(30)
  found <- seeded(by_topics(table, size = c(15, 30, 75)))
  for (column in c("estimate", "low", "high")) {
    rho <- sin(pi * found[[column]][1] / 2)
    k <- c(2, 5)
    expect_close(found[[column]][2:3], 2 / pi * asin(k * rho / (1 + (k - 1) * rho)))
  }
  expect_identical(project(-0.2, 2:3), -0.2)

  # The size needed is the first that reaches the target, on either part of the curve.
  verdict <- summary(found, target = 0.9)
  expect_identical(verdict$estimate, found$estimate[2])
  for (pair in list(c("needed", "estimate"), c("needed.low", "high"), c("needed.high", "low"))) {
    around <- seeded(by_topics(table, size = verdict[[pair[1]]] - 1:0))
    expect_identical(around[[pair[2]]] >= 0.9, c(FALSE, TRUE))
  }
  measured <- seeded(by_topics(table, size = 1:15))
  expect_close(summary(found, target = 0.3)$needed, which.max(measured$estimate >= 0.3), 1)
  expect_identical(clusters_needed(c(0.01, -0.01), 1:2, 0.9, TRUE), Inf)
})

test_that("the summary answers both questions, and says what was ranked", {
  set.seed(6)
  result <- expect_silent(by_ap(topic_table(60, noise = 0.7)))
  expect_match(printed(result), "the 20 columns .*the 60 rows")
  expect_match(
    printed(summary(result, target = 0.5)),
    "new sample of 60 rows, would the 20 columns.*probably enough"
  )
  expect_match(printed(summary(result, target = 0.99)), "more than 240.*rough guide")
  expect_identical(names(summary(result)), c(
    "score", "clusters", "estimate", "low", "high", "needed", "needed.low", "needed.high", "verdict"
  ))
  expect_identical(summary(subset(result, projected)), summary(result))
  expect_s3_class(summary(rbind(result, result)), "table")
  expect_refusal(summary(result, target = 90), "`target` must be")
  expect_refusal(summary(result, conf.level = 0.5), "repeat the call")
})

test_that("a result keeps its doubts", {
  set.seed(7)
  table <- topic_table(40, noise = 0.5)
  doubted <- function(reason, ..., f = by_topics) {
    result <- expect_doubt(f(...), reason)
    expect_match(printed(summary(result)), paste0("see the caution.*Caution: .*", reason))
    result
  }
  few <- doubted("only 11 clusters", table[1:11, ])
  expect_true(all(is.na(c(few$low, few$high, summary(few)$needed))))
  doubted("only 5 items", table[, 4 * 1:5])
  top <- doubted("finite `top_k`", table, top_k = 5)
  expect_identical(is.na(top$estimate), top$projected)
  doubted("no score for 1 item", replace(table, 3, NA), use = "complete.obs")
  equal_best <- matrix(rnorm(2000, sd = 0.5), 100) + rep(c(0, 1), each = 1000)
  failed <- doubted("too hopeful", equal_best)
  expect_identical(is.na(failed$estimate), failed$projected)
  expect_true(all(is.na(summary(failed)[c("estimate", "low", "high", "needed")])))
  expect_identical(summary(failed)$verdict, "cannot tell")
})

test_that("subsets against all the clusters follow a full enumeration", {
  set.seed(8)
  table <- round(topic_table(7, 6), 1)
  table[1:5, 2] <- NA
  whole <- round(colMeans(table, TRUE), 9)
  indices <- list(
    list(by_topics, function(x, y) defined_tau(x, y, rank_ties = "average")),
    list(by_ap, function(x, y) defined_ap(x, y, "average", symmetric = TRUE))
  )
  for (index in indices) {
    found <- seeded(index[[1]](table, against = "all", size = 1:7, B = 2e4, use = "complete.obs"))
    subsets <- lapply(1:7, function(size) {
      combn(7, size, function(rows) {
        means <- round(colMeans(table[rows, , drop = FALSE], TRUE), 9)
        index[[2]](whole[!is.na(means)], means[!is.na(means)])
      })
    })
    expect_close(found$estimate, vapply(subsets, mean, 0), 0.01)
    expect_close(c(found$low[2], found$high[2]), range(subsets[[2]]))
    expect_false(any(found$projected))
  }
  expect_refusal(by_topics(volcano, against = "all", size = 88), "at most 87")
})

test_that("the subset that is needed is the first to reach the target", {
  set.seed(9)
  table <- topic_table(60, noise = 1.5)
  every <- seeded(by_topics(table, against = "all", size = 1:60))
  for (target in c(0.5, 0.8, 0.9)) {
    verdict <- summary(every, target = target)
    expect_close(verdict$needed, which.max(every$estimate >= target), 2)
  }
  expect_match(printed(verdict), sprintf("about %d of the 60.*against = \"new\"", verdict$needed))
  expect_match(printed(summary(seeded(by_topics(table)))), "against = \"all\"")
})

test_that("only what an answer rests on raises a doubt", {
  set.seed(1)
  table <- sapply(seq(0.92, 0.83, length = 10), function(p) rbinom(2000, 1, p))
  result <- expect_silent(by_topics(table, B = 199))
  expect_false(grepl("aution", printed(summary(result))))
  mostly_tied <- rbind(matrix(1, 20, 10), matrix(1:10, 20, 10, byrow = TRUE))
  expect_match(printed(summary(seeded(by_topics(mostly_tied)))), "have no index")
  asked <- expect_doubt(by_topics(table, size = 2, B = 199), "have no index")
  expect_false(grepl("aution", printed(summary(asked))))

  table <- topic_table(30)
  few <- expect_doubt(by_topics(table, B = 1, size = 5), "no range")
  expect_true(is.na(few$low) && is.na(summary(few)$needed.high))
  cut <- seeded(by_topics(table, weigher = function(r) (r <= 3) / r))
  expect_identical(cut$estimate, seeded(by_topics(table, top_k = 3))$estimate)
  expect_false(anyNA(seeded(by_topics(table, weigher = function(r) 1e-20^r))$estimate))
  expect_refusal(by_topics(table, size = 1:1e9), "limit is 1,000,000")
})

test_that("bad input gets a clear error", {
  set.seed(9)
  table <- topic_table(12)
  long <- as_long(table)
  expect_refusal(by_topics(table[1:3, ]), "at least 2 items and 4 clusters")
  expect_refusal(by_topics(table[0, ]), "at least 2 items and 4 clusters")
  expect_refusal(by_topics(table, size = c(5, 0)), "`size\\[2\\]` must be")
  expect_refusal(by_topics(replace(table, 1, NA)), "1 in `s1`.*complete.obs")
  expect_refusal(by_topics(replace(table, 1, Inf)), "finite numbers")
  expect_refusal(
    by_topics(table, use = "na.last"), "\"everything\" or \"complete.obs\""
  )
  expect_refusal(by_topics(table, long), "one formula")
  expect_refusal(weighted_tau_stability(~score, long, item = system), "both `item` and `cluster`")
  expect_refusal(weighted_tau_stability(long$score), "both `item` and `cluster`")
  expect_refusal(weighted_tau_stability(score ~ system + topic, long), "has a left side")
})

test_that("the plots draw a curve for each score, and explain the dashes", {
  set.seed(10)
  long <- long_table(20, 30)
  result <- quietly(ap_cor_stability(~ a + b, long, item = system, cluster = topic, B = 99))
  text <- plotted_text(plot(result))
  expect_true(all(c("a", "b") %in% text))
  expect_match(text, "Dashed parts are projected", all = FALSE)
  dashed <- projected_part(stability_figure(result, NULL)$points)
  expect_identical(unique(dashed$x), c(15, 30, 60, 120))
  expect_gt(length(plotted_text(plot(result[result$projected, ]))), 5)
  skip_if_not_installed("ggplot2")
  layers <- ggplot2::ggplot_build(ggplot2::autoplot(result))$data
  expect_setequal(Find(function(layer) identical(layer$linetype[1], "22"), layers)$y, dashed$y)
})
