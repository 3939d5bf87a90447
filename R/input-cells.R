# Scores of items in clusters, from a wide table or a long one.

# For each score, a list of its `values`, their `items` and `clusters` as from find_units(), and
# whether it is known that the table `is_complete`, in which case the values are a matrix of
# clusters by items. The list is named by the scores.
read_cells <- function(input, decreasing, use, context) {
  call <- context$call
  drops <- check_use_in_stability(use, call)
  given <- names(input$keys)[!vapply(input$keys, is.null, NA)]
  is_wide <- length(given) < 2L
  if (is_wide && (!input$x$is_table || (input$is_formula && length(given) == 0L))) {
    abort_lacking_key(call)
  }
  scores <- take_scores(input, decreasing, "na.last", call)
  if (length(given) == 0L) scores$x <- leave_out_ids(scores$x, call)
  if (!drops) refuse_missing_cells(scores, call)
  columns <- averageable_columns(scores, call, allow_missing = TRUE)
  if (length(columns) == 0L) abort(call, "`x` has no column of scores.")
  if (is_wide) {
    name <- if (input$is_formula) "x" else name_variable(input$typed[[1L]], "x")
    return(structure(list(wide_cells(columns, scores, given, context)), names = name))
  }
  cells <- lapply(columns, function(values) {
    if (anyNA(values)) scores <- keep_rows(scores, which(!is.na(values)))
    list(
      values = values[!is.na(values)], items = find_units("item", scores, context),
      clusters = find_units("cluster", scores, context), is_complete = FALSE
    )
  })
  structure(cells, names = name_candidates(input, 1L))
}

abort_lacking_key <- function(call, ...) {
  abort(
    call, ..., "Scores by row need both `item` and `cluster`.",
    "`item` is what is ranked, such as the system, and `cluster` is what is averaged over.",
    "A wide table needs neither if it has a row for each cluster and a column for each item."
  )
}

# A column of names does not say whether the rows are the items or the clusters.
refuse_named_rows <- function(table, call) {
  is_names <- function(column) is_text(column) && is.null(explain_bad_cell(column))
  at <- if (is.data.frame(table)) Position(is_names, table) else NA
  if (is.na(at) || !nzchar(names(table)[at])) {
    return(invisible())
  }
  key <- backticked_if_needed(names(table)[at])
  found <- sprintf("Column `%s` of `x` holds names, not scores.", names(table)[at])
  if (anyDuplicated(as_text(.subset2(table, at)), incomparables = c("", NA))) {
    abort_lacking_key(call, paste(found, "They repeat, as in a long table."))
  }
  abort(
    call, paste(found, "Say what the rows are:"),
    sprintf("* `item = %s` if they are what is ranked, such as the models of a leaderboard.", key),
    sprintf("* `cluster = %s` if they are what is averaged over, such as topics or tasks.", key)
  )
}

# The `key` that names the rows says what they are. Without one they are the clusters.
wide_cells <- function(columns, scores, key, context) {
  values <- as.double(unlist(columns, use.names = FALSE))
  dim(values) <- c(scores$n, length(columns))
  # A row without any score, as at the end of a CSV file, is no item and no cluster.
  rows <- if (anyNA(values)) which(rowSums(!is.na(values)) > 0L) else seq_len(scores$n)
  if (length(rows) < scores$n) values <- values[rows, , drop = FALSE]
  column_names <- if (is.null(scores$x$columns)) seq_along(columns) else scores$x$columns
  names <- list(name_wide_rows(scores, rows, key, context), as.character(column_names))
  if (identical(key, "item")) {
    values <- t(values)
    names <- rev(names)
  }
  codes <- lapply(dim(values), function(count) seq_len(count) - 1L)
  cells <- list(
    clusters = list(of_row = rep(codes[[1L]], ncol(values)), names = names[[1L]]),
    items = list(of_row = rep(codes[[2L]], each = nrow(values)), names = names[[2L]]),
    values = values, is_complete = !anyNA(values)
  )
  if (!cells$is_complete) {
    # An item without any score stays, to be named in the warning.
    kept <- !is.na(cells$values)
    cells$values <- cells$values[kept]
    cells$items$of_row <- cells$items$of_row[kept]
    cells$clusters <- used_units(cells$clusters$of_row[kept], cells$clusters$names, context)
  }
  cells
}

name_wide_rows <- function(scores, rows, key, context) {
  if (length(key) == 0L) {
    return(as.character(if (is.null(scores$x$items)) rows else scores$x$items[rows]))
  }
  units <- find_units(key, replace(scores, "kept", list(rows)), context)
  if (any(units$sizes > 1L)) {
    repeated <- quoted(units$names[which.max(units$sizes)])
    abort_lacking_key(context$call, sprintf("`%s` has %s in several rows.", key, repeated))
  }
  units$names[units$of_row + 1L]
}
