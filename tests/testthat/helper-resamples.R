weighting_from <- function(options) {
  if (is.null(options$ties)) {
    do.call(tau_weighting, c(list(NULL), utils::modifyList(list(weigher = "hyperbolic"), options)))
  } else {
    ap_weighting(NULL, options$ties, options$symmetric)
  }
}

# The core's resamples under the current seed, a column for each candidate. `unit` numbers each
# row's cluster from 1.
resampled_by_core <- function(x, y, options, unit, count) {
  weighting <- weighting_from(options)
  scores <- prepare_scores(x, y, TRUE, "everything", NULL)
  resampling <- list(
    seed = draw_seed(), count = count, units = if (is.null(unit)) length(x) else max(unit),
    unit_of_row = if (!is.null(unit)) unit - 1L
  )
  most <- if (is.null(unit)) length(x) else max(unit) * max(tabulate(unit))
  plan <- build_plan(weighting, scores, NULL, most)
  cpp_bootstrap(scores, pool_candidates(scores), plan, resampling, most, new_context(NULL, 2))
}

# The rows of each distinct resample of three clusters.
resamples_of_three <- function(unit) {
  drawn <- unique(t(apply(expand.grid(1:3, 1:3, 1:3), 1, sort)))
  lapply(seq_len(nrow(drawn)), function(i) unlist(split(seq_along(unit), unit)[drawn[i, ]]))
}

# Each value is close to one of the others, both ways round, and both or neither have NA.
expect_same_values <- function(actual, expected) {
  gaps <- abs(outer(unique(actual[!is.na(actual)]), expected[!is.na(expected)], "-"))
  farthest <- if (length(gaps) > 0L) max(apply(gaps, 1, min), apply(gaps, 2, min)) else 0
  testthat::expect_true(farthest < 1e-12 && anyNA(actual) == anyNA(expected))
}

# Scores as the core takes them, for tests that call it directly.
prepare_scores <- function(x, y, decreasing, use, call) {
  input <- list(x = as_side(x, "x", call), y = if (!is.null(y)) as_side(y, "y", call), use = use)
  apply_use(as_score_table(input, decreasing, new_context(call, 1L)), call)
}
