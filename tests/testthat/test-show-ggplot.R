skip_if_not_installed("ggplot2")

test_that("a forest plot has each name, estimate and interval in one row, the best on top", {
  result <- weighted_tau_compare(Petal.Length ~ ., iris, by = Species, conf.level = 0.6)
  own <- result$estimates[order(result$estimates$estimate, decreasing = TRUE), ]
  pairs <- as.data.frame(result, "differences")
  tables <- list(
    estimates = cbind(own, name = own$candidate, filled = TRUE),
    differences = cbind(
      pairs,
      name = paste(pairs$first, "-", pairs$second), filled = pairs$p.adjusted < 0.4
    )
  )
  for (which in names(tables)) {
    table <- tables[[which]]
    figure <- ggplot2::autoplot(result, which = which)
    expect_identical(axis_labels_of(figure), rev(table$name))
    points <- layers_of(figure, "Point")[[1]]
    expect_close(c(points$x, points$y), c(table$estimate, 3:1))
    expect_identical(as.vector(points$shape == 16), table$filled)
    spans <- layers_of(figure, "Segment")[[2]]
    expect_close(
      c(spans$x, spans$xend, spans$y, spans$yend), c(table$conf.low, table$conf.high, 3:1, 3:1)
    )
  }
  groups <- layers_of(ggplot2::autoplot(result, "groups"), "Point")[[1]]
  for (i in 1:3) {
    expected <- result$groups$estimate[result$groups$candidate == own$candidate[i]]
    expect_close(groups$x[round(as.double(groups$y)) == 4 - i], expected)
  }
  text <- drawn_text(ggplot2::autoplot(result, "groups") + ggplot2::theme_bw())
  expect_true(all(result$estimates$candidate %in% text))
  expect_refusal(ggplot2::autoplot(result, conf.level = 0.5), "`conf.level`")
})

test_that("the caption keeps the doubts", {
  result <- quietly(weighted_tau_compare(truth ~ ., with_junk_first(), B = 199))
  text <- paste(drawn_text(ggplot2::autoplot(result, "differences")), collapse = " ")
  expect_match(text, "Holm's adjustment.*reverses the lead of junk")
  own <- as.data.frame(result)
  crosses <- layers_of(ggplot2::autoplot(result), "Point")[[2]]
  expect_close(c(crosses$x, crosses$y), c(own$symmetric, 2:1))
  lines <- layers_of(ggplot2::autoplot(result), "Segment")[[1]]
  expect_close(c(lines$x, lines$xend), c(own$estimate, own$symmetric))
})

test_that("a low figure counts the rows that it has no room for", {
  set.seed(1)
  data <- noisy_candidates(100, setNames(1:8 / 4, LETTERS[1:8]))
  figure <- ggplot2::autoplot(weighted_tau_compare(data$x, data$y), "differences")
  pairs_in <- function(text) sum(grepl("^[A-H] - [A-H]$", text))
  expect_identical(pairs_in(drawn_text(figure)), 28L)
  text <- drawn_text(figure, c(3.3, 2.8))
  expect_true(sprintf("\\(%d more pairs\\)", 28L - pairs_in(text)) %in% text)
})

test_that("the costliest items are labelled", {
  items <- tau_items(Population ~ Area, state.x77)
  text <- drawn_text(ggplot2::autoplot(items, label = 4))
  expect_setequal(intersect(text, items$item), items$item[order(-items$loss)[1:4]])
  expect_true("Rank in Population" %in% text)
  items$region <- state.region
  points <- layers_of(ggplot2::autoplot(items) + ggplot2::facet_wrap(~region), "Point")[[1]]
  points <- points[match(items$rank_x, round(10^points$x)), ]
  expect_close(10^points$y, items$rank_y, 1e-9)
  expect_identical(as.integer(points$PANEL), as.integer(state.region))
  expect_false(any(items$item %in% drawn_text(ggplot2::autoplot(items, label = 0))))
  expect_refusal(ggplot2::autoplot(items[0, ]), "no rows")
})

test_that("profiles have a legend, and take layers in their own columns", {
  profile <- tau_profile(Murder ~ Assault + UrbanPop, USArrests)
  figure <- ggplot2::autoplot(profile) + ggplot2::geom_point(ggplot2::aes(k, tau))
  expect_true(all(c("Assault", "UrbanPop") %in% drawn_text(figure)))
  expect_identical(ggplot2::layer_data(figure, length(figure$layers))$y, profile$tau)
  expect_true("Depth k" %in% drawn_text(ggplot2::autoplot(profile[3, ])))
})

