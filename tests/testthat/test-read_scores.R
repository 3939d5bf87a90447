written <- function(values, ...) {
  file <- tempfile()
  writeBin(values, file, ...)
  file
}

test_that("every type is read in both byte orders, whole or in part", {
  doubles <- c(pi, -Inf, 0, NaN, 1e-310, seq_len(70000))
  for (endian in c("big", "little")) {
    file <- written(doubles, endian = endian)
    expect_identical(read_scores(file, "double", endian), doubles)
    expect_identical(read_scores(file, "double", endian, 2, 66000), doubles[3:66002])
    expect_identical(read_scores(file, "double", endian, skip = 70004), 70000)
    expect_identical(read_scores(file, "double", endian, skip = 70005), double())

    floats <- written(c(0.5, -3, 2^100), size = 4, endian = endian)
    expect_identical(read_scores(floats, "float", endian), c(0.5, -3, 2^100))
    expect_identical(read_scores(written(-1:3, endian = endian), "int", endian, 1), 0:3)
    longs <- written(-1:1, size = 8, endian = endian)
    expect_identical(read_scores(longs, "long", endian), c(-1, 0, 1))
  }
  expect_identical(read_scores(written(raw()), "int", "big"), integer())
})

test_that("extreme integers are kept exactly or refused", {
  # Pairs of 32-bit words, of which NA is 0x80000000.
  words <- function(...) written(c(...), endian = "big")
  read <- function(...) read_scores(..., endian = "big")
  expect_identical(read(words(NA, 7L), "int"), c(-2^31, 7))
  expect_identical(read(words(NA, 0L, 2097152L, 2L), "long"), c(-2^63, 2^53 + 2))
  expect_refusal(
    read(words(0L, 1L, 2097152L, 1L), "long", skip = 1), "Value 2 of .* is 9007199254740993"
  )
  expect_refusal(read(words(0L, 1L, 2147483647L, -1L), "long"), "9223372036854775807")
})

test_that("the type and the byte order must be given", {
  file <- written(c(0.5, 0.25), size = 4, endian = "big")
  expect_refusal(read_scores(file), "HyperBall: `type = \"float\", endian = \"big\"`")
  expect_refusal(read_scores(file, "float"), "give both")
  expect_identical(read_scores(file, type = "float", endian = "big"), c(0.5, 0.25))
})

expect_refused <- function(file, cause, type = "double", ...) {
  expect_refusal(read_scores(file, type, "big", ...), paste0(basename(file), ".*", cause))
}

test_that("errors name the file and the cause", {
  expect_refused(written(1:3), "12 bytes, which is not a multiple of the 8")
  expect_refused(written(1:4), "holds 4 scores.* score 5", "int", skip = 2, n = 3)
  expect_refused(written(1:4), "holds 2 scores.* score 3", skip = 3)
  expect_refused(tempfile(), "does not exist")
  expect_refused(tempdir(), "is a folder")
  expect_snapshot({
    show_condition(read_scores(1, "int", "big"))
    show_condition(read_scores("scores", "short", "big"))
    show_condition(read_scores("scores", "int", "big", skip = -1))
  })
})

test_that("text and well-known containers are refused, whatever the file is called", {
  texts <- c(
    "0.9\n0.5\n0.3\n0.1\n", "1 2 3 4\n", "score\r\n-1e-3\r\n7\r\n", "a,1\nb,2\nc,3\n",
    "\ufeff0.9\n0.5\n", "TP53\nBRCA1\nEGFR\n", strrep("Z\u00fcrich\n\u6771\u4eac\n", 200),
    '{"alpha":0.51,"beta":0.4,"gamma":1}', "[0.9, 0.5, 0.25]"
  )
  for (text in texts) expect_refused(written(charToRaw(text)), "text file", "float")
  utf16 <- c(as.raw(c(0xff, 0xfe)), rbind(charToRaw("0.9\n0.5\n0.3"), as.raw(0)))
  expect_refused(written(utf16), "text file")
  expect_refused(written(c(as.raw(0x93), charToRaw("NUMPY"), raw(122))), "NumPy")
  expect_refused(written(c(charToRaw("PK"), as.raw(3:4), raw(28))), "zip archive")
  file <- tempfile()
  for (compress in list(FALSE, "gzip", "bzip2", "xz")) {
    saveRDS(cars, file, compress = compress)
    expect_refused(file, "R objects|compressed")
    save(cars, file = file, compress = compress)
    expect_refused(file, "R objects|compressed")
  }
})

test_that("a raw file is read, however short or regular", {
  set.seed(2)
  short <- replicate(300, round(runif(sample(3, 1), 2, 60), 2), simplify = FALSE)
  for (values in c(list(0.7, rep(8.65, 9), c(10.2, 12.2, 13.4, 11.2), 1:990 / 10), short)) {
    floats <- written(values, size = 4, endian = "big")
    expect_close(read_scores(floats, "float", "big"), values, 1e-5)
  }
  seconds <- 1633771873L + 0:20
  expect_identical(read_scores(written(seconds, endian = "big"), "int", "big"), seconds)
})
