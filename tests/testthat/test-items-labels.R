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

test_that("the costliest are labelled first, and no label covers another or its leader", {
  set.seed(1)
  for (panel in list(c(5, 5), c(2.5, 2))) {
    items <- data.frame(
      x = runif(25, 0.6, 1), y = runif(25, 0.3, 0.7), item = paste("label", 1:25), n = 1,
      loss = runif(25)
    )
    labels <- label_costliest(items, 25, panel, function(text) 0.06 * nchar(text), 9)
    expect_gt(nrow(labels), 3)
    expect_identical(labels$point, order(-items$loss)[seq_len(nrow(labels))])
    in_label <- function(x, y, j) {
      box <- labels[j, ]
      any(abs(x - box$x) < box$half_width & abs(y - box$y) < box$half_height)
    }
    along <- seq(0, 1, length.out = 500)
    clashes <- outer(seq_len(nrow(labels)), seq_len(nrow(labels)), Vectorize(function(i, j) {
      one <- labels[i, ]
      leader <- lapply(c("x", "y"), function(axis) {
        one[[paste0("from_", axis)]] * along + one[[paste0("to_", axis)]] * (1 - along)
      })
      boxes_meet <- abs(one$x - labels$x[j]) < one$half_width + labels$half_width[j] &&
        abs(one$y - labels$y[j]) < 2 * one$half_height
      i != j && (in_label(leader[[1]], leader[[2]], j) || boxes_meet)
    }))
    expect_false(any(clashes))
  }
})
