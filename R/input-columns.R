# The columns of `data`, and the values that a formula's terms take among them.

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
      stop_in(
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
  c(
    sprintf("`data` has no column `%s`.", name), sprintf("The nearest name is `%s`.", nearest),
    word_misread_file(names)
  )
}

# What the `names` of a table show of a file that was read with the wrong options.
word_misread_file <- function(names) {
  if (length(names) == 1L && grepl(".[.;\t|].", names, useBytes = TRUE)) {
    "The table has only one column. If it was read from a file, check the separator, `sep`."
  } else if (length(names) > 1L && all(grepl("^X([.][0-9]+)?$", names[-1L], useBytes = TRUE))) {
    "The columns have no names. If the file has lines above its header, pass over them with `skip`."
  }
}

nearest_name <- function(name, names) {
  names <- names[!is.na(names) & nzchar(names)]
  names[which.min(utils::adist(tolower(as_printable(name)), tolower(as_printable(names))))]
}

stop_code <- function(call, code, cause) {
  shown <- if (is.character(code)) code else deparse1(code)
  stop_in(call, sprintf("Cannot evaluate `%s`: %s", shown, cause[1L]), cause[-1L])
}

# The names in `code` that are neither columns nor variables of `scope`. A function is no score or
# key, so a column called `rank` or `time` is unknown too if it is all of the code.
unknown_names <- function(code, columns, scope) {
  is_known <- function(name) {
    exists(name, scope) && !(is.name(code) && is_function_in(name, scope))
  }
  variables <- setdiff(value_names(code), c(columns$names, ".data", ".env", ""))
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
    if (!is.null(cause)) stop_code(call, code, cause)
  }
  value <- withCallingHandlers(value, error = function(error) explain(conditionMessage(error)))
  if (is.function(value)) explain(NULL)
  value
}

evaluate_term <- function(term, columns, scope, call) {
  code <- squash(term)
  names <- value_names(code)
  refuse_repeated_columns(columns, names, call)
  evaluate <- function() {
    if (identical(code, term) && !any(c(".data", ".env") %in% names)) {
      return(eval(term, columns$values, scope))
    }
    named <- lapply(list(names, pronoun_columns(code)), intersect, columns$names)
    evaluate_masked(term, scope, named[[1L]], named[[2L]], columns, call)
  }
  explain_failure(evaluate(), code, columns, scope, call)
}

# One side of the scores, with a column for each term.
evaluate_terms <- function(terms, columns, scope, call, setting) {
  labels <- names(terms)
  name_of <- function(code) if (is.name(code)) as.character(code) else NA_character_
  names <- vapply(lapply(terms, squash), name_of, "")
  is_column <- !is.na(names) & names %in% columns$names
  values <- vector("list", length(terms))
  values[is_column] <- take_columns(columns, names[is_column], call)
  values[!is_column] <- lapply(terms[!is_column], evaluate_term, columns, scope, call)
  for (j in which(is_column)) {
    check_score_type(
      values[[j]], paste("Column", backticked(labels[j])), call,
      c(setting, list(name = "data", table = columns$values, column = names[j]))
    )
  }
  bind_sides(Map(as_side, values, labels, list(call), TRUE), call)
}

# The first of some `terms`, as the user would have typed it without `{{ }}` or `.data`.
type_term <- function(terms) {
  code <- squash(terms[[1L]])
  if (is_from_pronoun(code)) as.name(member_name(code)) else code
}
