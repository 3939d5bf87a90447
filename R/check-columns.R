# Doubts the columns and rows of a table that hold something other than scores.

# The doubts about one score's `cells`. Items that lie far out are sought only if `guesses`.
doubt_non_scores <- function(cells, guesses) {
  table <- cells_as_table(cells)
  if (is.null(table)) {
    return(NULL)
  }
  far <- if (guesses) find_far_columns(table)
  some_rows <- fullest_lines(table, 1L)
  totals <- find_totals(some_rows)
  if (length(totals) == 0L && length(far) > 0L) {
    totals <- seq_len(ncol(table))[-far][find_totals(some_rows[, -far, drop = FALSE])]
  }
  far <- setdiff(far, totals)
  total_rows <- find_totals(fullest_lines(table, 2L))
  some <- function(table, kind, units, which, ...) {
    if (length(which) > 0L) new_doubt(table, kind, some = some_of(units, which), ...)
  }
  c(
    some(total_doubts, "totals", cells$items, totals, noun = "item"),
    some(total_doubts, "totals", cells$clusters, total_rows, noun = "cluster"),
    some(column_doubts, "far_columns", cells$items, far)
  )
}

# Clusters by items, unless that would be mostly empty. Of several rows in a cell, one stands.
cells_as_table <- function(cells) {
  if (is.matrix(cells$values)) {
    return(cells$values)
  }
  counts <- lengths(list(cells$clusters$names, cells$items$names))
  if (prod(counts) <= 4 * length(cells$values)) {
    table <- matrix(NA_real_, counts[1L], counts[2L])
    table[cells$clusters$of_row + as.double(counts[1L]) * cells$items$of_row + 1] <- cells$values
    table
  }
}

# Those that a gap of three times the range of the others sets apart from most of the columns.
find_far_columns <- function(table) {
  above <- function(lows, highs) {
    order <- order(lows)[seq_len(sum(is.finite(lows)))]
    reach <- cummax(highs[order])
    is_gap <- c(lows[order][-1L], -Inf) - reach > 3 * (reach - lows[order[1L]])
    is_most <- seq_along(order) > max(2, length(order) / 2)
    order[cumsum(c(FALSE, is_gap & is_most))[seq_along(order)] > 0]
  }
  ends <- column_ranges(table)
  sort(c(above(ends[1L, ], ends[2L, ]), above(-ends[2L, ], -ends[1L, ])))
}

# From Inf to -Inf for an empty column. The loop runs along the table's shorter side.
column_ranges <- function(table) {
  if (nrow(table) < ncol(table)) {
    rows <- c(lapply(seq_len(nrow(table)), function(i) table[i, ]), na.rm = TRUE)
    return(rbind(do.call(pmin, c(rows, Inf)), do.call(pmax, c(rows, -Inf))))
  }
  vapply(seq_len(ncol(table)), FUN.VALUE = c(0, 0), function(j) {
    column <- table[, j]
    c(min(Inf, column, na.rm = TRUE), max(-Inf, column, na.rm = TRUE))
  })
}

column_doubts <- list(
  far_columns = function(doubt) {
    list(
      finding = sprintf(
        "The table has %s far outside all the others, and so perhaps not of scores.",
        label_some(doubt$some, "column")
      ),
      advice = c(
        "If so, leave it out, since an item that always comes first makes any ranking look stable.",
        "If all are scores, say so by naming the rows, as with `cluster = seq_len(nrow(x))`."
      ),
      brief = "a column lies far outside the others"
    )
  }
)
