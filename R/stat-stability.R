# The stability of a ranking: split halves, and their projection to more clusters.

fewest_to_split <- 4

# By simulation; see `vignette("methods")`.
fewest_for_range <- 12
fewest_to_project <- 10

stability_design <- function(size, level, draws, call) {
  if (!is.null(size)) {
    size <- sort(unique(check_counts(size, "size", call, most = 1e15)))
    if (length(size) == 0L) abort_argument(call, "size", "one or more numbers of clusters", size)
  }
  list(
    size = size, level = check_level(level, call),
    draws = check_whole(draws, "B", call, most = .Machine$integer.max)
  )
}

measure_stability <- function(input, weighting, design, decreasing, use, context) {
  call <- context$call
  context$no_memory <- function() "There is not enough memory for this table and `B`."
  scores <- with_memory_message(context, read_cells(input, decreasing, use, context))
  for (cells in scores) check_splittable(cells, call)
  design$decreasing <- check_decreasing(decreasing, call)
  design$seed <- draw_seed() # one for all scores, so that they meet the same splits
  measure <- function(cells) measure_curve(cells, weighting, design, context)
  found <- if (length(scores) == 1L) {
    list(measure(scores[[1L]]))
  } else {
    map_with_doubts(scores, names(scores), measure, call)
  }
  tables <- lapply(found, `[[`, "table")
  table <- data.frame(score = rep(names(scores), vapply(tables, nrow, 0L)), bind_rows(tables))
  structure(table, class = c("tau_stability", "data.frame"), about = list(
    index = index_of(weighting)$name, level = design$level, draws = design$draws,
    weighting = weighting_facts(weighting), is_wide = is.null(input$keys$item),
    key_names = input$key_names[c("item", "cluster")],
    scores = structure(lapply(found, `[[`, "facts"), names = names(scores))
  ))
}

check_splittable <- function(cells, call) {
  counts <- lengths(list(cells$items$names, cells$clusters$names))
  if (counts[1L] < 2L || counts[2L] < fewest_to_split) {
    abort(
      call,
      sprintf(
        "Stability needs at least 2 items and %d clusters, but the scores are of %s in %s.",
        fewest_to_split, count_of(counts[1L], "item"), count_of(counts[2L], "cluster")
      ),
      "A wide table has a row for each cluster, such as a topic, and a column for each item."
    )
  }
}

# Gives the `table` of one score, and the `facts` that a summary needs whatever sizes were asked
# for.
measure_curve <- function(cells, weighting, design, context) {
  call <- context$call
  count <- length(cells$clusters$names)
  items <- length(cells$items$names)
  half <- count %/% 2L
  if (!cells$is_complete) check_cells(cells$items, cells$clusters, context, "uneven_clusters")

  # 1. Split. A size's value does not depend on the other sizes.
  sizes <- if (is.null(design$size)) default_sizes(count) else design$size
  standard <- c(round_numbers(half), half %/% 2L, half)
  measured <- sort(unique(c(standard, sizes[sizes <= half])))
  plan <- build_plan(weighting, list(n = items), call)
  splitting <- list(seed = design$seed, count = design$draws, sizes = measured)
  values <- cpp_split_halves(cells, design$decreasing, plan, splitting, context)
  curve <- data.frame(size = measured, summarise_splits(values, design$level, count))

  # 2. Project.
  facts <- list(
    clusters = count, items = some_of(cells$items, seq_len(items)),
    projects = !isTRUE(plan$top_k < items), curve = curve[measured %in% standard, ]
  )
  table <- data.frame(curve_at(curve, sizes, facts$projects), projected = sizes > half)

  # 3. Doubt.
  undefined <- max(colMeans(is.na(values))[measured %in% c(sizes, half)])
  raise_doubts(call, c(
    if (count < fewest_for_range) {
      new_doubt("few_clusters", count = count, least = fewest_for_range)
    },
    if (items < fewest_to_project) new_doubt("few_items", count = items),
    if (undefined > 0.025) {
      new_doubt("undefined_splits", share = undefined, refuses_ties = identical(plan$ties, "a"))
    },
    if (facts$projects) doubt_projection(curve),
    if (!facts$projects && any(sizes > half)) new_doubt("top_k_projection", half = half)
  ))
  list(table = table, facts = facts)
}

# 1, 2, 5, 10, ... below `limit`.
round_numbers <- function(limit) {
  numbers <- as.vector(outer(c(1, 2, 5), 10^(0:floor(log10(limit)))))
  numbers[numbers < limit]
}

default_sizes <- function(count) {
  small <- round_numbers(count %/% 2L / 1.2)
  if (length(small) > 4L) small <- small[round(seq(2, length(small), length.out = 4L))]
  c(small, count %/% 2L, count * c(1, 2, 4))
}

summarise_splits <- function(values, level, clusters) {
  bounds <- apply(values, 2L, stats::quantile, (1 + c(-level, level)) / 2, TRUE, FALSE)
  if (clusters < fewest_for_range) bounds[] <- NA
  estimate <- colMeans(values, na.rm = TRUE)
  list(estimate = replace(estimate, is.nan(estimate), NA), low = bounds[1L, ], high = bounds[2L, ])
}

curve_columns <- c("estimate", "low", "high")

# The rows of a measured `curve` at these `sizes`, or beyond its end their projection.
curve_at <- function(curve, sizes, projects) {
  half <- max(curve$size)
  value_at <- function(values) {
    beyond <- if (projects) project(values[length(values)], sizes / half) else NA_real_
    ifelse(sizes <= half, values[match(sizes, curve$size)], beyond)
  }
  data.frame(size = sizes, lapply(curve[curve_columns], value_at))
}

# The Spearman-Brown formula for `times` as many clusters, on Greiner's scale.
project <- function(index, times) {
  if (!isTRUE(index > 0)) {
    return(index)
  }
  rho <- sinpi(index / 2)
  asin(pmin(times * rho / (1 + (times - 1) * rho), 1)) * 2 / pi
}

# On this scale the formula is a straight line of slope 1 against the logarithm of the size.
log_odds <- function(index) {
  stats::qlogis(sinpi(index / 2))
}

# The back-test: what the formula promises for the last doubling that was measured.
doubt_projection <- function(curve) {
  to <- max(curve$size)
  from <- to %/% 2L
  ends <- curve$estimate[match(c(from, to), curve$size)]
  promised <- project(ends[1L], to / from) - ends[1L]
  seen <- diff(ends)
  # A shortfall in the third decimal is noise, and misleads nobody.
  if (isTRUE(promised > 1.5 * seen && promised > 0 && promised - seen > 0.005)) {
    new_doubt("back_test", from = from, to = to, promised = promised, seen = seen)
  }
}

# The size from which the `values` of a measured curve stay at the `target` or above it.
clusters_needed <- function(values, sizes, target, projects) {
  last <- length(values)
  below <- max(0L, which(is.na(values) | values < target))
  if (below == last) {
    if (!projects || is.na(values[last])) {
      return(NA_real_)
    }
    times <- if (values[last] > 0) exp(log_odds(target) - log_odds(values[last])) else Inf
    return(ceiling(times * sizes[last]))
  }
  if (below == 0L || is.na(values[below])) {
    return(sizes[below + 1L])
  }
  ends <- values[below + 0:1]
  scale <- if (ends[1L] > 0 && ends[2L] < 0.999) log_odds else identity
  share <- (scale(target) - scale(ends[1L])) / diff(scale(ends))
  ceiling(sizes[below] * (sizes[below + 1L] / sizes[below])^share - 1e-9)
}
