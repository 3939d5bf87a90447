# Over all n! orders of y, with no use of ties or symmetry.
expect_enumerated <- function(test, definition, x, y, options) {
  index <- function(order) call_with(definition, x, y[order], options)
  values <- stats::na.omit(apply(all_arrangements(seq_along(y)), 1, index))
  observed <- index(seq_along(y))
  less <- mean(values <= observed + 1e-10)
  greater <- mean(values >= observed - 1e-10)
  results <- lapply(c("less", "greater", "two.sided"), function(alternative) {
    call_with(test, x, y, options, alternative = alternative)
  })
  expect_close(
    c(vapply(results, `[[`, 0, "p.value"), results[[1]]$estimate, results[[1]]$null.value),
    c(less, greater, min(1, 2 * min(less, greater)), observed, mean(values))
  )
}

test_that("exact p-values and chance levels match plain enumeration", {
  set.seed(1)
  tau_options <- list(
    list(rank_ties = "lexicographic"), list(weigher = "constant"),
    list(rank = "x", rank_ties = "average", top_k = 3),
    list(weights = c(5, 1, 0, 2, 2)), list(rank = c(2, 1, Inf, 4, 3), combine = "multiplicative"),
    list(weigher = asymmetric_weigher, decreasing = FALSE)
  )
  for_tie_patterns(5, patterns = tie_patterns[-5], function(x, y) {
    for (o in tau_options) expect_enumerated(weighted_tau_test, defined_tau, x, y, o)
    for (ties in c("weighted", "a", "b", "average")) {
      expect_enumerated(ap_cor_test, defined_ap, x, y, list(ties = ties))
    }
  })
})

test_that("permutations with no index are left out", {
  options <- list(weights = c(1, 1, 0, 0), combine = "multiplicative")
  expect_enumerated(weighted_tau_test, defined_tau, 4:1, c(2, 1, 1, 1), options)
})

test_that("the test is exact when either vector has few arrangements", {
  permutations <- function(...) unname(weighted_tau_test(...)$parameter)
  expect_identical(permutations(1:8, 8:1), 40320L)
  expect_identical(permutations(1:9, 9:1), 9999L)
  expect_identical(permutations(1:30 > 28, 1:30), 435L)
  expect_identical(permutations(1:4, 1:4, exact = FALSE, B = 50), 50L)
})

test_that("Monte Carlo estimates the exact test, and counts the observed value", {
  set.seed(2)
  for_tie_patterns(7, patterns = tie_patterns[-5], function(x, y) {
    exact <- weighted_tau_test(x, y, alternative = "greater")
    drawn <- weighted_tau_test(x, y, alternative = "greater", exact = FALSE, B = 40000)
    expect_close(drawn$p.value, exact$p.value, 0.01)
    expect_close(drawn$null.value, exact$null.value, 0.01)
  })
  expect_equal(weighted_tau_test(1:50, 1:50, alternative = "greater", B = 99)$p.value, 1 / 100)
  expect_equal(ap_cor_test(1:50, 50:1, B = 99)$p.value, 2 / 100)
})

test_that("the seed fixes the result whatever the threads, and exact tests draw nothing", {
  x <- rep(1:5, 60)
  y <- round(sin(1:300), 1)
  run <- function(seed, threads) {
    set.seed(seed)
    weighted_tau_test(x, y, B = 2000, threads = threads)
  }
  expect_identical(run(3, 1), run(3, 2))
  expect_false(run(3, 1)$null.value == run(4, 1)$null.value)
  seed <- .Random.seed
  weighted_tau_test(1:4, c(1, 3, 2, 4))
  expect_identical(.Random.seed, seed)
})

test_that("the level holds on independent tied scores", {
  set.seed(5)
  p <- replicate(600, weighted_tau_test(sample(5, 40, TRUE), sample(5, 40, TRUE), B = 199)$p.value)
  expect_close(mean(p <= 0.05), 0.05, 0.025)
})

test_that("a formula stands for two vectors", {
  few <- USArrests[1:6, ]
  expected <- with(few, ap_cor_test(Murder, log(Rape)))
  expect_identical(ap_cor_test(~ Murder + log(Rape), data = few), expected)
  expect_identical(ap_cor_test(~ Murder + log(Rape), few), expected)
  expect_identical(with(few, ap_cor_test(~ Murder + log(Rape))), expected)
})

