results_to_plot <- function() {
  set.seed(1)
  x <- state.x77[, "Population"]
  y <- state.x77[, "Area"]
  list(
    items = tau_items(x, y), profile = tau_profile(x, y), permutations = tau_permutations(1:4),
    comparison = weighted_tau_compare(x, state.x77[, c("Area", "Income")], B = 99)
  )
}

test_that("further drawing lands where the plot's own does, whatever margins it took", {
  mark <- function() graphics::text(0.9, 0.9, "mark", xpd = NA)
  for (result in results_to_plot()) {
    for (inches in list(c(7, 7), c(3.3, 2.8))) {
      boxes <- plotted_boxes(inches = inches, {
        plot(result, panel.last = mark())
        mark()
      })
      places <- boxes[boxes$text == "mark", ]
      expect_close(diff(places$left + places$right), 0, 0.5)
      expect_close(diff(places$bottom + places$top), 0, 0.5)
    }
  }
})

test_that("no text is cut off or too small, in a small figure with long names", {
  set.seed(1)
  data <- noisy_candidates(100, seq(0.3, 3, length.out = 20))
  colnames(data$y) <- replicate(20, paste(sample(letters, 40, TRUE), collapse = ""))
  compared <- function(count) quietly(weighted_tau_compare(data$x, data$y[, 1:count], B = 99))
  plots <- c(
    lapply(c(results_to_plot(), list(tau_profile(data$x, data$y))), list),
    option_grid(x = lapply(c(2, 8, 20), compared), which = c("estimates", "differences"))
  )
  for (arguments in plots) {
    boxes <- plotted_boxes(do.call(plot, arguments), c(3.3, 2.8))
    expect_gte(min(boxes$left, boxes$bottom), 0)
    expect_true(max(boxes$right) <= 72 * 3.3 && max(boxes$top) <= 72 * 2.8)
    expect_gte(min(boxes$points[nchar(boxes$text) > 1]), 6)
  }
})

test_that("graphical parameters change every plot", {
  parameters <- list(
    col = "red", pch = 3, cex = 2, lty = 3, lwd = 5, type = "n", xaxt = "n", axes = FALSE,
    cex.axis = 0.5, main = "Mine", xlab = "Mine"
  )
  for (result in results_to_plot()) {
    plain <- plotted(plot(result))
    expect_identical(plotted(plot(result)), plain)
    changes <- function(i) !identical(plotted(do.call(plot, c(list(result), parameters[i]))), plain)
    expect_identical(Filter(Negate(changes), names(parameters)), character())
    expect_false(any(c("20", "0.0") %in% plotted_text(plot(result, axes = FALSE))))
    text <- plotted_text(plot(result, panel.first = mtext("first"), panel.last = mtext("last")))
    expect_identical(intersect(text, c("first", "last")), c("first", "last"))
  }
})

test_that("lines() adds a profile at its own values", {
  profile <- tau_profile(1:9, c(3, 1, 2, 9, 5, 4, 8, 6, 7))
  second <- tau_profile(1:9, 9:1 %% 4)
  with_second <- function(add) {
    plotted({
      plot(profile, ylim = c(-1, 1))
      add(col = "red", type = "l", lwd = 1)
    })
  }
  expect_identical(
    with_second(function(...) lines(second, ...)),
    with_second(function(...) lines(second$k, second$tau, ...))
  )
})

test_that("axes name variables and short expressions", {
  speed <- cars$speed
  dist <- cars$dist
  items <- tau_items(cars$speed, cars$dist + 0 * cars$speed + 0 * cars$dist)
  expect_true(all(c("Rank in cars$speed", "Rank in y") %in% plotted_text(plot(items))))
  named <- tau_items(setNames(speed, seq_along(speed)), dist)
  expect_true("Rank in speed" %in% plotted_text(plot(named)))
  expect_true("Weighted tau of speed and dist" %in% plotted_text(plot(tau_profile(speed, dist))))
})

test_that("a title leaves the panels their names", {
  for (weighers in list("hyperbolic", c("hyperbolic", "quadratic"))) {
    text <- plotted_text(plot(tau_permutations(1:4, weighers), main = "Mine"))
    expect_identical(sum(text == "Mine"), 1L)
    expect_true(all(paste0(weighers, ", 4 items") %in% text))
  }
})
