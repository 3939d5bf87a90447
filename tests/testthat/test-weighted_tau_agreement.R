symmetric_tau <- function(x, y) defined_tau(x, y, rank_ties = "average")

defined_matrix <- function(table, index = symmetric_tau) {
  entry <- function(i, j) {
    both <- !is.na(table[[i]]) & !is.na(table[[j]])
    index(table[[i]][both], table[[j]][both])
  }
  outer(seq_along(table), seq_along(table), Vectorize(entry))
}

defined_overall <- function(table, ...) {
  matrix <- defined_matrix(table, ...)
  mean(matrix[upper.tri(matrix)], na.rm = TRUE)
}

test_that("the estimates are means of the definition, and the interval is the jackknife's", {
  table <- USJudgeRatings[1:6]
  gaps <- transform(table, INTG = replace(INTG, 1:20, NA), DMNR = replace(DMNR, 20:43, NA))
  for (table in list(table, gaps)) {
    result <- quietly(weighted_tau_agreement(table, conf.level = 0.9, use = "pairwise"))
    matrix <- defined_matrix(table)
    expect_close(as.matrix(result), matrix)
    expect_close(result$rankings$estimate, rowMeans(`diag<-`(matrix, NA), na.rm = TRUE))
    u <- defined_overall(table)
    left_out <- vapply(1:6, function(i) defined_overall(table[-i]), 0)
    margin <- qt(0.95, 5) * sqrt(5 / 6 * sum((left_out - mean(left_out))^2)) / (1 - u^2)
    expect_close(unlist(result$overall), c(u, tanh(atanh(u) + c(-margin, margin)), 6, 6))
  }
  expect_match(printed(result), "Caution: 1 of 15 pairs.*Items: 0 to 43 in each pair")
  symmetric_ap <- function(x, y) defined_ap(x, y, "average", TRUE, decreasing = FALSE)
  expect_close(
    ap_cor_agreement(~., cars, decreasing = FALSE)$overall$estimate,
    defined_overall(cars, symmetric_ap)
  )
  expect_close(confint(weighted_tau_agreement(cars)), c(NA, NA))
})

test_that("groups get a t test, and are added up a few at a time", {
  set.seed(1)
  table <- long_table(6, 9)[sample(54), ]
  table$a[table$topic == 2] <- 0
  groups <- split(table[3:5], table$topic)
  result <- expect_doubt(weighted_tau_agreement(~ . - system, table, by = topic), "2 of 27 pairs")
  values <- vapply(groups, defined_overall, 0)
  expect_close(unlist(result$overall), c(mean(values), t.test(values)$conf.int, 3, 9))
  matrices <- simplify2array(lapply(groups, defined_matrix))
  expect_close(result$matrix, apply(matrices, 1:2, mean, na.rm = TRUE))

  # Only two matrices of 600 columns are held at once.
  wide <- matrix(rnorm(15 * 600), 15)
  group <- rep(1:5, 3)
  each <- weighted_tau(wide, by = group, rank_ties = "average")
  result <- weighted_tau_agreement(wide, by = group)
  expect_close(result$matrix, colMeans(each))
  expect_close(confint(result), t.test((rowSums(each) - 600) / 600 / 599)$conf.int)
})

test_that("clusters get the interval of a bootstrap, whatever rows each pair has", {
  set.seed(2)
  complete <- long_table(6, 8)
  gaps <- transform(complete, a = replace(a, topic == 1, NA), b = replace(b, c(9, 30), NA))
  by_means <- function(rows) {
    mean(combn(3:5, 2, function(pair) {
      own <- na.omit(rows[c(1, pair)])
      defined_overall(aggregate(own[-1], own[1], mean)[-1])
    }))
  }
  by_rows <- function(rows) defined_overall(rows[3:5])
  cases <- list(list(by_means, quote(system)), list(by_rows, NULL))
  for (table in list(complete, gaps)) {
    for (case in cases) {
      set.seed(3)
      result <- quietly(weighted_tau_agreement(
        ~ truth + a + b, table,
        item = !!case[[2]], cluster = topic, B = 10, use = "pairwise"
      ))
      set.seed(3)
      multiples <- cpp_multiples(
        list(seed = draw_seed(), count = 10, units = 8, unit_of_row = NULL), new_context(NULL, 1)
      )
      resamples <- apply(multiples, 2, function(times) {
        case[[1]](table[rep(1:48, times[table$topic]), ])
      })
      expect_close(result$overall$estimate, case[[1]](table))
      expect_identical(result$overall$n, 8L)
      # The margin is a quantile of t, with 1 to 7 degrees of freedom, times their spread.
      quantile <- (result$overall$estimate - result$overall$conf.low) / sd(resamples)
      expect_true(quantile >= qt(0.975, 7) && quantile < qt(0.975, 2))
      if (!is.null(case[[2]])) {
        w <- 1 / 1:6
        expect_close(quantile, qt(0.975, sum(w)^2 / sum(w^2) - 1), 1e-9)
      }
    }
  }
})

