# The two kinds of sample behind a comparison. Each is a list of:
#   estimates  one for each candidate
#   values     a column for each candidate, and a row for each group or resample
#   infer      function(estimate, values, limit): the estimate, its interval and its p-value
#   check      function(estimates, differences): warns of intervals that cannot be trusted
#   n, text    the size of the sample, and a description

sample_of_groups <- function(result, scores, plan, groups, design, call) {
  causes <- result$causes
  refuse_tied_truth(causes, scores$sides, groups, call)
  values <- matrix(result$value, length(groups$names), scores$sides$y$width)
  values <- values[!is.na(rowSums(values)), , drop = FALSE]
  if (length(causes) > 0L) {
    warn(
      call,
      sprintf(
        "%s of %s groups lack an index for some candidate, and are dropped for all.",
        big_number(length(groups$names) - nrow(values)), big_number(length(groups$names))
      ),
      list_group_causes(describe_causes(causes, scores$sides, plan$statistic), groups)
    )
  }
  list(
    estimates = colMeans(values), values = values, n = nrow(values),
    infer = function(estimate, values, limit) t_interval(values, design$level),
    check = function(estimates, differences) {
      if (nrow(values) < 2L) {
        warn(call, "There are fewer than 2 groups, so intervals and p-values are NA.")
      } else if (anyNA(differences$p.value)) {
        warn(call, "A difference is the same in every group, so its p-value is NA.")
      }
    },
    text = sprintf("%s groups, with paired t tests of the mean", big_number(nrow(values)))
  )
}

t_interval <- function(values, level) {
  n <- length(values)
  mean <- if (n > 0L) mean(values) else NA_real_
  if (n < 2L) {
    return(c(mean, NA, NA, NA))
  }
  se <- stats::sd(values) / sqrt(n)
  p <- if (se > 1e-14) 2 * stats::pt(-abs(mean) / se, n - 1) else if (mean == 0) 1 else NA
  c(mean, mean + c(-1, 1) * stats::qt((1 + level) / 2, n - 1) * se, p)
}

# The limits of the bootstrap, which `vignette("inference")` shows by simulation.
fewest_items <- 30
fewest_effective_items <- 9

sample_of_items <- function(result, scores, plan, names, design, context) {
  call <- context$call
  report_causes(result$causes, scores$sides, call, plan$statistic, length(names) > 1L)
  estimates <- result$value
  defined <- !is.na(estimates)
  resampled <- matrix(NA_real_, 1L, length(names))
  spread <- list(effective = Inf, widening = 1)
  if (any(defined)) {
    resampled <- cpp_bootstrap(scores, plan, design$draws, draw_seed(), context)
    spread <- weight_spread(plan, scores$n, call)
  }
  list(
    estimates = estimates, values = resampled, n = scores$n,
    infer = function(estimate, values, limit) {
      if (is.na(estimate)) {
        return(rep(NA_real_, 4L))
      }
      c(estimate, percentile_interval(values, design$level, spread$widening, limit))
    },
    check = function(estimates, differences) {
      listed <- function(flags) enumerate(sprintf("`%s`", names[which(flags & defined)]))
      doubts <- c(
        doubt_design(scores$n, spread$effective, design),
        if (identical(plan$combine, "multiplicative") && has_ties(scores$x[[1L]], NULL, context)) {
          "With multiplicative weights and ties in the truth, intervals can be too narrow."
        },
        sprintf("Many resamples of %s have no index.", listed(colMeans(is.na(resampled)) > 0.025)),
        sprintf(
          "The resamples of %s barely vary, and cannot show rare items that the sample lacks.",
          listed(estimates$conf.high - estimates$conf.low < 2 / scores$n)
        )
      )
      if (any(defined) && length(doubts) > 0L) {
        warn(call, "The intervals and p-values are not to be relied on.", doubts)
      }
    },
    text = sprintf("%s items, resampled %s times", big_number(scores$n), big_number(design$draws))
  )
}

doubt_design <- function(n, effective, design) {
  c(
    if (n < fewest_items) {
      sprintf("There are only %d items; it takes %d.", n, fewest_items)
    } else if (effective < fewest_effective_items) {
      sprintf(
        "The weights rest on %.1f items in effect; it takes %d. Use a flatter `weigher`%s.",
        effective, fewest_effective_items, " or a larger `top_k`"
      )
    },
    if (count_outside(design$draws, design$level) == 0L) "`B` is too small for this `conf.level`."
  )
}

# The `effective` number of items that carry the weight, and the `widening` that makes up for it.
weight_spread <- function(plan, n, call) {
  ranks <- seq_len(min(n, plan$top_k))
  weights <- if (plan$statistic == "ap") {
    1 / ranks[-n]
  } else if (!is.null(plan$item_weights)) {
    plan$item_weights
  } else if (is.character(plan$weigher)) {
    weigh_ranks(plan$weigher, ranks, call)
  } else {
    plan$weigher + if (plan$asymmetric) plan$upper else 0
  }
  weights <- weights / max(weights)
  size <- function(shares) sum(shares)^2 / sum(shares^2)
  # The variance follows the squared weights, which under 1 / r rest on 2.5 items however many there
  # are. So the widening must not fade as n grows. The factor 5 comes from simulation.
  freedom <- max(1, min(size(weights) - 1, 5 * size(weights^2)))
  list(effective = size(weights), widening = stats::qt(0.975, freedom) / stats::qnorm(0.975))
}

# Two-sided, when `beyond` of the resamples lie at 0 or on its far side.
resampling_p <- function(beyond, draws) {
  pmin(1, 2 * (beyond + 1) / (draws + 2))
}

# The number of counts `beyond` that are significant, which makes intervals and p-values agree.
count_outside <- function(draws, level) {
  sum(resampling_p(seq_len(draws) - 1, draws) < 1 - level)
}

# The interval within [-limit, limit], and the p-value.
percentile_interval <- function(values, level, widening, limit) {
  values <- sort(values)
  draws <- length(values)
  centre <- stats::median(values)
  values <- centre + widening * (values - centre)
  k <- count_outside(draws, level)
  ends <- if (k > 0L) values[c(k, draws + 1L - k)] else c(-limit, limit)
  c(pmin(pmax(ends, -limit), limit), resampling_p(min(sum(values <= 0), sum(values >= 0)), draws))
}
