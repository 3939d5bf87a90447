# The columns of `data`, as the terms of a formula and the options see them.

# The `values` are a list or an environment. `n` is the number of rows, as far as one can tell.
find_columns <- function(data, call) {
  # Row names are of no use here, and a catalogue's blank ones are slow to make unique.
  if (is.matrix(data)) {
    data <- as.data.frame(`rownames<-`(if (is.table(data)) unclass(data) else data, NULL))
  }
  if (is.null(data)) data <- list()
  list(values = data, names = as.character(names(data)), n = if (is.data.frame(data)) nrow(data))
}

take_columns <- function(columns, names, call) {
  refuse_repeated_columns(columns, names, call)
  if (is.environment(columns$values)) {
    mget(names, columns$values)
  } else {
    .subset(columns$values, names)
  }
}

# Whatever the class of the table makes of `[`.
take_table_columns <- function(table, kept) {
  if (is.matrix(table)) {
    return(table[, kept, drop = FALSE])
  }
  structure(.subset(table, kept), class = "data.frame", row.names = .row_names_info(table, 0L))
}

# Copies of one column, as cbind() leaves them, cannot be mixed up unless the dot takes them all.
refuse_repeated_columns <- function(columns, used, call, even_copies = FALSE) {
  for (name in intersect(columns$names[duplicated(columns$names)], used)) {
    copies <- .subset(columns$values, which(columns$names == name))
    if (even_copies || length(unique(copies)) > 1L) {
      abort(
        call, sprintf("`data` has %d columns named `%s`.", length(copies), name),
        "Give each its own name, as with `names(data) <- make.unique(names(data))`."
      )
    }
  }
}

# The first line, or lines, of the error for a name that no column has.
describe_unknown_column <- function(name, names) {
  nearest <- nearest_name(name, names)
  if (length(nearest) == 0L) {
    return(sprintf("there is no variable `%s`, and no `data` with such a column.", name))
  }
  c(sprintf("`data` has no column `%s`.", name), sprintf("The nearest name is `%s`.", nearest))
}

nearest_name <- function(name, names) {
  names <- names[!is.na(names) & nzchar(names)]
  names[which.min(utils::adist(tolower(name), tolower(names)))]
}

abort_code <- function(call, code, cause) {
  shown <- if (is.character(code)) code else deparse1(code)
  abort(call, sprintf("Cannot evaluate `%s`: %s", shown, cause[1L]), cause[-1L])
}

# The names in `code` that are neither columns nor variables of `scope`. A function is no score or
# key, so a column called `rank` or `time` is unknown too if it is all of the code.
unknown_names <- function(code, columns, scope) {
  is_known <- function(name) {
    exists(name, scope) && !(is.name(code) && is_function_in(name, scope))
  }
  variables <- setdiff(value_names(code), c(columns$names, ".data", ".env"))
  c(setdiff(pronoun_columns(code), columns$names), Filter(Negate(is_known), variables))
}

is_function_in <- function(name, scope) {
  isTRUE(tryCatch(is.function(get0(name, scope)), error = function(error) FALSE))
}

# Gives `value`, which evaluates `code`. A failure is explained by an unknown column if there is
# one.
explain_failure <- function(value, code, columns, scope, call) {
  explain <- function(cause) {
    unknown <- unknown_names(code, columns, scope)
    if (length(unknown) > 0L) cause <- describe_unknown_column(unknown[1L], columns$names)
    if (!is.null(cause)) abort_code(call, code, cause)
  }
  value <- withCallingHandlers(value, error = function(error) explain(conditionMessage(error)))
  if (is.function(value)) explain(NULL)
  value
}

# `data$typo` is NULL, which an option takes for "none". A list of settings may well lack an entry.
warn_of_absent_column <- function(option, code, scope, call) {
  column <- member_name(code)
  table <- if (!is.null(column) && is.name(code[[2L]])) get0(as.character(code[[2L]]), scope)
  if (is.data.frame(table) && !column %in% names(table)) {
    nearest <- nearest_name(column, names(table))
    doubt(call, "absent_column", option = option, code = deparse1(code), nearest = nearest)
  }
}
