# `{{ }}`, `!!` and `.data[[name]]` in terms and options. rlang carries them out, except where `!!`
# was always R's own double negation.

# Gives the new `code`, and whether `!!` stood before numbers: `negated` if it was left as it is,
# and `inserted` otherwise. Values that are neither code nor text are inserted only if `any_value`.
expand_injections <- function(code, scope, columns, any_value) {
  found <- list2env(list(negated = FALSE, inserted = FALSE))
  if (any(c("!", "{", ".data") %in% all.names(code))) {
    prepared <- resolve_bangs(code, scope, columns, any_value, found)
    code <- tryCatch(eval(as.call(list(rlang::expr, prepared)), scope), error = function(e) code)
  }
  list(code = code, negated = found$negated, inserted = found$inserted)
}

has_bang <- function(code) {
  is.call(code) && !rlang::is_quosure(code) && "!" %in% all.names(code)
}

is_double_bang <- function(code) {
  is_call_to(code, "!", 1L) && is_call_to(code[[2L]], "!", 1L)
}

# Evaluates the operand of each `!!`, and puts in its place what rlang is to insert.
resolve_bangs <- function(code, scope, columns, any_value, found) {
  if (!has_bang(code)) {
    return(code)
  }
  if (!is_double_bang(code)) {
    for (i in which(vapply(as.list(code), is.call, NA))) {
      code[[i]] <- resolve_bangs(code[[i]], scope, columns, any_value, found)
    }
    return(code)
  }
  path <- path_to_operand(code)
  value <- tryCatch(list(eval(code[[path]], scope)), error = function(error) NULL)
  if (!is_insertable(value, any_value, splices = is_double_bang(code[[2L]]))) {
    named <- intersect(all.vars(code[[path]]), columns$names)
    operands <- c(value, take_columns(columns, named, NULL))
    found$negated <- found$negated || any(vapply(operands, is.numeric, NA))
    return(call("!", call("!", call("quote", code))))
  }
  found$inserted <- found$inserted || is.numeric(value[[1L]])
  code[[path]] <- call("quote", value[[1L]])
  resolve_right_operands(
    code, path, function(part) resolve_bangs(part, scope, columns, any_value, found)
  )
}

# `value` is a list of it, or NULL if there is none.
is_insertable <- function(value, any_value, splices) {
  if (is.null(value)) {
    return(FALSE)
  }
  value <- value[[1L]]
  is.language(value) || is.character(value) || if (splices) is.list(value) else any_value
}

# R reads `!!a + b` as `!!(a + b)`, but the operand is `a`.
path_to_operand <- function(code) {
  looser <- c("+", "-", "*", "/", ":", "<", "<=", ">", ">=", "==", "!=")
  is_looser <- function(code) {
    is_call_to(code, "!", 1L) || is_call_to(code, looser, 2L) ||
      (is.call(code) && length(code) == 3L && grepl("^%.*%$", deparse(code[[1L]])[1L]))
  }
  path <- 2L
  while (is_looser(code[[path]])) path <- c(path, 2L)
  path
}

# The right operands along the `path` may have a `!!` of their own.
resolve_right_operands <- function(code, path, resolve) {
  for (depth in seq_len(length(path) - 1L)) {
    above <- path[seq_len(depth)]
    if (length(code[[above]]) == 3L && is.call(code[[c(above, 3L)]])) {
      code[[c(above, 3L)]] <- resolve(code[[c(above, 3L)]])
    }
  }
  code
}

# The code as it reads, without the environments of its quosures.
squash <- function(code) {
  if (is.call(code) && "~" %in% all.names(code)) rlang::quo_squash(code) else code
}

# Evaluates `code`, in which the `masked` columns are variables and `.data` has those `chosen` too.
evaluate_masked <- function(code, scope, masked, chosen, columns, call) {
  used <- union(masked, chosen)
  if (length(used) == 0L && !needs_env_pronoun(squash(code), scope)) {
    return(rlang::eval_tidy(code, env = scope))
  }
  mask <- rlang::new_data_mask(list2env(take_columns(columns, masked, call), parent = emptyenv()))
  if (length(chosen) > 0L) mask$.data <- rlang::as_data_pronoun(take_columns(columns, used, call))
  rlang::eval_tidy(code, mask, scope)
}

# Inside a verb of dplyr, `.env` is that verb's.
needs_env_pronoun <- function(code, scope) {
  ".env" %in% value_names(code) && !inherits(get0(".env", scope), "rlang_ctxt_pronoun")
}

injection_doubts <- list(
  number_as_flag = function(doubt) {
    list(
      finding = sprintf("In `%s`, the numbers after `!!` were read as TRUE or FALSE.", doubt$code),
      advice = "For the values of a variable, write `.env$` before its name in place of `!!`."
    )
  }
)