test_that("an undefined index gives no p-value", {
  expect_undefined(weighted_tau_test(c(1, NA, 3), 1:3)$p.value, "`use = ")
  expect_warning(result <- ap_cor_test(1:3, c(1, 1, 1)), "constant")
  expect_output(print(result), "p-value = NA")
})

test_that("the result prints like cor.test() and shows the chance level", {
  expect_snapshot(weighted_tau_test(scipy_x, scipy_y))
})

test_that("broom tidies the result", {
  skip_if_not_installed("broom")
  result <- weighted_tau_test(scipy_x, scipy_y)
  tidied <- expect_silent(broom::tidy(result))
  expect_close(tidied$estimate, -0.555589975796288)
  expect_close(tidied$p.value, result$p.value)
})

test_that("bad designs are errors", {
  expect_snapshot({
    show_condition(weighted_tau_test(1:11, 1:11, exact = TRUE))
    show_condition(weighted_tau_test(1:5, 1:5, exact = TRUE, B = 99))
    show_condition(weighted_tau_test(1:5, 1:5, B = 0))
    show_condition(weighted_tau_test(1:5, 1:5, alternative = "more"))
    show_condition(weighted_tau_test(1:5, 1:4))
    show_condition(weighted_tau_test(mpg ~ wt + hp, data = mtcars))
    show_condition(weighted_tau_test(~ dist + speed + log(dist), data = cars))
    show_condition(weighted_tau_test(~ dist + pace, data = cars))
    show_condition(weighted_tau_test(1:5, 1:5, data = cars))
  })
})

test_that("top-k lists are tested within their catalogue", {
  test <- function(lists, use = "na.last") {
    weighted_tau_test(lists[, 1], lists[, 2], use = use, top_k = 10, B = 199)
  }
  expect_refusal(test(align_scores(1:10, 11:20)), "`align_scores\\(.items = \\)`")
  expect_refusal(test(align_scores(1:10, 11:20), "union"), ".items")
  expect_gt(expect_silent(test(align_scores(1:10, 11:20, .items = 10000)))$p.value, 0.5)
  expect_lte(test(align_scores(1:10, c(1:5, 16:20), .items = 10000))$p.value, 0.01)

  set.seed(6)
  p <- replicate(400, test(align_scores(sample(60, 10), sample(60, 10), .items = 60))$p.value)
  expect_close(mean(p <= 0.05), 0.05, 0.03)
})

test_that("printing shows only known digits, and says when B limits the p-value", {
  set.seed(7)
  tied <- weighted_tau_test(rep(1:5, 8), rep(1:4, 10), rank_ties = "average", B = 999)
  expect_s3_class(tied, "htest")
  expect_match(tied$method, "chance level -?0[.][0-9]{2}\\)")
  expect_false(any(grepl("smallest|true tau_w", capture.output(print(tied)))))
  expect_output(print(weighted_tau_test(1:14, c(2, 1, 3:14))), "smallest p-value that B allows")
  expect_false(any(grepl("smallest", capture.output(print(weighted_tau_test(1:5, 1:5))))))
})

test_that("a dot stands for two columns", {
  few <- cars[c(1, 5, 9, 20, 40), ]
  expect_identical(weighted_tau_test(~., few), weighted_tau_test(~ speed + dist, few))
  expect_refusal(weighted_tau_test(~., mtcars), "`~ a \\+ b`, but it has 11 terms")
})

test_that("many items are not tested exactly by default", {
  result <- weighted_tau_test(sin(1:4e4), c(1, rep(0, 39999)), B = 99)
  expect_identical(unname(result$parameter), 99L)
})

test_that("sparse draws follow the listed null distribution", {
  set.seed(8)
  x <- c(3, 0, 2, 0, 2, 0, 0, -1, 0)
  y <- c(0, 0, 5, 0, 0, 1, 0, 0, 1)
  check <- function(test, options) {
    tails <- function(...) {
      found <- lapply(c("less", "greater"), function(side) {
        call_with(test, x, y, options, alternative = side, ...)
      })
      c(vapply(found, `[[`, 0, "p.value"), found[[1]]$null.value)
    }
    sparse <- with_paths(c(sparse_draws = TRUE), tails(exact = FALSE, B = 20000))
    expect_close(sparse, tails(exact = TRUE), 0.015)
  }
  for (options in weighting_grid(9)[c(TRUE, rep(FALSE, 6))]) check(weighted_tau_test, options)
  check(weighted_tau_test, list(weights = c(1, 1, 4, 1, 1, 0, 1, 1, 1)))
  for (ties in c("weighted", "b")) check(ap_cor_test, list(ties = ties))
})

