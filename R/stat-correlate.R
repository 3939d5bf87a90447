# Takes an index of all pairs of columns, and gives it in the shape that the call asks for.

# From vectors and tables it gives a number or a matrix, in the shapes of cor(), or those of each
# group. From a formula it gives a data frame.
correlate <- function(scores, weighting, context) {
  if (has_own_means(scores)) {
    return(correlate_apart(scores, weighting, context))
  }
  rankings <- as_rankings(scores, weighting, context)
  in_shape <- if (scores$input$is_formula) correlate_terms else correlate_scores
  in_shape(rankings, groups_of(rankings), weighting, context)
}

# Each pair of columns by itself.
correlate_apart <- function(scores, weighting, context) {
  is_formula <- scores$input$is_formula
  sides <- list(scores$x, second_side(scores))
  widths <- c(sides[[1L]]$width, sides[[2L]]$width)
  check_memory(200 * prod(widths), context$call, describe_large_result(widths, groups_of(scores)))
  pairs <- if (is_formula && is.null(scores$y)) {
    all_pairs(scores$x$width)
  } else {
    cross_pairs(widths[1L], widths[2L])
  }
  labels <- lapply(sides, function(side) vapply(split_side(side), `[[`, "", "label"))
  names <- gsub("`", "", paste(labels[[1L]][pairs$first], "~", labels[[2L]][pairs$second]))
  run <- function(pair) correlate(pair, weighting, context)
  found <- with_one_tie_warning(map_pairs(scores, pairs, context$call, run, names), context$call)
  if (is_formula) {
    table <- stack_tables(found)
    return(`rownames<-`(table[order(sequence(vapply(found, nrow, 0L))), ], NULL))
  }
  `attributes<-`(unlist(found), result_shape(scores, groups_of(scores)))
}

correlate_scores <- function(scores, groups, weighting, context) {
  call <- context$call
  plan <- build_plan(weighting, scores, call, longest_ranking(scores, groups))
  shape <- result_shape(scores, groups)
  if (prod(shape$dim) > scores$n) {
    context$no_memory <- function() describe_large_result(shape$dim, groups)
  }
  result <- cpp_correlate(scores, plan, groups, shape, context)
  if (length(result$causes) > 0L) {
    refuse_tied_truth(result$causes, scores, groups, call)
    partly <- length(result$value) > 1L
    warn_of_causes(result$causes, scores, call, plan$statistic, partly, groups)
  }
  if (length(result$ties) > 1L) warn_of_tie_rule(result$ties$decided, scores, groups, call)
  result$value
}

describe_large_result <- function(dim, groups) {
  size <- paste(vapply(dim, big_number, ""), collapse = " x ")
  c(
    sprintf("There is not enough memory for a result of %s values.", size),
    sprintf("Pass fewer %s at a time.", if (is.null(groups)) "columns" else "groups or columns")
  )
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

# A row for each group and pair of terms.
correlate_terms <- function(scores, groups, weighting, context) {
  key_names <- scores$input$key_names$by
  check_key_names(key_names, context$call)
  pairs <- if (is.null(scores$y)) all_pairs(scores$x$width)
  if (is.null(scores$y) && identical(weighting$ties, "a")) {
    # The last term is no truth, so it may have ties.
    sides <- split_side(scores$x)
    scores$y <- scores$x
    scores$x <- bind_sides(sides[-length(sides)], context$call)
  } else if (is.null(pairs)) {
    pairs <- list(first = rep(1L, scores$y$width), second = seq_len(scores$y$width))
  }
  count <- count_groups(groups)
  rows <- as.double(count) * length(pairs$first)
  context$no_memory <- function() describe_large_result(c(rows, length(key_names) + 5), groups)
  if (rows > .Machine$integer.max) context$fail(context$no_memory())
  check_memory(48 * rows, context$call, context$no_memory())

  with_memory_message(context, {
    group <- rep(seq_len(count), each = length(pairs$first))
    entry <- pairs$first - 1 + (pairs$second - 1) * scores$x$width
    rows_of_keys <- groups$first_row[group]
    keys <- lapply(scores$keys$by$parts, function(key) take_keys(key$original, rows_of_keys))
    table <- c(
      structure(keys, names = as.character(key_names)),
      list(
        x = rep(scores$x$columns[pairs$first], count),
        y = rep(second_side(scores)$columns[pairs$second], count),
        estimate = group + entry * count # for now, its place among the values
      ),
      cpp_overlaps(scores, groups, pairs$first, pairs$second, context)
    )
    values <- correlate_scores(scores, groups, weighting, context)
    attributes(values) <- NULL # which spares writing out the names of the groups
    table$estimate <- values[table$estimate]
    list2DF(table)
  })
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

# Within any group, if there are groups.
has_ties <- function(column, groups, context) {
  keys <- list(cpp_count_better(column, FALSE, context))
  keys$group <- groups$of_row
  length(cpp_distinct_rows(keys, context)$first) < length(keys[[1L]])
}

# For each column of a side.
find_tied <- function(side, groups, context) {
  vapply(as_vectors(side$blocks), has_ties, NA, groups, context)
}
