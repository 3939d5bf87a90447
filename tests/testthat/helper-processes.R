# Runs `code` in a new R process under the shell's `limits`, and returns what it printed.
run_in_new_r <- function(code, limits = "", input = "--no-echo") {
  testthat::skip_on_cran()
  testthat::skip_if_not(file.exists("/proc/self/status"), "needs Linux")
  installed <- file.exists(file.path(find.package("weightedtau"), "Meta"))
  testthat::skip_if_not(installed, "needs the installed package")
  script <- tempfile()
  on.exit(unlink(script))
  setup <- bquote(.libPaths(.(c(dirname(find.package("weightedtau")), .libPaths()))))
  writeLines(c(deparse(setup), "library(weightedtau)", deparse(substitute(code))), script)
  r <- paste("R_TESTS= OPENBLAS_NUM_THREADS=1", shQuote(file.path(R.home("bin"), "R")))
  system(paste(limits, r, "--vanilla", input, "<", shQuote(script), "2>&1"), intern = TRUE)
}
