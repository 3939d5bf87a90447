test_that("results have the shapes and names that cor() gives", {
  named <- as.matrix(mtcars[1:3])
  inputs <- list(mtcars$wt, named, unname(named), mtcars[4:5], mtcars[1])
  for (x in inputs) {
    for (y in c(inputs, if (!is.null(dim(x))) list(NULL))) {
      expect_equal(weighted_tau(x, y, weigher = "constant"), cor(x, y, method = "kendall"))
    }
  }
  expect_identical(dim(weighted_tau(named[, 0])), c(0L, 0L))
  expect_null(attributes(weighted_tau(c(a = 1, b = 2), c(a = 2, b = 3))))
})

by_pairs <- function(f, x, y, options, ...) {
  entry <- function(i, j) call_with(f, x[, i], y[, j], options, ...)
  outer(seq_len(ncol(x)), seq_len(ncol(y)), Vectorize(entry))
}

test_that("entry [i, j] has column i as x and column j as y", {
  set.seed(1)
  n <- 25
  m <- cbind(rnorm(n), sample(3, n, TRUE), sample(8, n, TRUE))
  values <- function(f) unlist(lapply(grid, f))
  grid <- weighting_grid(n)
  expected <- values(function(o) by_pairs(defined_tau, m, m, o))
  expect_close(values(function(o) call_with(weighted_tau, m, NULL, o)), expected)
  expect_close(values(function(o) call_with(weighted_tau, m, m, o)), expected)

  grid <- option_grid(ties = c("weighted", "b"), symmetric = c(FALSE, TRUE))
  expected <- values(function(o) by_pairs(defined_ap, m, m, o))
  expect_close(values(function(o) call_with(ap_cor, m, NULL, o)), expected)
})

test_that("long columns and many columns give the bits that vectors give", {
  set.seed(2)
  n <- 70000
  long <- cbind(rnorm(n), rpois(n, 3), round(rnorm(n), 4))
  expect_identical(weighted_tau(long), by_pairs(weighted_tau, long, long, list()))
  wide <- matrix(round(rnorm(500 * 20), 2), 500)
  expect_identical(weighted_tau(wide), by_pairs(weighted_tau, wide, wide, list()))
})

test_that("pairwise deletion ranks the rows that each pair has", {
  set.seed(3)
  n <- 30
  m <- cbind(rnorm(n), sample(3, n, TRUE), sample(9, n, TRUE), rnorm(n))
  m[cbind(c(1, 2, 3, 4, 5, 5, 9), c(1, 2, 2, 2, 2, 3, 3))] <- NA
  grid <- weighting_grid(n)[c(TRUE, FALSE, FALSE)]
  on_complete_rows <- function(x, y, ...) {
    keep <- complete.cases(x, y)
    options <- lapply(list(...), function(o) if (length(o) == n) o[keep] else o)
    call_with(defined_tau, x[keep], y[keep], options)
  }
  expect_close(
    unlist(lapply(grid, function(o) call_with(weighted_tau, m, NULL, o, use = "pairwise"))),
    unlist(lapply(grid, function(o) by_pairs(on_complete_rows, m, m, o)))
  )
})

test_that("the quick way in gives the bits of the full checks", {
  set.seed(4)
  grid <- weighting_grid(40)
  for_tie_patterns(40, function(x, y) {
    values <- function(f, x, grid) vapply(grid, function(o) call_with(f, x, y, o), 0)
    for (f in list(weighted_tau, weighted_gamma)) {
      expect_identical(values(f, x, grid), values(f, I(x), grid))
    }
    variants <- option_grid(ties = c("weighted", "b"), symmetric = !0:1, decreasing = !0:1)
    expect_identical(values(ap_cor, x, variants), values(ap_cor, I(x), variants))
  })
})

