# Columns and rows of a table for stability that are no scores: ids, totals, and other quantities.

leave_out_ids <- function(side, call) {
  columns <- as_vectors(side$blocks)
  ids <- find_id_columns(columns, side$columns)
  if (length(ids) == 0L) {
    return(side)
  }
  doubt(call, "id_columns", columns = label_columns(side, ids, TRUE))
  if (is.null(side$columns)) side$columns <- as.character(seq_along(columns))
  side$columns <- side$columns[-ids]
  side$ordinal <- which(seq_along(columns)[-ids] %in% side$ordinal)
  replace(side, c("blocks", "width"), list(columns[-ids], side$width - length(ids)))
}

id_name <- paste0(
  "^(topic|query|user|cluster|fold|seed|row|item|system|run|subject|task|dataset|question|q)?",
  "[._ ]?(id|no|nr|num|number|index)?s?$"
)

# Dates among numbers, and columns that are made like ids and do not look like the other columns.
find_id_columns <- function(columns, names) {
  is_time <- vapply(columns, inherits, NA, c("Date", "POSIXct"))
  dates <- which(is_time & !all(is_time))
  if (length(columns) == 0L || length(columns[[1L]]) < fewest_to_split) {
    return(dates)
  }
  columns <- lapply(columns, function(values) {
    values <- as_doubles(values)
    if (anyNA(values)) values[!is.na(values)] else values
  })
  is_whole <- vapply(columns, function(values) all(values == floor(values)), NA)
  is_whole <- is_whole & lengths(columns) > 0L
  is_named <- seq_along(columns) %in% which(grepl(id_name, names, TRUE) & nchar(names) > 1L)
  among_fractions <- mean(is_whole) <= 0.5
  ascends <- is_whole & !vapply(columns, is.unsorted, NA, strictly = TRUE)
  if (mean(ascends) >= 0.5) ascends[] <- FALSE # as the others do
  suspects <- Filter(
    function(j) is_made_like_id(columns[[j]], is_named[j], among_fractions),
    which(is_whole & (is_named | ascends | among_fractions))
  )

  others <- columns[setdiff(which(lengths(columns) > 0L), c(suspects, dates))]
  if (length(suspects) == 0L || length(others) == 0L) {
    return(sort(union(dates, suspects[is_named[suspects]])))
  }
  limits <- do.call(range, unname(others))
  stands_out <- function(j) {
    middle <- stats::median(columns[[j]])
    is_unbroken <- all(diff(sort(columns[[j]])) == 1)
    any(middle < limits[1L], middle > limits[2L], is_unbroken, is_named[j] & among_fractions)
  }
  sort(union(dates, Filter(stands_out, suspects)))
}

# Whole numbers that count up, or else distinct ones or codes from 1 on with some other sign.
is_made_like_id <- function(values, is_named, among_fractions) {
  counts_up <- !is.unsorted(values, strictly = TRUE) &&
    (length(values) >= 10L || all(diff(values) == 1))
  if (!is_named) {
    is_distinct <- among_fractions && !anyDuplicated(values)
    return(length(values) >= fewest_to_split && (counts_up || is_distinct))
  }
  among_fractions || !anyDuplicated(values) || setequal(values, seq_along(unique(values)))
}

# The doubts about one score's `cells`. Items that lie far out are sought only if `guesses`.
doubt_strays <- function(cells, guesses) {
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
  some <- function(kind, units, which, ...) {
    if (length(which) > 0L) new_doubt(kind, some = some_of(units, which), ...)
  }
  c(
    some("totals", cells$items, totals, noun = "item"),
    some("totals", cells$clusters, find_totals(fullest_lines(table, 2L)), noun = "cluster"),
    some("far_columns", cells$items, far)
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

# A few rows (`margin` 1) or columns with the most scores, as rows. They are enough to show a total.
fullest_lines <- function(table, margin) {
  lines <- seq_len(dim(table)[margin])
  count <- if (margin == 1L) rowSums else colSums
  if (anyNA(table)) lines <- order(count(is.na(table)))
  lines <- utils::head(lines, if (dim(table)[-margin] > 1000) 10L else 50L)
  if (margin == 1L) table[lines, , drop = FALSE] else t(table[, lines, drop = FALSE])
}

# The columns that are the sum or the mean of the others, of which a table may have both.
find_totals <- function(table) {
  sums <- rowSums(table, na.rm = TRUE)
  sizes <- rowSums(!is.na(table))
  nearest <- function(share) which.min(colMeans((table - sums * share)^2, na.rm = TRUE))
  # What share of a row's sum each would have.
  both <- 1 / (2 * sizes - 3)
  guesses <- list(c(nearest(both), nearest(both * (sizes - 2))), nearest(1 / 2), nearest(1 / sizes))
  holds <- function(totals) {
    members <- table[, -totals, drop = FALSE]
    is_total <- function(j) {
      known <- is.finite(table[, j]) & rowSums(!is.na(members)) >= 2L
      sum(known) >= 4L && is_mean_or_sum(table[known, j], members[known, , drop = FALSE])
    }
    length(totals) > 0L && !anyDuplicated(totals) && all(vapply(totals, is_total, NA))
  }
  sort(Find(holds, guesses))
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
