# From the values of a sample, with a column for each candidate, to intervals and p-values.
#
# `contrasts` has the columns `first` and `second` whose difference is wanted, where 0 means none,
# the `estimate` of each difference, the `limit` of their size, and the `rounding` below which they
# are 0. Each function returns a data frame of `conf.low`, `conf.high` and the two-sided `p.value`.
# Those for resamples add `p.low` and `p.high`, between which another seed would leave the p-value.

# How many standard errors count as within Monte Carlo error.
monte_carlo_errors <- 2.5

summarise_contrasts <- function(values, contrasts, context, percentiles = double()) {
  found <- cpp_contrasts(values, contrasts, percentiles, context)
  as.data.frame(t(found))
}

t_intervals <- function(contrasts, se, freedom, level) {
  estimate <- contrasts$estimate
  margin <- se * if (freedom > 0) stats::qt((1 + level) / 2, freedom) else NA
  p <- 2 * stats::pt(-abs(estimate) / se, if (freedom > 0) freedom else NA)
  constant <- which(margin >= 0 & se <= 1e-14)
  p[constant] <- ifelse(estimate[constant] == 0, 1, NA)
  within_limit(contrasts, estimate - margin, estimate + margin, p)
}

# The same from `draws` resamples, whose mean and standard deviation carry Monte Carlo error.
resampled_t_intervals <- function(contrasts, se, freedom, level, draws) {
  found <- t_intervals(contrasts, se, freedom, level)
  t <- abs(contrasts$estimate) / se
  error <- monte_carlo_errors * sqrt((1 + t^2 / 2) / draws)
  p_at <- function(t) 2 * stats::pt(-pmax(t, 0), if (freedom > 0) freedom else NA)
  cbind(found, p.low = p_at(t + error), p.high = p_at(t - error))
}

percentile_intervals <- function(values, contrasts, level, widening, context) {
  found <- summarise_contrasts(values, contrasts, context, c(level, widening, 1))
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
  cbind(
    within_limit(contrasts, low, high, p),
    p.low = pmax(p - error, step), p.high = p + ifelse(error < step, 0, error)
  )
}

within_limit <- function(contrasts, low, high, p) {
  limit <- contrasts$limit
  list2DF(list(
    conf.low = pmax(low, -limit), conf.high = pmin(high, limit),
    p.value = replace(p, is.na(contrasts$estimate), NA)
  ))
}

# The `effective` number of units that carry these weights, and the degrees of `freedom` of a
# variance that rests on them.
weight_spread <- function(weights, factor = 5) {
  weights <- weights / max(weights)
  size <- function(shares) sum(shares)^2 / sum(shares^2)
  # The variance follows the squared weights, which under 1 / r rest on 2.5 items however many there
  # are. So the freedom must not grow with n. The factor comes from simulation.
  freedom <- max(1, min(size(weights) - 1, factor * size(weights^2)))
  list(effective = size(weights), freedom = freedom)
}
