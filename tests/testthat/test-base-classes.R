test_that("what a class calls missing is missing, in every argument", {
  skip_if_not_installed("haven")
  by_value <- haven::labelled_spss(c(1:5, -9), na_values = -9)
  by_range <- haven::labelled_spss(c(1:5, 99), na_range = c(90, Inf))
  for (x in list(by_value, by_range)) {
    expect_identical(weighted_tau(x, 1:6), NA_real_)
    expect_identical(weighted_tau(x, 1:6, use = "complete.obs"), 1)
    expect_identical(weighted_tau(data.frame(x, y = 2:7), use = "pairwise")[1, 2], 1)
    expect_identical(sharded(list(data.frame(x, y = 1:6))), NA_real_)
    expect_identical(align_scores(data.frame(letters[1:6], x))[6], NA_real_)
    expect_refusal(weighted_tau(1:6, 1:6, weights = x), "`weights\\[6\\]` is NA")
    expect_refusal(weighted_tau(1:6, 1:6, rank = x), "`rank\\[6\\]` is NA")
    expect_refusal(weighted_tau(1:6, 1:6, top_k = x[6]), "not NA")
    expect_refusal(align_scores(x), "no id at position 6")
  }
})

test_that("numeric classes count as their values, in every argument", {
  for (package in c("bit64", "haven", "units", "zoo")) skip_if_not_installed(package)
  classes <- list(
    I, bit64::as.integer64, haven::labelled, zoo::zoo, function(v) units::as_units(v, "m")
  )
  given <- c(3, 1, 4, 2, 5)
  file <- tempfile()
  writeBin(given, file, endian = "big")
  for (as_class in classes) {
    tau <- function(...) weighted_tau(as_class(scipy_x), scipy_y, ...)
    expect_close(tau(weights = as_class(given)), defined_tau(scipy_x, scipy_y, weights = given))
    expect_close(tau(rank = as_class(given)), defined_tau(scipy_x, scipy_y, rank = given))
    expect_close(tau(top_k = as_class(2), threads = as_class(1)), -0.645380220544836)
    expect_close(tau(weigher = function(r) as_class(0 * r + 1)), -0.47140452079103173)
    expect_close(tau_profile(scipy_x, scipy_y, as_class(2))$tau, -0.645380220544836)
    expect_identical(read_scores(file, "double", "big", as_class(2), as_class(2)), c(4, 2))
    ids <- c(1e5, 2e5, 3)
    expect_identical(dim(align_scores(as_class(ids), ids, .items = as_class(4))), c(4L, 2L))
  }
})

test_that("stored classes are read without their packages", {
  for (package in c("bit64", "haven")) skip_if_not_installed(package)
  file <- tempfile()
  long <- bit64::as.integer64
  saveRDS(file = file, list(
    ids = long(c("9007199254740993", "-11")), scores = stats::setNames(long(c(7, -2)), c("a", "b")),
    weights = long(1:6), spss = haven::labelled_spss(c(1:5, -9), na_values = -9)
  ))
  output <- do.call(run_in_new_r, list(bquote({
    saved <- readRDS(.(file))
    writeLines(c(rownames(align_scores(saved$ids)), align_scores(saved$scores)))
    writeLines(format(weighted_tau(saved$spss, 1:6, weights = saved$weights, use = "complete")))
    writeLines(intersect(c("bit64", "haven"), loadedNamespaces()))
  })))
  expect_identical(output, c("9007199254740993", "-11", "7", "-2", "1"))
})

test_that("packed logicals are unpacked", {
  skip_if_not_installed("bit")
  flags <- sin(1:70) + 1:70 / 20 > 2
  expect_close(weighted_tau(bit::as.bit(flags), 1:70), defined_tau(flags + 0, 1:70))
  expect_close(weighted_tau(bit::as.bitwhich(flags), 1:70), defined_tau(flags + 0, 1:70))
})

test_that("keys of an unknown class are not merged by their stored numbers", {
  zone <- Sys.getenv("TZ", NA) # without which lubridate asks the system, and that may warn
  on.exit(if (is.na(zone)) Sys.unsetenv("TZ") else Sys.setenv(TZ = zone))
  Sys.setenv(TZ = "UTC")
  skip_if_not_installed("lubridate")
  set.seed(1)
  starts <- seq(as.POSIXct("2021-01-01", "UTC"), by = "month", length.out = 13)
  month <- rep(1:12, 5)
  d <- data.frame(x = rnorm(60), y = rnorm(60))
  d$span <- lubridate::interval(starts[-13], starts[-1])[month]
  result <- weighted_tau(x ~ y, d, by = span)
  expect_close(result$estimate, vapply(split(d[1:2], month), function(g) defined_tau(g$x, g$y), 0))
  expect_identical(format(result$span), format(d$span[1:12]))
})