test_that("the summary names the odd ranking, and the tables go into a report", {
  result <- weighted_tau_agreement(USJudgeRatings)
  expect_close(unlist(result$overall[1:3]), c(0.718421, 0.288641, 0.907234), 1e-6)
  expect_match(printed(summary(result)), "CONT agrees least .* 0.060. ORAL agrees most")
  expect_match(printed(summary(result)), "is for new rankings")
  expect_match(printed(result), "Sample: 12 rankings, with a jackknife")
  expect_identical(as.data.frame(result), result$overall)
  expect_identical(as.data.frame(result, "rankings")$ranking[c(1, 12)], c("ORAL", "CONT"))
  pairs <- as.data.frame(result, which = "pairs")
  expect_identical(pairs$estimate, result$matrix[cbind(pairs$first, pairs$second)])
  expect_refusal(confint(result, level = 0.5), "level 0.95")
  same <- expect_doubt(weighted_tau_agreement(cbind(a = 0:4, b = 0:4, c = 0:4)), "no interval")
  expect_false(grepl("least", printed(summary(same))))
  skip_if_not_installed("generics")
  skip_if_not_installed("knitr")
  expect_identical(generics::tidy(result), result$overall)
  expect_match(knitr::kable(result), "0.718", all = FALSE)
})

test_that("the heat map has each value in its cell, in the order of the clustering", {
  result <- weighted_tau_agreement(USJudgeRatings[1:5])
  order <- hclust(as.dist(1 - result$matrix), "average")$order
  names <- names(USJudgeRatings)[order]
  drawing <- drawing_of(plot(result))
  expect_identical(row_labels_of(drawing), setNames(names, 5:1))
  expect_identical(Find(function(axis) axis[[1]] == 3, drawing$axis)[[3]], names)
  text <- drawing$text[[1]]
  at <- cbind(names[6 - text[[1]]$y], names[text[[1]]$x])
  expect_identical(text[[2]], decimals(result$matrix[at], 2))
  expect_length(text[[2]], 20)
  dots <- marks_of(drawing_of(plot(result, which = "rankings")))[[1]]
  expect_close(dots$x[order(dots$y)], sort(result$rankings$estimate))

  skip_if_not_installed("ggplot2")
  figure <- ggplot2::autoplot(result)
  expect_identical(axis_labels_of(figure), rev(names))
  tiles <- layers_of(figure, "Tile")[[1]]
  values <- `diag<-`(result$matrix, NA)[cbind(names[6 - tiles$y], names[tiles$x])]
  known <- !is.na(values)
  expect_lt(cor(values[known], colSums(col2rgb(tiles$fill[known])), method = "kendall"), -0.9)
  expect_true(all(decimals(values[known], 2) %in% drawn_text(figure)))
  dots <- layers_of(ggplot2::autoplot(result, "rankings"), "Point")[[1]]
  expect_close(dots$x[order(dots$y)], sort(result$rankings$estimate))
})

test_that("bad input gets a clear error", {
  expect_refusal(weighted_tau_agreement(1:5), "at least 2 rankings")
  expect_refusal(weighted_tau_agreement(~mpg, mtcars), "at least 2 rankings")
  expect_refusal(weighted_tau_agreement(iris), "`Species` of `x` is an unordered factor")
  expect_refusal(weighted_tau_agreement(mpg ~ hp, mtcars), "has a left side")
  expect_refusal(weighted_tau_agreement(airquality[1:4]), "37 in `Ozone`.*each pair its own")
  expect_refusal(weighted_tau_agreement(~., mtcars, by = am, cluster = vs), "cannot be combined")
  expect_refusal(weighted_tau_agreement(mtcars, B = 99), "`B` is for resamples")
})

test_that("the level is the call's in every sample", {
  set.seed(4)
  table <- long_table(20, 30)
  agree <- function(...) weighted_tau_agreement(~ truth + a + b, table, ...)
  values <- vapply(split(table[3:5], table$topic), defined_overall, 0)
  expect_close(
    confint(agree(by = topic, conf.level = 0.8)), t.test(values, conf.level = 0.8)$conf.int
  )
  width <- function(level) diff(c(confint(seeded(agree(cluster = topic, conf.level = level)))))
  expect_lt(width(0.8), 0.7 * width(0.95))
})

test_that("the closest pair has the largest index, and the farthest the smallest", {
  table <- USJudgeRatings[c("CONT", "INTG", "DMNR", "PHYS")]
  matrix <- `diag<-`(defined_matrix(table), NA)
  names_at <- function(value) names(table)[sort(which(matrix == value, TRUE)[1, ])]
  verdict <- summary(weighted_tau_agreement(table))
  pair <- function(rows) c(rows$first, rows$second)
  expect_identical(pair(verdict$closest), names_at(max(matrix, na.rm = TRUE)))
  expect_identical(pair(verdict$farthest), names_at(min(matrix, na.rm = TRUE)))
  expect_match(printed(verdict), "closest pair is INTG and DMNR")
})

test_that("a column without an index is named, also where each pair has its own means", {
  set.seed(5)
  table <- transform(long_table(6, 30), a = replace(a, 1, NA), b = 0)
  expect_doubt(
    weighted_tau_agreement(~ truth + a + b, table, item = system, use = "pairwise"),
    "The scores in `b` are constant"
  )
})

test_that("the sample counts only the rows and clusters that some pair uses", {
  agree <- function(data, ...) {
    set.seed(1)
    weighted_tau_agreement(~ ap + p10 + rr, data, item = system, cluster = topic, ...)$overall
  }
  few <- sim_runs
  few[few$topic > 4, 3:5] <- NA
  few$ap[few$topic == 5] <- 1
  expected <- expect_doubt(agree(few, use = "complete.obs"), "only 4 clusters")
  expect_identical(expect_doubt(agree(few, use = "pairwise"), "only 4 clusters"), expected)
  gaps <- transform(sim_runs, rr = replace(rr, topic == 2, NA))
  expect_identical(agree(rbind(NA, gaps), use = "pairwise"), agree(gaps, use = "pairwise"))
})
