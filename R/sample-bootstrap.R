# What the three samples that are resampled have in common.

# The limits of the bootstrap, which `vignette("methods")` shows by simulation.
fewest <- c(rows = 30, effective = 9, clusters = 25, items = 15, effective_in_clusters = 3)

# Which pairs of columns, those of `x` first, are averaged into each `result`.
new_pooling <- function(first, second, result, skips_undefined = FALSE) {
  list(
    first = first, second = second, result = rep_len(result, length(first)),
    results = max(1L, result), skips_undefined = skips_undefined
  )
}

# Each candidate against each column of the truth, and last a panel's members against each other.
pool_candidates <- function(scores) {
  members <- scores$x$width
  first <- rep(seq_len(members), members + scores$y$width)
  second <- rep(seq_len(members + scores$y$width), each = members)
  result <- ifelse(second > members, second - members, scores$y$width + 1L)
  differ <- first != second
  new_pooling(first[differ], second[differ], result[differ])
}

# The index of all the `scores`, with a warning where it is undefined.
observe_whole <- function(scores, weighting, context) {
  observed <- observe(scores, weighting, context)
  partly <- length(observed$estimates) > 1L
  report_causes(observed$causes, scores, context$call, weighting$statistic, partly)
  observed
}

# Returns draw(resampling, context), a row for each resample, unless no estimate is defined.
resample <- function(task, estimates, units, unit_of_row, draw) {
  if (all(is.na(estimates))) {
    return(matrix(NA_real_, 1L, length(estimates)))
  }
  draws <- task$design$draws
  context <- task$context
  context$no_memory <- function() {
    sprintf(
      "There is not enough memory for `B` = %s resamples of %s rows and %s. Lower `B`.",
      big_number(draws), big_number(task$scores$n), count_of(length(estimates), "candidate")
    )
  }
  draw(list(seed = draw_seed(), count = draws, units = units, unit_of_row = unit_of_row), context)
}

# The `weights` are not worked out unless some estimate is defined.
spread_of <- function(observed, weights, ...) {
  undefined <- all(is.na(observed$estimates))
  if (undefined) list(effective = Inf, freedom = 1) else weight_spread(weights, ...)
}

# The estimate, plus or minus t times the standard deviation of the resamples of `count` clusters.
cluster_intervals <- function(values, contrasts, count, spread, task) {
  se <- summarise_contrasts(values, contrasts, task$context)$sd
  freedom <- min(count - 1, spread$freedom)
  resampled_t_intervals(contrasts, se, freedom, task$design$level, nrow(values))
}

doubt_count <- function(count, noun, least) {
  if (count < least) new_doubt("small_sample", count = count, noun = noun, least = least)
}

doubt_effective_size <- function(effective, noun, least) {
  if (effective < least) {
    new_doubt("steep_weights", effective = effective, noun = noun, least = least)
  }
}

# `doubts` are those of the design. `n` is the number of things that are ranked.
warn_of_resamples <- function(task, estimates, values, n, doubts) {
  defined <- !is.na(estimates$estimate)
  doubt_those <- function(kind, flags) {
    names <- task$names[which(flags & defined)]
    if (length(names) > 0L) new_doubt(kind, names = names)
  }
  doubts <- c(
    doubts, doubt_those("often_undefined", colMeans(is.na(values)) > 0.025),
    doubt_those("barely_vary", estimates$conf.high - estimates$conf.low < 2 / n)
  )
  if (any(defined)) raise_doubts(task$context$call, doubts)
}
