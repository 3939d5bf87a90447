# Of `good` and `poor`, and then of the panel.
defined_panel <- function(rows, index = defined_tau, ...) {
  members <- c("h1", "h2", "h3")
  against <- function(y, truths) vapply(rows[truths], index, 0, y = rows[[y]], ...)
  c(
    mean(against("good", members)), mean(against("poor", members)),
    mean(unlist(lapply(members, function(y) against(y, setdiff(members, y)))))
  )
}

panel <- cbind(h1, h2, h3) ~ good + poor

test_that("each sample gives the mean over the members, and the members' own mean last", {
  set.seed(1)
  table <- rated(8, 6)
  compare <- function(...) quietly(weighted_tau_compare(panel, table, ...))$estimates
  means <- aggregate(. ~ system, table, mean)
  expect_identical(compare()$candidate, c("good", "poor", "(panel)"))
  expect_close(compare()$estimate, defined_panel(table, rank = "x"))
  expect_close(compare()$symmetric, defined_panel(table))
  expect_close(compare(cluster = topic)$estimate, defined_panel(table, rank = "x"))
  expect_close(compare(item = system, cluster = topic)$estimate, defined_panel(means, rank = "x"))
  in_topics <- sapply(split(table, table$topic), defined_panel, defined_ap)
  grouped <- quietly(ap_cor_compare(table[3:5], table[c("good", "poor")], by = table$topic))
  expect_close(grouped$groups$estimate, t(in_topics))
  expect_close(grouped$differences$p.value[2], t.test(in_topics[1, ] - in_topics[3, ])$p.value)
})

test_that("one resample serves every member and candidate", {
  set.seed(2)
  table <- rated(8, 6)
  how <- list(seed = 1:2, count = 5, units = 6, unit_of_row = table$topic - 1L)
  context <- new_context(NULL, 2)
  scores <- prepare_scores(table[3:5], table[c("good", "poor")], TRUE, "everything", NULL)
  weighting <- weighting_from(list(rank = "x"))
  plan <- build_plan(weighting, scores, NULL)
  pooling <- pool_candidates(scores)
  items <- list(of_row = table$system - 1L, names = 1:8)
  of_rows <- cpp_bootstrap(scores, pooling, plan, how, 48, context)
  of_means <- cpp_bootstrap_means(table[c(3:6, 8)], items, TRUE, pooling, plan, how, context)
  for (i in 1:5) {
    rows <- table[rep(1:48, cpp_multiples(how, context)[table$topic, i]), ]
    expect_close(of_rows[i, ], defined_panel(rows, rank = "x"))
    expect_close(of_means[i, ], defined_panel(aggregate(. ~ system, rows, mean), rank = "x"))
  }
})

test_that("the summary says who is above, below or not distinguishable, and by how much at worst", {
  set.seed(3)
  result <- weighted_tau_compare(cbind(h1, h2, h3) ~ ., rated()[-1], by = topic)
  verdict <- printed(summary(result))
  alike <- subset(result$differences, first == "alike" & second == "(panel)")
  expect_match(verdict, "good [^a-df-z]* above alike [^a-z]* not significant poor [^a-df-z]* below")
  expect_match(verdict, sprintf("alike %.3f \\[%.3f, ", alike$estimate, alike$conf.low))
  expect_identical(summary(result)$against_panel$verdict, c("above", "not significant", "below"))
  expect_identical(summary(result)$worse, c("alike", "poor"))

  expect_identical(as.data.frame(result)$candidate, c("good", "alike", "poor", "(panel)"))
  expect_identical(as.data.frame(result, "differences")$second[1:3], rep("(panel)", 3))
  expect_match(printed(result), "panel of h1, h2 and h3.*poor - \\(panel\\) -0")
  drawing <- drawing_of(plot(result))
  expect_identical(row_labels_of(drawing)[["1"]], "(panel)")
  expect_identical(drawing$abline[[2]][[4]], result$estimates$estimate[4])
  skip_if_not_installed("ggplot2")
  lines <- layers_of(ggplot2::autoplot(result), "Vline")
  expect_identical(lines[[length(lines)]]$xintercept, result$estimates$estimate[4])
})

test_that("a panel refuses a column twice, text and pairwise deletion", {
  set.seed(4)
  table <- rated()
  compare <- function(formula, ...) weighted_tau_compare(formula, table, ...)
  expect_refusal(compare(cbind(h1, h2) ~ good + h2), "`h2` is in the panel, and is given again")
  expect_refusal(compare(cbind(h1, h1) ~ good), "given again")
  expect_refusal(weighted_tau_compare(table[3:5], table$h3), "`h3` of `x` is in the panel")
  expect_refusal(compare(cbind(h1, letters[system]) ~ good), "cannot be ranked")
  expect_refusal(compare(panel, use = "pairwise"), "A panel cannot")
  table$h2[1] <- NA
  expect_refusal(compare(panel), "1 in `h2`")
})

test_that("a truth that is the mean or sum of some candidates stops, however it was rounded", {
  set.seed(5)
  table <- transform(rated(), total = h1 + h2 + h3)
  compare <- function(truth) {
    weighted_tau_compare(truth, table[3:8], by = table$topic, rank = "x")
  }
  for (truth in with(table, list(total, total / 3, round(total / 3, 1)))) {
    expect_refusal(compare(truth), "`cbind\\(h1, h2, h3\\) ~")
  }
  expect_silent(compare(table$total + table$h1))
  expect_silent(compare(table$total + rnorm(480, sd = 0.1)))
  grades <- sample(2:4, 480, TRUE)
  judges <- cbind(a = grades + (1:480 %% 9 == 1), b = grades - (1:480 %% 9 == 2))
  expect_silent(weighted_tau_compare(grades, judges, by = table$topic))
})

test_that("two members without names may agree exactly", {
  set.seed(1)
  rater <- rnorm(50)
  result <- quietly(weighted_tau_compare(unname(cbind(rater, rater, rnorm(50))), rnorm(50), B = 9))
  expect_identical(result$estimates$candidate[2], "(panel)")
})
