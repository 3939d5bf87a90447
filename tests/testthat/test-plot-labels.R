test_that("only the items in view are labelled", {
  items <- tau_items(state.x77[, "Population"], state.x77[, "Area"])
  labelled <- intersect(plotted_text(plot(items, xlim = c(20, 50), xaxs = "i")), items$item)
  expect_length(labelled, 10L)
  expect_true(all(items$rank_x[items$item %in% labelled] >= 20))
})

test_that("long labels lose what they share, and stay distinct", {
  pages <- paste0("https://www.example.org/wiki/articles/", c("Zebra", "Zebu", "Yak"))
  expect_identical(shorten_labels(c("short", pages)), c("short", "...Zebra", "...Zebu", "...Yak"))
  sites <- outer(c("https://www.example.org", "ftp://files.example.net"), 1:5, function(site, i) {
    sprintf("%s/a/very/long/path/to/page-%d/index.html", site, i)
  })
  short <- shorten_labels(c(sites))
  expect_identical(anyDuplicated(short), 0L)
  expect_lte(max(nchar(short)), 36L)
})

test_that("a label covers another label before it covers a marked point", {
  plotted({
    graphics::plot(0:1)
    middle <- c(graphics::grconvertX(0.5, "npc", "in"), graphics::grconvertY(0.5, "npc", "in"))
    taken <- data.frame(
      x = middle[1] + c(0.3, 0), y = middle[2], half_width = c(0.07, 9), half_height = c(0.07, 9),
      cost = c(100, 1)
    )
    expect_lt(place_label(middle[1], middle[2], 0.5, 0.1, taken)$x, middle[1])
  })
})
