# Each fixture of answers was saved by its release. Never regenerate one.
for (program in list.files(test_path("programs"), full.names = TRUE)) {
  version <- sub("[.]R$", "", basename(program))
  test_that(sprintf("a program for version %s gives what that version gave", version), {
    scope <- new.env(parent = globalenv())
    answers <- suppressWarnings(source(program, scope)$value, classes = "weightedtau_warning")
    released <- readRDS(test_path("fixtures", sprintf("answers-%s.rds", version)))
    for (name in names(released)) {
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
