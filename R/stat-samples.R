# The four samples behind every interval: groups, rows, clusters, and clusters of items' means.
#
# A sample has its `values`, with a row for each group or resample and a column for each estimate,
# the `facts` that a result keeps of it, and its `doubts`. A bootstrap also has the `spread` of its
# weights. Where it ranks n rows, one misplaced row moves an index by the `row_effect`, about 2 / n.

# Which one the keys ask for.
choose_sample <- function(scores, otherwise = "rows") {
  if (!is.null(scores$keys$by)) {
    "groups"
  } else if (is.null(scores$keys$cluster)) {
    otherwise
  } else if (scores$has_means) {
    "means"
  } else {
    "clusters"
  }
}

# Checks that the `keys` name one sample that suits the index, and gives its `level` and `draws`.
sample_design <- function(keys, weighting, level, draws, call, otherwise = "rows") {
  if (!is.null(keys$by) && !is.null(keys$cluster)) {
    stop_in(
      call, "`by` cannot be combined with `cluster`.",
      "Use `by` for an index within each group, or `cluster` for one index over all of them."
    )
  }
  resamples <- is.null(keys$by) && (otherwise == "rows" || !is.null(keys$cluster))
  if (resamples && weighting$statistic == "rbo") {
    stop_in(
      call, "`index = \"rbo\"` cannot resample the items of a list, or their clusters.",
      "Give the query as `by`, whose groups are then the sample. For the values alone, use `rbo()`."
    )
  }
  draws <- check_whole(draws, "B", call, most = .Machine$integer.max)
  if (!resamples && draws != default_draws) {
    stop_in(call, "`B` is for resamples of rows or of a `cluster`, and this call draws none.")
  }
  list(level = check_level(level, call), draws = draws)
}

# Each group has its own `values`.
sample_groups <- function(values) {
  list(
    values = values, facts = list(kind = "groups", size = nrow(values)),
    doubts = if (nrow(values) < 2L) new_doubt(sample_doubts, "one_group")
  )
}

# Which pairs of columns, those of `x` first, are averaged into each `result`.
new_pooling <- function(first, second, result, skips_undefined = FALSE) {
  list(
    first = first, second = second, result = rep_len(result, length(first)),
    results = max(1L, result), skips_undefined = skips_undefined
  )
}

# The `target` is what to resample:
#   scores      the table of all the rows
#   parts       its rankings, each with the `pooling` of its pairs. There are several only if each
#               pair has means of its own.
#   items       the most items in a ranking
#   weighting, estimates
bootstrap_sample <- function(target, design, context) {
  draw_sample <- switch(choose_sample(target$scores),
    rows = bootstrap_rows,
    clusters = bootstrap_clusters,
    means = bootstrap_means
  )
  sample <- draw_sample(target, design, context)
  sample$facts$draws <- design$draws
  sample
}

bootstrap_rows <- function(target, design, context) {
  rankings <- target$parts[[1L]]
  n <- rankings$n
  plan <- build_plan(target$weighting, rankings, context$call)
  values <- resample(target, n, NULL, design, context, function(how, context) {
    cpp_bootstrap(rankings, rankings$pooling, plan, how, n, context)
  })
  spread <- weight_spread(target, sample_weights(plan, n, context$call))
  needed <- least_draws(max(1, choose(ncol(values), 2)), design$level)
  is_product <- identical(plan$combine, "multiplicative")
  list(
    values = values, spread = spread, row_effect = 2 / n, facts = list(kind = "rows", size = n),
    doubts = c(
      doubt_size(n, "rows", spread$effective),
      if (design$draws < least_draws(1, design$level)) {
        new_doubt(sample_doubts, "draws_for_level", needed = needed)
      },
      if (is_product && any(vapply(as_vectors(rankings$x$blocks), anyDuplicated, 0L) > 0L)) {
        new_doubt(sample_doubts, "tied_products")
      }
    )
  )
}

