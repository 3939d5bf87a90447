# Takes an index of all pairs of columns, and gives it in the shape that the call asks for.

# From vectors and tables the `value` is a number or a matrix, in the shapes of cor(), or those of
# each group. From a formula it is a data frame.
correlate <- function(scores, weighting, context) {
  if (scores$own_means) {
    return(correlate_apart(scores, weighting, context))
  }
  rankings <- as_rankings(scores, weighting, context)
  groups <- groups_of(rankings)
  plan <- build_plan(weighting, rankings, context$call, longest_ranking(rankings, groups))
  found <- if (scores$has_terms) {
    correlate_terms(rankings, plan, groups, context)
  } else {
    take_index(rankings, plan, groups, context, result_shape(rankings, groups))
  }
  list(value = found$value, doubts = c(
    doubt_causes(found$causes, rankings, plan$statistic, found$is_partly, groups),
    doubt_tie_rule(found$ties$decided, rankings, groups)
  ))
}

# The `value` of each group, column of `x` and column of `y`, with the attributes in `shape`. With
# it come the `causes` of its NAs, and what was seen of its `ties`.
take_index <- function(scores, plan, groups, context, shape = list()) {
  found <- if (plan$statistic == "rbo") {
    overlap_lists(scores, plan, groups, context, shape)
  } else {
    cpp_correlate(scores, plan, groups, shape, context)
  }
  found$is_partly <- length(found$value) > 1L
  found
}

# Each pair of columns by itself.
correlate_apart <- function(scores, weighting, context) {
  sides <- list(scores$x, second_side(scores))
  widths <- c(sides[[1L]]$width, sides[[2L]]$width)
  check_result_size(widths, 200, context$call)
  pairs <- if (scores$has_terms) pairs_of_terms(scores) else cross_pairs(widths[1L], widths[2L])
  labels <- lapply(sides, function(side) vapply(split_side(side), `[[`, "", "label"))
  names <- gsub("`", "", paste(labels[[1L]][pairs$first], "~", labels[[2L]][pairs$second]))
  found <- map_pairs(scores, pairs, context$call, correlate, weighting, context)
  values <- lapply(found, `[[`, "value")
  value <- if (scores$has_terms) {
    `rownames<-`(stack_tables(values)[order(sequence(vapply(values, nrow, 0L))), ], NULL)
  } else {
    `attributes<-`(unlist(values), result_shape(scores, groups_of(scores)))
  }
  list(value = value, doubts = worst_tie_doubt(merge_doubts(found, names)))
}

# Refuses at once a result with these dimensions, if it could not have `bytes` for each value.
check_result_size <- function(dim, bytes, call) {
  check_memory(bytes * prod(dim), call, sprintf(
    "There is not enough memory for a result of %s values.\nPass fewer columns or groups.",
    paste(big_number(dim), collapse = " x ")
  ))
}

# The attributes of a result. Beside groups, a vector takes up no dimension.
result_shape <- function(scores, groups) {
  x <- scores$x
  y <- second_side(scores)
  if (!x$is_table && !y$is_table) {
    return(list(names = groups$names))
  }
  dim <- c(x$width, y$width)
  names <- list(x$columns, y$columns)
  if (!is.null(groups)) {
    tables <- c(x$is_table, y$is_table)
    dim <- c(length(groups$names), dim[tables])
    names <- c(list(groups$names), names[tables])
  }
  list(dim = dim, dimnames = if (any(lengths(names) > 0L)) names)
}

estimate_columns <- c("x", "y", "estimate", "n", "shared")

pairs_of_terms <- function(scores) {
  if (is.null(scores$y)) all_pairs(scores$x$width) else cross_pairs(1L, scores$y$width)
}

# As take_index(), but the value has a row for each group and pair of terms.
correlate_terms <- function(scores, plan, groups, context) {
  if (!is.null(groups)) check_key_names(names(groups$values), context$call)
  pairs <- pairs_of_terms(scores)
  count <- count_groups(groups)
  size <- c(as.double(count) * length(pairs$first), length(groups$values) + 5)
  check_result_size(size, 10, context$call)
  group <- rep(seq_len(count), each = length(pairs$first))
  entry <- group + (pairs$first - 1 + (pairs$second - 1) * scores$x$width) * count
  found <- take_index(scores, c(plan, counts_items = TRUE), groups, context)
  items <- if (is.null(found$shared)) {
    cpp_overlaps(scores, groups, pairs$first, pairs$second, context)
  } else {
    list(n = found$n[entry], shared = found$shared[entry])
  }
  found$value <- as_table(c(
    lapply(groups$values, take_values, group),
    list(
      x = rep(scores$x$columns[pairs$first], count),
      y = rep(second_side(scores)$columns[pairs$second], count), estimate = found$value[entry]
    ),
    items
  ))
  found$is_partly <- length(entry) > 1L
  found
}

check_key_names <- function(key_names, call) {
  names <- c(estimate_columns, key_names)
  if (anyDuplicated(names)) {
    name <- names[anyDuplicated(names)]
    stop_in(
      call, sprintf("The result would have two columns named `%s`.", name),
      sprintf("Give the key another name, as in `by = list(key = %s)`.", backticked_if_needed(name))
    )
  }
}
