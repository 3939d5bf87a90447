# From the values of a sample, with a column for each candidate, to intervals and p-values.
#
# `contrasts` has the columns `first` and `second` whose difference is wanted, where 0 means none,
# the `estimate` of each difference, the `range` that it can have, and the `rounding` below which it
# is 0. Each function returns a list of `conf.low`, `conf.high`, the two-sided `p.value`, and
# `p.low` and `p.high`, between which another seed would leave the p-value.

# How many standard errors count as within Monte Carlo error.
monte_carlo_errors <- 2.5

# With a larger share of undefined resamples, an index rests on some three rows.
most_undefined <- 0.025

# The number of resamples, unless the user sets `B`.
default_draws <- 1999

# No p-value is below 2 / (B + 2), and Holm's method multiplies the smallest by the number of tests.
least_draws <- function(tests, level) {
  floor(round(2 * tests / (1 - level), 6)) - 1
}

# By the method that suits the `sample`, which is one from R/stat-samples.R. An interval that would
# be false is NA, with its p-value: one from too small a sample, one that `is_often_undefined` in
# the resamples, and one that `has_no_width`.
infer_contrasts <- function(sample, contrasts, level, context) {
  values <- sample$values
  size <- sample$facts$size
  kind <- sample$facts$kind
  found <- if (kind == "rows") {
    widening <- stats::qt(0.975, sample$spread$freedom) / stats::qnorm(0.975)
    percentile_intervals(values, contrasts, level, widening, context)
  } else if (kind == "means" && any(contrasts$second != 0L)) {
    shifted_intervals(values, contrasts, size, level, context)
  } else if (kind == "groups") {
    se <- cpp_contrasts(values, contrasts, double(), context)$sd / sqrt(size)
    t_intervals(contrasts, se, size - 1, level, draws = Inf)
  } else {
    se <- cpp_contrasts(values, contrasts, double(), context)$sd
    t_intervals(contrasts, se, min(size - 1, sample$spread$freedom), level, nrow(values))
  }
  found$conf.low <- pmax.int(found$conf.low, contrasts$range[1L])
  found$conf.high <- pmin.int(found$conf.high, contrasts$range[2L])
  has_no_width <- found$conf.high - found$conf.low <= max(contrasts$rounding, 1e-12)
  undefined <- c(0, .colMeans(is.na(values), nrow(values), ncol(values)))
  is_often_undefined <- !is.na(contrasts$estimate) &
    pmax.int(undefined[contrasts$first + 1L], undefined[contrasts$second + 1L]) > most_undefined
  is_too_small <- any(kinds_of(sample$doubts) == "no_interval")
  is_false <- has_no_width | is_often_undefined | is_too_small | is.na(contrasts$estimate)
  c(lapply(found, `[<-`, which(is_false), NA), list(
    has_no_width = has_no_width %in% TRUE & !is_too_small & !is_often_undefined,
    is_often_undefined = is_often_undefined
  ))
}

interval_columns <- c("estimate", "conf.low", "conf.high")

# The `table` of the `estimates` with their intervals, and the `doubts` of those with these `names`.
infer_estimates <- function(sample, estimates, names, weighting, level, context) {
  each <- seq_along(estimates)
  range <- indices[[weighting$statistic]]$range
  contrasts <- list(
    first = each, second = 0L * each, estimate = estimates, range = range, rounding = 0
  )
  found <- c(list(estimate = estimates), infer_contrasts(sample, contrasts, level, context))
  # An interval narrower than the effect of one misplaced row says nothing of rare such rows. By the
  # rule of three, a 95% interval must allow for three that the sample lacks.
  least_width <- sample$row_effect * stats::qnorm((1 + level) / 2) / 1.96
  for (i in which(found$conf.high - found$conf.low < least_width)) {
    bounds <- clamp(estimates[i] + c(1, -1) * log(1 - level) * sample$row_effect, range)
    found$conf.low[i] <- bounds[1L]
    found$conf.high[i] <- bounds[2L]
  }
  list(table = found[interval_columns], doubts = doubt_sample(sample, found, names))
}

