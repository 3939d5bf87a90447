# The items and clusters of a long table, and the scores that are averaged over them.

# The clusters or items that still have a row, numbered from 0.
find_units <- function(name, scores, context) {
  units <- find_groups(scores$keys[[name]], scores, context)
  # A row that was dropped needs no key.
  if (units$lacks_key && lacks_key_in(scores$keys[[name]], scores$kept)) {
    abort(
      context$call, sprintf("`%s` is missing in some rows.", name),
      sprintf("Every row must belong to one %s. Fill them in, or drop those rows.", name)
    )
  }
  used_units(units$of_row, units$names, context)
}

# In some `rows`, or in any if they are NULL.
lacks_key_in <- function(keys, rows) {
  lacks <- function(key) has_missing_key(take_rows(stored_key(key$values), rows))
  is.null(rows) || any(vapply(keys, lacks, NA))
}

used_units <- function(of_row, names, context) {
  sizes <- tabulate(of_row + 1L, length(names))
  used <- sizes > 0L
  of_row <- cpp_renumber(of_row, cumsum(used) - 1L, context)
  list(of_row = of_row, names = names[used], sizes = sizes[used])
}

# The columns of both sides, as doubles that have a mean.
averageable_columns <- function(scores, call, allow_missing = FALSE) {
  is_fit <- function(values) !any(is.infinite(values)) && (allow_missing || !anyNA(values))
  unlist(recursive = FALSE, lapply(unname(scores[c("x", "y")]), function(side) {
    columns <- lapply(as_vectors(side$blocks), as_doubles)
    unfit <- union(side$ordinal, which(!vapply(columns, is_fit, NA)))
    if (length(unfit) > 0L) {
      abort(
        call,
        sprintf(
          "Each item's scores are averaged, so %s must hold finite numbers.",
          label_columns(side, sort(unfit))
        ),
        "Convert a factor to numbers. For missing scores, set `use = \"complete.obs\"`."
      )
    }
    columns
  }))
}

# Warns of items that lack some clusters of their group, and returns the number of cells with a row.
check_cells <- function(items, clusters, context, kind = "absent_clusters", groups = NULL) {
  cells <- cpp_distinct_rows(list(items$of_row, clusters$of_row), context)$first
  present <- tabulate(items$of_row[cells] + 1L, length(items$names))
  expected <- length(clusters$names)
  if (!is.null(groups)) {
    in_groups <- cpp_distinct_rows(list(groups$of_row, clusters$of_row), context)$first
    group_of_item <- groups$of_row[match(seq_along(present), items$of_row + 1L)] + 1L
    expected <- tabulate(groups$of_row[in_groups] + 1L)[group_of_item]
  }
  lacking <- some_of(items, which(present < expected))
  if (lacking$count > 0L) {
    doubt(context$call, kind, count = lacking$count, first = lacking$first)
  }
  length(cells)
}
