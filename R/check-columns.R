# Refuses the rows and columns that hold something other than scores. src/non_scores.h and
# src/totals.h find them.

# Agreement needs no common scale, so a column may lie far out unless the call `minds_far`.
refuse_non_scores <- function(table, call, minds_far = FALSE) {
  side <- table$x
  kinds <- cpp_non_scores(table, side$columns)
  if (!any(nzchar(kinds))) {
    return(invisible())
  }
  kinds[by_column(table, "insists", FALSE) | by_column(table, "is_named", FALSE)] <- ""
  for (fault in c("ids", "ranks", "totals", "far"[minds_far])) {
    columns <- which(kinds == fault)
    if (length(columns) == 0L) next
    name <- if (fault == "ids" && length(table$keys) == 0L) side$columns[columns[1L]]
    stop_in(
      call, sprintf(non_score_faults[[fault]], label_columns(side, columns)),
      sprintf("* If it names the rows, give `item = %s`.", backticked_if_needed(name)),
      if (fault == "far") "* If it holds scores in another unit, put all the columns on one scale.",
      "* If it holds no scores of its own, leave it out.",
      "* If it does, wrap the scores in `I()`."
    )
  }
}

non_score_faults <- c(
  ids = "There seem to be ids in %s.", ranks = "The mean of the others is ranked in %s.",
  totals = "There is a total or a mean of the others in %s.",
  far = "The values in %s lie far outside all the others."
)

refuse_total_row <- function(frame, name, call) {
  kind <- cpp_total_row(frame)
  if (!is.null(kind)) {
    stop_in(
      call, sprintf("The last row of %s is the %s of the other rows.", name, kind),
      "* If it is no item, leave it out, as with `head(data, -1)`.",
      "* If it is one, wrap the table in `I()`."
    )
  }
}

is_distinct_whole <- function(values, fewest = 3L) {
  values <- if (is.numeric(values)) as_doubles(values)
  length(values) >= fewest && isTRUE(all(values == floor(values))) && !anyDuplicated(values)
}
