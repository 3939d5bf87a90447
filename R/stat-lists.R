# Takes the rank-biased overlap of lists. They stay a long table, since they may share few items.

# The table with a row for each item of each list. Its one block has the scores, the key `item` says
# of which item, and the key `ranking` of which column, those of `x` first.
as_lists <- function(scores) {
  if (is.null(scores$stays_long)) {
    return(stack_columns(scores))
  }
  if (has_gaps(scores)) {
    scores <- keep_rows(scores, which(!cpp_is_missing(scores$x$blocks[[1L]])))
  }
  scores
}

stack_columns <- function(scores) {
  values <- as.double(unlist(lapply(all_blocks(scores), as_ordering)))
  present <- which(!is.na(values)) - 1L
  row <- as.integer(present %% scores$n)
  groups <- groups_of(scores)
  if (!is.null(groups)) groups$of_row <- groups$of_row[row + 1L]
  scores$keys <- list(
    by = groups, item = list(of_row = row, names = seq_len(scores$n)),
    ranking = list(of_row = as.integer(present %/% scores$n))
  )
  scores$x$blocks <- list(values[present + 1L])
  if (!is.null(scores$y)) scores$y$blocks <- list()
  replace(scores, c("n", "kept"), list(length(present), NULL))
}

# As cpp_correlate().
overlap_lists <- function(lists, plan, groups, context, shape) {
  width <- sum(lists$x$width, lists$y$width)
  count <- count_groups(groups)
  check_result_size(c(count, lists$x$width, second_side(lists)$width), 16, context$call)
  item <- groups_of(lists, "item")
  column <- groups_of(lists, "ranking")$of_row
  entries <- list(
    score = lists$x$blocks[[1L]], item = item$of_row,
    list = if (is.null(groups)) column else groups$of_row * width + column
  )
  # A panel's members also meet without the candidates.
  if (max(0L, column) >= max(1L, width)) entries <- lapply(entries, take_rows, column < width)
  found <- cpp_rbo(plan = plan, context = context, c(entries, list(
    items = length(item$names), groups = count, in_x = lists$x$width, width = width,
    has_y = !is.null(lists$y), decreasing = lists$decreasing
  )))
  if (found$repeated > 0) stop_repeated_id(lists, entries, found$repeated, groups, context$call)
  attributes(found$value) <- shape
  found
}

stop_repeated_id <- function(lists, entries, at, groups, call) {
  names <- c(lists$x$columns, lists$y$columns)
  list <- entries$list[at]
  group <- sprintf(" in group %s", quoted(groups$names[list %/% length(names) + 1L]))
  id <- quoted(lists$keys$item$names[entries$item[at] + 1L])
  name <- backticked(names[list %% length(names) + 1L])
  stop_in(
    call, paste0("The list of ", name, group, " has the id ", id, " twice."),
    "If there is a list for each query, give the query as `by`. Otherwise drop the repeated row."
  )
}
