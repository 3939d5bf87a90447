# The steps that every index shares. From vectors and tables it gives a number or a matrix, in the
# shapes of cor(), or those of each group. From a formula it gives a data frame.
correlate <- function(input, weighting, decreasing, use, context) {
  refuse_lone_cluster(input$keys, context$call)
  finish <- function(scores) {
    scores <- average_items(scores, weighting, context)
    groups <- groups_of(scores, context)
    if (input$is_formula) {
      return(correlate_terms(scores, groups, input$key_names$by, weighting, context))
    }
    correlate_scores(scores, groups, weighting, context)
  }
  scores <- take_scores(input, decreasing, use, context$call, weighting)
  if (has_own_rows(scores)) correlate_apart(scores, input, finish, context) else finish(scores)
}

# Calls finish() on each pair of columns by itself, and puts the results together.
correlate_apart <- function(scores, input, finish, context) {
  sides <- list(x = split_side(scores$x), y = split_side(second_side(scores)))
  pairs <- if (input$is_formula && is.null(scores$y)) {
    all_pairs(scores$x$width)
  } else {
    expand.grid(first = seq_along(sides$x), second = seq_along(sides$y))
  }
  parts <- Map(list, x = sides$x[pairs$first], y = sides$y[pairs$second])
  names <- vapply(parts, function(part) gsub("`", "", paste(part$x$label, "~", part$y$label)), "")
  found <- map_with_doubts(parts, names, call = context$call, function(part) {
    finish(apply_use(replace(scores, names(part), part), context$call))
  })
  if (input$is_formula) {
    table <- bind_rows(found)
    return(`rownames<-`(table[order(sequence(vapply(found, nrow, 0L))), ], NULL))
  }
  `attributes<-`(unlist(found), result_shape(scores, groups_of(scores, context)))
}

correlate_scores <- function(scores, groups, weighting, context) {
  call <- context$call
  plan <- build_plan(weighting, scores, call, longest_ranking(scores, groups))
  shape <- result_shape(scores, groups)
  if (prod(shape$dim) > scores$n) {
    context$no_memory <- function() describe_large_result(shape$dim, groups)
  }
  result <- cpp_correlate(scores, plan, groups, shape, context)
  partly <- length(result$value) > 1L
  report_causes(result$causes, scores, call, plan$statistic, partly, groups)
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
correlate_terms <- function(scores, groups, key_names, weighting, context) {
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

  # The other columns come first, so that a table that is too large is refused before the work.
  with_memory_message(context, {
    group <- rep(seq_len(count), each = length(pairs$first))
    entry <- pairs$first - 1 + (pairs$second - 1) * scores$x$width
    keys <- lapply(scores$keys$by, function(key) take_keys(key$original, groups$first_row[group]))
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
    abort(
      call, sprintf("The result would have two columns named `%s`.", name),
      sprintf("Give the key another name, as in `by = list(key = %s)`.", backticked_if_needed(name))
    )
  }
}

# In the order of combn().
all_pairs <- function(count) {
  first <- seq_len(count)
  list(first = rep(first, count - first), second = sequence(count - first, first + 1L))
}
