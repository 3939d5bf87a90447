# Why an index is undefined, as in src/core/index.h.
status_codes <- c(
  ok = 0L, missing = 1L, too_few = 2L, constant_x = 3L, constant_y = 4L, zero_norm = 5L,
  tied_x = 6L, tied_y = 7L
)

# `status` is one code, or a matrix of them for the columns of `sides`. Each cause is told once.
report_status <- function(status, sides, call, statistic = "tau", partly = length(status) > 1L) {
  status <- as.matrix(status)
  has <- function(name) status == status_codes[[name]]
  refuse_tied_truth(culprits(has("tied_x"), has("tied_y"), sides), call)

  outcome <- if (partly) "some results are NA" else "the result is NA"
  if (any(has("too_few"))) {
    warn(call, sprintf("There are fewer than 2 items to compare, so %s.", outcome))
  }
  constant <- culprits(has("constant_x"), has("constant_y"), sides)
  if (length(constant) > 0L) {
    warn(call, sprintf("The scores in %s are constant, so %s.", enumerate(constant), outcome))
  }
  if (any(has("zero_norm"))) {
    cause <- if (statistic == "gamma") {
      "No pair that is untied in both vectors has any weight"
    } else {
      "A norm is zero: no untied pair has any weight"
    }
    warn(call, sprintf("%s, so %s.", cause, outcome))
  }
}

# Labels for the rows flagged in `in_x` and the columns flagged in `in_y`.
culprits <- function(in_x, in_y, sides) {
  rows <- which(rowSums(in_x) > 0)
  columns <- which(colSums(in_y) > 0)
  if (is.null(sides$y)) {
    rows <- sort(union(rows, columns))
    columns <- NULL
  }
  c(
    if (length(rows) > 0L) label_columns(sides$x, rows),
    if (length(columns) > 0L) label_columns(sides$y, columns)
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
