# Depth by depth, as ?rbo and Corsi and Urbano define it. A larger score is better, and NA is
# absent.
defined_rbo <- function(x, y, p = 0.9, ties = "a", bound = "extrapolated") {
  if (sum(!is.na(x)) > sum(!is.na(y))) {
    return(defined_rbo(y, x, p, ties, bound))
  }
  s <- sum(!is.na(x))
  l <- sum(!is.na(y))
  presence <- function(scores, d) {
    first <- rank(-scores, "keep", "min")
    last <- if (ties == "w") first else rank(-scores, "keep", "max")
    replace(pmin(pmax((d - first + 1) / (last - first + 1), 0), 1), is.na(scores), 0)
  }
  agreement <- double(l)
  for (d in seq_len(l)) {
    a <- presence(x, d)
    b <- presence(y, d)
    own <- sort(b[is.na(x) & b > 0], decreasing = TRUE)
    unseen <- switch(if (d > s) bound else "min",
      min = 0,
      extrapolated = (d - s) * agreement[s] * mean(own),
      max = sum(own[1:(d - s)])
    )
    sums <- if (d > s) c(d, d) else c(sum(a), sum(a^2))
    size <- c(a = d, b = sqrt(sums[2] * sum(b^2)), w = (sums[1] + sum(b)) / 2)[[ties]]
    agreement[d] <- (sum(a * b) + unseen) / size
  }
  shared <- sum(!is.na(x + y))
  d <- l + seq_len(ceiling(40 / (1 - p)))
  later <- switch(bound,
    min = shared / d,
    extrapolated = rep((shared + (l - s) * agreement[s]) / l, length(d)),
    max = pmin(1, (2 * d - l - s + shared) / d)
  )
  (1 - p) * sum(p^(c(seq_len(l), d) - 1) * c(agreement, later))
}

random_list <- function(n, levels) {
  scores <- if (is.finite(levels)) sample(levels, n, TRUE) else rnorm(n)
  replace(scores, sample(n, sample(n, 1) - 1), NA)
}

bounds <- c("extrapolated", "min", "max")

test_that("it matches known values", {
  each_bound <- function(...) vapply(bounds, function(bound) rbo(..., bound = bound), 0)
  expect_close(
    each_bound(letters[1:5], c("a", "c", "b", "f", "d")), c(0.805555, 0.5431461524, 0.923653), 1e-10
  )
  x <- list("a", c("b", "c"), "d")
  y <- list(c("c", "e"), "a", "f", "b", "g")
  expect_close(each_bound(x, y, p = 0.8), c(0.4523306667, 0.3388117677, 0.5588266667), 1e-10)
  expect_close(rbo(x, y, p = 0.8, ties = "b"), 0.4585186882, 1e-10)
  expect_close(rbo(x, y, p = 0.8, ties = "w"), 0.4763306667, 1e-10)
  expect_identical(
    c(rbo(letters, letters), rbo(x, x, ties = "b"), rbo(letters, c("1", "2"))), c(1, 1, 0)
  )
})

test_that("it is the definition, for every treatment, bound and depth", {
  set.seed(1)
  grid <- option_grid(p = c(1e-9, 0.5, 0.98), ties = c("a", "b", "w"), bound = bounds)
  for (levels in rep(tie_patterns, 4)) {
    n <- sample(30, 1)
    x <- random_list(n, levels[1])
    y <- random_list(n, levels[2])
    expect_close(
      vapply(grid, function(options) call_with(rbo, x, y, options, decreasing = TRUE), 0),
      vapply(grid, function(options) do.call(defined_rbo, c(list(x, y), options)), 0)
    )
  }
})

test_that("it stays accurate for long lists and for p near 1", {
  n <- 1e6
  swapped <- c(2, 1, 3:n)
  for (p in c(0.9, 1 - 1e-7, 1 - 1e-12)) {
    expect_close(rbo(1:n, swapped, p = p, decreasing = FALSE), p, 1e-14)
  }
  p <- 1 - 1e-9
  expect_equal(rbo("a", "a", p = p, bound = "min"), -(1 - p) / p * log1p(-p), tolerance = 1e-13)
  tied <- rep(1:1000, each = 1000)
  expect_close(rbo(tied, tied + 0, ties = "w", bound = "min"), 1)
})

