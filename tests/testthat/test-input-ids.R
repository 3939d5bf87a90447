count_items <- function(...) nrow(suppressMessages(align_scores(...)))

test_that("loose matching joins other spellings, under the first", {
  first <- c(Example9 = 3, Example8 = 2, ref = 1)
  second <- c("Example 8" = 5, new = 7, ref = 4, "example-9" = 6)
  expect_message(loose <- align_scores(first, second), "2 ids, .*\"Example8\" and \"Example 8\"")
  expect_identical(loose, cbind(first = c(first, new = NA), second = c(6, 5, 4, 7)))
  expect_identical(nrow(expect_silent(align_scores(first, second, .match = "exact"))), 6L)
  expect_refusal(align_scores(first, .match = "fuzzy"), "`.match` must be")
})

test_that("one key decides what is joined", {
  same <- list(
    c("Model-3.5 Large", "model_3-5-large"), c("007", "7"), c("000", "0"), c("a (b)", "A/B"),
    c("gpt-4", "GPT 4"), c("v. 2", "V2"), c("x_-1", "x -1"), c("a\u00a0b", "a:b"), c(" 1\t", "01")
  )
  different <- list(
    c("model-4.1", "model-41"), c("lr0.01", "lr0.1"), c("-1", "1"), c("C++", "C"), c("a07", "a7"),
    c("x=-1", "x=1"), c("lr_-1", "lr_1"), c("1e-3", "1e3"), c(".5", "5"), c("-.5", ".5"),
    c("-", "_"), c("1 2", "12"), c("0.5", "00.5")
  )
  for (ids in same) {
    expect_identical(count_items(ids[1], ids[2]), 1L)
  }
  for (ids in different) {
    expect_identical(count_items(ids[1], ids[2]), 2L)
    expect_silent(align_scores(ids[1], ids[2]))
  }
})

test_that("random ids without signs are joined as the rule says", {
  set.seed(1)
  key <- function(id) {
    kept <- gsub("(?<=[0-9])[ _:/()]+(?=[0-9])", ".", tolower(id), perl = TRUE)
    sub("^0+(?=[0-9]+$)", "", gsub("[ _:/()]", "", kept), perl = TRUE)
  }
  symbols <- c("a", "A", "0", "1", " ", "_", ":", "/", "(", ")", "+")
  draw <- function() {
    ids <- replicate(2000, paste(sample(symbols, sample(5, 1), TRUE), collapse = ""))
    ids[nzchar(key(ids)) & !duplicated(key(ids))]
  }
  p <- draw()
  q <- draw()
  aligned <- suppressMessages(align_scores(p, q))
  expect_identical(key(rownames(aligned)), union(key(p), key(q)))
  expect_equal(unname(aligned[match(key(q), key(rownames(aligned))), "q"]), rev(seq_along(q)))
})

test_that("spellings that a ranking or the catalogue tells apart stay apart", {
  expect_identical(count_items(c("Polish", "polish"), c("POLISH", "a"), "A"), 4L)
  expect_identical(count_items("a", "A", .items = c("a", "A")), 2L)
  expect_identical(count_items("a", "A", .items = c("A ", "b")), 2L)
})

test_that("ids beyond ASCII are compared by their letters, and invalid ones by their bytes", {
  expect_identical(nrow(expect_silent(align_scores(c("\xe9", "\u00fc"), "<e9>"))), 3L)
  skip_if_not(l10n_info()[["UTF-8"]])
  latin <- iconv("\u00e9t\u00e9", "UTF-8", "latin1")
  expect_identical(count_items("\u00c9T\u00c9", latin), 1L)
})

test_that("times are matched as instants", {
  utc <- as.POSIXct("2024-10-26 12:00", tz = "UTC") + 3600 * 1:50 # across a change of the clocks
  paris <- `attr<-`(utc, "tzone", "Europe/Paris")
  forms <- list(paris, data.frame(paris, 50:1), as.list(paris))
  for (form in forms) {
    for (aligned in list(align_scores(utc, form), align_scores(form, utc, .items = rev(paris)))) {
      expect_identical(unname(aligned), cbind(50:1, 50:1) + 0)
      expect_false(anyDuplicated(rownames(aligned)) > 0)
    }
  }
  expect_identical(rownames(align_scores(utc, paris, as.character(utc))), as.character(utc))
  expect_identical(nrow(align_scores(utc[1] + 0.25, utc[1] + 0.75)), 2L)
  expect_refusal(align_scores(utc[c(1, 2, 1)]), "positions 1 and 3")
  hours <- as.difftime(1:2, units = "hours")
  expect_identical(nrow(align_scores(hours, as.difftime(c(60, 2), units = "mins"))), 3L)
})

test_that("long numbers are named in full under any options, which stay as they were", {
  ids <- c(1e11, 12345678901, -3e14)
  with_options(list(scipen = -5, OutDec = ","), {
    aligned <- align_scores(ids)
    expect_identical(getOption("scipen"), -5, ignore_attr = TRUE, tolerance = 0)
  })
  expect_identical(rownames(aligned), c("100000000000", "12345678901", "-300000000000000"))
})

test_that("case is folded alike in every locale", {
  old <- Sys.getlocale("LC_CTYPE")
  on.exit(Sys.setlocale("LC_CTYPE", old))
  for (locale in c(old, "C")) {
    Sys.setlocale("LC_CTYPE", locale)
    aligned <- suppressMessages(
      align_scores(c("\u00c9cole", "\u0416", "\u03b1"), c("\u0436", "\u00e9COLE", "\u03b2"))
    )
    expect_close(aligned, c(3, 2, 1, NA, 2, 3, NA, 1))
  }
})

test_that("Latin accents and Unicode forms match, and letters of other scripts stay apart", {
  first <- c("Z\u00fcrich", "King's", "caf\u00e9", "B-2")
  expect_identical(count_items(first, c("Zurich", "King\u2019s", "cafe\u0301", "b2")), 4L)
  apart <- list(
    c("\u0439", "\u0438"), c("\u304c", "\u304b"), c("\u6771\u4eac", "\u4eac\u90fd"),
    c("\u0915\u093f", "\u0915\u0940"), c("\u0430", "a"), c("\u0e01\u0e48", "\u0e01\u0e49")
  )
  for (ids in apart) expect_identical(count_items(c(ids[1], "x"), c(ids[2], "x")), 3L)
  expect_identical(count_items(c("\u304c", "x"), c("\u304b\u3099", "x")), 2L)
  expect_refusal(align_scores(c("a", "  ", "b")), "no id at position 2")
})
