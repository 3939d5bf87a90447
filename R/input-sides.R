# The two sides of a table of scores, and the labels of their columns.
#
# A side is `x` or `y`: `blocks` of vectors and matrices, with `n` rows as given and `width` columns
# in all. It also has its `name`, the code that was `typed` for it, the names of its `columns` and
# `items`, and whether it `is_table`. For the checks, each column has a `header` that may say what
# it holds, and `insists` if it is in I().

as_side <- function(value, name, call, is_one = FALSE) {
  is_frame <- is.list(value) && is.data.frame(value)
  is_table <- is_frame || is.matrix(value)
  size <- if (is_table) dim(value) else c(length(value), 1L)
  if (is_one && size[2L] != 1L) {
    stop_in(
      call, sprintf("`%s` must be a vector, not %s.", name, describe(value)),
      "Pass one column, or a formula. To match two tables by their ids, use `align_scores()`."
    )
  }
  columns <- if (is_frame) names(value) else if (is_table) dimnames(value)[[2L]]
  side <- list(
    name = name, is_table = is_table, columns = columns, headers = name_headers(columns),
    n = size[1L], width = size[2L], items = name_items(value), insists = inherits(value, "AsIs")
  )
  if (is_frame) {
    side <- fill_side(side, .subset(value, seq_along(value)), call)
  } else {
    if (!is_table) check_size(value, name, call)
    side$blocks <- list(as_scores(value))
    if (is.null(side$blocks[[1L]])) stop_type(value, backticked(name), NULL, call)
    side$ordinal <- if (is.factor(value)) 1L
  }
  side$is_table <- is_table && !is_one
  side
}

# align_scores() notes what its `columns` hold as the names of their names.
name_headers <- function(columns) {
  notes <- names(columns)
  if (is.null(notes)) columns else ifelse(nzchar(notes), notes, columns)
}

# Gives a `side` its `columns`, a list of vectors.
fill_side <- function(side, columns, call) {
  blocks <- `names<-`(columns, NULL)
  side$insists <- rep_len(side$insists, length(columns))
  for (j in seq_along(columns)) {
    column <- columns[[j]]
    if (is.numeric(column) && is.null(attributes(column))) next
    blocks[j] <- list(as_scores(column))
    if (is.null(blocks[[j]]) || NCOL(column) != 1L) {
      stop_type(column, label_columns(side, j, capital = TRUE), side$columns[j], call)
    }
    if (is.factor(column)) side$ordinal <- c(side$ordinal, j) # a class that is lost with any row
    if (inherits(column, "AsIs")) side$insists[j] <- TRUE
  }
  c(side, list(blocks = blocks))
}

# One side from the `values` of several terms, which go by their own `names` in messages.
bind_columns <- function(values, names, call) {
  side <- fill_side(call = call, columns = values, list(
    name = names[1L], n = NROW(values[[1L]]), items = name_items(values[[1L]]), columns = names,
    is_table = length(values) > 1L, of_terms = TRUE, width = length(values), insists = FALSE
  ))
  for (j in seq_along(values)[-1L]) {
    term <- list(name = names[j], n = NROW(values[[j]]), items = name_items(values[[j]]))
    check_same_items(side, term, call)
    if (is.null(side$items) && !is.null(term$items)) side[names(term)] <- term
  }
  side
}

# `column` is the name of the scores in a table, if they are in one.
stop_type <- function(value, label, column, call) {
  found <- sprintf("%s is %s, which cannot be ranked.", label, describe(value))
  if (!is_text(value)) stop_in(call, found, "Give columns of numbers, dates or ordered factors.")
  repeats <- anyDuplicated(as_text(value), incomparables = c("", NA)) > 0L
  as_ids <- if (is.null(column)) {
    if (!repeats) "If they are ids in ranked order, use `align_scores()` or `rbo()`."
  } else if (repeats) {
    "If they are ids, leave the column out, or for a long table write `score ~ item | rater`."
  } else {
    c(
      sprintf("If they name the rows, give `item = %s`.", backticked_if_needed(column)),
      "To match two tables or lists by their ids, use `align_scores()`."
    )
  }
  as_scores <- "If these are scores, make them numbers or an ordered factor first."
  stop_in(call, found, show_cells(value), as_scores, as_ids)
}

# A side for each column.
split_side <- function(side) {
  Map(as_vectors(side$blocks), seq_len(side$width), f = function(column, j) {
    own <- list(
      blocks = list(column), width = 1L, is_table = FALSE, columns = side$columns[j],
      ordinal = which(j %in% side$ordinal), label = label_columns(side, j)
    )
    replace(side, names(own), own)
  })
}

as_vectors <- function(blocks) {
  columns <- function(block) {
    if (is.matrix(block)) lapply(seq_len(ncol(block)), matrix_column, block) else list(block)
  }
  unlist(lapply(unname(blocks), columns), recursive = FALSE)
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

# Some rows of some `blocks`, as a matrix of doubles.
take_as_matrix <- function(blocks, rows) {
  values <- lapply(blocks, function(block) as_doubles(take_rows(block, rows)))
  matrix(as.double(unlist(values, use.names = FALSE)), length(rows))
}

# A name for each column in a result. A lone vector goes by its variable.
name_columns <- function(side) {
  names <- if (is.null(side$columns)) character(side$width) else as.vector(side$columns)
  is_blank <- is.na(names) | !nzchar(names)
  if (any(is_blank)) {
    lone <- if (is.name(side$typed)) as.character(side$typed) else side$name
    names[is_blank] <- if (side$width == 1L) lone else paste0("V", which(is_blank))
  }
  make.unique(names)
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

# All that a label needs of two vectors.
bare_sides <- list(x = list(name = "x", is_table = FALSE), y = list(name = "y", is_table = FALSE))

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
