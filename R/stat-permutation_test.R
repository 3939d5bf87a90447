most_listed_by_default <- 40320 # 8!
most_listed <- 3628800 # 10!

# Well above the rounding error of an index.
same_index_within <- 1e-12

test_design <- function(alternative, exact, draws, draws_supplied, call) {
  alternatives <- c("two.sided", "less", "greater")
  if (!is.null(exact) && check_flag(exact, "exact", call) && draws_supplied) {
    abort(call, "`exact = TRUE` cannot be combined with `B`.", "An exact test draws nothing.")
  }
  list(
    alternative = check_choice(alternative, alternatives, "alternative", call),
    exact = exact,
    draws = check_whole(draws, "B", call, most = .Machine$integer.max)
  )
}

# `index` is the name of the index, itself named by its symbol.
permutation_test <- function(scores, weighting, design, index, context) {
  call <- context$call
  plan <- build_plan(weighting, scores, call)
  ties <- lapply(c(x = "x", y = "y"), function(side) cpp_ties(scores, side, context)$size)
  scheme <- permutation_scheme(scores$n, ties, plan, design, call)
  observed <- correlate_vectors(scores, plan, context)

  permuted <- double()
  p_value <- chance <- NA_real_
  if (!is.na(observed)) {
    seed <- if (scheme$exact) integer() else sample.int(.Machine$integer.max, 2L, replace = TRUE)
    permuted <- cpp_permuted(scores, plan, scheme$moved, scheme$count, seed, context)
    permuted <- permuted[!is.na(permuted)]
    p_value <- tail_share(observed, c(if (!scheme$exact) observed, permuted), design$alternative)
    # Without ties, reversing `y` pairs each value with its negative.
    chance <- if (all(lengths(ties) == 0L)) 0 else round(mean(permuted), 14)
  }
  named <- function(value) structure(value, names = names(index))
  structure(class = "htest", list(
    statistic = named(observed),
    parameter = c(permutations = length(permuted)),
    p.value = p_value,
    estimate = named(observed),
    null.value = named(chance),
    alternative = design$alternative,
    method = sprintf(
      "%s test of %s (chance level %s)",
      if (scheme$exact) "Exact permutation" else "Permutation", index, round(chance, 3)
    ),
    data.name = scores$name
  ))
}

# Which vector to permute, and how often.
permutation_scheme <- function(n, ties, plan, design, call) {
  counts <- vapply(ties, count_arrangements, 0, n = n)
  # Unless weights are fixed to the items, permuting `x` is the same and may take fewer steps.
  moved <- if (is.null(plan$item_weights) && counts[["x"]] < counts[["y"]]) "x" else "y"
  exact <- if (is.null(design$exact)) counts[[moved]] <= most_listed_by_default else design$exact
  if (exact && counts[[moved]] > most_listed) {
    abort(
      call,
      sprintf(
        "An exact test needs %s arrangements, and the limit is %s.",
        format_arrangements(n, ties[[moved]]), big_number(most_listed)
      ),
      "Leave `exact` out to draw `B` random permutations."
    )
  }
  list(exact = exact, moved = moved, count = if (exact) counts[[moved]] else design$draws)
}

tail_share <- function(observed, reference, alternative) {
  less <- mean(reference <= observed + same_index_within)
  greater <- mean(reference >= observed - same_index_within)
  switch(alternative, less = less, greater = greater, two.sided = min(1, 2 * less, 2 * greater))
}
