# Every layer of the base plots, against the numbers of the result.

test_that("a forest plot has each name, estimate and interval in one row, the best on top", {
  result <- weighted_tau_compare(Petal.Length ~ ., iris, by = Species)
  own <- result$estimates[order(result$estimates$estimate, decreasing = TRUE), ]
  pairs <- as.data.frame(result, "differences")
  tables <- list(
    estimates = cbind(own, name = own$candidate),
    differences = cbind(pairs, name = paste(pairs$first, "-", pairs$second))
  )
  for (which in names(tables)) {
    table <- tables[[which]]
    drawing <- drawing_of(plot(result, which = which))
    expect_identical(row_labels_of(drawing), setNames(table$name, 3:1))
    expect_close(unlist(drawing$segments[[2]][1:4]), c(table$conf.low, 3:1, table$conf.high, 3:1))
    expect_close(unlist(marks_of(drawing)[[1]][c("x", "y")]), c(table$estimate, 3:1))
    expect_true(all(is.na(marks_of(drawing)[[2]]$x)))
  }
  groups <- marks_of(drawing_of(plot(result, which = "groups")))[[1]]
  for (i in 1:3) {
    expected <- result$groups$estimate[result$groups$candidate == own$candidate[i]]
    expect_close(groups$x[round(groups$y) == 4 - i], expected)
  }
})

test_that("a cross and its line stand at the symmetric index", {
  result <- quietly(weighted_tau_compare(truth ~ ., with_junk_first(), B = 199))
  own <- as.data.frame(result)
  drawing <- drawing_of(plot(result))
  expect_close(unlist(marks_of(drawing)[[2]][c("x", "y", "pch")]), c(own$symmetric, 2:1, 4))
  expect_close(unlist(drawing$segments[[1]][1:4]), c(own$estimate, 2:1, own$symmetric, 2:1))
})

test_that("candidates with samples of their own show their sizes, and no ranking is claimed", {
  compare <- function(use) {
    weighted_tau_compare(Temp ~ Ozone + I(-Wind), airquality, use = use, rank = "x", B = 199)
  }
  apart <- compare("pairwise.complete.obs")
  labels <- row_labels_of(drawing_of(plot(apart)))
  expect_setequal(labels, c("Ozone (n = 116)", "I(-Wind) (n = 153)"))
  expect_match(paste(plotted_text(plot(apart)), collapse = " "), "cannot be compared")
  expect_false(any(grepl("n =|compared", plotted_text(plot(compare("complete.obs"))))))
})

test_that("stability has a band, a solid part and a dashed part for each score", {
  set.seed(1)
  result <- quietly(
    weighted_tau_stability(~ ap + rr, sim_runs, item = system, cluster = topic, B = 99)
  )
  drawing <- drawing_of(plot(result))
  for (i in 1:2) {
    rows <- as.data.frame(result)[result$score == c("ap", "rr")[i], ]
    band <- c(rows$size, rev(rows$size), rows$low, rev(rows$high))
    expect_close(unlist(drawing$polygon[[i]][1:2]), band)
    marks <- lapply(marks_of(drawing)[2 * i - 1:0], function(mark) c(mark$x, mark$y))
    expect_close(marks[[1]], unlist(rows[rows$size >= 25, c("size", "estimate")]))
    expect_close(marks[[2]], unlist(rows[rows$size <= 25, c("size", "estimate")]))
  }
  expect_true(any(vapply(drawing$text, function(call) identical(call[[2]], c("ap", "rr")), NA)))
})

test_that("profiles, items and bins are drawn at their values", {
  profile <- tau_profile(Murder ~ Assault + UrbanPop, USArrests)
  curves <- marks_of(drawing_of(plot(profile)))
  expect_close(c(curves[[1]]$x, curves[[2]]$x), profile$k)
  expect_close(c(curves[[1]]$y, curves[[2]]$y), profile$tau)

  items <- tau_items(Population ~ Area, state.x77)
  marks <- marks_of(drawing_of(plot(items, label = 3)))
  expect_close(c(marks[[1]]$x, marks[[1]]$y), c(items$rank_x, items$rank_y))
  costly <- order(-items$loss)[1:3]
  expect_close(c(marks[[3]]$x, marks[[3]]$y), c(items$rank_x[costly], items$rank_y[costly]))

  bins <- tau_permutations(1:5)
  boxes <- drawing_of(plot(bins))$rect[[1]]
  expect_close((boxes[[1]] + boxes[[3]]) / 2, bins$tau[order(bins$count)])
  expect_close((boxes[[2]] + boxes[[4]]) / 2, bins$weighted_tau[order(bins$count)])
})

test_that("tied items are drawn at one rank, and the table keeps its own", {
  set.seed(1)
  x <- runif(200)
  y <- c(runif(5), rep(0, 195))
  items <- tau_items(x, y)
  expect_setequal(items$rank_y, 1:200)
  marks <- marks_of(drawing_of(plot(items[200:3, ])))[[1]]
  expect_close(c(marks$x, marks$y), c(rank(-x)[200:3], rank(-y)[200:3]))
  skip_if_not_installed("ggplot2")
  expect_close(10^layers_of(ggplot2::autoplot(items), "Point")[[1]]$y, rank(-y), 1e-9)
})

test_that("a result without rows, or too many labels, gets a clear message", {
  results <- list(
    tau_items(1:5, 5:1), tau_profile(1:5, 5:1), tau_permutations(1:4),
    quietly(by_topics(volcano, B = 9))
  )
  for (result in results) expect_refusal(plotted(plot(result[0, ])), "no rows")
  expect_silent(plotted(plot(results[[1]], label = 1e5)))
  expect_refusal(items_figure(tau_items(1:300, 300:1), 1e5, NULL), "from 0 to 200")
})