test_that("each curve has its own panel, with its band, its solid part and its dashed part", {
  set.seed(1)
  result <- quietly(
    weighted_tau_stability(~ ap + rr, sim_runs, item = system, cluster = topic, B = 99)
  )
  figure <- ggplot2::autoplot(result) + ggplot2::facet_wrap(~score)
  expect_rows <- function(layer, rows, columns, own) {
    layer <- layer[order(layer$PANEL, layer$x), ]
    expect_identical(c("ap", "rr")[layer$PANEL], result$score[rows])
    expect_close(10^layer$x, result$size[rows], 1e-9)
    expect_close(unlist(layer[columns]), unlist(result[rows, own]))
  }
  expect_rows(layers_of(figure, "Ribbon")[[1]], TRUE, c("ymin", "ymax"), c("low", "high"))
  expect_rows(layers_of(figure, "Line")[[1]], result$size <= 25, "y", "estimate")
  expect_rows(layers_of(figure, "Line")[[2]], result$size >= 25, "y", "estimate")
  expect_rows(layers_of(figure, "Point")[[1]], result$size <= 25, "y", "estimate")

  profile <- tau_profile(Murder ~ Assault + UrbanPop, USArrests)
  lines <- layers_of(ggplot2::autoplot(profile) + ggplot2::facet_wrap(~y), "Line")[[1]]
  expect_close(c(10^lines$x, lines$y), c(profile$k, profile$tau), 1e-9)
  expect_identical(as.integer(lines$PANEL), rep(1:2, each = 50))
})

test_that("one title and one scale of colour serve the curves and their bands", {
  set.seed(1)
  result <- quietly(
    weighted_tau_stability(~ rr + ap, sim_runs, item = system, cluster = topic, B = 99)
  )
  scale <- ggplot2::scale_colour_manual(values = c(ap = "red", rr = "blue"))
  figure <- suppressMessages(ggplot2::autoplot(result) + scale + ggplot2::labs(colour = "Measure"))
  text <- drawn_text(figure)
  expect_identical(text[text %in% c("Measure", "ap", "rr")], c("Measure", "rr", "ap"))
  band <- layers_of(figure, "Ribbon")[[1]]
  expect_identical(unique(band$fill[band$ymin %in% result$low[result$score == "ap"]]), "red")
})

test_that("results saved by every release have their figures", {
  for (file in list.files(test_path("fixtures"), "^results", full.names = TRUE)) {
    classes <- c("tau_comparison", "tau_items", "tau_profile", "tau_stability", "tau_agreement")
    drawable <- function(result) inherits(result, classes)
    for (result in Filter(drawable, readRDS(file))) {
      expect_match(drawn_text(ggplot2::autoplot(result)), "tau|Rank|AP|Somers", all = FALSE)
    }
  }
})

test_that("added points, a manual scale and a facet do what they do elsewhere", {
  skip_if_not_installed("ggplot2")
  result <- seeded(weighted_tau_stability(~ ap + rr, sim_runs, item = system, cluster = topic))
  figure <- ggplot2::autoplot(result)
  added <- layers_of(figure + ggplot2::geom_point(), "Point")[[2]]
  expect_close(c(10^added$x, added$y), c(result$size, result$estimate), 1e-9)
  manual <- ggplot2::scale_colour_manual(values = c(ap = "red", rr = "blue"), breaks = "ap")
  text <- drawn_text(suppressMessages(figure + manual))
  expect_true("ap" %in% text && !"rr" %in% text)
  expect_match(text, "Number of clusters .*topic", all = FALSE)

  profile <- ggplot2::autoplot(tau_profile(Murder ~ Assault + UrbanPop, USArrests, overlap = TRUE))
  expect_true("Agreement with Murder" %in% drawn_text(profile + ggplot2::theme_minimal()))
  lines <- layers_of(profile + ggplot2::facet_wrap(~y), "Line")
  expect_false(any(lines[[1]]$linetype %in% lines[[3]]$linetype))
})

test_that("a caption names its doubt", {
  items <- quietly(tau_items(gear ~ cyl, mtcars))
  expect_match(items_figure(items, 0, NULL)$caption[2], "^Caution: ties raise the index")
})
