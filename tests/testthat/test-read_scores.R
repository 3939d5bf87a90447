written <- function(values, ...) {
  file <- tempfile()
  writeBin(values, file, ...)
  file
}

test_that("every type is read in both byte orders, whole or in part", {
  doubles <- c(pi, -Inf, 0, NaN, 1e-310, seq_len(70000))
  for (endian in c("big", "little")) {
    file <- written(doubles, endian = endian)
    expect_identical(read_scores(file, endian = endian), doubles)
    expect_identical(read_scores(file, "double", endian, 2, 66000), doubles[3:66002])
    expect_identical(read_scores(file, endian = endian, skip = 70004), 70000)
    expect_identical(read_scores(file, endian = endian, skip = 70005), double())

    floats <- written(c(0.5, -3, 2^100), size = 4, endian = endian)
    expect_identical(read_scores(floats, "float", endian), c(0.5, -3, 2^100))
    expect_identical(read_scores(written(-1:3, endian = endian), "int", endian, 1), 0:3)
    longs <- written(-1:1, size = 8, endian = endian)
    expect_identical(read_scores(longs, "long", endian), c(-1, 0, 1))
  }
  expect_identical(read_scores(written(raw()), "int"), integer())
})

test_that("extreme integers are kept exactly or refused", {
  # Pairs of 32-bit words, of which NA is 0x80000000.
  words <- function(...) written(c(...), endian = "big")
  expect_identical(read_scores(words(NA, 7L), "int"), c(-2^31, 7))
  expect_identical(read_scores(words(NA, 0L, 2097152L, 2L), "long"), c(-2^63, 2^53 + 2))
  expect_error(
    read_scores(words(0L, 1L, 2097152L, 1L), "long", skip = 1),
    "Value 2 of .* is 9007199254740993",
    class = "weightedtau_error"
  )
  expect_error(read_scores(words(0L, 1L, 2147483647L, -1L), "long"), "9223372036854775807")
})

test_that("errors name the file and the cause", {
  expect_refused <- function(file, cause, ...) {
    pattern <- paste0(basename(file), ".*", cause)
    expect_error(read_scores(file, ...), pattern, class = "weightedtau_error")
  }
  expect_refused(written(1:3), "12 bytes, which is not a multiple of the 8")
  expect_refused(written(1:4), "holds 4 scores.* score 5", "int", skip = 2, n = 3)
  expect_refused(written(1:4), "holds 2 scores.* score 3", skip = 3)
  expect_refused(tempfile(), "does not exist")
  expect_refused(tempdir(), "is a folder")
  expect_refused(written(c(as.raw(0x93), charToRaw("NUMPY"), raw(122))), "NumPy header")
  compressed <- tempfile(fileext = ".gz")
  saveRDS(1, compressed)
  expect_refused(compressed, "compressed")
  expect_snapshot({
    show_condition(read_scores(1))
    show_condition(read_scores("scores", "short"))
    show_condition(read_scores("scores", skip = -1))
  })
})

test_that("text is an error that says how to read it", {
  texts <- c(
    "0.9\n0.5\n0.3\n0.1\n", "1 2 3 4\n", "score\r\n-1e-3\r\n7\r\n", "a,1\nb,2\nc,3\n", "0.25",
    "[0.9, 0.5, 0.25]", "\ufeff0.9\n0.5\n"
  )
  for (text in texts) {
    expect_refusal(read_scores(written(charToRaw(text)), "float"), "text file.*`scan\\(\\)`")
  }
  expect_identical(scan(written(charToRaw(texts[1])), quiet = TRUE), c(0.9, 0.5, 0.3, 0.1))
  utf16 <- written(c(as.raw(c(0xff, 0xfe)), rbind(charToRaw("0.9\n0.5"), as.raw(0))))
  expect_refusal(read_scores(utf16), "text file.*UTF-16")
})

test_that("the wrong byte order gets a warning, and the right one none", {
  set.seed(1)
  reals <- list(c(0.9, 0.5, 0.3, 0.1), rnorm(999), rexp(999) * 1e-9, c(double(900), 1:99))
  cases <- c(
    option_grid(values = reals, type = c("double", "float")),
    option_grid(values = list(0:1, rpois(999, 3), -500:500, 1:7e4), type = c("int", "long"))
  )
  for (case in cases) {
    for (endian in c("big", "little")) {
      file <- written(case$values, size = stored_bytes[[case$type]], endian = endian)
      expect_silent(read_scores(file, case$type, endian))
      other <- setdiff(c("big", "little"), endian)
      expect_doubt(try(read_scores(file, case$type, other), silent = TRUE), endian)
    }
  }
  for (values in list(runif(999)^60, c(1e300, rnorm(99)), c(NA, Inf, 1), rep(19.2, 9))) {
    expect_silent(read_scores(written(values, endian = "big")))
  }
  expect_silent(read_scores(written(rep(0.7, 9), size = 4, endian = "big"), "float"))
})
