# The two sides of a table of scores, and the labels of their columns.
#
# A side is `x` or `y`: `blocks` of vectors and matrices, with `n` rows as given and `width` columns
# in all. It also has its `name`, the code that was `typed` for it, the names of its `columns` and
# `items`, and whether it `is_table`. For the checks, each column has a `header` that may say what
# it holds, and `insists` if it is in I().

as_side <- function(value, name, call, is_one = FALSE) {
  is_table <- is.data.frame(value) || is.matrix(value)
  if (is_table && is_one && ncol(value) != 1L) {
    stop_in(
      call, sprintf("`%s` must be a vector, not %s.", name, describe(value)),
      "Pass one column, or a formula. To match two tables by their ids, use `align_scores()`."
    )
  }
  side <- list(
    name = name, is_table = is_table, columns = if (is_table) colnames(value), n = NROW(value),
    width = NCOL(value), items = name_items(value), insists = inherits(value, "AsIs")
  )
  if (is.data.frame(value)) {
    side <- fill_side(side, .subset(value, seq_along(value)), call)
  } else {
    if (!is_table) check_size(value, name, call)
    side$blocks <- list(as_scores(value))
    if (is.null(side$blocks[[1L]])) stop_type(value, backticked(name), NULL, call)
    side$ordinal <- if (is.factor(value)) 1L
  }
  side$headers <- if (is_table) name_headers(value)
  side$is_table <- is_table && !is_one
  side
}

# align_scores() notes what its columns hold as the names of their names.
name_headers <- function(table) {
  notes <- names(colnames(table))
  if (is.null(notes)) colnames(table) else ifelse(nzchar(notes), notes, colnames(table))
}

# Gives a `side` its `columns`, a list of vectors.
fill_side <- function(side, columns, call) {
  side$blocks <- lapply(unname(columns), as_scores)
  for (j in which(vapply(side$blocks, is.null, NA) | vapply(columns, NCOL, 0L) != 1L)) {
    stop_type(columns[[j]], label_columns(side, j, capital = TRUE), side$columns[j], call)
  }
  side$ordinal <- which(vapply(columns, is.factor, NA)) # a class that is lost with any row
  side$insists <- side$insists | vapply(columns, inherits, NA, "AsIs")
  side
}

# One side from the `values` of several terms, which go by their own `names` in messages.
bind_columns <- function(values, names, call) {
  terms <- lapply(seq_along(values), function(j) {
    list(name = names[j], n = NROW(values[[j]]), items = name_items(values[[j]]))
  })
  first <- c(Filter(function(term) !is.null(term$items), terms), terms)[[1L]]
  side <- c(first, list(
    is_table = length(values) > 1L, of_terms = TRUE, columns = names, width = length(values),
    insists = FALSE
  ))
  side <- fill_side(side, values, call)
  for (term in terms) check_same_items(first, term, call)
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
  matrix(as.double(unlist(values, use.names = FALSE)), length(rows), sum(vapply(blocks, NCOL, 0L)))
}

# A name for each column in a result. A lone vector goes by its variable.
name_columns <- function(side) {
  lone <- if (is.name(side$typed)) as.character(side$typed) else side$name
  names <- if (side$width == 1L) lone else paste0("V", seq_len(side$width))
  given <- which(!is.na(side$columns) & nzchar(side$columns))
  make.unique(replace(names, given, side$columns[given]))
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
