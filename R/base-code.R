# Reads R code without running it: its calls, its chains of operators, and the names that it uses.

is_call_to <- function(code, callees, arguments = length(code) - 1L) {
  callee <- if (is.call(code)) .subset2(code, 1L) # a quosure refuses `[[`
  is.name(callee) && as.character(callee) %in% callees && length(code) == arguments + 1L
}

# The calls within `code`, outermost first.
calls_in <- function(code) {
  if (is.call(code)) {
    c(list(code), unlist(lapply(as.list(unclass(code)), calls_in), recursive = FALSE))
  }
}

# "b" for `a$b` and `a[["b"]]`, and otherwise NULL.
member_name <- function(code) {
  if (is_call_to(code, "$", 2L) || (is_call_to(code, "[[", 2L) && is_string(code[[3L]]))) {
    as.character(code[[3L]])
  }
}

is_from_pronoun <- function(code) {
  !is.null(member_name(code)) && identical(code[[2L]], quote(.data))
}

# The columns that `code` takes from `.data`.
pronoun_columns <- function(code) {
  if (!".data" %in% all.names(code)) {
    return(character())
  }
  vapply(Filter(is_from_pronoun, calls_in(code)), member_name, "")
}

# The operands of a chain such as `a + b - c`, each with the operator before it. A loop, since
# recursion would overflow the stack at a few hundred.
chain_of <- function(code, operators) {
  operands <- list()
  before <- character()
  while (is_call_to(code, operators, 2L)) {
    operands[length(operands) + 1L] <- list(code[[3L]])
    before[length(before) + 1L] <- as.character(code[[1L]])
    code <- code[[2L]]
  }
  list(operands = c(list(code), rev(operands)), operators = c(operators[1L], rev(before)))
}

# Whether `code` is `a + b` of nothing but these `names`.
joins_names <- function(code, names, operators = "+") {
  operands <- chain_of(code, operators)$operands
  is_listed <- function(operand) is.name(operand) && as.character(operand) %in% names
  length(operands) > 1L && all(vapply(operands, is_listed, NA))
}

value_names <- function(code, use = "value") {
  found <- free_names(code, character())
  unique(as.character(found[names(found) == use]))
}

# The names that `code` may look up outside itself, each named by how it is used: as a "value", in a
# "call", or as "text", which get(), do.call() and getOption() take. `bound` ones are surely local.
# In doubt a name is included: a spare variable costs time, and a missing one can change a result.
free_names <- function(code, bound) {
  if (is.character(code)) {
    return(structure(as.vector(code), names = rep("text", length(code))))
  }
  if (is.name(code)) {
    return(c(value = as.character(code))[!as.character(code) %in% bound])
  }
  if (is.call(code) && is.name(code[[1L]])) {
    return(free_names_of_call(as.character(code[[1L]]), as.list(unclass(code))[-1L], bound))
  }
  if (is.language(code) || is.pairlist(code)) free_names_of_all(as.list(code), bound)
}

free_names_of_all <- function(parts, bound) {
  unlist(lapply(unname(parts), free_names, bound))
}

free_names_of_call <- function(callee, arguments, bound) {
  c(call = callee, switch(callee,
    `function` = free_names_of_all(arguments[1:2], c(bound, names(arguments[[1L]]))),
    `::` = NULL,
    `:::` = NULL,
    `$` = free_names_of_member(arguments, bound),
    `{` = free_names_in_order(arguments, bound),
    `for` = c(
      free_names(arguments[[2L]], bound),
      free_names(arguments[[3L]], c(bound, as.character(arguments[[1L]])))
    ),
    `<-` = ,
    `=` = c(free_names_of_target(arguments[[1L]], bound), free_names(arguments[[2L]], bound)),
    free_names_of_all(arguments, bound)
  ))
}

# A member is a variable too if it is taken from the global environment.
free_names_of_member <- function(arguments, bound) {
  is_global <- deparse(arguments[[1L]])[1L] %in% c(".GlobalEnv", "globalenv()")
  c(free_names(arguments[[1L]], bound), if (is_global) c(text = as.character(arguments[[2L]])))
}

# `f(x) <- value` reads `x` and calls `f<-`.
free_names_of_target <- function(target, bound) {
  if (is.call(target)) {
    used <- free_names(target, bound)
    setters <- sprintf("%s<-", used[names(used) == "call"])
    c(used, structure(setters, names = rep("call", length(setters))))
  }
}

free_names_in_order <- function(statements, bound) {
  used <- NULL
  for (statement in statements) {
    used <- c(used, free_names(statement, bound))
    if (inherits(statement, c("<-", "=")) && is.name(statement[[2L]])) {
      bound <- c(bound, as.character(statement[[2L]]))
    }
  }
  used
}
