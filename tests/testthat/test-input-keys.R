# What the same call gives on each group's rows, with the groups first.
group_by_group <- function(f, x, y, key, options, ...) {
  take <- function(v, rows) if (is.matrix(v)) v[rows, , drop = FALSE] else v[rows]
  values <- lapply(split(seq_along(key), addNA(factor(key), ifany = TRUE)), function(rows) {
    own <- lapply(options, function(o) if (length(o) == length(key)) o[rows] else o)
    as.vector(call_with(f, take(x, rows), take(y, rows), own, ...))
  })
  as.vector(do.call(rbind, values))
}

expect_grouped <- function(f, x, y, key, grid, ...) {
  testthat::expect_identical(
    unlist(lapply(grid, function(o) as.vector(call_with(f, x, y, o, by = key, ...)))),
    unlist(lapply(grid, function(o) group_by_group(f, x, y, key, o, ...)))
  )
}

test_that("each group gets the bits of a call on its rows, for every option", {
  set.seed(1)
  key <- sample(rep(c(5, 2, NA, 9, 7), c(1, 2, 9, 25, 14)))
  grid <- weighting_grid(length(key))
  for_tie_patterns(length(key), patterns = tie_patterns[c(1, 4, 5)], function(x, y) {
    expect_grouped(weighted_tau, x, y, key, grid)
    expect_grouped(weighted_gamma, x, y, key, grid[c(TRUE, FALSE, FALSE)], algorithm = "merge")
    ties <- option_choices$ties
    expect_grouped(ap_cor, x, y, key, option_grid(ties = ties, symmetric = !0:1, decreasing = !0:1))
    expect_close(
      suppressWarnings(weighted_tau(x, y, by = key))[["9"]],
      defined_tau(x[key %in% 9], y[key %in% 9])
    )
  })
})

test_that("tables and missing scores are treated within each group", {
  set.seed(2)
  key <- sample(rep(c("b", "a", "c", "d"), c(20, 12, 3, 8)))
  table <- cbind(rnorm(43), sample(3, 43, TRUE), sample(9, 43, TRUE))
  table[key != "d" & runif(129) < 0.25] <- NA
  table[key == "c", 1] <- NA
  grid <- option_grid(
    use = setdiff(option_choices$use, c("all.obs", "complete.obs")), weights = list(NULL, rexp(43))
  )
  expect_grouped(weighted_tau, table[, 1], table[, 2], key, grid)
  expect_grouped(weighted_tau, table[, 3], table[, 1:2], key, grid)
  expect_grouped(weighted_tau, table, NULL, key, grid)
  expect_grouped(ap_cor, table, table[, 2:3], key, option_grid(use = c("pairwise", "union")))

  emptied <- expect_doubt(weighted_tau(table[, 1], table[, 3], by = key, use = "complete"), "\"c\"")
  expect_identical(is.na(emptied), c(a = FALSE, b = FALSE, c = TRUE, d = FALSE))
  expect_doubt(weighted_tau(c(NA, NA), 1:2, by = 1:2, use = "complete"), "2 groups")
  expect_refusal(weighted_tau(table, by = key, use = "all.obs"), "missing score")
})

test_that("the rows of a group may be consecutive or not", {
  set.seed(7)
  sizes <- c(4, 9, 12, 5)
  in_order <- rep(1:4, sizes)
  keys <- list(in_order, rev(in_order), c(1, sample(in_order[2:29]), 4))
  x <- rnorm(30)
  table <- cbind(sample(30), replace(rnorm(30), 7, NA))
  grid <- option_grid(use = c("pairwise", "na.last"), weights = list(NULL, rexp(30)))
  for (key in keys) {
    expect_grouped(weighted_tau, table, x, key, grid)
    expect_close(
      unname(weighted_tau(sin(x), table[, 1], by = key)),
      vapply(1:4, function(k) defined_tau(sin(x)[key == k], table[key == k, 1]), 0)
    )
  }
})

test_that("several keys sort as order() sorts them, each with its missing values last", {
  set.seed(8)
  keys <- list(
    sample(c(-1.5, 0, -0, 2, Inf, NA), 600, TRUE), sample(c("b", "a", "C", NA), 600, TRUE),
    sample(c(3L, -7L, NA), 600, TRUE)
  )
  labels <- do.call(paste, c(keys, sep = "."))
  expected <- unique(labels[do.call(order, c(keys, method = "radix"))])
  pair <- random_pair(600)
  values <- suppressWarnings(weighted_tau(pair$x, pair$y, by = keys))
  expect_named(values, expected)
  rows <- labels == "0.NA.3"
  expect_close(values[["0.NA.3"]], defined_tau(pair$x[rows], pair$y[rows]))
})

test_that("weights are worked out for the largest group, and scaled for each", {
  x <- c(scipy_x, scipy_x)
  y <- c(scipy_y, scipy_y)
  key <- rep(1:2, each = 5)
  short <- function(r) c(5, 4, 3, 2, 1)[r]
  expected <- defined_tau(scipy_x, scipy_y, weigher = short)
  expect_close(weighted_tau(x, y, by = key, weigher = short), rep(expected, 2))
  expect_close(
    weighted_tau(x, y, by = key, weights = c(1:5 * 1e-300, 1:5 * 1e300), combine = "mult"),
    rep(defined_tau(scipy_x, scipy_y, weights = 1:5, combine = "multiplicative"), 2)
  )
})

