# Installs what the tests need, builds the package in a temporary library and tests it.
# Tests of an optional package are skipped if it is absent.
# Usage: Rscript tools/test.R [pattern of test files]

script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
root <- dirname(dirname(normalizePath(gsub("~+~", " ", script, fixed = TRUE))))
source(file.path(root, "tools", "setup.R"))

suggested <- declared_packages(root, "Suggests")
install_missing(suggested[suggested$package == "testthat", ])
use_checkout(root)

Sys.setenv(NOT_CRAN = "true")
pattern <- commandArgs(trailingOnly = TRUE)
results <- as.data.frame(testthat::test_dir(
  file.path(root, "tests", "testthat"),
  filter = if (length(pattern) > 0L) pattern[1L], reporter = "summary",
  package = "weightedtau", load_package = "installed", stop_on_failure = FALSE
))

failed <- results$failed > 0 | results$error | results$warning > 0
skipped <- results$skipped & !failed
if (any(skipped)) cat(sprintf("%d skipped\n", sum(skipped)))
cat(sprintf("%d passed, %d failed\n", sum(!failed & !skipped), sum(failed)))
quit(status = as.integer(any(failed)))