# The mean and standard deviation of `draws` resamples carry Monte Carlo error.
t_intervals <- function(contrasts, se, freedom, level, draws) {
  if (freedom <= 0) freedom <- NA
  margin <- se * stats::qt((1 + level) / 2, freedom)
  t <- abs(contrasts$estimate) / se
  error <- monte_carlo_errors * sqrt((1 + t^2 / 2) / draws)
  p_at <- function(t) 2 * stats::pt(-pmax.int(t, 0), freedom)
  list(
    conf.low = contrasts$estimate - margin, conf.high = contrasts$estimate + margin,
    p.value = p_at(t), p.low = p_at(t + error), p.high = p_at(t - error)
  )
}

percentile_intervals <- function(values, contrasts, level, widening, context) {
  found <- cpp_contrasts(values, contrasts, c(level, widening, 1), context)
  # Resamples can lie to one side of their estimate. The interval then stretches to hold it, and a
  # difference whose interval thereby reaches 0 is not significant.
  low <- pmin(found$low, contrasts$estimate)
  high <- pmax(found$high, contrasts$estimate)
  stretched_to_zero <- which((found$low > 0 | found$high < 0) & low <= 0 & high >= 0)
  p <- replace(found$p_value, stretched_to_zero, 1)
  # The p-value counts the resamples beyond 0. Where there are none, a normal tail stands in.
  step <- 2 / (found$count + 2)
  beyond <- round(p / step) - 1
  normal_tail <- found$count * stats::pnorm(-abs(found$mean) / (widening * found$sd))
  error <- step * monte_carlo_errors * sqrt(ifelse(beyond > 0, beyond, pmin(normal_tail, 1)))
  list(
    conf.low = low, conf.high = high, p.value = p, p.low = pmax(p - error, step),
    p.high = p + ifelse(error < step, 0, error)
  )
}

# For differences. The index is a step function of the means, and the resamples' mean smooths it. A
# whole shift to that mean would aim at half as many clusters, hence the limit. The items are fixed,
# so their weights do not cap the degrees of freedom.
shifted_intervals <- function(values, contrasts, count, level, context) {
  found <- cpp_contrasts(values, contrasts, c(level, 1, 0), context)
  shift <- pmax(pmin(found$mean - contrasts$estimate, found$sd / 2), -found$sd / 2)
  contrasts$estimate <- contrasts$estimate + shift
  se <- sqrt(found$sd^2 + shift^2)
  by_t <- t_intervals(contrasts, se, count - 1, level, nrow(values))
  # Where the truth's best items are equal, the resamples have two modes, and a t test alone
  # finds differences that are not there. So it may claim no more than the plain percentiles do.
  p <- ifelse(found$median * contrasts$estimate > 0, found$p_value, 1)
  error <- monte_carlo_errors * sqrt(2 * p / found$count)
  list(
    conf.low = pmin(by_t$conf.low, found$low), conf.high = pmax(by_t$conf.high, found$high),
    p.value = pmax(by_t$p.value, p),
    p.low = pmax(by_t$p.low, p - error), p.high = pmax(by_t$p.high, p + error)
  )
}

# The `effective` number of units that carry these weights, and the degrees of `freedom` of a
# variance that rests on them. They are not worked out unless the `target` has some estimate.
weight_spread <- function(target, weights, factor = 5) {
  if (all(is.na(target$estimates))) {
    return(list(effective = Inf, freedom = 1))
  }
  weights <- weights / max(weights)
  size <- function(shares) sum(shares)^2 / sum(shares^2)
  # The variance follows the squared weights, which under 1 / r rest on 2.5 items however many there
  # are. So the freedom must not grow with n. The factor comes from simulation.
  freedom <- max(1, min(size(weights) - 1, factor * size(weights^2)))
  list(effective = size(weights), freedom = freedom)
}