test_that("with one sparse side, the draws are the indices of all arrangements", {
  set.seed(12)
  sparse <- c(0, 0, 2, 0, 0, -1)
  arrangements <- all_arrangements(sparse)
  context <- with_paths(c(sparse_draws = TRUE), new_context(NULL, 1))
  check <- function(definition, options, pair) {
    index <- function(v) call_with(definition, pair(v)$x, pair(v)$y, options)
    weighting <- weighting_from(options)
    given <- pair(sparse)
    scores <- prepare_scores(given$x, given$y, TRUE, "everything", NULL)
    plan <- build_plan(weighting, scores, NULL)
    draw <- function() cpp_permuted(scores, plan, 0, "y", 1, draw_seed(), context)
    drawn <- replicate(400, with(draw(), sum / count))
    expect_same_values(drawn, apply(arrangements, 1, index))
  }
  grid <- sample(weighting_grid(6), 40)
  by_row <- vapply(grid, function(options) any(lengths(options) == 6), NA)
  ap_grid <- option_grid(ties = c("weighted", "a", "b", "average"), symmetric = c(FALSE, TRUE))
  for (dense in list(c(4, 1, 6, 3, 2, 5), c(4, 1, 4, 3, 2, 5))) {
    sparse_x <- function(v) list(x = v, y = dense)
    sparse_y <- function(v) list(x = dense, y = v)
    for (options in grid) check(defined_tau, options, sparse_y)
    for (options in grid[!by_row]) check(defined_tau, options, sparse_x)
    for (options in ap_grid) for (pair in c(sparse_x, sparse_y)) check(defined_ap, options, pair)
  }
  check(defined_tau, list(weights = c(2, 2, 0, 1, 5, 2)), sparse_y)
  check(defined_ap, list(ties = "a", symmetric = FALSE), function(v) list(x = 6:1, y = v))
})

test_that("sparse draws start at 10,000 items, and do not depend on threads", {
  run <- function(n, threads = 2) {
    set.seed(9)
    lists <- align_scores(1:300, 200:500, .items = n)
    weighted_tau_test(~., lists, use = "na.last", B = 500, threads = threads)$null.value
  }
  shuffled <- function(n) with_paths(c(sparse_draws = FALSE), run(n))
  expect_identical(run(9999), shuffled(9999))
  expect_false(run(10000) == shuffled(10000))
  expect_close(run(10000), shuffled(10000), 0.01)
  expect_identical(run(10000, 1), run(10000))
})

test_that("conf.level adds the comparisons' interval, and changes no p-value", {
  set.seed(10)
  pair <- random_pair(60, c(9, Inf))
  run <- function(f, ...) {
    set.seed(11)
    f(pair$x, pair$y, ...)
  }
  plain <- run(weighted_tau_test)
  with_interval <- run(weighted_tau_test, conf.level = 0.9)
  expect_identical(with_interval[names(plain)], plain[names(plain)])
  expect_output(print(with_interval), "90 percent confidence interval")

  run(weighted_tau_test)
  compared <- weighted_tau_compare(
    pair$x, pair$y,
    conf.level = 0.9, rank = "both", index = "tau"
  )
  expect_identical(with_interval$conf.int, structure(c(confint(compared)), conf.level = 0.9))
  expect_length(run(weighted_tau_test, conf.level = 0.9, weights = 1:60)$conf.int, 2)
  expect_doubt(ap_cor_test(1:7, c(2, 1, 4, 3, 7, 5, 6), conf.level = 0.95), "only 7 items")
  expect_refusal(ap_cor_test(1:7, 1:7, conf.level = 95), "between 0 and 1")
})

test_that("tidy() gives broom's columns before broom is loaded", {
  skip_if_not_installed("generics")
  output <- run_in_new_r({
    table <- generics::tidy(weighted_tau_test(1:5, 1:5))
    cat(names(table), table$p.value * 120, isNamespaceLoaded("broom"))
  })
  expect_identical(output, "estimate statistic p.value parameter method alternative 2 FALSE")
})
