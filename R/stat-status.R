# Why an index is undefined, from the name of its status. "ok" and "missing" need no word.
report_status <- function(status, sides, call, statistic = "tau", partly = FALSE) {
  if (status != "ok") {
    causes <- structure(list(list(x = 1L, y = 1L)), names = status)
    report_causes(causes, sides, call, statistic, partly)
  }
}

# `causes` has, for each status met, the columns of `x` and of `y` that met it. Each is told once.
report_causes <- function(causes, sides, call, statistic, partly) {
  refuse_tied_truth(culprits(causes$tied_x$x, causes$tied_y$y, sides), call)

  outcome <- if (partly) "some results are NA" else "the result is NA"
  if (!is.null(causes$too_few)) {
    warn(call, sprintf("There are fewer than 2 items to compare, so %s.", outcome))
  }
  constant <- culprits(causes$constant_x$x, causes$constant_y$y, sides)
  if (length(constant) > 0L) {
    warn(call, sprintf("The scores in %s are constant, so %s.", enumerate(constant), outcome))
  }
  if (!is.null(causes$zero_norm)) {
    cause <- if (statistic == "gamma") {
      "No pair that is untied in both vectors has any weight"
    } else {
      "A norm is zero: no untied pair has any weight"
    }
    warn(call, sprintf("%s, so %s.", cause, outcome))
  }
}

# Labels for some columns of `x` and some of `y`.
culprits <- function(in_x, in_y, sides) {
  if (is.null(sides$y)) {
    in_x <- sort(union(in_x, in_y))
    in_y <- NULL
  }
  c(
    if (length(in_x) > 0L) label_columns(sides$x, in_x),
    if (length(in_y) > 0L) label_columns(sides$y, in_y)
  )
}

refuse_tied_truth <- function(tied, call) {
  if (length(tied) > 0L) {
    abort(
      call,
      sprintf("`ties = \"a\"` needs a truth without ties, but there are ties in %s.", tied[1L]),
      "Use `ties = \"b\"` or `ties = \"weighted\"`."
    )
  }
}
