# The options that go by row: the keys, `weights` and `rank`.

key_options <- c("by", "item", "cluster")
row_options <- c(key_options, "weights", "rank")

# Those that the public function with this `frame` has. `typed` is their code. Gives the `keys`,
# each a named list of vectors, the `weights` and `rank`, and the names of the columns that are
# `taken`.
read_options <- function(typed, frame, columns, call) {
  read <- list(keys = list(), taken = character())
  for (name in names(typed)) {
    option <- read_option(name, typed[[name]], frame, columns, call)
    if (is.null(option$value)) next
    if (any(name == key_options)) {
      read$keys[[name]] <- read_key(option, columns, call)
    } else {
      read[[name]] <- option$value
    }
    if (!is.null(columns)) {
      read$taken <- c(read$taken, attr(read$keys[[name]], "taken"), column_names_in(option$code))
    }
  }
  read
}

# Its `value` and its `code`. Without `columns` it is an ordinary argument, and rlang is not loaded.
read_option <- function(name, code, frame, columns, call) {
  if (!is.language(code)) {
    return(list(value = code))
  }
  if (is.name(code) && as.character(code) %in% columns$names) {
    return(list(value = evaluate_code(code, columns, call), code = code))
  }
  if (is.null(columns)) {
    value <- frame[[name]]
    scope <- if (is.null(value)) do.call(parent.frame, list(), envir = frame)
  } else {
    quosure <- eval(as.call(list(rlang::enquo, as.name(name))), frame)
    if (rlang::quo_is_missing(quosure)) {
      return(NULL)
    }
    code <- bare_code(quosure)
    if (name %in% key_options) quosure <- check_key_code(quosure, name, columns, call)
    value <- evaluate_code(quosure, columns, call)
    scope <- if (is.null(value)) rlang::quo_get_env(quosure)
  }
  if (is.null(value)) refuse_absent_column(code, scope, call)
  list(value = value, code = code)
}

# Arithmetic can merge different keys. `c(a, b)` becomes a list, in which each keeps its type.
check_key_code <- function(quosure, name, columns, call) {
  code <- bare_code(quosure)
  has_column <- function(part) any(column_names_in(part) %in% columns$names)
  of_columns <- all(vapply(as.list(code)[-1L], has_column, NA))
  if (is_call_to(code, c("+", "-", "*", "/", "&", "|"), 2L) && of_columns) {
    typed <- deparse1(code)
    keys <- toString(backticked_if_needed(intersect(column_names_in(code), columns$names)))
    stop_in(
      call, sprintf("`%s = %s` is arithmetic, which can merge different keys.", name, typed),
      sprintf("Write `c(%s)` for each combination, or `I(%s)` if arithmetic is meant.", keys, typed)
    )
  }
  if (!is_call_to(code, "c") || !of_columns) {
    return(quosure)
  }
  rlang::quo_set_expr(quosure, `[[<-`(rlang::quo_get_expr(quosure), 1L, list))
}

# `data$typo` is NULL, which an option takes for "none". A list of settings may well lack an entry.
refuse_absent_column <- function(code, scope, call) {
  column <- member_name(code)
  table <- if (!is.null(column) && is.name(code[[2L]])) get0(as.character(code[[2L]]), scope)
  if (is.data.frame(table)) stop_unknown_column(column, list(names = names(table)), call)
}

# The vectors of a key, by name. Text that cannot have a value for each row names columns.
read_key <- function(option, columns, call) {
  value <- option$value
  parts <- if (is.list(value) && !inherits(value, "POSIXlt")) as.list(value) else list(value)
  sizes <- lengths(parts)
  are_few <- sizes <= length(columns$names) & !sizes %in% c(0L, lengths(columns$values))
  if (all(length(parts) > 0L, are_few) && all(vapply(parts, is.character, NA))) {
    names <- unlist(parts, use.names = FALSE)
    for (name in setdiff(names, columns$names)) stop_unknown_column(name, columns, call)
    refuse_repeated_columns(names, columns, call)
    return(structure(columns$values[names], taken = names))
  }
  taken <- if (is.data.frame(value)) names(value)
  `attributes<-`(parts, list(names = name_key_parts(parts, option$code), taken = taken))
}

# The name given in a list, else that of the column or variable, else the code if it is short.
name_key_parts <- function(parts, code) {
  count <- length(parts)
  is_listed <- is_call_to(code, c("list", "c"), count)
  names <- if (is.null(names(parts))) character(count) else names(parts)
  for (j in seq_len(count)[!nzchar(names)]) {
    part <- if (is_listed) code[[j + 1L]] else if (count == 1L) code
    names[j] <- if (is.name(part)) as.character(part) else name_computed_key(part, j[count > 1L])
  }
  names
}

name_computed_key <- function(code, number) {
  if (is_call_to(code, "I", 1L) && is.name(code[[2L]])) code <- code[[2L]]
  c(member_name(code), name_variable(code, paste0("group", number)))[1L]
}
