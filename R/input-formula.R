# The two vectors of a test, given directly or by a formula, with their `name` for printing.
test_sample <- function(x, y, data, expressions, call) {
  if (missing(x)) {
    abort(call, "`x` is missing.")
  }
  values <- list(x, y)
  if (inherits(x, "formula")) {
    if (!is.null(y) && !is.null(data)) {
      abort(call, "A formula cannot be combined with `y`.")
    }
    data <- check_data(if (is.null(data)) y else data, call)
    expressions <- formula_terms(x, data, call)
    values <- evaluate_terms(expressions, data, environment(x), call)
  } else if (!is.null(data)) {
    abort(call, "`data` needs a formula, such as `~ a + b`, in place of `x` and `y`.")
  }
  # One line each, since do.call() puts the data itself in the call.
  name <- paste(vapply(expressions, deparse, "", nlines = 1L), collapse = " and ")
  list(x = values[[1L]], y = values[[2L]], name = name)
}

check_data <- function(data, call) {
  if (!is.null(data) && !is.matrix(data) && !is.list(data) && !is.environment(data)) {
    abort_argument(call, "data", "a data frame or a list", data)
  }
  if (is.matrix(data)) as.data.frame(data) else data
}

formula_terms <- function(formula, data, call) {
  if (length(formula) == 2L && identical(formula[[2L]], quote(.))) {
    return(dot_terms(data, call))
  }
  is_sum <- function(term) is.call(term) && identical(term[[1L]], quote(`+`)) && length(term) == 3L
  if (length(formula) != 2L || !is_sum(formula[[2L]]) || is_sum(formula[[2L]][[2L]])) {
    abort(call, sprintf("The formula must have the form `~ a + b`, not `%s`.", deparse1(formula)))
  }
  as.list(formula[[2L]])[-1L]
}

dot_terms <- function(data, call) {
  if (!is.list(data) || length(data) != 2L || length(setdiff(names(data), "")) != 2L) {
    abort(call, "`~ .` needs `data` with just two named columns.", "Choose two with `~ a + b`.")
  }
  lapply(names(data), as.name)
}

evaluate_terms <- function(terms, data, environment, call) {
  lapply(terms, function(term) {
    withCallingHandlers(eval(term, data, environment), error = function(error) {
      abort(call, sprintf("Cannot evaluate `%s`: %s", deparse1(term), conditionMessage(error)))
    })
  })
}
