# The columns of the user's table, and the tidy evaluation of code among them.

# Their `names`, their `values` as a list, and the number `n` of rows, or the lengths of a list.
find_columns <- function(data, call) {
  if (!is.null(data) && !is.matrix(data) && !is.list(data) && !is.environment(data)) {
    stop_argument(call, "data", "a data frame or a list", data)
  }
  if (is.matrix(data)) {
    values <- structure(as_vectors(list(data)), names = colnames(data))
    return(list(values = values, names = as.character(colnames(data)), n = nrow(data)))
  }
  values <- if (is.environment(data)) as.list(data) else .subset(data, seq_along(data))
  list(values = values, names = as.character(names(values)), n = lengths(values))
}

evaluate_code <- function(quosure, columns, call) {
  code <- rlang::quo_squash(quosure)
  if (missing(code)) stop_in(call, "An argument that the formula takes with `{{ }}` is missing.")
  used <- column_names_in(code)
  if (anyDuplicated(columns$names)) refuse_repeated_columns(used, columns, call)
  if (is.name(code) && !used %in% columns$names) {
    # A function is no score or key, so `rank` or `time` was meant as a column too.
    variable <- get0(used, rlang::quo_get_env(quosure), ifnotfound = identity)
    if (is.function(variable)) stop_unknown_column(used, columns, call)
  }
  is_visible <- !duplicated(columns$names) & !columns$names %in% c("", NA)
  rlang::eval_tidy(quosure, as.list(columns$values)[is_visible])
}

refuse_repeated_columns <- function(used, columns, call) {
  for (name in intersect(used, columns$names[duplicated(columns$names)])) {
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
  code <- lapply(unname(terms), rlang::quo_squash)
  labels <- vapply(code, label_term, "")
  # The dot may bring thousands of columns, and each evaluation would see them all.
  at <- match(labels, columns$names)
  is_column <- !is.na(at) & vapply(code, is.name, NA)
  if (anyDuplicated(columns$names)) refuse_repeated_columns(labels[is_column], columns, call)
  values <- vector("list", length(terms))
  values[is_column] <- columns$values[at[is_column]]
  for (j in which(!is_column)) {
    values[j] <- list(evaluate_code(rlang::as_quosure(terms[[j]], scope), columns, call))
  }
  is_renamed <- !names(terms) %in% c("", ".")
  labels <- make.unique(replace(labels, is_renamed, names(terms)[is_renamed]))
  side <- bind_columns(values, labels, call)
  # A term that is computed says nothing by its name.
  named_as <- function(code) c(if (is.name(code)) as.character(code), member_name(code), "")[1L]
  side$headers <- c(headers, columns$names)[at]
  side$headers[is.na(at)] <- vapply(code[is.na(at)], named_as, "")
  side$is_named <- if (!is.null(names(terms))) names(terms) != "." else TRUE
  side$typed <- if (!is.na(at[1L])) as.name(labels[1L]) else code[[1L]]
  side
}

label_term <- function(code) {
  if (missing(code) || is.name(code)) {
    return(if (missing(code)) "" else as.character(code))
  }
  if (!is.null(member_name(code)) && identical(code[[2L]], quote(.data))) {
    return(member_name(code))
  }
  if (is.language(code)) deparse1(code) else rlang::as_label(code)
}