# The rows are pooled, and whole clusters are drawn.
bootstrap_clusters <- function(target, design, context) {
  call <- context$call
  rankings <- target$parts[[1L]]
  clusters <- find_units("cluster", rankings)
  count <- length(clusters$names)
  values <- resample(target, count, clusters$of_row, design, context, function(how, context) {
    most_rows <- cpp_most_rows(how, clusters$sizes, context)
    if (most_rows > .Machine$integer.max) {
      stop_in(call, "A resample of these clusters would have over 2^31 - 1 rows.")
    }
    plan <- build_plan(target$weighting, rankings, call, most_rows)
    cpp_bootstrap(rankings, rankings$pooling, plan, how, most_rows, context)
  })
  # Few clusters hold the top. The smaller factor, from simulation, allows for their unequal sizes.
  spread <- weight_spread(target, cluster_weights(rankings, target$weighting, clusters, context), 3)
  list(
    values = values, spread = spread, row_effect = 2 / rankings$n,
    facts = list(kind = "clusters", size = count, rows = rankings$n),
    doubts = doubt_size(count, "clusters", spread$effective)
  )
}

# The weight that each cluster holds under the truth's ranks, which are the same for all candidates.
# Those of several columns add up.
cluster_weights <- function(scores, weighting, clusters, context) {
  plan <- build_plan(weighting, scores, context$call)
  weights <- sample_weights(plan, scores$n, context$call)
  if (is.null(plan$item_weights)) {
    running <- cumsum(c(0, weights / max(weights), double(scores$n - length(weights))))
    weights <- 0
    for (column in as_vectors(scores$x$blocks)) {
      above <- cpp_count_better(column, scores$decreasing, context)
      tied <- tabulate(above + 1L, scores$n)[above + 1L]
      weights <- weights + (running[above + tied + 1L] - running[above + 1L]) / tied
    }
  }
  rowsum(weights / max(weights), clusters$of_row, reorder = FALSE)
}

# Whole clusters are drawn, and the items' means are taken afresh. Every part meets the same draws.
bootstrap_means <- function(target, design, context) {
  clusters <- find_units("cluster", target$scores)
  count <- length(clusters$names)
  first <- target$parts[[1L]]
  items <- target$items
  averages_cells <- !is.null(first$means$rows)
  plan <- build_plan(target$weighting, first, context$call, items)
  parts <- Filter(function(part) length(part$pooling$first) > 0L, target$parts)
  values <- resample(target, count, clusters$of_row, design, context, function(how, context) {
    drawn <- lapply(parts, function(part) {
      means <- part$means
      if (!is.null(part$own_rows)) how$unit_of_row <- how$unit_of_row[part$own_rows]
      if (!is.null(means$rows)) how$unit_of_row <- how$unit_of_row[means$rows]
      cpp_bootstrap_means(
        means$columns, means$items, means$decreasing, part$pooling, plan, how, context
      )
    })
    if (length(drawn) == 1L) drawn[[1L]] else as.matrix(rowMeans(do.call(cbind, drawn), TRUE))
  })
  spread <- weight_spread(target, sample_weights(plan, items, context$call))
  list(
    values = values, spread = spread,
    facts = list(kind = "means", size = count, items = items, averages_cells = averages_cells),
    doubts = doubt_size(count, "clusters", spread$effective, weighed = "rows")
  )
}

# Returns draw(resampling, context), a row for each resample, unless no estimate is defined.
resample <- function(target, units, unit_of_row, design, context, draw) {
  count <- length(target$estimates)
  if (all(is.na(target$estimates))) {
    return(matrix(NA_real_, 1L, count))
  }
  check_memory(16 * design$draws * count, context$call, sprintf(
    "There is not enough memory for %s resamples of %s. Lower `B`.",
    big_number(design$draws), count_of(count, "candidate")
  ))
  how <- list(seed = draw_seed(), count = design$draws, units = units, unit_of_row = unit_of_row)
  draw(how, context)
}
