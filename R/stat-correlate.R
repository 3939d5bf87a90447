# The steps that every index shares. Gives a number or a matrix, in the shapes of cor().
correlate <- function(x, y, weighting, decreasing, use, context) {
  call <- context$call
  scores <- prepare_scores(x, y, decreasing, use, call)
  plan <- build_plan(weighting, scores, call)
  if (!scores$is_table) {
    return(checked_value(cpp_correlate_vectors(scores, plan, context), scores, plan, call))
  }
  value <- checked_value(cpp_correlate_columns(scores, plan, context), scores, plan, call)
  sides <- scores$sides
  names <- list(sides$x$columns, if (is.null(sides$y)) sides$x$columns else sides$y$columns)
  if (!is.null(names[[1L]]) || !is.null(names[[2L]])) {
    dimnames(value) <- names
  }
  value
}

checked_value <- function(result, scores, plan, call) {
  undefined <- result$status != 0L
  if (any(undefined)) {
    report_status(result$status, scores$sides, call, plan$statistic)
    result$value[undefined] <- NA_real_
  }
  result$value
}
