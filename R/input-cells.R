# Scores of items in clusters, from a wide table or a long one.

# For each score, a list of its `values`, their `items` and `clusters` as from find_units(), and
# whether it is known that the table `is_complete`. The list is named by the scores.
read_cells <- function(input, decreasing, use, context) {
  call <- context$call
  drops <- check_use_in_stability(use, call)
  given <- !vapply(input$keys, is.null, NA)
  if (!all(given) && (any(given) || input$is_formula || !input$x$is_table)) {
    abort(
      call, "Scores by row need both `item` and `cluster`.",
      "`item` is what is ranked, such as the system, and `cluster` is what is averaged over.",
      "Or give a table with a row for each cluster, such as a topic, and a column for each item."
    )
  }
  scores <- take_scores(input, decreasing, "na.last", call)
  if (!all(given)) scores$x <- leave_out_ids(scores$x, call)
  if (!drops) refuse_missing_cells(scores, call)
  columns <- averageable_columns(scores, call, allow_missing = TRUE)
  if (length(columns) == 0L) abort(call, "`x` has no column of scores.")
  if (!all(given)) {
    name <- name_variable(input$typed[[1L]], "x")
    return(structure(list(wide_cells(columns, scores$x$columns, context)), names = name))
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

wide_cells <- function(columns, names, context) {
  values <- unlist(columns, use.names = FALSE)
  rows <- length(columns[[1L]])
  if (is.null(names)) names <- seq_along(columns)
  cells <- list(
    items = list(of_row = rep(seq_along(columns) - 1L, each = rows), names = as.character(names)),
    clusters = list(of_row = rep(seq_len(rows) - 1L, length(columns)), names = seq_len(rows))
  )
  if (!anyNA(values)) {
    return(c(cells, list(values = values, is_complete = TRUE)))
  }
  # An item without any score stays, to be named in the warning.
  kept <- !is.na(values)
  cells$items$of_row <- cells$items$of_row[kept]
  cells$clusters <- used_units(cells$clusters$of_row[kept], seq_len(rows), context)
  c(cells, list(values = values[kept], is_complete = FALSE))
}

leave_out_ids <- function(side, call) {
  columns <- as_vectors(side$blocks)
  ids <- find_id_columns(columns, side$columns)
  if (length(ids) == 0L) {
    return(side)
  }
  doubt(call, "id_columns", columns = label_columns(side, ids, TRUE))
  if (is.null(side$columns)) side$columns <- as.character(seq_along(columns))
  side$columns <- side$columns[-ids]
  side$ordinal <- which(seq_along(columns)[-ids] %in% side$ordinal)
  replace(side, c("blocks", "width"), list(columns[-ids], side$width - length(ids)))
}

id_name <- paste0(
  "^(topic|query|user|cluster|fold|seed|row|item|system|run|subject|task|dataset|question|q)?",
  "[._ ]?(id|no|nr|num|number|index)?s?$"
)

# Dates among numbers, and whole numbers that have the name of an id or that look like one.
find_id_columns <- function(columns, names) {
  is_time <- vapply(columns, inherits, NA, c("Date", "POSIXct"))
  columns <- lapply(columns, as_doubles)
  is_whole <- vapply(columns, function(values) isTRUE(all(values == floor(values))), NA)
  is_named <- seq_along(columns) %in% which(grepl(id_name, names, TRUE) & nchar(names) > 1L)
  highest <- vapply(columns, max, 0, -Inf, na.rm = TRUE)
  looks_like_id <- function(j) {
    values <- columns[[j]]
    if (length(values) < fewest_to_split || anyDuplicated(values) > 0L) {
      return(FALSE)
    }
    ascends <- !is.unsorted(values) && (length(values) >= 10L || all(diff(values) == 1))
    lies_above <- min(values) > max(highest[-j], -Inf)
    among_fractions <- sum(is_whole) <= length(columns) / 2
    sum(j == 1L, among_fractions, ascends, lies_above) >= 2L
  }
  unnamed <- Filter(looks_like_id, which(is_whole & !is_named))
  sort(union(which(is_time & !all(is_time) | is_whole & is_named), unnamed))
}
