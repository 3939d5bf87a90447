test_that("a heat map takes its order and its limits, in both kinds of plot", {
  result <- weighted_tau_agreement(USArrests)
  names <- rev(names(USArrests))
  labels <- function(...) unname(row_labels_of(drawing_of(plot(result, ...))))
  expect_identical(labels(order = "given"), names(USArrests))
  expect_identical(labels(order = names), names)
  figure <- agreement_figure(result, "matrix", names, c(0, 0.5), NULL)
  known <- figure$cells[!is.na(figure$cells$estimate), ]
  expect_identical(known$estimate, result$matrix[cbind(names[5 - known$y], names[known$x])])
  expect_match(figure$caption, "beyond the key")
  expect_identical(
    shade_of(0.9, figure$limits, figure$shades), shade_of(0.5, c(0, 0.5), figure$shades)
  )

  expect_refusal(plot(result, order = c(names, "Arson")), "must name each")
  expect_refusal(plot(result, order = names[-1]), "must name each")
  expect_refusal(plot(result, order = c(names, "Rape")), "must name each")
  expect_refusal(plot(result, order = 4:1), "`order` must be")
  for (limits in list(1, c(1, 0), c(0, NA), c(0, 100), "a")) {
    expect_refusal(plot(result, limits = limits), "`limits` must be")
  }
  expect_refusal(plot(result, which = "rankings", limits = 0:1), "for the heat map")

  skip_if_not_installed("ggplot2")
  figure <- ggplot2::autoplot(result, order = names, limits = c(0, 0.5))
  expect_identical(axis_labels_of(figure), rev(names))
  expect_identical(sum(layers_of(figure, "Tile")[[1]]$fill == empty_cell), 4L)
})

test_that("a title stands above the names, and a caption does not change the map's size", {
  ratings <- mtcars[c("cyl", "gear", "carb", "am", "vs")]
  names(ratings) <- paste("a long name", 1:5)
  for (inches in list(c(3.3, 3.3), c(6, 5))) {
    boxes <- lapply(c("average", "lexicographic"), function(rule) {
      result <- quietly(weighted_tau_agreement(ratings, rank_ties = rule))
      attr(result, "doubts") <- NULL
      plotted_boxes(plot(result, order = "given", main = "Title"), inches)
    })
    labels <- lapply(boxes, function(all) all[endsWith(all$text, "name 5"), ])
    expect_identical(labels[[1]]$bottom, labels[[2]]$bottom)
    title <- boxes[[1]][boxes[[1]]$text == "Title", ]
    expect_gt(title$bottom, max(labels[[1]]$top))
    expect_lt(title$top, 72 * inches[2])
  }
})

test_that("the colours span the data, and 0 is white", {
  figure <- agreement_figure(
    weighted_tau_agreement(USJudgeRatings), "matrix", "cluster", NULL, NULL
  )
  expect_identical(figure$limits, c(-0.1, 1))
  brightness <- colMeans(col2rgb(shade_of(c(0, 0.68, 0.97), figure$limits, figure$shades)))
  expect_gt(brightness[1], 250)
  expect_gt(brightness[2] - brightness[3], 50)
  expect_null(figure$caption)
  expect_identical(shade_limits(c(0.953, 0.987)), c(0.95, 0.99))
  expect_identical(shade_limits(c(1, 1)), c(0.99, 1))
})

test_that("the caption says that ties share their weights only where that matters", {
  caption <- function(...) heat_map_figure(weighted_tau_agreement(...), "given", NULL, NULL)$caption
  expect_match(caption(mtcars[c("cyl", "gear", "carb")]), "Tied items")
  expect_null(caption(mtcars[c("cyl", "gear", "carb")], rank_ties = "lexicographic"))
})
