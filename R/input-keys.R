# From the value of `by`, `cluster` or `item` beside a formula to its keys and their names.

# Turns the names of columns into those columns, and names each key.
read_keys <- function(value, code, used, is_spread, columns, call) {
  if (is.null(value)) {
    return(list(value = NULL, taken = used))
  }
  if (is_spread && is_one_key(value, columns)) value <- do.call(c, unname(value))
  if (names_columns(value, columns)) {
    unknown <- setdiff(unlist(value), columns$names)
    if (length(unknown) > 0L) {
      abort_code(call, unknown[1L], describe_unknown_column(unknown[1L], columns$names))
    }
    value <- take_columns(columns, unlist(value), call)
  }
  keys <- as_key_list(value)
  key_names <- name_keys_as_typed(value, code)

  # A column is also used by `data$topic`, and by `data["topic"]` unless that text is a key's value.
  is_copy <- function(key, name) name %in% columns$names && identical(key, columns$values[[name]])
  is_value <- function(text) any(vapply(Filter(is_text, keys), function(key) text %in% key, NA))
  quoted <- Filter(Negate(is_value), intersect(value_names(code, "text"), columns$names))
  copied <- key_names[unlist(Map(is_copy, keys, key_names))]
  list(value = value, taken = c(used, quoted, copied), key_names = key_names)
}

# The rows that a value would need to be a key itself. A list of columns need not say how many.
could_be_key <- function(count, columns) {
  count %in% if (is.null(columns$n)) lengths(columns$values) else columns$n
}

is_one_key <- function(parts, columns) {
  could_be_key(sum(lengths(parts)), columns) && !all(could_be_key(lengths(parts), columns))
}

names_columns <- function(value, columns) {
  is_names <- function(x) {
    is.character(x) && length(x) %in% seq_along(columns$names) && !anyNA(x) &&
      !anyDuplicated(x) && !could_be_key(length(x), columns)
  }
  length(value) > 0L && all(vapply(as_key_list(value), is_names, NA))
}

# The name given in a list, else that of the column or variable, else the code if it is short.
name_keys_as_typed <- function(value, code) {
  count <- length(as_key_list(value))
  parts <- if (!is_key_list(value)) {
    list(code)
  } else if (is_call_to(code, c("list", "c"), count)) {
    as.list(code)[-1L]
  } else {
    vector("list", count)
  }
  otherwise <- if (count == 1L) "group" else paste0("group", seq_len(count))
  name_part <- function(part, otherwise) c(member_name(part), name_variable(part, otherwise))[1L]
  names <- as.character(unlist(Map(name_part, parts, otherwise)))
  given <- if (is_key_list(value)) which(nzchar(names(value)))
  replace(names, given, names(value)[given])
}
