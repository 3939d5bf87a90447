# The columns of the user's table, and the tidy evaluation of code among them.

# Their `names`, of which some may be `repeated`, and their `values` as a list.
find_columns <- function(data, call) {
  values <- if (is.matrix(data)) {
    structure(as_vectors(list(data)), names = colnames(data))
  } else if (is.list(data) || is.null(data)) {
    .subset(data, seq_along(data))
  } else if (is.environment(data)) {
    as.list(data)
  } else {
    stop_argument(call, "data", "a data frame or a list", data)
  }
  names <- as.character(names(values))
  list(values = values, names = names, repeated = names[match(names, names) < seq_along(names)])
}

# `code` is a quosure, or was written in `scope`.
evaluate_code <- function(code, columns, call, scope = rlang::quo_get_env(code)) {
  bare <- bare_code(code)
  if (missing(bare)) stop_in(call, "An argument that the formula takes with `{{ }}` is missing.")
  if (length(columns$repeated) > 0L) refuse_repeated_columns(column_names_in(bare), columns, call)
  if (is.name(bare)) {
    at <- match(as.character(bare), columns$names)
    if (!is.na(at)) return(columns$values[[at]])
    if (rlang::is_quosure(code)) scope <- rlang::quo_get_env(code)
    # A function is no score or key, so `rank` or `time` was meant as a column too.
    variable <- get0(as.character(bare), scope, ifnotfound = identity)
    if (is.function(variable)) stop_unknown_column(as.character(bare), columns, call)
  }
  rlang::eval_tidy(code, columns$values[!columns$names %in% c("", NA, columns$repeated)], scope)
}

refuse_repeated_columns <- function(used, columns, call) {
  for (name in intersect(used, columns$repeated)) {
    stop_in(
      call, sprintf("`data` has %d columns named `%s`.", sum(columns$names == name), name),
      "Give each its own name, as with `names(data) <- make.unique(names(data))`."
    )
  }
}

stop_unknown_column <- function(name, columns, call) {
  names <- as_printable(columns$names)
  if (length(names) == 0L) {
    stop_in(call, sprintf("There is no variable `%s`, and no `data` with such a column.", name))
  }
  nearest <- names[order(utils::adist(tolower(as_printable(name)), tolower(names)))]
  stop_in(
    call, sprintf("The table has no column `%s`.", name),
    sprintf("It has %s, the nearest first.", list_names(nearest))
  )
}

# One side of the scores, with a column for each term. `headers` are those of as_side().
evaluate_terms <- function(terms, columns, headers, scope, call) {
  code <- terms
  labels <- character(length(terms))
  for (j in seq_along(terms)) {
    if (is.call(terms[[j]])) code[j] <- list(bare_code(terms[[j]]))
    labels[j] <- label_term(code[[j]])
  }
  # The dot may bring thousands of columns, so all the names are looked up at once.
  at <- match(labels, columns$names)
  if (length(columns$repeated) > 0L) refuse_repeated_columns(labels, columns, call)
  values <- c(columns$values, list())[at]
  headers <- c(headers, columns$names)[at]
  for (j in seq_along(terms)) {
    if (is.name(code[[j]]) && !is.na(at[j])) next
    values[j] <- list(evaluate_code(terms[[j]], columns, call, scope))
    # A term that is computed says nothing by its name.
    if (is.na(at[j])) headers[j] <- name_read_by(code[[j]])
  }
  is_renamed <- nzchar(names(terms)) & names(terms) != "."
  labels[is_renamed] <- names(terms)[is_renamed]
  c(bind_columns(values, make.unique(labels), call), list(
    headers = headers, is_named = if (is.null(names(terms))) TRUE else names(terms) != ".",
    typed = if (is.na(at[1L])) code[[1L]] else as.name(labels[1L])
  ))
}

name_read_by <- function(code) {
  if (is.name(code)) as.character(code) else c(member_name(code), "")[1L]
}

label_term <- function(code) {
  if (is.name(code)) {
    return(as.character(code))
  }
  member <- member_name(code)
  if (!is.null(member) && identical(code[[2L]], quote(.data))) {
    return(member)
  }
  if (is.language(code)) deparse1(code, backtick = TRUE) else rlang::as_label(code)
}
