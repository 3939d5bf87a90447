test_that("named scores are matched by name", {
  may <- c(a = 3.5, b = NA, c = 1)
  expect_identical(
    align_scores(may, june = c(d = 2L, a = 4L), table(c("c", "c", "b"))),
    cbind(may = c(a = 3.5, b = NA, c = 1, d = NA), june = c(4, NA, NA, 2), V3 = c(NA, 1, 2, NA))
  )
})

test_that("ids are scored so that the first is best", {
  expected <- cbind(p = c(`100000` = 2, `7` = 1), q = c(1, 2))
  expect_identical(align_scores(p = c(1e5, 7), q = c("7", "100000")), expected)
  expect_identical(align_scores(p = c(100000L, 7L), q = factor(c("7", "100000"))), expected)
  expect_identical(align_scores(p = "a", q = character()), cbind(p = c(a = 1), q = NA))
})

test_that("two top-k lists compare as the paper suggests", {
  lists <- align_scores(c("a", "b", "c"), c("b", "d", "a"))
  expect_close(
    weighted_tau(lists, use = "na.last", top_k = 3)[1, 2],
    defined_tau(c(3, 2, 1, 0), c(1, 3, 0, 2), top_k = 3)
  )
})

test_that("integer64 scores are never rounded", {
  skip_if_not_installed("bit64")
  scores <- structure(bit64::as.integer64(c("5", "9007199254740993")), names = c("a", "b"))
  expect_error(align_scores(scores), "too large", class = "weightedtau_error")
  ranks <- stats::setNames(bit64::rank.integer64(unname(scores)), names(scores))
  expect_identical(align_scores(s = ranks), cbind(s = c(a = 1, b = 2)))
  expect_identical(align_scores(s = scores[1]), cbind(s = c(a = 5)))
})

test_that("ambiguous rankings are errors", {
  expect_snapshot({
    show_condition(align_scores())
    show_condition(align_scores(old = c("a", "b", "a")))
    show_condition(align_scores(c(a = 1), c(b = 1, b = 2)))
    show_condition(align_scores(c(a = 1, 2)))
    show_condition(align_scores(c("a", NA)))
    show_condition(align_scores(c(0.3, 0.1)))
    show_condition(align_scores(list(c(a = 1, b = 2), c(b = 1, a = 2))))
    show_condition(align_scores(list(list(id = "a", score = 1), list(id = "b", score = 2))))
    show_condition(align_scores(data.frame(score = 1:2, id = c("a", "b"))))
    show_condition(align_scores(USArrests[2:3]))
    show_condition(align_scores(cars[1]))
    show_condition(align_scores(c("a", "b"), .items = 1))
    show_condition(align_scores(c("a", "b"), .items = c("a", "c")))
    show_condition(align_scores(c("a", "b"), .items = c("a", "b", "a")))
    show_condition(align_scores(NULL))
  })
})

test_that("rankings are taken as people hold them", {
  expected <- cbind(r = c(a = 0.9, b = 0.5, c = NA))
  forms <- list(
    list(a = 0.9, b = 0.5, c = NULL), expected, as.data.frame(expected),
    data.frame(id = factor(c("a", "b", "c")), score = c(0.9, 0.5, NA))
  )
  for (form in forms) expect_identical(align_scores(r = form), expected)

  numbered <- read.csv(text = "id,s\n11,3\n100000,2", row.names = 1)
  expect_identical(
    align_scores(p = numbered, q = data.frame(id = c(1e5, 11), s = 1:2), r = list(1e5, 11)),
    cbind(p = c(`11` = 3, `100000` = 2), q = c(2, 1), r = c(1, 2))
  )
  tied <- cbind(r = c(a = 2, b = 2, c = 1))
  groups <- list(list(c("a", "b"), "c"), list(list("a", "b"), "c"), list(top = c("a", "b"), "c"))
  for (form in groups) expect_identical(align_scores(r = form), tied)
})

test_that("a list of rankings leads to do.call(), and records do not", {
  for (rankings in list(list(p = c("a", "b"), q = c("b", "a")), list(p = c(a = 2, b = 1)))) {
    expect_refusal(align_scores(rankings), "do.call")
    expect_identical(do.call(align_scores, rankings)[, "p"], c(a = 2, b = 1))
  }
})

test_that("the same number is the same id, however it is printed", {
  id <- c(100000, 2, 3)
  for (text in list(as.character(id), format(id), sprintf("%.1f", id), sprintf("%E", id))) {
    aligned <- expect_silent(align_scores(p = stats::setNames(3:1, text), q = id))
    expect_identical(aligned, cbind(p = c(`100000` = 3, `2` = 2, `3` = 1), q = 3:1))
  }
  expect_identical(rownames(align_scores(c("1", "1.0"), "1.0")), c("1", "1.0"))
})

test_that("ids that nearly match get a warning, unless a ranking tells them apart", {
  near <- function(...) nrow(expect_doubt(align_scores(...), "differ only in case"))
  expect_identical(near(c(ResNet50 = 2, VGG = 1), c(resnet50 = 1, vgg = 2)), 4L)
  expect_identical(near(c("a", "b"), c("a ", "b")), 3L)
  expect_identical(near("007", 7), 2L)
  expect_silent(align_scores(c("Polish", "polish"), "polish"))
})

test_that("a catalogue adds the items that no list has", {
  lists <- list(p = c("b", "a"), q = "b")
  expected <- cbind(p = c(b = 2, a = 1, d = NA, c = NA), q = c(1, NA, NA, NA))
  expect_identical(do.call(align_scores, c(lists, .items = list(c("d", "c", "b", "a")))), expected)
  expect_identical(unname(do.call(align_scores, c(lists, .items = 4))), unname(expected))
})
