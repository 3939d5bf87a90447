# The rows are independent: a percentile bootstrap of rows.
sample_of_rows <- function(task) {
  scores <- task$scores
  context <- task$context
  design <- task$design
  observed <- observe_whole(scores, task$weighting, context)
  plan <- observed$plan
  values <- resample(task, observed$estimates, scores$n, NULL, function(resampling, context) {
    cpp_bootstrap(scores, pool_candidates(scores), plan, resampling, scores$n, context)
  })
  spread <- spread_of(observed, sample_weights(plan, scores$n, context$call))
  widening <- stats::qt(0.975, spread$freedom) / stats::qnorm(0.975)

  c(observed, list(
    facts = list(kind = "rows", size = scores$n, draws = design$draws),
    infer = function(contrasts) {
      percentile_intervals(values, contrasts, design$level, widening, context)
    },
    check = function(estimates, differences) {
      too_few <- doubt_count(scores$n, "item", fewest[["rows"]])
      needed <- least_draws(max(1, nrow(differences)), design$level)
      fits_level <- design$draws >= least_draws(1, design$level)
      is_product <- identical(plan$combine, "multiplicative")
      warn_of_resamples(task, estimates, values, scores$n, c(
        too_few,
        if (is.null(too_few)) doubt_effective_size(spread$effective, "item", fewest[["effective"]]),
        if (!fits_level) new_doubt("draws_for_level", needed = needed),
        if (is_product && any(find_tied(scores$x, NULL, context))) new_doubt("tied_products")
      ))
      if (fits_level && design$draws < needed) {
        doubt(
          context$call, "draws_for_pairs",
          pairs = nrow(differences), draws = design$draws, level = design$level, needed = needed
        )
      }
    }
  ))
}

# No p-value is below 2 / (B + 2), and Holm's method multiplies the smallest by the number of tests.
least_draws <- function(tests, level) {
  floor(round(2 * tests / (1 - level), 6)) - 1
}
