# The form of a piece of R code: its calls, members and chains of operators.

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
