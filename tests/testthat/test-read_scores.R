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
  expect_error(read_scores(words(2147483647L, -1L), "long"), "9223372036854775807")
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
