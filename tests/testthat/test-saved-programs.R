# The test of differences between means has been corrected: it can only have become more careful.
expect_as_careful <- function(now, released) {
  testthat::expect_named(now, names(released))
  testthat::expect_equal(now[1:3], released[1:3], tolerance = 1e-10)
  testthat::expect_true(all(now$conf.low <= released$conf.low + 1e-10))
  for (column in c("conf.high", "p.value", "p.adjusted")) {
    testthat::expect_true(all(now[[column]] >= released[[column]] - 1e-10))
  }
}

# Each fixture of answers was saved by its release. Never regenerate one.
for (program in list.files(test_path("programs"), full.names = TRUE)) {
  version <- sub("[.]R$", "", basename(program))
  test_that(sprintf("a program for version %s gives what that version gave", version), {
    scope <- new.env(parent = globalenv())
    answers <- suppressWarnings(source(program, scope)$value, classes = "weightedtau_warning")
    released <- readRDS(test_path("fixtures", sprintf("answers-%s.rds", version)))
    corrected <- if (version == "0.4.0") "differences"
    for (name in corrected) expect_as_careful(answers[[name]], released[[name]])
    # Against all the clusters, `needed` was interpolated, and is now measured more finely.
    if (version == "0.5.0") {
      sizes <- startsWith(names(released$needed), "needed")
      expect_close(unlist(answers$needed[sizes]), unlist(released$needed[sizes]), 3)
      answers$needed[sizes] <- released$needed[sizes]
    }
    for (name in setdiff(names(released), corrected)) {
      # A later release may add attributes, but no columns.
      shape <- c("names", "dim", "dimnames", "class")
      added <- as.character(setdiff(names(attributes(answers[[name]])), shape))
      expect_equal(
        answers[[name]], released[[name]],
        tolerance = 1e-10, ignore_attr = added, label = name
      )
    }
  })
}
