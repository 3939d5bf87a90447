# The prepared scores of a test, from two vectors or a formula, with their `name` for printing.
test_sample <- function(x, y, data, expressions, decreasing, use, call) {
  if (!missing(x) && inherits(x, "formula")) {
    if (!is.null(y) && !is.null(data)) {
      abort(call, "A formula cannot be combined with `y`.")
    }
    expressions <- formula_terms(x, call)
    values <- evaluate_terms(expressions, if (is.null(data)) y else data, environment(x), call)
    x <- values[[1L]]
    y <- values[[2L]]
  } else if (!is.null(data)) {
    abort(call, "`data` needs a formula, such as `~ a + b`, in place of `x` and `y`.")
  }
  scores <- prepare_scores(x, y, decreasing, use, call, vectors_only = TRUE)
  # One line each, since do.call() puts the data itself in the call.
  scores$name <- paste(vapply(expressions, deparse, "", nlines = 1L), collapse = " and ")
  scores
}

formula_terms <- function(formula, call) {
  is_sum <- function(term) is.call(term) && identical(term[[1L]], quote(`+`)) && length(term) == 3L
  if (length(formula) != 2L || !is_sum(formula[[2L]]) || is_sum(formula[[2L]][[2L]])) {
    abort(call, sprintf("The formula must have the form `~ a + b`, not `%s`.", deparse1(formula)))
  }
  as.list(formula[[2L]])[-1L]
}

evaluate_terms <- function(terms, data, environment, call) {
  if (is.matrix(data)) {
    data <- as.data.frame(data)
  }
  if (!is.null(data) && !is.list(data) && !is.environment(data)) {
    abort_argument(call, "data", "a data frame or a list", data)
  }
  lapply(terms, function(term) {
    withCallingHandlers(eval(term, data, environment), error = function(error) {
      abort(call, sprintf("Cannot evaluate `%s`: %s", deparse1(term), conditionMessage(error)))
    })
  })
}
