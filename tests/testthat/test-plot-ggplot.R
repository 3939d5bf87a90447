skip_if_not_installed("ggplot2")

drawn_text <- function(figure, inches = c(7, 7)) {
  file <- tempfile(fileext = ".pdf")
  on.exit(unlink(file))
  grDevices::pdf(file, inches[1], inches[2], compress = FALSE, useKerning = FALSE)
  tryCatch(testthat::expect_silent(print(figure)), finally = grDevices::dev.off())
  lines <- grep(" Tj$", readLines(file, warn = FALSE), value = TRUE, useBytes = TRUE)
  sub(".* Tm \\((.*)\\) Tj$", "\\1", lines)
}

test_that("a comparison is a forest plot, with the best candidate on top", {
  result <- weighted_tau_compare(Petal.Length ~ ., iris, by = Species)
  for (which in c("estimates", "differences")) {
    table <- as.data.frame(result, which)
    figure <- ggplot2::autoplot(result, which = which) + ggplot2::geom_blank()
    placed <- ggplot2::layer_data(figure, length(figure$layers))
    expect_identical(placed$x, table$estimate)
    expect_close(placed$y, 3:1)
  }
  text <- drawn_text(ggplot2::autoplot(result, "groups") + ggplot2::theme_bw())
  expect_true(all(result$estimates$candidate %in% text))
  expect_refusal(ggplot2::autoplot(result, conf.level = 0.5), "`conf.level`")
})

test_that("the caption keeps the doubts", {
  result <- quietly(weighted_tau_compare(truth ~ ., with_junk_first(), B = 199))
  text <- paste(drawn_text(ggplot2::autoplot(result, "differences")), collapse = " ")
  expect_match(text, "Holm's adjustment.*reverses the lead of junk")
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
  expect_false(any(items$item %in% drawn_text(ggplot2::autoplot(items, label = 0))))
  expect_refusal(ggplot2::autoplot(items["loss"]), "columns")
})

test_that("profiles have a legend, and take layers in their own columns", {
  profile <- tau_profile(Murder ~ Assault + UrbanPop, USArrests)
  figure <- ggplot2::autoplot(profile) + ggplot2::geom_point(ggplot2::aes(k, tau))
  expect_true(all(c("Assault", "UrbanPop") %in% drawn_text(figure)))
  expect_identical(ggplot2::layer_data(figure, length(figure$layers))$y, profile$tau)
  expect_true("Depth k" %in% drawn_text(ggplot2::autoplot(profile[3, ])))
})

test_that("results saved by every release have their figures", {
  for (file in list.files(test_path("fixtures"), "^results", full.names = TRUE)) {
    drawable <- function(result) inherits(result, c("tau_comparison", "tau_items", "tau_profile"))
    for (result in Filter(drawable, readRDS(file))) {
      expect_match(drawn_text(ggplot2::autoplot(result)), "tau|Rank|AP", all = FALSE)
    }
  }
})
