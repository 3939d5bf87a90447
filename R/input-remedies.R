# What can be ranked, and the remedy for the rest. A remedy is offered only if it gives the right
# answer for that input, and where there are two readings, both are shown.

holds_scores <- function(x) {
  stored_as_numbers <- typeof(x) %in% c("double", "integer", "logical")
  ordered_class <- !is.object(x) || is.numeric(x) || is.logical(x) ||
    inherits(x, c("ordered", "Date", "POSIXct", "difftime"))
  stored_as_numbers && ordered_class && length(dim(x)) <= 2L && is_unpackable(x)
}

# Scores of the same shape, whose stored values order as they do and are NA where they are missing.
# Nothing is copied unless it has to be.
as_scores <- function(x) {
  if (all(oldClass(x) %in% transparent_classes) || inherits(x, "integer64")) {
    return(x)
  }
  structure(as_doubles(x), dim = dim(x))
}

# The `label` and the `setting` are evaluated only for an error.
check_score_type <- function(x, label, call, setting) {
  if (!holds_scores(x)) {
    found <- sprintf("%s is %s, which cannot be ranked.", label, describe(x))
    stop_in(call, found, choose_remedy(x, setting))
  }
}

# The `setting` has what is known of the place of `x`: the `name` of its argument, the `table` of
# which it is a `column`, the `other` side, the `terms` of a formula, and the function's `shape`.
choose_remedy <- function(x, setting) {
  if (!is.character(x) && !is.factor(x)) {
    return(remedy_for_type(x, setting))
  }
  remedies <- c(
    remedy_for_file, remedy_for_numbers, remedy_for_lists,
    function(x, setting) remedy_for_two_tables(setting$table, setting), remedy_for_names
  )
  for (remedy in remedies) {
    lines <- remedy(x, setting)
    if (length(lines) > 0L) return(lines)
  }
}

remedy_for_file <- function(x, setting) {
  word_misread_file(names(setting$table))
}

remedy_for_numbers <- function(x, setting) {
  is_numbers <- function(text) {
    values <- utils::head(unique(as_printable(as_text(text))), 100L)
    !anyNA(suppressWarnings(as.double(values[!is.na(values)])))
  }
  bad_cell <- explain_bad_cell(x)
  if (!is.null(bad_cell)) {
    bad_cell
  } else if (is_numbers(x)) {
    c(
      "It holds numbers, which `type.convert(as.is = TRUE)` converts.",
      if (!is.null(setting$table)) "If they are ids, give the column as a key or leave it out."
    )
  } else if (is.matrix(x) && any(apply(x, 2L, is_numbers))) {
    c(
      "A column of names has turned the others into text.",
      "Use a data frame, as from `type.convert(as.data.frame(x), as.is = TRUE)`."
    )
  }
}

# Columns of distinct ids, of which some stand in several columns.
remedy_for_lists <- function(x, setting) {
  table <- if (is.matrix(x)) x else setting$table
  if (!is.null(setting$terms)) table <- .subset(as.list(table), setting$terms)
  if (is_table_of_lists(table)) {
    terms <- if (!is.null(setting$terms)) sprintf("[%s]", deparse1(setting$terms))
    word_lists_remedy(table, paste0(setting$name, terms))
  }
}

is_table_of_lists <- function(table) {
  columns <- if (is.matrix(table)) as_vectors(list(table)) else as.list(table)
  if (length(columns) < 2L || !all(vapply(columns, is_text, NA))) {
    return(FALSE)
  }
  ids <- lapply(columns, function(column) as_text(column)[!is_blank(as_text(column))])
  !any(vapply(ids, anyDuplicated, 0L) > 0L) && anyDuplicated(unlist(ids)) > 0L
}

word_lists_remedy <- function(table, code) {
  if (is.matrix(table)) code <- sprintf("as.data.frame(%s)", code)
  if (any(is_blank(as.character(unlist(lapply(table, as_text)))))) {
    code <- sprintf("lapply(%s, setdiff, c(\"\", NA))", code)
  }
  sprintf("If each column lists ids, best first, use `do.call(align_scores, %s)`.", code)
}

# Two tables whose ids stand in different orders must not be paired by position.
remedy_for_two_tables <- function(table, setting) {
  tables <- list(table, setting$other)
  ids <- lapply(tables, function(one) if (is.data.frame(one)) Find(is_text, one))
  are_keyed <- all(lengths(ids) > 0L) && !any(vapply(ids, anyDuplicated, 0L) > 0L)
  is_pair <- function(one) ncol(one) == 2L && is_text(one[[1L]]) && holds_scores(one[[2L]])
  if (are_keyed && all(vapply(tables, is_pair, NA))) {
    "To match the two tables by their ids, pass `align_scores(x, y)`."
  } else if (are_keyed && !identical(as_text(ids[[1L]]), as_text(ids[[2L]]))) {
    "The rows of the two tables differ. Join them by their ids with `merge()`, and use a formula."
  }
}

