caption_of <- function(code) {
  paste(plotted_text(code), collapse = " ")
}

test_that("the plots show where the symmetric index reverses a lead, even with a chosen side", {
  data <- with_junk_first()
  result <- weighted_tau_compare(truth ~ ., data, rank = "x", B = 199)
  symmetric <- weighted_tau(data$truth, data[-1], rank_ties = "average")
  expect_close(forest_figure(result, "estimates", NULL)$rows$symmetric, symmetric)
  expect_close(forest_figure(result, "differences", NULL)$rows$symmetric, -diff(c(symmetric)))
  for (which in c("estimates", "differences")) {
    expect_match(caption_of(plot(result, which = which)), "reverses the lead of junk")
  }
})

test_that("a clean result has no marks, and a doubtful one a caution", {
  set.seed(1)
  data <- noisy_candidates(200)
  clean <- forest_figure(weighted_tau_compare(data$x, data$y, B = 199), "estimates", NULL)
  expect_true(all(is.na(clean$rows$symmetric)))
  expect_null(clean$caption)
  small <- quietly(weighted_tau_compare(data$x[1:12], data$y[1:12, ], B = 199))
  expect_match(caption_of(plot(small)), "Caution: the intervals may be unreliable")
})

test_that("points are filled by the adjusted p-value, not by the interval", {
  result <- weighted_tau_compare(Petal.Length ~ ., iris, by = Species, conf.level = 0.6)
  pairs <- as.data.frame(result, "differences")
  passes <- p.adjust(pairs$p.value, "holm") < 0.4
  expect_true(any(pairs$conf.low > 0 & !passes))
  expect_identical(forest_figure(result, "differences", NULL)$rows$pch == 16L, passes)
  expect_match(caption_of(plot(result, which = "differences")), "Holm")
})

test_that("the groups are drawn in their candidates' rows, without random numbers", {
  result <- weighted_tau_compare(Petal.Length ~ ., iris, by = Species)
  figure <- forest_figure(result, "groups", NULL)
  expect_close(tapply(figure$groups$estimate, figure$groups$row, mean), figure$rows$estimate)
  set.seed(1)
  before <- .Random.seed
  expect_match(caption_of(plot(result, which = "groups")), "Grey points are the groups")
  expect_identical(.Random.seed, before)
  expect_refusal(plot(weighted_tau_compare(1:50, sin(1:50), B = 99), which = "groups"), "`by`")
})

test_that("rows without room are counted, and `ylim` reaches them", {
  set.seed(1)
  data <- noisy_candidates(100, setNames(1:12 / 4, LETTERS[1:12]))
  result <- quietly(weighted_tau_compare(data$x, data$y, B = 99))
  text <- plotted_text(plot(result, which = "differences"), c(3.3, 2.8))
  counted <- as.integer(gsub("\\D", "", grep("more pairs", text, value = TRUE)))
  expect_identical(sum(grepl("^[A-L] - [A-L]$", text)) + counted, 66L)
  last <- do.call(paste, c(as.data.frame(result, "differences")[66, 1:2], sep = " - "))
  expect_true(last %in% plotted_text(plot(result, which = "differences", ylim = c(0, 9))))
})
