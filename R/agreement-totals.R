# Adds up the matrices of many groups, without ever holding them all.

# Groups are taken so many at a time that their matrices have about this many entries.
entries_at_once <- 2^20

# Gives the mean `matrix`, for each group the `sums` and `counts` of its pairs that have an index,
# the `causes` of the others, and the range of the `items` that a pair rests on.
add_up_pairs <- function(table, parts, weighting, context) {
  groups <- groups_of(table)
  if (length(parts) == 1L && is.null(groups)) {
    return(add_up_batch(parts[[1L]], NULL, weighting, context))
  }
  width <- table$x$width
  count <- count_groups(groups)
  sums <- counts <- matrix(0, width, width)
  all <- list(sums = double(count), counts = double(count), chance = 0)
  for (part in parts) {
    at <- part$columns
    for_batches_of_groups(part, context, function(scores, groups, places, context) {
      found <- add_up_batch(scores, groups, weighting, context)
      defined <- if (is.null(groups)) !is.na(found$matrix) else found$defined
      sums[at, at] <<- sums[at, at] + replace(found$matrix, defined == 0, 0)
      counts[at, at] <<- counts[at, at] + defined
      all$sums[places] <<- all$sums[places] + found$sums
      all$counts[places] <<- all$counts[places] + found$counts
      all$items <<- range(all$items, found$items)
      all$chance <<- max(all$chance, found$chance)
      all$causes <<- join_causes(all$causes, found$causes)
    })
  }
  c(all, list(matrix = mean_or_na(sums, counts)))
}

# Calls visit(scores, groups, places, context) on the rows of some groups at a time.
for_batches_of_groups <- function(scores, context, visit) {
  groups <- groups_of(scores)
  if (is.null(groups)) {
    return(visit(scores, NULL, 1L, context))
  }
  size <- as.integer(max(1, entries_at_once %/% scores$x$width^2))
  starts <- seq.int(0L, by = size, length.out = ceiling(length(groups$names) / size))
  in_order <- if (length(starts) > 1L) order(groups$of_row)
  ends <- cumsum(c(0L, tabulate(groups$of_row %/% size + 1L, length(starts))))
  report <- context$report
  for (batch in seq_along(starts)) {
    context$report <- function(fraction) report((batch - 1 + fraction) / length(starts))
    places <- seq.int(starts[batch] + 1L, min(starts[batch] + size, length(groups$names)))
    if (length(starts) == 1L) {
      return(visit(scores, groups, places, context))
    }
    context$report(0)
    rows <- in_order[seq_len(ends[batch + 1L] - ends[batch]) + ends[batch]]
    own <- list(of_row = groups$of_row[rows] - starts[batch], names = groups$names[places])
    visit(keep_rows(scores, rows), own, places, context)
  }
}

# With groups, `matrix` has the sums over those that are `defined`.
add_up_batch <- function(scores, groups, weighting, context) {
  width <- scores$x$width
  plan <- plan_pairs(weighting, scores, groups, context$call)
  shape <- if (is.null(groups)) c(width, width) else c(length(groups$names), width^2)
  found <- take_index(scores, c(plan, counts_items = TRUE), groups, context, list(dim = shape))
  causes <- lapply(found$causes, function(cause) {
    list(x = scores$columns[cause$x], y = scores$columns[cause$y], groups = cause$groups)
  })
  values <- found$value
  total <- if (is.null(groups)) {
    c(list(matrix = values), add_up_matrix(values))
  } else {
    defined <- !is.na(values)
    count <- shape[1L]
    diagonal <- diagonal_of(width)
    of_pairs <- function(all) {
      (.rowSums(all, count, width^2, TRUE) - .rowSums(all[, diagonal], count, width, TRUE)) / 2
    }
    list(
      matrix = .colSums(values, count, width^2, TRUE), defined = .colSums(defined, count, width^2),
      sums = of_pairs(values), counts = of_pairs(defined)
    )
  }
  items <- if (is.null(found$shared)) {
    range_of_items(scores, groups, context)
  } else {
    range(matrix(found$n, ncol = width^2)[, -diagonal_of(width)])
  }
  c(total, list(causes = causes, items = items, chance = max(0, found$ties$chance)))
}

plan_pairs <- function(weighting, scores, groups, call) {
  plan <- build_plan(weighting, scores, call, longest_ranking(scores, groups))
  plan$checks_ties <- identical(plan$rank_ties, "average") # for their chance level alone
  plan
}

# The `sums` and `counts` of the pairs of one matrix.
add_up_matrix <- function(values) {
  width <- dim(values)[1L]
  diagonal <- diagonal_of(width)
  of_pairs <- function(all) (sum(all, na.rm = TRUE) - sum(all[diagonal], na.rm = TRUE)) / 2
  counts <- if (anyNA(values)) of_pairs(!is.na(values)) else choose(width, 2)
  list(sums = of_pairs(values), counts = counts)
}

range_of_items <- function(scores, groups, context) {
  if (!any(scores$use_in_core == uses_by_pair) || !has_gaps(scores)) {
    sizes <- if (is.null(groups)) scores$n else tabulate(groups$of_row + 1L, length(groups$names))
    return(c(min(sizes), max(sizes)))
  }
  pairs <- all_pairs(scores$x$width)
  range(cpp_overlaps(scores, groups, pairs$first, pairs$second, context)$n)
}

join_causes <- function(causes, more) {
  for (status in names(more)) {
    for (side in c("x", "y")) {
      causes[[status]][side] <- list(sort(union(causes[[status]][[side]], more[[status]][[side]])))
    }
  }
  causes
}
