# The steps that every index shares. Gives a number or a matrix, in the shapes of cor().
correlate <- function(x, y, weighting, decreasing, use, context) {
  call <- context$call
  scores <- prepare_scores(x, y, decreasing, use, call, weighting$given)
  plan <- build_plan(weighting, scores, call)
  if (!scores$is_table) {
    return(correlate_vectors(scores, plan, context))
  }
  value <- cpp_correlate_columns(scores, plan, context)
  sides <- scores$sides
  report_causes(attr(value, "causes"), sides, call, plan$statistic, partly = length(value) > 1L)
  attr(value, "causes") <- NULL
  names <- list(sides$x$columns, if (is.null(sides$y)) sides$x$columns else sides$y$columns)
  if (!is.null(names[[1L]]) || !is.null(names[[2L]])) {
    dimnames(value) <- names
  }
  value
}

correlate_vectors <- function(scores, plan, context) {
  result <- cpp_correlate_vectors(scores, plan, context)
  report_status(result$status, scores$sides, context$call, plan$statistic)
  result$value
}