test_that("the groups come first, and then each side that is a table", {
  shape <- function(...) dimnames(weighted_tau(..., by = iris$Species))
  species <- levels(iris$Species)
  expect_named(weighted_tau(iris[[1]], iris[[2]], by = iris$Species), species)
  expect_identical(shape(iris[[1]], iris[2:4]), list(species, names(iris)[2:4]))
  expect_identical(shape(iris[1:2], iris[[3]]), list(species, names(iris)[1:2]))
  expect_identical(shape(iris[1:2], iris[3]), list(species, names(iris)[1:2], names(iris)[3]))
  expect_identical(shape(unname(as.matrix(iris[1:2]))), list(species, NULL, NULL))
  expect_length(weighted_tau(double(), double(), by = character()), 0)
})

test_that("groups are ordered and named by their keys", {
  names_of <- function(by) {
    n <- NROW(if (is.list(by) && !is.object(by)) by[[1]] else by)
    names(suppressWarnings(weighted_tau(seq_len(n), seq_len(n), by = by)))
  }
  expect_identical(names_of(factor(c("a", NA, "z"), c("z", "m", "a"))), c("z", "a", NA))
  expect_identical(names_of(factor(c(NA, "a"), c(NA, "a"), exclude = NULL)), c("a", NA))
  expect_identical(names_of(I(c("b", NA, "B", "NA", "a"))), c("B", "NA", "a", "b", NA))
  expect_identical(names_of(c(1e5, NaN, -0, 2.5, NA, 0)), c("0", "2.5", "100000", NA))
  expect_identical(names_of(c(0.1 + 0.2, 0.3)), c("0.3", "0.30000000000000004"))
  expect_identical(names_of(c(TRUE, FALSE)), c("FALSE", "TRUE"))
  expect_identical(names_of(as.Date("2020-01-02") - 0:1), c("2020-01-01", "2020-01-02"))
  expect_identical(names_of(c("\u00e9", iconv("\u00e9", "UTF-8", "latin1"))), "\u00e9")
  mixed <- c("\u00fc", iconv("\u00e9", "UTF-8", "latin1"))
  expect_identical(names_of(mixed), rev(mixed))
  expect_identical(
    names_of(data.frame(p = c("b", "a", NA, "a", "a"), q = c(1, 10, 1, NA, 9))),
    c("a.9", "a.10", "a.NA", "b.1", "NA.1")
  )
  expect_identical(names_of(list(c("a.b", "a"), c("c", "b.c"))), c("a.b.c", "a.b.c"))
  skip_if_not_installed("bit64")
  long <- c("-3", "9007199254740992", "9007199254740993")
  expect_identical(names_of(bit64::as.integer64(c(NA, rev(long)))), c(long, NA))
})

test_that("threads, row order and CPU path change no bit, with one huge group among tiny ones", {
  set.seed(3)
  key <- rep(1:9001, c(rep(1:9, 500), 2e5, rep(1:9, 500)))
  pair <- random_pair(length(key), c(Inf, 300))
  values <- function(order, threads) {
    options <- list(by = as.character(key[order]), threads = threads)
    call_with(weighted_tau, pair$x[order], pair$y[order], options)
  }
  expected <- values(seq_along(key), 1)
  expect_identical(values(sample(length(key)), 2), expected)
  expect_identical(on_portable_path(values(sample(length(key)), 2)), expected)
  alone <- despite_ties(weighted_tau(pair$x[key == 4501], pair$y[key == 4501]))
  expect_identical(expected[["4501"]], alone)
})

test_that("undefined groups share one warning, and unusable keys are errors", {
  x <- c(1:6, 7, 7, 1, 2)
  key <- c(1:5, 6, 7, 7, 8, 8)
  expect_doubt(weighted_tau(x, 1:10, by = key), "6 groups.*constant")
  expect_snapshot({
    show_condition(weighted_tau(x, 1:10, by = key))
    show_condition(weighted_tau(x, x, by = 1:3))
    show_condition(weighted_tau(x, x, by = "query"))
    show_condition(weighted_tau(x, x, by = list(key, 1:2)))
    show_condition(weighted_tau(x, x, by = list(as.list(key))))
    show_condition(weighted_tau(x, x, by = ~query))
    show_condition(weighted_tau(x, x, by = cbind(key, key)))
    show_condition(weighted_tau(x, x, by = list()))
  })
})

test_that("keys whose hashes collide stay apart", {
  # Among a million keys, about a hundred pairs share a hash of 32 bits.
  set.seed(4)
  keys <- rnorm(1e6)
  expect_length(cpp_distinct_rows(list(keys), new_context(NULL, 2))$first, length(unique(keys)))
})

test_that("an invalid byte is not the text that spells it", {
  keys <- c("\xe9", "\xe9", "<e9>", "<e9>")
  expect_setequal(unname(weighted_tau(1:4, c(1, 2, 4, 3), by = keys)), c(1, -1))
  expect_identical(nrow(align_scores(c(keys[1], "\u00fc"), keys[3])), 3L)
})

test_that("text codes that SPSS declares missing are a missing key", {
  skip_if_not_installed("haven")
  x <- c(1, 2, 3, 1, 2, 3, 4)
  y <- c(1, 3, 2, 2, 1, 4, 3)
  codes <- c("a", "a", "a", "Z", "Z", NA, "Y")
  by <- haven::labelled_spss(codes, na_values = c("Z", "Y"))
  expect_identical(weighted_tau(x, y, by = by), weighted_tau(x, y, by = replace(codes, 4:7, NA)))
  expect_refusal(weighted_tau_compare(x, y, cluster = by), "missing")
})