# Text that names the items, groups them, or has an order of its own.
remedy_for_names <- function(x, setting) {
  repeats <- anyDuplicated(as_text(x), incomparables = c("", NA)) > 0L
  if (is.null(setting$table)) {
    return(remedy_for_lone_names(x, repeats))
  }
  key <- backticked_if_needed(setting$column)
  remedy <- if (isTRUE(setting$shape %in% one_sided_shapes)) {
    remedy_for_key(key, repeats, setting)
  } else if (repeats && !is.null(setting$terms)) {
    remedy_for_long_table(setting)
  }
  c(
    if (is.null(remedy)) "If it names or groups the items, leave it out." else remedy,
    if (repeats) order_remedy
  )
}

order_remedy <- "If its values have an order, give it with `factor(levels = , ordered = TRUE)`."

remedy_for_lone_names <- function(x, repeats) {
  as_ids <- "If these are ids in ranked order, turn them into scores with `align_scores()`."
  c(if (!repeats && !is.matrix(x)) as_ids, if (repeats || !is.vector(x)) order_remedy)
}

# In a table of many rankings. Only in stability can the rows be the clusters.
remedy_for_key <- function(key, repeats, setting) {
  if (setting$has_keys) {
    return(NULL)
  }
  if (repeats) {
    as_key <- sprintf("If each other column is a ranking, give `item = %1$s` or `by = %1$s`.", key)
    return(c(bar_remedy, if (setting$shape == "rankings") as_key))
  }
  if (setting$shape == "rankings") {
    return(sprintf("If it names the rows, give it as `item = %s`.", key))
  }
  c(
    "Say what the rows are:",
    sprintf("* `item = %s` if they are what is ranked, such as the models of a leaderboard.", key),
    sprintf("* `cluster = %s` if they are what is averaged over, such as topics or tasks.", key)
  )
}

bar_remedy <- "For a long table, write `score ~ item | rater`: what is ranked, and who ranks it."

# The column is the key of a long table if it and the other ids tell the rows apart.
remedy_for_long_table <- function(setting) {
  table <- setting$table
  score <- setdiff(setting$terms, setting$column)
  if (!is.data.frame(table) || length(score) != 1L || !holds_scores(table[[score]])) {
    return(NULL)
  }
  ids <- setdiff(names(Filter(looks_like_ids, table)), setting$terms)
  repeats <- function(names) anyDuplicated(do.call(paste, unname(.subset(table, names)))) > 0L
  if (length(ids) > 0L && repeats(ids) && !repeats(c(ids, setting$column))) {
    names <- lapply(list(ids, setting$column, score), backticked_if_needed)
    c(
      "If each of its values is a ranking, give each a column first:",
      sprintf(
        "`tidyr::pivot_wider(data, id_cols = c(%s), names_from = %s, values_from = %s)`.",
        toString(names[[1L]]), names[[2L]], names[[3L]]
      )
    )
  }
}

remedy_for_type <- function(x, setting) {
  if (inherits(x, "POSIXlt")) {
    "Convert it with `as.POSIXct()`."
  } else if (isS4(x) && inherits(x, c("Matrix", "sparseVector"))) {
    "Convert it with `as.matrix()`."
  } else if (is.list(x) && !is.data.frame(x) && length(x) > 0L) {
    remedy_for_list(x, in_table = !is.null(setting$table))
  } else {
    "Pass numbers, logicals, dates, times or an ordered factor."
  }
}

remedy_for_list <- function(x, in_table) {
  is_column <- function(element) holds_scores(element) && is.null(names(element))
  if (all(lengths(x) == 1L) && holds_scores(unlist(x))) {
    "Turn a list of single scores into a vector with `unlist()`."
  } else if (in_table) {
    "If it names or groups the items, leave it out."
  } else if (all(vapply(x, is_column, NA)) && all(lengths(x) == length(x[[1L]]))) {
    c(
      "If each element is a ranking, make them the columns of a table with `as.data.frame(x)`.",
      "If each has the scores of one item, make them its rows with `do.call(rbind, x)`."
    )
  } else if (is_list_of_rankings(x)) {
    "Turn a list of rankings into a table with `do.call(align_scores, )`."
  } else {
    remedy_for_elements(x)
  }
}

# For what a function returns beside its scores, as igraph's page_rank() does.
remedy_for_elements <- function(x) {
  has_scores <- vapply(x, function(element) holds_scores(element) && length(element) > 1L, NA)
  names <- setdiff(names(x)[has_scores], "")
  if (length(names) == 0L) {
    return("Pass a vector with a score for each item.")
  }
  elements <- sprintf("`$%s`", backticked_if_needed(names))
  sprintf("Pass the element that holds the scores: %s.", enumerate(elements, "or"))
}
