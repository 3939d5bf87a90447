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
    show_condition(align_scores(list("a", "b")))
    show_condition(align_scores(NULL))
  })
})
