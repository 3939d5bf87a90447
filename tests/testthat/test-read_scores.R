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
    "\ufeff0.9\n0.5\n"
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

test_that("text without numbers, and JSON, are errors under any type", {
  genes <- c("TP53", "BRCA1", "EGFR", "KRAS", "MYC", "PTEN", "ALK")
  texts <- list(
    "a text file" = paste0(genes, "\n", collapse = ""),
    "a text file" = paste(genes, collapse = "\r\n"),
    "a text file" = strrep("Z\u00fcrich\n\u6771\u4eac\n", 200),
    "JSON" = '{"alpha":0.51,"beta":0.4,"gamma":1}', "JSON" = "[0.9, 0.5, 0.25]"
  )
  for (i in seq_along(texts)) {
    for (how in option_grid(type = names(stored_bytes), endian = c("big", "little"))) {
      file <- written(charToRaw(texts[[i]]))
      expect_refusal(read_scores(file, how$type, how$endian), names(texts)[i])
    }
  }
})

test_that("a container is refused by name, whatever the file is called", {
  packed <- function(open) {
    file <- tempfile()
    connection <- open(file, "wb")
    writeBin(sqrt(1:50), connection)
    close(connection)
    file
  }
  expect_refusal(read_scores(packed(gzfile)), "gzip")
  expect_refusal(read_scores(packed(bzfile)), "bzip2")
  expect_refusal(read_scores(packed(xzfile)), "xz")
  file <- tempfile()
  for (compress in list(FALSE, "gzip", "bzip2", "xz")) {
    save(cars, file = file, compress = compress)
    expect_refusal(read_scores(file), "R workspace.*`load\\(\\)`")
    saveRDS(cars, file, compress = compress)
    expect_refusal(read_scores(file), "R object.*`readRDS\\(\\)`")
  }
  bytes <- function(...) {
    written(unlist(lapply(list(...), function(x) if (is.character(x)) charToRaw(x) else as.raw(x))))
  }
  expect_refusal(read_scores(bytes("PK", 3:4, raw(26), "arr_0.npy", raw(9))), "npz")
  expect_refusal(read_scores(bytes("PK", 3:4, raw(30), "PK", 5:6, raw(18))), "zip archive")
  expect_refusal(read_scores(bytes("MATLAB 5.0 MAT-file", raw(109))), "MATLAB")
  expect_refusal(read_scores(bytes(c(208, 207, 17, 224, 161, 177, 26, 225), raw(8))), "Excel")
  expect_refusal(read_scores(bytes(c(128, 4, 149, 5), raw(7), "]", 148, "K", 1, ".")), "pickle")
})

test_that("a raw file is read, however short or regular", {
  floats <- function(values) written(values, size = 4, endian = "big")
  expect_close(expect_doubt(read_scores(floats(54.602), "float"), "may be .* bzip2"), 54.602, 1e-5)
  like_gzip <- c(559903L, 5L, 2L, 9L)
  file <- written(like_gzip, endian = "little")
  expect_identical(expect_doubt(read_scores(file, "int", "little"), "may be .* gzip"), like_gzip)
  for (values in list(0.7, rep(8.65, 9), c(10.2, 12.2, 13.4, 11.2), seq(0.1, 99, 0.1))) {
    expect_close(expect_silent(read_scores(floats(values), "float")), values, 1e-5)
  }
  seconds <- 1633771873L + 0:20
  expect_identical(expect_silent(read_scores(written(seconds, endian = "big"), "int")), seconds)
  set.seed(2)
  for (i in 1:300) {
    values <- round(runif(sample(3, 1), 2, 60), 2)
    expect_close(suppressWarnings(read_scores(floats(values), "float")), values, 1e-5)
  }
})

test_that("small integers read as reals get a warning that points to `type`", {
  for (endian in c("big", "little")) {
    for (size in c(4, 8)) {
      for (values in list(c(49L, 3L), 1:1000, -20:59)) {
        file <- written(values, size = size, endian = endian)
        expect_doubt(read_scores(file, endian = endian), "`type")
      }
    }
    expect_doubt(read_scores(written(1:1000, endian = endian), "float", endian), "`type")
  }
})

test_that("a header of any format gets a warning, and small p-values do not", {
  set.seed(1)
  values <- writeBin(runif(500), raw(), endian = "big")
  headers <- list(
    text = charToRaw("<stata_dta><header><release>118</release><byteorder>MSF<"),
    counts = writeBin(c(1000L, 500L, 1L, 0L, 4L, 1633837824L), raw(), endian = "big")
  )
  for (header in headers) expect_doubt(read_scores(written(c(header, values))), "may have a header")
  for (p in list(10^-seq(322, 0, length.out = 5000), 10^-seq(0, 322, length.out = 5000))) {
    expect_silent(read_scores(written(p, endian = "big")))
  }
})
