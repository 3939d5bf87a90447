# The one place where classed vectors become numbers or text. Their packages need not be loaded.

# What the C++ side reads rightly as it is stored.
transparent_classes <- c(
  "AsIs", "ordered", "Date", "IDate", "POSIXct", "POSIXt", "difftime", "table", "xtabs", "ts",
  "mts", "matrix", "array", "factor", "integer64"
)

# Scores of the same shape, whose stored values order as they do and are NA where they are missing,
# or NULL if `x` has no order. Nothing is copied unless it has to be.
as_scores <- function(x) {
  if (is.numeric(x) && is.null(attributes(x))) {
    return(x)
  }
  if (inherits(x, "zoo")) oldClass(x) <- attr(x, "oclass")
  is_stored <- any(typeof(x) == c("double", "integer", "logical"), inherits(x, "POSIXlt"))
  if (any(!is_stored, length(dim(x)) > 2L, is_text(x))) {
    return(NULL)
  }
  if (all(oldClass(x) %in% transparent_classes)) {
    return(x)
  }
  # Several logicals share an integer in the vectors of the bit package, which alone can read them.
  if (inherits(x, "booltype")) {
    return(if (has_package("bit")) as.logical(x))
  }
  values <- as.double(xtfrm(x))
  structure(replace(values, is_declared_missing(x, values), NA), dim = dim(x))
}

is_text <- function(x) {
  is.character(x) || (is.factor(x) && !is.ordered(x))
}

# A double vector without attributes.
as_doubles <- function(x) {
  if (!is.object(x)) {
    return(as.double(x))
  }
  x <- as_scores(x)
  if (inherits(x, "integer64")) cpp_from_integer64(x, as_text = FALSE) else as.double(unclass(x))
}

# Whether doubles would round some of these scores.
is_beyond_doubles <- function(x) {
  inherits(x, "integer64") && any(abs(as_doubles(x)) >= 2^53, na.rm = TRUE)
}

# Doubles that order and tie exactly as the scores do.
as_ordering <- function(x) {
  if (!is_beyond_doubles(x)) {
    return(as_doubles(x))
  }
  replace(as.double(cpp_count_better(x, FALSE, new_context(NULL, 1L, NULL))), cpp_is_missing(x), NA)
}

is_declared_missing <- function(x, values) {
  missing <- is.na(x) | values %in% attr(x, "na_values")
  range <- attr(x, "na_range")
  which(if (is.null(range)) missing else missing | values >= range[1L] & values <= range[2L])
}

# Whole numbers in full, so that 100000 is not "1e+05", and anything else as R prints it.
as_text <- function(x) {
  if (inherits(x, "integer64")) {
    return(cpp_from_integer64(x, as_text = TRUE))
  }
  if (is.character(x)) {
    text <- as.character(unclass(x))
    return(if (is.object(x)) replace(text, is_declared_missing(x, text), NA) else text)
  }
  if (!is.numeric(x) || (is.integer(x) && !is.object(x))) {
    return(as.character(x))
  }
  values <- as_doubles(x)
  is_whole <- is.finite(values) & values == floor(values)
  if (all(is_whole & abs(values) < 1e15)) {
    previous <- options(scipen = 100L)
    on.exit(options(previous))
    return(as.character(values)) # which, unlike sprintf(), makes each string only when it is read
  }
  replace(as.character(values), is_whole, sprintf("%.0f", values[is_whole] + 0))
}

# Bypasses methods, because those of integer64 may not be loaded.
take_rows <- function(block, rows) {
  taken <- if (is.matrix(block)) unclass(block)[rows, , drop = FALSE] else unclass(block)[rows]
  if (inherits(block, "integer64")) {
    oldClass(taken) <- "integer64"
  }
  taken
}

# Some rows of a vector, with its type and without names.
take_values <- function(values, rows) {
  if (is.null(attributes(values))) {
    return(values[rows])
  }
  taken <- if (inherits(values, "integer64")) take_rows(values, rows) else values[rows]
  if (inherits(values, "haven_labelled")) mostattributes(taken) <- attributes(unname(values))
  if (is.array(taken)) dim(taken) <- NULL
  if (inherits(taken, "AsIs")) oldClass(taken) <- setdiff(oldClass(taken), "AsIs")
  unname(taken)
}

# The names that an input gives its items, or NULL. Those of a data frame may be row numbers.
name_items <- function(value) {
  if (is.matrix(value)) {
    attr(value, "dimnames")[[1L]]
  } else if (!is.list(value)) {
    attr(value, "names")
  } else if (is.data.frame(value) && .row_names_info(value) > 0L) {
    attr(value, "row.names")
  }
}
