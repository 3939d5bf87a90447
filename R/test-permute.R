# The permutation test of independence, and its confidence interval.

most_listed_by_default <- 40320 # 8!
most_listed <- 3628800 # 10!
most_work_by_default <- 1e7 # arrangements times items

test_design <- function(alternative, exact, draws, draws_supplied, level, call) {
  if (!is.null(exact) && check_flag(exact, "exact", call) && draws_supplied) {
    stop_in(call, "`exact = TRUE` cannot be combined with `B`.", "It uses every permutation.")
  }
  list(
    alternative = check_choice(alternative, "alternative", call),
    exact = exact,
    level = if (!is.null(level)) check_level(level, call),
    draws = check_whole(draws, "B", call, most = .Machine$integer.max)
  )
}

permutation_test <- function(table, weighting, design, context) {
  call <- context$call
  scores <- as_rankings(table, weighting, context)
  # Items come in the order of their key, so that the order of the rows changes no draw.
  item <- groups_of(scores, "item")
  if (!is.null(item) && !table$has_means) {
    levels <- sort_keys(lapply(item$values, store_key, insists = TRUE), context)$level
    scores <- keep_rows(scores, order(levels[item$of_row + 1L]))
  }
  plan <- build_plan(weighting, scores, call)
  ties <- lapply(c(x = "x", y = "y"), function(side) cpp_ties(scores, side, context)$size)
  scheme <- permutation_scheme(scores$n, ties, plan, design, call)
  result <- take_index(scores, plan, NULL, context)
  doubts <- c(
    if (scores$use == "everything" && has_gaps(scores)) new_doubt(test_doubts, "missing_in_test"),
    doubt_causes(result$causes, scores, plan$statistic, partly = FALSE)
  )
  observed <- result$value

  null <- list(count = 0L)
  p_value <- NA_real_
  chance <- list(mean = NA_real_, se = NA_real_)
  if (!is.na(observed)) {
    seed <- if (scheme$exact) integer() else draw_seed()
    null <- cpp_permuted(scores, plan, observed, scheme$moved, scheme$count, seed, context)
    p_value <- tail_share(null, scheme$exact, design$alternative)
    chance <- chance_level(null, scheme$exact, untied = all(lengths(ties) == 0L))
  }
  # One line each, since do.call() puts the data itself in the call.
  typed <- vapply(list(table$x$typed, table$y$typed), deparse, "", nlines = 1L)
  index <- index_of(weighting)
  named <- function(value) structure(value, names = index$symbol)
  test <- list(
    statistic = named(observed), parameter = c(permutations = null$count), p.value = p_value,
    estimate = named(observed), null.value = named(chance$mean), null.se = chance$se,
    alternative = design$alternative,
    method = sprintf(
      "%s test of %s (chance level %s)", if (scheme$exact) "Exact permutation" else "Permutation",
      index$name, format_chance(chance$mean, chance$se, 3L)
    ),
    data.name = paste(typed, collapse = " and ")
  )
  # The permutations have been drawn, so the interval cannot change them.
  interval <- test_interval(observed, table, scores, weighting, design$level, context)
  if (!is.null(design$level)) test$conf.int <- structure(interval$bounds, conf.level = design$level)
  about <- list(
    is_exact = scheme$exact, level = design$level, sample = interval$facts,
    notes = list(averages_cells = isTRUE(table$repeats))
  )
  list(value = new_result(test, c("tau_test", "htest"), about), doubts = c(doubts, interval$doubts))
}

test_interval <- function(observed, table, rankings, weighting, level, context) {
  if (is.null(level) || is.na(observed)) {
    return(list(bounds = c(NA_real_, NA_real_)))
  }
  # The comparisons' default, or enough to leave 20 resamples beyond each end.
  design <- list(level = level, draws = max(default_draws, min(least_draws(20, level), 1e6)))
  target <- list(
    scores = table, parts = list(c(rankings, list(pooling = new_pooling(1L, 2L, 1L)))),
    items = rankings$n, weighting = weighting, estimates = observed
  )
  sample <- bootstrap_sample(target, design, context)
  found <- infer_estimates(sample, observed, name_variables(table)[2L], weighting, level, context)
  bounds <- c(found$table$conf.low, found$table$conf.high)
  list(bounds = bounds, facts = sample$facts, doubts = found$doubts)
}

# Which vector to permute, and how often.
permutation_scheme <- function(n, ties, plan, design, call) {
  counts <- vapply(ties, count_arrangements, 0, n = n)
  # Unless weights are fixed to the items, permuting `x` is the same and may take fewer steps.
  moved <- if (is.null(plan$item_weights) && counts[["x"]] < counts[["y"]]) "x" else "y"
  cheap <- min(most_listed_by_default, max(most_work_by_default / n, design$draws))
  exact <- if (is.null(design$exact)) counts[[moved]] <= cheap else design$exact
  remedy <- "Leave `exact` out to draw `B` random permutations."
  if (exact) check_limit(counts[[moved]], most_listed, "There are %s arrangements", call, remedy)
  list(exact = exact, moved = moved, count = if (exact) counts[[moved]] else design$draws)
}

# The observed value is among all arrangements, and is added to random ones.
tail_share <- function(null, exact, alternative) {
  tails <- (c(less = null$at_most, greater = null$at_least) + !exact) / (null$count + 1 - exact)
  if (alternative == "two.sided") min(1, 2 * tails) else tails[[alternative]]
}

chance_level <- function(null, exact, untied) {
  # Without ties, reversing `y` pairs each value with its negative.
  if (untied) {
    return(list(mean = 0, se = 0))
  }
  mean <- null$sum / null$count
  variance <- max(0, null$sum_of_squares / null$count - mean^2)
  list(mean = round(mean, 14), se = if (exact) 0 else sqrt(variance / (null$count - 1)))
}

# To the last decimal that the standard error leaves meaningful.
format_chance <- function(mean, se, most_digits) {
  digits <- min(most_digits, max(1, floor(-log10(se))), na.rm = TRUE)
  if (isTRUE(se > 0)) decimals(mean, digits) else sprintf("%g", round(mean, digits) + 0)
}

test_doubts <- list(
  missing_in_test = function(doubt) {
    list(
      finding = "A score is missing, so the index and the p-value are NA.",
      advice = "To drop such items, set `use = \"complete.obs\"`."
    )
  }
)