test_that("collapsing equal rows changes no bit", {
  set.seed(5)
  n <- 9000
  rows <- cbind(rnorm(1500), sample(3, 1500, TRUE), round(rnorm(1500), 1), c(NA, 0, -0, 1:1497))
  table <- rows[c(1:1500, ceiling(1500 * runif(n - 1500)^4)), ]
  grid <- weighting_grid(n)[c(TRUE, rep(FALSE, 4))]
  # Pairwise deletion never collapses rows, and deletes none of the first three columns.
  values <- function(f, grid, use) {
    unlist(lapply(grid, function(o) call_with(f, table[, 1:3], NULL, o, use = use)))
  }
  expect_identical(values(weighted_tau, grid, "everything"), values(weighted_tau, grid, "pairwise"))
  variants <- option_grid(ties = c("weighted", "b"))
  expect_identical(values(ap_cor, variants, "everything"), values(ap_cor, variants, "pairwise"))
  expect_identical(is.na(despite_ties(weighted_tau(table))[1, ]), c(FALSE, FALSE, FALSE, TRUE))
  expect_close(
    weighted_tau(table, weigher = "constant", use = "na.last")[2, 4],
    cor(table[, 2], replace(table[, 4], is.na(table[, 4]), -1), method = "kendall")
  )
})

test_that("short scales agree with merging, as a pair and within a table", {
  set.seed(6)
  for (levels in list(c(2, 2), c(10, 7), c(40, 30))) {
    pair <- random_pair(70001, levels)
    table <- cbind(pair$x, pair$y, rnorm(70001))
    for (o in list(list(), list(rank_ties = "average"), list(combine = "multiplicative"))) {
      value <- call_with(weighted_tau, pair$x, pair$y, o)
      expect_identical(call_with(weighted_tau, table, NULL, o)[1, 2], value)
      expect_close(call_with(weighted_tau, pair$x, pair$y, o, algorithm = "merge"), value)
    }
    expect_close(ap_cor(pair$x, pair$y), ap_cor(pair$x, pair$y, algorithm = "merge"))
  }
})

test_that("a missing score in either vector is noticed when equal rows are collapsed", {
  complete <- rep(1:3, 2000)
  lacking <- c(NA, rep(1:2, 3000)[-1])
  expect_identical(weighted_tau(complete, lacking), NA_real_)
  expect_identical(weighted_tau(lacking, complete), NA_real_)
})

test_that("the quick way in leaves extreme weights to be scaled", {
  weights <- c(3, 1, 4, 1, 5)
  expect_close(
    weighted_tau(scipy_x, scipy_y, weights = weights * 1e-162, combine = "multiplicative"),
    defined_tau(scipy_x, scipy_y, weights = weights, combine = "multiplicative")
  )
})

test_that("counting by clumps and by items both match the definition, for every option", {
  set.seed(7)
  grid <- weighting_grid(30)
  for_tie_patterns(30, patterns = tie_patterns[c(1, 4, 5)], function(x, y) {
    values <- function(f, x) vapply(grid, function(o) call_with(f, x, y, o), 0)
    by_clumps <- with_paths(c(clumps = TRUE), values(weighted_tau, I(x)))
    expect_close(by_clumps, values(defined_tau, x))
    expect_identical(with_paths(c(clumps = FALSE), values(weighted_tau, I(x))), by_clumps)
  })
})

test_that("a table that is too large is refused before the work", {
  output <- run_in_new_r(limits = "ulimit -v 1000000;", {
    trace("take_index", quote(cat("working")), print = FALSE, where = weighted_tau)
    table <- as.data.frame(matrix(sin(1:4e5), 200))
    tryCatch(weighted_tau(~., table, by = rep(1:100, 2)), error = function(e) cat(e$message))
  })
  expect_match(output, "not enough memory for a result of 199,900,000 x 6", all = FALSE)
  expect_false(any(grepl("working", output)))
})

test_that("means with pairwise deletion give one short warning, and each pair's own value", {
  set.seed(1)
  keys <- expand.grid(system = 1:20, topic = 1:5)
  table <- matrix(rnorm(2000), 100)
  table[sample(2000, 40)] <- NA
  index <- function(...) weighted_tau(..., item = keys$system, cluster = keys$topic, use = "pair")
  warnings <- capture_warnings(found <- index(table))
  expect_length(warnings, 1)
  expect_lt(nchar(warnings), 600)
  is_kept <- complete.cases(table[, c(3, 17)])
  means <- apply(table[is_kept, c(3, 17)], 2, tapply, keys$system[is_kept], mean)
  expect_close(found[3, 17], weighted_tau(means[, 1], means[, 2]))
})
