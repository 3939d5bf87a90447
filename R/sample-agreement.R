# The three samples of an agreement. Each takes the `task` and what observe_agreement() has `found`,
# warns of what it must, and gives the `interval` and the `facts` for describe_sample().

own_contrast <- function(estimate, limit = 1) {
  list(first = 1L, second = 0L, estimate = estimate, limit = limit, rounding = 0)
}

# The rankings are independent: a jackknife, on Fisher's scale.
agreement_of_rankings <- function(task, found) {
  used <- found$counts > 0
  count <- sum(used)
  without <- (sum(found$sums) / 2 - found$sums[used]) / (sum(found$counts) / 2 - found$counts[used])
  bounds <- c(NA_real_, NA_real_)
  if (count >= 3L && all(is.finite(without))) {
    estimate <- found$estimates
    se <- sqrt((count - 1) / count * sum((without - mean(without))^2))
    margin <- stats::qt((1 + task$design$level) / 2, count - 1L) * se / (1 - estimate^2)
    is_constant <- se < 1e-12
    bounds <- if (is_constant) rep(estimate, 2L) else tanh(atanh(estimate) + c(-margin, margin))
    if (is_constant) doubt(task$context$call, "equal_rankings")
  }
  list(
    interval = list(conf.low = bounds[1L], conf.high = bounds[2L]),
    facts = list(kind = "rankings", size = count)
  )
}

# The groups are independent: a t test of their means.
agreement_of_groups <- function(task, found) {
  values <- found$values[!is.na(found$values)]
  count <- length(values)
  if (found$lacks_key) doubt(task$context$call, "missing_group")
  if (count < 2L) doubt(task$context$call, "one_group")
  se <- stats::sd(values) / sqrt(count)
  list(
    interval = t_intervals(own_contrast(found$estimates, Inf), se, count - 1, task$design$level),
    facts = list(kind = "groups", size = count, is_paired = FALSE)
  )
}

# The clusters are independent: the bootstrap of a candidate's own interval.
agreement_of_clusters <- function(task, found) {
  scores <- task$scores
  context <- task$context
  clusters <- find_units("cluster", scores, context)
  count <- length(clusters$names)
  ranked <- if (is.null(scores$keys$item)) scores$n else max(found$items)
  found$plan <- build_plan(task$weighting, scores, context$call, ranked)
  pool <- function(columns) {
    pairs <- all_pairs(length(columns))
    defined <- !is.na(found$matrix[cbind(columns[pairs$first], columns[pairs$second])])
    new_pooling(pairs$first[defined], pairs$second[defined], 1L, skips_undefined = TRUE)
  }
  if (is.null(scores$keys$item)) {
    draw <- draw_pooled_rows(scores, pool(seq_along(task$names)), task$weighting, clusters)
    spread <- spread_of_clusters(found, scores, clusters, context)
    facts <- list(kind = "clusters", rows = ranked)
    doubts <- doubt_clusters(count, spread)
  } else {
    draw <- draw_means_of_parts(task$parts, pool, found$plan)
    spread <- spread_of(found, sample_weights(found$plan, ranked, context$call))
    facts <- list(kind = "means", items = ranked, repeats = task$parts[[1L]]$means$repeats)
    doubts <- doubt_means(count, ranked, spread)
  }
  values <- resample(task, found$estimates, count, clusters$of_row, draw)
  interval <- cluster_intervals(values, own_contrast(found$estimates), count, spread, task)
  task$names <- "overall"
  steps <- if (facts$kind == "means") ranked^2 else ranked
  warn_of_resamples(task, c(list(estimate = found$estimates), interval), values, steps, doubts)
  list(interval = interval, facts = c(facts, list(size = count, draws = task$design$draws)))
}

# Every part meets the same resamples.
draw_means_of_parts <- function(parts, pool, plan) {
  parts <- Filter(function(part) length(pool(part$columns)$first) > 0L, parts)
  function(how, context) {
    of_part <- function(part) {
      if (!is.null(part[["rows"]])) how$unit_of_row <- how$unit_of_row[part$rows]
      draw_means(part$means, pool(part$columns), plan)(how, context)
    }
    as.matrix(rowMeans(do.call(cbind, lapply(parts, of_part)), na.rm = TRUE))
  }
}
