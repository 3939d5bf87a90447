# What a data frame may have besides its scores: saved row numbers, groups and empty rows.
# One in I() is taken as it is.

is_checked_frame <- function(table) {
  is.list(table) && inherits(table, "data.frame") && !inherits(table, "AsIs")
}

find_row_numbers <- function(table) {
  if (is_checked_frame(table)) names(table)[seq_len(cpp_count_row_numbers(table))]
}

find_groups <- function(table) {
  if (is_checked_frame(table) && inherits(table, "grouped_df")) {
    setdiff(names(attr(table, "groups")), ".rows")
  }
}

find_bookkeeping <- function(table) {
  c(find_row_numbers(table), find_groups(table))
}

# Adds the data frames among the `tables` to the `input`. Groups that no key uses come first in `by`
# if they are to `serve`, and are otherwise noted.
note_frames <- function(input, tables, serve) {
  for (table in tables) {
    if (!is_checked_frame(table)) next
    input$frames <- c(input$frames, list(table))
    if (!inherits(table, "grouped_df")) next
    groups <- setdiff(find_groups(table), input$taken)
    if (serve && length(groups) > 0L) {
      input$keys$by <- c(.subset(table, groups), input$keys$by)
    } else if (NROW(attr(table, "groups")) > 1L) {
      input$unused_groups <- c(input$unused_groups, groups)
    }
    input$taken <- c(input$taken, groups)
  }
  input
}

# Without its row numbers and the columns that are `taken`, whatever its class makes of `[`.
leave_out_columns <- function(table, taken) {
  if (is.list(table)) taken <- c(taken, find_row_numbers(table))
  is_kept <- if (length(taken) > 0L && length(dim(table)) == 2L) !colnames(table) %in% taken
  if (all(is_kept)) {
    return(table)
  }
  class <- c(intersect("AsIs", class(table)), if (is.list(table)) "data.frame")
  if (is.matrix(table)) {
    return(structure(unclass(table)[, is_kept, drop = FALSE], class = oldClass(table)))
  }
  structure(.subset(table, is_kept), class = class, row.names = .row_names_info(table, 0L))
}

# One column that has no gap is quick to show that no row is empty. The first may number the rows.
may_have_empty_rows <- function(frame) {
  for (j in length(frame) + 1L - seq_along(frame)) {
    if (!is_text(.subset2(frame, j))) return(anyNA(.subset2(frame, j)))
  }
  FALSE
}

# The rows in which the `input` has nothing at all. Under "na.last" and without keys, they are the
# items of a catalogue.
find_empty_rows <- function(input) {
  frames <- Filter(function(frame) nrow(frame) == input$x$n, input$frames)
  if (length(frames) == 0L || (input$use == "na.last" && length(input$keys) == 0L)) {
    return(integer())
  }
  columns <- unlist(lapply(frames, leave_out_columns, NULL), recursive = FALSE)
  if (is.null(input$has_terms)) columns <- c(columns, all_blocks(input))
  is_number <- vapply(columns, is.numeric, NA) # which are the quickest to look at
  rows <- seq_len(input$x$n)
  for (column in as_vectors(columns[order(!is_number)])) {
    if (is.atomic(column)) rows <- rows[is_blank(take_values(column, rows))]
  }
  rows
}

drop_empty_rows <- function(input) {
  empty <- find_empty_rows(input)
  if (length(empty) == 0L) {
    return(input)
  }
  n <- input$x$n
  rows <- seq_len(n)[-empty]
  take <- function(values) {
    taken <- if (length(values) == n) take_values(values, rows) else values
    if (inherits(values, "AsIs")) I(taken) else taken
  }
  input$row_names <- if (is.null(input$row_names)) rows else input$row_names[rows]
  input$keys <- lapply(input$keys, lapply, take)
  given <- names(Filter(is.numeric, input[c("weights", "rank")]))
  input[given] <- lapply(input[given], take)
  for (name in c("x", if (!is.null(input$y)) "y")) {
    side <- input[[name]]
    kept <- list(blocks = lapply(side$blocks, take_rows, rows), items = side$items[rows])
    input[[name]][c("blocks", "items", "n")] <- c(kept, length(rows))
  }
  input$frames <- lapply(input$frames, function(frame) frame[rows, , drop = FALSE])
  input
}
