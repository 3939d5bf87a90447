# Lays scores out by item and cluster, from a wide table or a long one.

# Checks the table. Gives the `cells` of each score, by its name, with their `values` and their
# `items` and `clusters` as from find_units(), and the `doubts` that are left.
as_cells <- function(table, weighting, context) {
  call <- context$call
  if (!table$use %in% c("everything", "complete.obs")) {
    remedy <- "Scores are averaged, so a missing one can only be left out of its item's mean."
    stop_argument(call, "use", "\"everything\" or \"complete.obs\"", table$use, remedy)
  }
  is_wide <- length(table$keys) < 2L
  if (is_wide && (!table$x$is_table || length(table$keys) == 0L)) stop_lacking_key(call)
  if (table$x$width == 0L) stop_in(call, "`x` has no column of scores.")
  long <- if (is_wide) lengthen(table, call) else table
  refuse_far <- function(table, weighting, call) refuse_non_scores(table, call, minds_far = TRUE)
  check_input(c(table, list(long = long)), weighting, context, if (is_wide) refuse_far)
  if (table$use == "everything") refuse_missing_cells(table, call)

  names <- name_columns(long$x)
  found <- lapply(averageable_columns(long, call, allow_missing = TRUE), function(values) {
    own <- long
    if (anyNA(values)) {
      own <- keep_rows(long, which(!is.na(values)))
      values <- values[own$kept]
    }
    items <- find_units("item", own)
    cells <- average_cells(list(values), items, find_units("cluster", own), context)
    check_splittable(cells, call)
    c(cells, list(values = cells$columns[[1L]], doubts = check_cells(own, context)))
  })
  list(cells = structure(found, names = names), doubts = merge_doubts(found, names))
}

stop_lacking_key <- function(call, ...) {
  stop_in(
    call, ..., "Scores by row need both `item` and `cluster`: what is ranked, and over what.",
    "The formula `score ~ item | cluster` gives both. For a wide table, one key names the rows."
  )
}

# The one key of a `wide` table says what its rows are, and its columns are the other.
lengthen <- function(wide, call) {
  name <- names(wide$keys)
  rows <- wide$keys[[name]]
  repeated <- rows$names[rows$of_row[anyDuplicated(rows$of_row)] + 1L]
  if (length(repeated) > 0L) {
    found <- sprintf("`%s` has %s in several rows.", name, quoted(repeated))
    if (2L * length(rows$names) <= wide$n) stop_lacking_key(call, found)
    stop_in(call, found, "Each row must have a name of its own, so remove or rename one of them.")
  }
  # In the order of the table, as the columns are.
  order <- rows$of_row + 1L
  rows[c("names", "missing")] <- list(rows$names[order], rows$missing[order])
  rows$values <- lapply(rows$values, take_values, order)
  rows$of_row <- rep(seq_len(wide$n) - 1L, wide$x$width)
  names <- as.character(if (is.null(wide$x$columns)) seq_len(wide$x$width) else wide$x$columns)
  columns <- list(of_row = rep(seq_along(names) - 1L, each = wide$n), names = names, insists = TRUE)

  values <- unlist(averageable_columns(wide, call, allow_missing = TRUE))
  label <- if (wide$has_terms) "x" else name_variable(wide$x$typed, "x")
  x <- list(columns = label, width = 1L, blocks = list(values), insists = any(wide$x$insists))
  keys <- replace(list(item = columns, cluster = columns), name, list(rows))
  replace(wide, c("x", "n", "keys"), list(x, length(values), keys))
}

refuse_missing_cells <- function(table, call) {
  if (has_gaps(table)) {
    missing <- missing_by_column(table)
    refuse_empty_columns(missing, table, call)
    stop_in(
      call, sprintf("Some scores are missing: %s.", list_missing(missing)),
      "Equal items look stable if each is averaged over clusters of another difficulty.",
      "* Keep the items and clusters that have all their scores, as `na.omit()` does for rows.",
      "* If the gaps are by chance, `use = \"complete.obs\"` averages the scores that there are."
    )
  }
}

check_splittable <- function(cells, call) {
  counts <- lengths(list(cells$items$names, cells$clusters$names))
  if (counts[1L] < 2L || counts[2L] < fewest_to_split) {
    stop_in(call, sprintf(
      "Stability needs at least 2 items and %d clusters, but the scores are of %s in %s.",
      fewest_to_split, count_of(counts[1L], "item"), count_of(counts[2L], "cluster")
    ))
  }
}
