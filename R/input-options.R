# The options that go by row, beside a formula: among the columns, or where the user wrote them.

# Gives the option's `value`, the columns that it has `taken` from the dot, and for keys their
# `key_names`. `frame` is that of the public function.
read_option <- function(name, frame, columns, call) {
  option <- capture_option(name, frame, columns, call)
  if (name %in% key_options) {
    read_key_option(option, columns, call)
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
  injected <- inject(typed, scope, columns, any_value = TRUE)
  written <- injected$code
  if (rlang::is_missing(squash(written))) written <- formals(rlang::frame_fn(frame))[[name]]
  code <- squash(written)
  named <- intersect(value_names(code), columns$names)
  chosen <- intersect(pronoun_columns(code), columns$names)

  # `!!` inserts numbers beside a column, as in dplyr. Without one it is R's negation, as released.
  is_negated <- injected$inserted && length(c(named, chosen)) == 0L
  if (is_negated || injected$negated) {
    doubt(call, "number_as_flag", code = paste(name, "=", deparse1(typed)))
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

read_key_option <- function(option, columns, call) {
  code <- option$code
  used <- union(option$named, option$chosen)
  # Side by side, the columns in `c(a, b)` keep their types.
  is_spread <- all(length(used) > 0L, is_call_to(code, "c"), length(code) > 2L)
  if (is_spread) option$written <- as_list_call(option$written)
  warn_of_joined_keys(option, columns, call)
  value <- evaluate_option(option, option$named, columns, call)
  read_keys(value, code, used, is_spread, columns, call)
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
    doubt(call, "hidden_column", name = name)
  }
}

# `&` and `|` are at home among logical columns.
warn_of_joined_keys <- function(option, columns, call) {
  named <- option$named
  are_flags <- all(vapply(take_columns(columns, named, call), is.logical, NA))
  if (joins_names(option$code, named, c("+", "-", "*", "/", if (!are_flags) c("&", "|")))) {
    doubt(call, "joined_keys", option = option$name, code = deparse1(option$code), columns = named)
  }
}
