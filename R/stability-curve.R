# Measures the stability of a ranking: by split halves, or by subsets against all the clusters.

fewest_to_split <- 4

# By simulation; see `vignette("methods")`.
fewest_to_project <- 10

most_sizes <- 1e6

stability_design <- function(size, level, draws, against, call) {
  if (!is.null(size)) {
    check_limit(length(size), most_sizes, "`size` has %s values", call)
    size <- sort(unique(check_counts(size, "size", call, most = 1e15)))
    if (length(size) == 0L) stop_argument(call, "size", "one or more numbers of clusters", size)
  }
  list(
    size = size, level = check_level(level, call),
    draws = check_whole(draws, "B", call, most = .Machine$integer.max),
    against_all = check_choice(against, "against", call) == "all"
  )
}

measure_stability <- function(table, weighting, design, context) {
  laid_out <- as_cells(table, weighting, context)
  cells <- laid_out$cells
  seed <- draw_seed() # one for all scores, so that they meet the same splits
  found <- lapply(cells, measure_curve, table$decreasing, weighting, design, seed, context)
  tables <- lapply(found, `[[`, "table")
  rows <- data.frame(score = rep(names(cells), vapply(tables, nrow, 0L)), stack_tables(tables))
  stability <- new_result(rows, "tau_stability", list(
    is_wide = length(table$keys) < 2L, items_in_rows = !is.null(table$keys$item),
    key_names = lapply(table$keys, name_key), level = design$level, draws = design$draws,
    weighting = weighting_facts(weighting), against_all = design$against_all,
    scores = lapply(found, `[[`, "facts"),
    notes = list(averages_cells = any(lengths(lapply(cells, `[[`, "rows")) > 0L))
  ))
  list(value = stability, doubts = c(laid_out$doubts, merge_doubts(found, names(cells))))
}

# Code, and the stand-in for code that is too long, make no noun.
name_key <- function(key) {
  if (!any(grepl("[(:]|^group[0-9]*$", names(key$values)))) names(key$values)
}

# Gives the `table` of one score, and the `facts` that a summary needs whatever sizes were asked
# for.
measure_curve <- function(cells, decreasing, weighting, design, seed, context) {
  call <- context$call
  count <- length(cells$clusters$names)
  items <- length(cells$items$names)

  # 1. Split. A size's value does not depend on the other sizes.
  sizes <- choose_sizes(count, design, call)
  measured <- sort(unique(c(sizes$standard, sizes$asked[sizes$asked <= sizes$largest])))
  plan <- build_plan(weighting, list(n = items), call)
  splitting <- list(
    seed = seed, against_all = design$against_all, count = design$draws, sizes = measured
  )
  check_result_size(c(design$draws, length(measured)), 24, call)
  values <- cpp_split_halves(cells, decreasing, plan, splitting, context)
  few_splits <- doubt_splits(design$draws, design$level)
  few_clusters <- if (!design$against_all) doubt_few_clusters(count)
  has_range <- is.null(few_splits) && is.null(few_clusters)
  curve <- data.frame(size = measured, summarise_splits(values, design$level, has_range))

  # 2. Project.
  facts <- list(
    clusters = count, items = some_of(cells$items, seq_len(items)),
    projects = !design$against_all && weighs_all_ranks(plan, items, call),
    curve = curve[measured %in% sizes$standard, ]
  )
  projected <- sizes$asked > sizes$largest
  table <- data.frame(curve_at(curve, sizes$asked, can_project(facts)), projected)

  # 3. Doubt what the rows that were asked for rest on.
  rested_on <- measured %in% pmin(if (is.null(design$size)) Inf else design$size, sizes$largest)
  doubts <- c(
    few_splits, few_clusters,
    if (items < fewest_to_project && !design$against_all) {
      new_doubt(stability_doubts, "few_items", count = items)
    },
    doubt_undefined_splits(curve$undefined[rested_on]),
    if (any(projected)) doubt_projection(curve, facts$projects)
  )
  list(table = table, facts = facts, doubts = doubts)
}

# Under weights that stop at some rank, the projection fails. Those that only fade do not stop.
weighs_all_ranks <- function(plan, items, call) {
  weights <- sample_weights(replace(plan, "tails", "top"), items, call)
  last <- max(1L, which(weights > 0))
  !isTRUE(plan$top_k < items) && (last == length(weights) || weights[last] < 1e-12 * max(weights))
}

# The sizes that were `asked` for, the `largest` that can be measured, and the `standard` ones,
# which a summary needs.
choose_sizes <- function(count, design, call) {
  half <- count %/% 2L
  small <- round_numbers(half / 1.2)
  if (length(small) > 4L) small <- small[round(seq(2, length(small), length.out = 4L))]
  large <- if (design$against_all) unique(ceiling(count * c(0.75, 1))) else count * c(1, 2, 4)
  asked <- if (is.null(design$size)) c(small, half, large) else design$size
  if (design$against_all && max(asked) > count) {
    stop_in(
      call, sprintf("`size` must be at most %s, the number of clusters.", big_number(count)),
      "For larger collections, set `against = \"new\"`."
    )
  }
  list(
    asked = asked, largest = if (design$against_all) count else half,
    standard = c(
      round_numbers(half), half %/% 2L, half, if (design$against_all) c(large, finer_sizes(count))
    )
  )
}

# Against all the clusters, the curve bends sharply before the 1 at their `count`. These sizes show
# that bend and halve the widest gaps, and are few enough not to double the time.
finer_sizes <- function(count) {
  unique(round(c(count * c(0.15, 0.35, 0.62), count - (count / 4)^(0:4 / 5))))
}

# 1, 2, 5, 10, ... below `limit`.
round_numbers <- function(limit) {
  numbers <- as.vector(outer(c(1, 2, 5), 10^(0:floor(log10(limit)))))
  numbers[numbers < limit]
}

summarise_splits <- function(values, level, has_range) {
  bounds <- apply(values, 2L, stats::quantile, (1 + c(-level, level)) / 2, TRUE, FALSE)
  if (!has_range) bounds[] <- NA
  estimate <- colMeans(values, na.rm = TRUE)
  list(
    estimate = replace(estimate, is.nan(estimate), NA), low = bounds[1L, ], high = bounds[2L, ],
    undefined = colMeans(is.na(values))
  )
}
