# Reads R code without running it.

is_call_to <- function(code, callees, arguments = length(code) - 1L) {
  callee <- if (is.call(code)) .subset2(code, 1L) # a quosure refuses `[[`
  is.name(callee) && any(as.character(callee) == callees) && length(code) == arguments + 1L
}

# Without its quosures. Most code has none inside, and rlang takes long to find that out.
bare_code <- function(code) {
  if (inherits(code, "quosure")) {
    return(bare_code(rlang::quo_get_expr(code)))
  }
  if (is.call(code) && any(all.names(code) == "~")) rlang::quo_squash(code) else code
}

# "b" for `a$b`, `a[["b"]]` and `a[, "b"]`, and otherwise NULL.
member_name <- function(code) {
  if (is_call_to(code, c("$", "[", "[["))) {
    if (is_call_to(code, "$") || is_string(code[[length(code)]])) as.character(code[[length(code)]])
  }
}

# The names by which `code` may mean a column: `a`, `d$a` or `.data[["a"]]`, but not `.env$a`.
column_names_in <- function(code) {
  if (!is.call(code) || !any(all.names(code) %in% c("$", "[", "[["))) {
    return(if (is.language(code)) all.vars(code))
  }
  member <- member_name(code)
  if (is.null(member)) {
    unlist(lapply(as.list(unclass(code))[-1L], column_names_in), use.names = FALSE)
  } else if (!identical(code[[2L]], quote(.env))) {
    member
  }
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
  order <- length(before) + 1L - seq_along(before)
  list(operands = c(list(code), operands[order]), operators = c(operators[1L], before[order]))
}

# An argument as the user typed it, if that is a variable or a short expression.
name_variable <- function(code, otherwise, most = 30L) {
  if (is_call_to(code, c("setNames", "unname", "structure")) && length(code) > 1L) {
    code <- code[[2L]]
  }
  if (!is.call(code)) {
    return(if (is.name(code)) as.character(code) else otherwise)
  }
  typed <- deparse(code, width.cutoff = 500L, nlines = 2L)
  if (length(typed) == 1L && nchar(typed) <= most) typed else otherwise
}
