# The options that go by row, beside a formula: among the columns, or where the user wrote them.

# Gives the option's `value`, the columns that it has `taken` from the dot, and for keys their
# `key_names`. `frame` is that of the public function.
read_option <- function(name, frame, columns, call) {
  written <- capture_option(name, frame, call)
  code <- rlang::quo_squash(written)
  scope <- rlang::quo_get_env(written)
  is_key <- name %in% key_options
  masked <- intersect(value_names(code), columns$names)
  if (!is_key) masked <- Filter(function(one) !has_variable(one, written, columns, call), masked)
  chosen <- intersect(pronoun_columns(code), columns$names)
  used <- union(masked, chosen)

  # Side by side, the columns in `c(a, b)` keep their types.
  is_spread <- all(is_key, length(used) > 0L, is_call_to(code, "c"), length(code) > 2L)
  if (is_spread) written <- rlang::quo_set_expr(written, as_list_call(rlang::quo_get_expr(written)))
  if (is_key) warn_of_joined_keys(name, code, masked, call)
  value <- explain_failure(
    evaluate_option(written, frame[[name]], masked, chosen, columns, call),
    code, columns, scope, call
  )
  if (is.null(value)) warn_of_absent_column(name, code, scope, call)
  if (is_key) {
    return(read_keys(value, name, code, used, is_spread, columns, call))
  }
  list(value = value, taken = if (is.name(code) || !is.null(member_name(code))) used)
}

# The code names the `masked` columns, and takes the `chosen` ones from `.data`. If it uses none,
# the ordinary `argument` is forced, which a loop over formulas evaluates only once.
evaluate_option <- function(written, argument, masked, chosen, columns, call) {
  code <- rlang::quo_squash(written)
  used <- union(masked, chosen)
  if (is_string(code)) {
    return(code) # perhaps from `!!`
  }
  if (length(used) == 0L && !needs_env_pronoun(code, rlang::quo_get_env(written))) {
    return(argument)
  }
  mask <- rlang::new_data_mask(list2env(take_columns(columns, masked, call), parent = emptyenv()))
  if (length(chosen) > 0L) mask$.data <- rlang::as_data_pronoun(take_columns(columns, used, call))
  rlang::eval_tidy(written, mask)
}

# The option as a quosure. `!!` inserts code or a column's name, and is otherwise R's own operator.
capture_option <- function(name, frame, call) {
  capture <- function(how) eval(as.call(list(how, as.name(name))), frame)
  as_typed <- capture(rlang::enquo0)
  written <- tryCatch(capture(rlang::enquo), error = function(error) as_typed)
  typed <- rlang::quo_get_expr(as_typed)
  code <- rlang::quo_get_expr(written)
  if (is_call_to(typed, "!") && is_call_to(typed[[2L]], "!") && is.numeric(code)) {
    warn(
      call, sprintf("`%s = %s` was read as TRUE or FALSE for each row.", name, deparse1(typed)),
      "For the values of a variable, write `.env$` before its name."
    )
  }
  written
}

as_list_call <- function(code) {
  code[[1L]] <- list
  code
}

# Inside a verb of dplyr, `.env` is that verb's.
needs_env_pronoun <- function(code, scope) {
  ".env" %in% value_names(code) && !inherits(get0(".env", scope), "rlang_ctxt_pronoun")
}

# Whether a variable hides the column `name` from `weights` or `rank`.
has_variable <- function(name, written, columns, call) {
  # Each `{{ }}` has a scope of its own.
  quosures <- Filter(rlang::is_quosure, calls_in(written))
  innermost <- Find(function(one) name %in% all.vars(one), quosures, right = TRUE)
  scope <- rlang::quo_get_env(innermost)
  if (!exists(name, scope) || is_function_in(name, scope)) {
    return(FALSE)
  }
  variable <- get(name, scope)
  column <- columns$values[[name]]
  is_same <- holds_scores(column) && holds_scores(variable) &&
    identical(as_doubles(variable), as_doubles(column))
  if (is.numeric(variable) && !is_same) {
    warn(
      call,
      sprintf("`%s` is both a variable and a different column, and the variable was used.", name),
      sprintf("Write `.data$%1$s` for the column, or `.env$%1$s` for the variable.", name)
    )
  }
  TRUE
}

warn_of_joined_keys <- function(name, code, columns, call) {
  if (joins_names(code, columns, c("+", "*"))) {
    typed <- deparse1(code)
    warn(
      call, sprintf("`%s = %s` is arithmetic, which can merge different keys.", name, typed),
      sprintf(
        "Write `list(%s)` for each combination, or `I(%s)` if arithmetic is meant.",
        toString(backticked_if_needed(columns)), typed
      )
    )
  }
}

backticked_if_needed <- function(names) {
  ifelse(make.names(names) == names, names, backticked(names))
}

# Turns the names of columns into those columns, and names each key.
read_keys <- function(value, name, code, used, is_spread, columns, call) {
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
