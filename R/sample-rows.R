# The rows are independent: a percentile bootstrap of rows.
sample_of_rows <- function(task) {
  scores <- task$scores
  context <- task$context
  design <- task$design
  observed <- observe_whole(scores, task$weighting, context)
  plan <- observed$plan
  values <- resample(task, observed$estimates, scores$n, NULL, function(resampling, context) {
    cpp_bootstrap(scores, plan, resampling, scores$n, context)
  })
  spread <- spread_of(observed, sample_weights(plan, scores$n, context$call))
  widening <- stats::qt(0.975, spread$freedom) / stats::qnorm(0.975)

  c(observed, list(
    n = scores$n,
    text = sprintf("%s, with %s", count_of(scores$n, "item"), describe_resamples(design)),
    infer = function(contrasts) {
      percentile_intervals(values, contrasts, design$level, widening, context)
    },
    check = function(estimates, differences) {
      too_few <- doubt_count(scores$n, "item", fewest[["rows"]])
      warn_of_resamples(task, estimates, values, scores$n, c(
        too_few,
        if (is.null(too_few)) doubt_effective_size(spread$effective, "item", fewest[["effective"]]),
        if (design$draws < least_draws(1, design$level)) "`B` is too small for this `conf.level`.",
        if (identical(plan$combine, "multiplicative") && has_ties(scores$x$blocks[[1L]], NULL, context)) {
          "With multiplicative weights and ties in the truth, intervals can be too narrow."
        }
      ))
      warn_of_too_few_draws(nrow(differences), design, context$call)
    }
  ))
}

# No p-value is below 2 / (B + 2), and Holm's method multiplies the smallest by the number of tests.
least_draws <- function(tests, level) {
  floor(round(2 * tests / (1 - level), 6)) - 1
}

warn_of_too_few_draws <- function(pairs, design, call) {
  needed <- least_draws(pairs, design$level)
  if (design$draws < needed && design$draws >= least_draws(1, design$level)) {
    warn(
      call,
      sprintf(
        "With %s pairs of candidates and `B` = %s, no `p.adjusted` can be below %s.",
        big_number(pairs), big_number(design$draws), format(1 - design$level)
      ),
      sprintf("Set `B` to at least %.0f, or compare fewer candidates.", needed)
    )
  }
}
