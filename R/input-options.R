# The options that go by row, beside a formula: among the columns, or where the user wrote them.

# Gives the option's `value`, the columns that it has `taken` from the dot, and for keys their
# `key_names`, the columns that they `masked` and all their `variables`. `frame` is that of the
# public function.
read_option <- function(name, frame, columns, call, prefers_variables = FALSE) {
  option <- capture_option(name, frame, columns, call)
  if (name %in% key_options) {
    read_key_option(option, columns, call, prefers_variables)
  } else {
    read_weight_option(option, columns, call)
  }
}

# The option's `name`, its code as `written` and its `scope`, that `code` without quosures, and the
# columns that it has `named` and `chosen` from `.data`. argument() gives the ordinary argument,
# which `is_plain` unless something was injected.
capture_option <- function(name, frame, columns, call) {
  captured <- eval(as.call(list(rlang::enquo0, as.name(name))), frame)
  typed <- rlang::quo_get_expr(captured)
  scope <- rlang::quo_get_env(captured)
  injected <- expand_injections(typed, scope, columns, any_value = TRUE)
  written <- injected$code
  if (rlang::is_missing(squash(written))) written <- formals(rlang::frame_fn(frame))[[name]]
  code <- squash(written)
  named <- intersect(value_names(code), columns$names)
  chosen <- intersect(pronoun_columns(code), columns$names)

  # `!!` inserts numbers beside a column, as in dplyr. Without one it is R's negation, as released.
  is_negated <- injected$inserted && length(c(named, chosen)) == 0L
  if (is_negated || injected$negated) {
    warn_doubt(call, injection_doubts, "number_as_flag", code = paste(name, "=", deparse1(typed)))
  }
  # A loop may have forced the argument already. rlang then has only its value.
  if (!is.language(typed)) code <- eval(call("substitute", as.name(name)), frame)
  list(
    name = name, written = written, scope = scope, code = if (is_negated) typed else code,
    named = named, chosen = chosen, argument = function() frame[[name]],
    is_plain = is_negated || (identical(written, typed) && !rlang::is_quosure(typed))
  )
}

# Code that uses no column is left to R, so that a loop over formulas evaluates it only once.
evaluate_option <- function(option, masked, columns, call) {
  is_plain <- option$is_plain && length(c(masked, option$chosen)) == 0L &&
    !needs_env_pronoun(option$code, option$scope)
  value <- explain_failure(
    if (is_plain) {
      option$argument()
    } else {
      evaluate_masked(option$written, option$scope, masked, option$chosen, columns, call)
    },
    option$code, columns, option$scope, call
  )
  if (is.null(value)) warn_of_absent_column(option$name, option$code, option$scope, call)
  value
}

read_key_option <- function(option, columns, call, prefers_variables) {
  if (prefers_variables) option$named <- unhidden_columns(option, columns, call)
  code <- option$code
  used <- union(option$named, option$chosen)
  # Side by side, the columns in `c(a, b)` keep their types.
  is_spread <- all(length(used) > 0L, is_call_to(code, "c"), length(code) > 2L)
  if (is_spread) option$written <- as_list_call(option$written)
  warn_of_joined_keys(option, columns, call)
  value <- evaluate_option(option, option$named, columns, call)
  keys <- read_keys(value, code, used, is_spread, columns, call)
  c(keys, list(masked = used, variables = all.vars(code)))
}

# The columns of the option that no variable with a value for each row hides.
unhidden_columns <- function(option, columns, call) {
  is_by_row <- function(value) all(could_be_key(lengths(as_key_list(value)), columns))
  variables <- Filter(is_by_row, find_variables(option))
  for (name in names(variables)) {
    if (!is_same_key(variables[[name]], columns$values[[name]])) {
      warn_doubt(call, option_doubts, "hidden_column", name = name)
    }
  }
  setdiff(option$named, names(variables))
}

# Whatever their types.
is_same_key <- function(a, b) {
  are_alike <- function(rows) identical(as_text(take_keys(a, rows)), as_text(take_keys(b, rows)))
  is.atomic(a) && is.atomic(b) && length(a) == length(b) &&
    (identical(a, b) || (are_alike(spaced_rows(length(a), 5L)) && are_alike(seq_along(a))))
}

as_list_call <- function(code) {
  if (rlang::is_quosure(code)) {
    return(rlang::quo_set_expr(code, as_list_call(rlang::quo_get_expr(code))))
  }
  code[[1L]] <- list
  code
}

