test_that("every depth matches the definition", {
  set.seed(1)
  n <- 11
  grid <- lapply(weighting_grid(n, combine = "additive"), function(o) o[names(o) != "top_k"])
  grid <- unique(Filter(function(o) is.null(o$weights), grid))
  k <- c(Inf, 1:n, 4, 20)
  for_tie_patterns(n, function(x, y) {
    defined <- function(o) vapply(k, function(k) call_with(defined_tau, x, y, o, top_k = k), 0)
    expect_close(
      unlist(lapply(grid, function(o) call_with(tau_profile, x, y, o, k = k)$tau)),
      unlist(lapply(grid, defined))
    )
  })
})

test_that("depths in different blocks match weighted_tau()", {
  set.seed(2)
  k <- c(1, 1024, 65535, 65536, 65537, 131072, 140000)
  for_tie_patterns(140000, patterns = list(c(Inf, Inf), c(2, 500)), function(x, y) {
    for (rule in c("lexicographic", "average")) {
      expect_close(
        tau_profile(x, y, k, rank_ties = rule)$tau,
        vapply(k, function(k) weighted_tau(x, y, top_k = k, rank_ties = rule), 0)
      )
    }
  })
})

test_that("the default depths are all of them, or a grid from 1 to n", {
  expect_identical(tau_profile(1:50, sin(1:50))$k, as.double(1:50))
  expect_identical(tau_profile(1:3, 1:3, rank = c(4.5, 1, Inf))$k, as.double(1:5))
  k <- tau_profile(1:54321, sin(1:54321))$k
  expect_identical(range(k), c(1, 54321))
  expect_false(is.unsorted(k, strictly = TRUE))
  expect_lt(length(k), 250)
})

test_that("undefined depths are NA", {
  expect_warning(profile <- tau_profile(1:3, 1:3, weigher = function(r) r > 1), "some results")
  expect_identical(profile$tau, c(NA, 1, 1))
  expect_identical(tau_profile(c(1, NA), 1:2)$tau, c(NA_real_, NA_real_))
  expect_warning(profile <- tau_profile(double(), double()), "fewer than 2")
  expect_identical(nrow(profile), 0L)
})

test_that("the plot draws a profile or part of one", {
  profile <- tau_profile(1:9000, sin(1:9000), k = c(1:9000, Inf))
  expect_true(all(c(depth_title, "1k") %in% plotted_text(plot(profile))))
  expect_true(depth_title %in% plotted_text(plot(profile[5, ])))
})

test_that("bad depths are errors", {
  expect_snapshot({
    show_condition(tau_profile(1:3, 1:3, k = c(1, 0)))
    show_condition(tau_profile(1:3, 1:3, k = c(1, 2, NA)))
    show_condition(tau_profile(1:3, 1:3, k = "all"))
    show_condition(tau_profile(1:3, 1:3, combine = "multiplicative"))
  })
})

test_that("the order of tied items changes no bit under given ranks", {
  set.seed(3)
  pair <- random_pair(500, c(3, 4))
  given <- (sample(500) + 6) / 7
  profile <- function(order) tau_profile(pair$x[order], pair$y[order], rank = given[order])
  expect_identical(profile(sample(500)), profile(1:500))
})

test_that("the overlap is the mean over every way to break the ties", {
  orders <- all_arrangements(1:6)
  ways <- function(scores) {
    Filter(function(order) !is.unsorted(-scores[order]), asplit(orders, 1))
  }
  defined <- function(x, y) {
    shared <- function(a, b) vapply(1:6, function(k) length(intersect(a[1:k], b[1:k])) / k, 0)
    rowMeans(do.call(cbind, lapply(ways(x), function(a) sapply(ways(y), shared, a))))
  }
  set.seed(5)
  for_tie_patterns(6, function(x, y) {
    overlap <- function(...) tau_profile(x, y, overlap = TRUE, ...)$overlap
    expect_close(overlap(), defined(x, y))
    expect_close(overlap(decreasing = FALSE), defined(-x, -y))
    expect_close(overlap(tails = "both"), (defined(x, y) + defined(-x, -y)) / 2)
    expect_close(overlap(k = c(4, 2, Inf, 2)), defined(x, y)[c(4, 2, 6, 2)])
  })
  lists <- cbind(x = c(3, 2, 1, NA, NA, NA), y = c(NA, 1, 3, 2, NA, NA))
  expect_close(
    tau_profile(x ~ y, lists, overlap = TRUE, use = "na.last")$overlap,
    c(defined(c(3, 2, 1, 0, 0, 0), c(0, 1, 3, 2, 0, 0))[1:3], NA, NA, NA)
  )
  expect_named(tau_profile(1:3, 3:1), c("k", "tau"))
})

test_that("the overlap of long rankings follows its formula, across blocks", {
  set.seed(6)
  pair <- random_pair(1.5e5, c(40, 1e5))
  chance <- function(scores, k) {
    first <- rank(-scores, ties.method = "min")
    pmin(pmax((k - first + 1) / tabulate(first)[first], 0), 1)
  }
  k <- c(1, 5000, 70001)
  expected <- vapply(k, function(k) sum(chance(pair$x, k) * chance(pair$y, k)) / k, 0)
  expect_close(despite_ties(tau_profile(pair$x, pair$y, k, overlap = TRUE))$overlap, expected)
})

test_that("the overlap has a panel with its chance level, and a plot without it says so", {
  profile <- tau_profile(Murder ~ Assault, USArrests, overlap = TRUE)
  marks <- marks_of(drawing_of(plot(profile, main = "Title", xlab = "k")))
  expect_close(marks[[1]]$y, marks[[1]]$x / 50)
  expect_close(c(marks[[2]]$y, marks[[3]]$y), c(profile$overlap, profile$tau))
  expect_null(profile_figure(profile[-4], NULL)$caption)
  skip_if_not_installed("ggplot2")
  lines <- layers_of(ggplot2::autoplot(profile), "Line")
  expect_close(c(lines[[1]]$y, lines[[3]]$y), c(profile$tau, profile$overlap))
  expect_close(lines[[2]]$y, 10^lines[[2]]$x / 50)
  expect_identical(vapply(lines, function(line) as.integer(unique(line$PANEL)), 0L), c(1L, 2L, 2L))
})

test_that("a profile that missing scores leave empty says why", {
  profile <- expect_silent(tau_profile(airquality$Ozone, airquality$Temp, overlap = TRUE))
  expect_true(all(is.na(profile[c("tau", "overlap")])))
  expect_match(printed(profile), "missing in `x`.*`use = ")
  expect_refusal(plotted(plot(profile)), "missing in `x`.*`use = ")
  expect_match(toString(plotted_text(plot(tau_profile(Temp ~ Ozone + Wind, airquality)))), "`use`")
})