test_that("a long table, a wide one and single pairs give the same bits", {
  set.seed(2)
  long <- transform(sim_lists, rank = rank %/% 2)[sample(1200, 900), ]
  wide <- reshape(long, direction = "wide", idvar = c("user", "item"), timevar = "model")
  names(wide) <- sub("rank.", "", names(wide), fixed = TRUE)
  models <- levels(factor(long$model))
  found <- rbo(rank ~ item | model, long, by = user, decreasing = FALSE)
  expect_identical(
    rbo(reformulate(models), wide, by = user, decreasing = FALSE, threads = 1), found
  )
  array <- rbo(wide[models], by = wide$user, decreasing = FALSE)
  expect_identical(
    unname(array[, 3, 1]), found$estimate[found$x == models[1] & found$y == models[3]]
  )
  one <- wide[wide$user == 1, models[1:2]]
  expect_close(found$estimate[1], defined_rbo(-one[[1]], -one[[2]]))
  expect_identical(
    c(found$n[1], found$shared[1]), c(sum(rowSums(!is.na(one)) > 0), sum(complete.cases(one)))
  )
  expect_identical(rbo(one[[1]], one, decreasing = FALSE)[[1, 2]], found$estimate[1])
})

test_that("ids are matched as by align_scores(), and bare whole numbers must say what they are", {
  expect_identical(rbo(c("Model A", "b "), c("model-a", "B")), 1)
  expect_refusal(rbo(c(7, 3, 9), c(3, 7, 4)), "ids, ranks or scores")
  expect_identical(
    rbo(align_scores(c(7, 3, 9), c(3, 7, 4)))[1, 2], rbo(c("7", "3", "9"), c("3", "7", "4"))
  )
  expect_close(rbo(1:3, c(2, 1, 3), decreasing = FALSE), 0.9)
})

test_that("bad input gets a clear error, and an empty list gives NA", {
  expect_refusal(rbo(c("a", "b", "a"), "a"), "`x` has the id \"a\" twice")
  expect_refusal(
    rbo(rank ~ item | model, sim_lists, decreasing = FALSE), "twice.\nIf there is a list for each"
  )
  for (p in list(0, 1, NA, "a", c(0.1, 0.2))) expect_refusal(rbo("a", "a", p = p), "`p` must be")
  expect_refusal(rbo("a", "a", use = "union"), "no option `use`")
  expect_refusal(rbo("a", "a", decreasing = FALSE), "no `decreasing`")
  expect_undefined(rbo(character(), "a"), "empty list in `x`")
  lacking <- subset(sim_lists, model != "fast" | user > 1)
  found <- expect_doubt(
    rbo(rank ~ item | model, lacking, by = user, decreasing = FALSE), "`fast` in 1 group"
  )
  expect_identical(sum(is.na(found$estimate)), 2L)
})

test_that("comparisons and agreement take it as their index", {
  pairs <- rbo(rank ~ item | model, sim_lists, by = user, p = 0.8, decreasing = FALSE)
  means <- tapply(pairs$estimate, pairs[c("x", "y")], mean)
  analyse <- function(f, ...) {
    f(rank ~ item | model, sim_lists, ..., index = "rbo", decreasing = FALSE)
  }
  agreement <- analyse(weighted_tau_agreement, by = user, p = 0.8)
  expect_close(agreement$matrix["current", "small"], means["current", "small"])
  expect_close(confint(agreement), t.test(tapply(pairs$estimate, pairs$user, mean))$conf.int)
  expect_match(printed(agreement), "by rank-biased overlap.*p = 0.8")
  expect_refusal(plot(agreement, limits = c(-1, 1)), "from 0 to 1")

  comparison <- analyse(weighted_tau_compare, by = user, truth = "current", p = 0.8)
  own <- comparison$estimates
  expect_close(own$estimate, means["current", own$candidate])
  expect_identical(summary(comparison)$worse, "fast")
  panel <- analyse(weighted_tau_compare, by = user, truth = c("small", "current"), p = 0.8)
  expect_close(panel$estimates$estimate[2], means["current", "small"])

  expect_refusal(analyse(weighted_tau_compare, truth = "current"), "query as `by`")
  expect_refusal(analyse(weighted_tau_agreement, cluster = user), "cannot resample")
  expect_refusal(
    analyse(weighted_tau_agreement, by = user, top_k = 5, use = "union"), "`top_k` and `use`"
  )
  expect_refusal(weighted_tau_agreement(USArrests, p = 0.9), "`p` needs")
})
