# The steps that every index shares. Gives a number or a matrix, in the shapes of cor(), or those of
# each group.
correlate <- function(x, y, by, weighting, decreasing, use, context) {
  call <- context$call
  scores <- prepare_scores(x, y, decreasing, use, call, weighting$given, grouped = !is.null(by))
  groups <- if (!is.null(by)) find_groups(by, scores, context)
  plan <- build_plan(weighting, scores, call, groups)
  result <- cpp_correlate(scores, plan, groups, result_shape(scores$sides, groups), context)
  partly <- length(result$value) > 1L
  report_causes(result$causes, scores$sides, call, plan$statistic, partly, groups)
  result$value
}

# The attributes of a result. Beside groups, a vector takes up no dimension.
result_shape <- function(sides, groups) {
  sides <- list(sides$x, if (is.null(sides$y)) sides$x else sides$y)
  tables <- Filter(function(side) side$is_table, sides)
  if (length(tables) == 0L) {
    return(list(names = groups$names))
  }
  if (!is.null(groups)) {
    sides <- c(list(list(width = length(groups$names), columns = groups$names)), tables)
  }
  names <- lapply(sides, `[[`, "columns")
  list(dim = vapply(sides, `[[`, 0L, "width"), dimnames = if (any(lengths(names) > 0L)) names)
}
