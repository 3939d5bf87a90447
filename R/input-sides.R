# The two sides of a table of scores, and the labels of their columns.
#
# A side is `x` or `y`: `blocks` of vectors and matrices, with `n` rows as given and `width` columns
# in all. It also has its `name`, the names of its `columns` and `items`, and whether it `is_table`.

# `vectors_only` has a flag for each side.
as_sides <- function(x, y, call, vectors_only) {
  x_side <- as_side(x, "x", call, vectors_only[1L], list(other = y))
  if (is.null(y) && !x_side$is_table) {
    stop_in(
      call, "`y` is missing.", if (!vectors_only[1L]) "Give two vectors, or a table of columns."
    )
  }
  list(x = x_side, y = if (!is.null(y)) as_side(y, "y", call, vectors_only[2L], list(other = x)))
}

# The `setting` is for choose_remedy().
as_side <- function(value, name, call, vectors_only = FALSE, setting = list()) {
  if (is.numeric(value) && is.null(attributes(value)) && length(value) < 2^31) {
    # The usual cases, spared the checks below.
    return(list(name = name, is_table = FALSE, blocks = list(value), n = length(value), width = 1L))
  }
  if (all(!vectors_only, is.matrix(value), is.numeric(value), !is.object(value))) {
    names <- dimnames(value)
    return(list(
      name = name, is_table = TRUE, columns = names[[2L]], blocks = list(value), n = dim(value)[1L],
      width = dim(value)[2L], items = names[[1L]], numbered = is.null(names[[1L]]), form = "table"
    ))
  }
  check_side(value, name, call, vectors_only, c(setting, list(name = name)))
}

check_side <- function(value, name, call, vectors_only, setting) {
  is_table <- is.data.frame(value) || is.matrix(value)
  if (is_table && vectors_only && ncol(value) != 1L) {
    stop_in(
      call, sprintf("`%s` must be a vector, not %s.", name, describe(value)),
      c(remedy_for_two_tables(value, setting), "Pass one column at a time.")[1L]
    )
  }
  side <- list(name = name, is_table = is_table, columns = if (is_table) colnames(value))
  if (is.data.frame(value)) {
    side$blocks <- data_frame_blocks(value, side, call, setting)
  } else {
    check_score_type(value, backticked(name), call, setting)
    if (!is_table) check_size(value, name, call)
    side$blocks <- list(as_scores(value))
  }
  side$is_table <- is_table && !vectors_only
  # A factor loses its class when rows are dropped.
  side$ordinal <- which(vapply(side$blocks, is.factor, NA))
  c(side, list(n = NROW(value), width = NCOL(value)), name_items(value))
}

data_frame_blocks <- function(data, side, call, setting) {
  lapply(seq_along(data), function(j) {
    column <- .subset2(data, j)
    check_score_type(
      column, label_columns(side, j, capital = TRUE), call,
      c(setting, list(table = data, column = names(data)[j]))
    )
    if (NCOL(column) != 1L) {
      stop_in(
        call, sprintf("%s must be a vector, not a matrix.", label_columns(side, j, capital = TRUE)),
        "Expand it into columns with `as.matrix()`."
      )
    }
    as_scores(column)
  })
}

# One side from those of several terms, which go by their own names in messages.
bind_sides <- function(sides, call) {
  bound <- c(Filter(function(side) !is.null(side$items), sides), sides)[[1L]]
  for (side in sides) check_same_items(list(bound, side), call)
  bound$named_terms <- Filter(function(side) !is.null(side$items), sides)
  bound$blocks <- lapply(sides, function(side) side$blocks[[1L]])
  bound$columns <- vapply(sides, `[[`, "", "name")
  bound$ordinal <- which(lengths(lapply(sides, `[[`, "ordinal")) > 0L)
  bound$width <- length(sides)
  bound$is_table <- length(sides) > 1L
  bound$of_terms <- TRUE
  bound
}

# A side for each column.
split_side <- function(side) {
  Map(as_vectors(side$blocks), seq_len(side$width), f = function(column, j) {
    own <- list(
      blocks = list(column), width = 1L, is_table = FALSE, columns = side$columns[j],
      ordinal = which(j %in% side$ordinal), label = label_columns(side, j),
      name = if (isTRUE(side$of_terms)) side$columns[j] else side$name
    )
    replace(side, names(own), own)
  })
}

as_vectors <- function(blocks) {
  columns <- function(block) {
    if (is.matrix(block)) lapply(seq_len(ncol(block)), matrix_column, block) else list(block)
  }
  unlist(lapply(blocks, columns), recursive = FALSE)
}

# One of those vectors.
column_at <- function(blocks, j) {
  ends <- cumsum(vapply(blocks, NCOL, 0L))
  at <- which.max(ends >= j)
  if (is.matrix(blocks[[at]])) matrix_column(j - c(0L, ends)[at], blocks[[at]]) else blocks[[at]]
}

matrix_column <- function(j, block) {
  column <- as.vector(.subset(block, seq.int((j - 1) * nrow(block) + 1, length.out = nrow(block))))
  if (inherits(block, "integer64")) oldClass(column) <- "integer64"
  column
}

# Some rows of a side, as a matrix of doubles.
take_as_matrix <- function(side, rows) {
  values <- lapply(side$blocks, function(block) as_doubles(take_rows(block, rows)))
  matrix(as.double(unlist(values, use.names = FALSE)), length(rows), side$width)
}

# Up to `most` of `n` rows, evenly spaced.
spaced_rows <- function(n, most) {
  if (n <= most) seq_len(n) else round(seq.int(1, n, length.out = most))
}

# "`x`", or "column `b` of `x`", or "columns 2 and 3 of `y`".
label_columns <- function(side, j, capital = FALSE) {
  if (isTRUE(side$of_terms)) {
    return(enumerate(backticked(side$columns[j])))
  }
  if (!side$is_table) {
    return(c(side$label, backticked(side$name))[1L])
  }
  names <- side$columns[j]
  named <- !is.na(names) & nzchar(names)
  labels <- as.character(j)
  labels[named] <- backticked(names[named])
  noun <- paste0(if (capital) "C" else "c", "olumn", if (length(j) > 1L) "s")
  sprintf("%s %s of `%s`", noun, enumerate(labels), side$name)
}

# Labels for some columns of `x` and some of `y`.
label_both_sides <- function(in_x, in_y, sides) {
  if (is.null(sides$y)) {
    in_x <- sort(union(in_x, in_y))
    in_y <- NULL
  }
  c(
    if (length(in_x) > 0L) label_columns(sides$x, in_x),
    if (length(in_y) > 0L) label_columns(sides$y, in_y)
  )
}
