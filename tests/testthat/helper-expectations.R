# Every element within an absolute tolerance, and NA in the same places.
expect_close <- function(actual, expected, tolerance = 1e-12) {
  actual <- as.vector(actual)
  expected <- as.vector(expected)
  same_shape <- length(actual) == length(expected) && identical(is.na(actual), is.na(expected))
  gap <- if (same_shape) max(0, abs(actual - expected), na.rm = TRUE) else Inf
  testthat::expect_lte(gap, tolerance)
}

expect_undefined <- function(code, reason) {
  testthat::expect_warning(value <- code, reason, class = "weightedtau_warning")
  testthat::expect_identical(value, NA_real_)
}

# Prints a condition for a snapshot, in a form that does not vary with the version of testthat.
show_condition <- function(code) {
  condition <- tryCatch(code, weightedtau_error = identity, weightedtau_warning = identity)
  stopifnot(inherits(condition, "condition"))
  cat("<", class(condition)[1], "> in ", deparse(conditionCall(condition)[[1]]), "()\n", sep = "")
  cat(conditionMessage(condition), "\n", sep = "")
}

# On a CPU that lacks this path, the best that it has is taken.
on_cpu_path <- function(path, code) {
  switches <- overrides
  switches$cpu <- path
  on.exit(switches$cpu <- "avx2")
  code
}

on_portable_path <- function(code) {
  on_cpu_path("portable", code)
}

with_paths <- function(forced, code) {
  switches <- overrides
  switches$paths <- forced
  on.exit(switches$paths <- logical())
  code
}

with_options <- function(new, code) {
  old <- options(new)
  on.exit(options(old))
  code
}

# Expects just one warning, and returns the value.
expect_doubt <- function(code, reason) {
  doubts <- character()
  value <- withCallingHandlers(code, weightedtau_warning = function(warning) {
    doubts <<- c(doubts, conditionMessage(warning))
    invokeRestart("muffleWarning")
  })
  testthat::expect_length(doubts, 1L)
  testthat::expect_match(doubts, reason)
  value
}

expect_refusal <- function(code, reason) {
  testthat::expect_error(code, reason, class = "weightedtau_error")
}