# A variable hides a column of the same name, if the option can be had from it.
read_weight_option <- function(option, columns, call) {
  variables <- find_variables(option)
  masked <- setdiff(option$named, names(variables))
  if (length(variables) > 0L && !serves_with_variables(option, masked, variables, columns, call)) {
    masked <- option$named
    variables <- list()
  }
  for (name in names(variables)) warn_of_hidden_column(name, variables[[name]], columns, call)
  is_one_column <- is.name(option$code) || !is.null(member_name(option$code))
  list(
    value = evaluate_option(option, masked, columns, call),
    taken = if (is_one_column) union(masked, option$chosen)
  )
}

# The variables, other than functions, that share their names with the option's columns.
find_variables <- function(option) {
  # Each `{{ }}` has a scope of its own.
  quosures <- Filter(rlang::is_quosure, calls_in(option$written))
  variables <- list()
  for (name in option$named) {
    innermost <- Find(function(one) name %in% all.vars(one), quosures, right = TRUE)
    scope <- if (is.null(innermost)) option$scope else rlang::quo_get_env(innermost)
    if (exists(name, scope) && !is_function_in(name, scope)) {
      variables[name] <- list(get(name, scope))
    }
  }
  variables
}

serves_with_variables <- function(option, masked, variables, columns, call) {
  is_by_row <- function(value) {
    (is.numeric(value) || is.logical(value)) && could_be_key(length(value), columns)
  }
  if (all(vapply(variables, is_by_row, NA))) {
    return(TRUE)
  }
  # Anything else serves only as the code uses it, which a trial shows. It must not move the seed.
  restore_seed <- seed_restorer()
  on.exit(restore_seed())
  trial <- function() {
    value <- evaluate_masked(option$written, option$scope, masked, option$chosen, columns, call)
    is_by_row(value) || if (option$name == "rank") is_string(value) else is.null(value)
  }
  tryCatch(suppressWarnings(trial()), error = function(error) FALSE)
}

warn_of_hidden_column <- function(name, variable, columns, call) {
  column <- columns$values[[name]]
  is_same <- holds_scores(column) && holds_scores(variable) &&
    identical(as_doubles(variable), as_doubles(column))
  if ((is.numeric(variable) || is.logical(variable)) && !is_same) {
    warn_doubt(call, option_doubts, "hidden_column", name = name)
  }
}

# `&` and `|` are at home among logical columns.
warn_of_joined_keys <- function(option, columns, call) {
  named <- option$named
  are_flags <- all(vapply(take_columns(columns, named, call), is.logical, NA))
  if (joins_names(option$code, named, c("+", "-", "*", "/", if (!are_flags) c("&", "|")))) {
    warn_doubt(
      call, option_doubts, "joined_keys", option = option$name, code = deparse1(option$code),
      columns = named
    )
  }
}

# `data$typo` is NULL, which an option takes for "none". A list of settings may well lack an entry.
warn_of_absent_column <- function(option, code, scope, call) {
  column <- member_name(code)
  table <- if (!is.null(column) && is.name(code[[2L]])) get0(as.character(code[[2L]]), scope)
  if (is.data.frame(table) && !column %in% names(table)) {
    nearest <- nearest_name(column, names(table))
    warn_doubt(
      call, option_doubts, "absent_column", option = option, code = deparse1(code),
      nearest = nearest
    )
  }
}

# Turns the names of columns into those columns, and names each key.
read_keys <- function(value, code, used, is_spread, columns, call) {
  if (is.null(value)) {
    return(list(value = NULL, taken = used))
  }
  if (is_spread && is_one_key(value, columns)) value <- do.call(c, unname(value))
  if (names_columns(value, columns)) {
    unknown <- setdiff(unlist(value), columns$names)
    if (length(unknown) > 0L) {
      stop_code(call, unknown[1L], describe_unknown_column(unknown[1L], columns$names))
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

option_doubts <- list(
  hidden_column = function(doubt) {
    list(
      finding = sprintf(
        "`%s` is both a variable and a different column, and the variable was used.", doubt$name
      ),
      advice = sprintf(
        "Write `.data$%1$s` for the column, or `.env$%1$s` for the variable.", doubt$name
      )
    )
  },
  joined_keys = function(doubt) {
    list(
      finding = sprintf(
        "`%s = %s` is arithmetic, which can merge different keys.", doubt$option, doubt$code
      ),
      advice = sprintf(
        "Write `list(%s)` for each combination, or `I(%s)` if arithmetic is meant.",
        toString(backticked_if_needed(doubt$columns)), doubt$code
      )
    )
  },
  absent_column = function(doubt) {
    list(
      finding = sprintf("`%s` is NULL, so `%s` was ignored.", doubt$code, doubt$option),
      advice = sprintf("The nearest name is `%s`.", doubt$nearest)
    )
  }
)
