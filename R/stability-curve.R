# Measures the stability of a ranking: by split halves, or by subsets against all the clusters.

fewest_to_split <- 4

# By simulation; see `vignette("methods")`.
fewest_for_range <- 12
fewest_to_project <- 10

most_sizes <- 1e6

stability_design <- function(size, level, draws, against, call) {
  if (!is.null(size)) {
    if (length(size) > most_sizes) {
      counts <- vapply(c(length(size), most_sizes), big_number, "")
      stop_in(call, sprintf("`size` has %s values, and the limit is %s.", counts[1L], counts[2L]))
    }
    size <- sort(unique(check_counts(size, "size", call, most = 1e15)))
    if (length(size) == 0L) stop_argument(call, "size", "one or more numbers of clusters", size)
  }
  list(
    size = size, level = check_level(level, call),
    draws = check_whole(draws, "B", call, most = .Machine$integer.max),
    against_all = check_option(against, "against", call) == "all"
  )
}

measure_stability <- function(scores, weighting, design, context) {
  context$no_memory <- function() "There is not enough memory for this table and `B`."
  cells <- scores$cells
  seed <- draw_seed() # one for all scores, so that they meet the same splits
  measure <- function(own) measure_curve(own, scores, weighting, design, seed, context)
  found <- if (length(cells) == 1L) {
    list(measure(cells[[1L]]))
  } else {
    map_with_doubts(cells, names(cells), measure, context$call)
  }
  tables <- lapply(found, `[[`, "table")
  table <- data.frame(score = rep(names(cells), vapply(tables, nrow, 0L)), stack_tables(tables))
  layout <- describe_layout(scores$input)
  structure(table, class = c("tau_stability", "data.frame"), about = c(layout, list(
    index = index_of(weighting)$name, level = design$level, draws = design$draws,
    weighting = weighting_facts(weighting), against_all = design$against_all,
    scores = structure(lapply(found, `[[`, "facts"), names = names(cells))
  )))
}

# Which way round the table was read, and what the user calls its items and clusters.
describe_layout <- function(input) {
  given <- !vapply(input$keys, is.null, NA)
  names <- lapply(input$key_names[c("item", "cluster")], function(names) {
    # Code, and the stand-in for code that is too long, make no noun.
    if (!any(grepl("[(:]|^group[0-9]*$", names))) names
  })
  if (!any(given) && length(input$margins) == 2L && all(nzchar(input$margins))) {
    names <- list(item = input$margins[2L], cluster = input$margins[1L])
  }
  list(
    is_wide = !all(given), is_guessed = !any(given), items_in_rows = given[["item"]],
    has_row_names = is.character(input$x$items), key_names = names
  )
}

check_splittable <- function(cells, has_item, call) {
  counts <- lengths(list(cells$items$names, cells$clusters$names))
  if (counts[1L] < 2L || counts[2L] < fewest_to_split) {
    stop_in(
      call,
      sprintf(
        "Stability needs at least 2 items and %d clusters, but the scores are of %s in %s.",
        fewest_to_split, count_of(counts[1L], "item"), count_of(counts[2L], "cluster")
      ),
      if (!has_item) {
        "The rows of a wide table are the clusters, such as topics, unless `item` names them."
      }
    )
  }
}

# Gives the `table` of one score, and the `facts` that a summary needs whatever sizes were asked
# for.
measure_curve <- function(cells, scores, weighting, design, seed, context) {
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
  values <- cpp_split_halves(cells, scores$decreasing, plan, splitting, context)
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
  table <- data.frame(curve_at(curve, sizes$asked, facts$projects), projected)

  # 3. Doubt what the rows that were asked for rest on.
  rested_on <- measured %in% pmin(if (is.null(design$size)) Inf else design$size, sizes$largest)
  warn_doubts(call, c(
    few_splits, few_clusters,
    if (items < fewest_to_project && !design$against_all) {
      new_doubt(stability_doubts, "few_items", count = items, has_item = !is.null(scores$keys$item))
    },
    doubt_undefined_splits(curve$undefined[rested_on], plan),
    if (any(projected)) doubt_projection(curve, facts$projects)
  ))
  list(table = table, facts = facts)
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
