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
  values <- do.call(cbind, lapply(columns, as_doubles))
  if (NROW(values) < fewest_to_split) {
    return(dates)
  }
  is_whole <- colSums(values != floor(values), na.rm = TRUE) == 0 & colSums(!is.na(values)) > 0
  is_named <- seq_along(columns) %in% which(grepl(id_name, names, TRUE) & nchar(names) > 1L)
  among_fractions <- mean(is_whole) <= 0.5
  ascends <- colSums(diff(values) <= 0, na.rm = TRUE) == 0
  if (mean(is_whole & ascends) >= 0.5) ascends[] <- FALSE # as the others do
  known <- function(j) values[!is.na(values[, j]), j]
  suspects <- which(is_whole & (is_named | ascends | among_fractions))
  suspects <- Filter(function(j) is_made_like_id(known(j), is_named[j], among_fractions), suspects)

  others <- values[, setdiff(seq_along(columns), c(suspects, dates))]
  if (all(is.na(others))) {
    return(sort(union(dates, suspects[is_named[suspects]])))
  }
  limits <- range(others, na.rm = TRUE)
  stands_out <- function(j) {
    middle <- stats::median(known(j))
    is_unbroken <- all(diff(sort(known(j))) == 1)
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
  totals <- find_totals(table)
  if (length(totals) == 0L && length(far) > 0L) {
    totals <- seq_len(ncol(table))[-far][find_totals(table[, -far, drop = FALSE])]
  }
  far <- setdiff(far, totals)
  some <- function(kind, units, which, ...) {
    if (length(which) > 0L) new_doubt(kind, some = some_of(units, which), ...)
  }
  c(
    some("totals", cells$items, totals, noun = "item"),
    some("totals", cells$clusters, find_totals(t(table)), noun = "cluster"),
    some("far_columns", cells$items, far)
  )
}

# Clusters by items, unless that would be mostly empty. Of several rows in a cell, one stands.
cells_as_table <- function(cells) {
  counts <- lengths(list(cells$clusters$names, cells$items$names))
  if (prod(counts) <= 4 * length(cells$values)) {
    table <- matrix(NA_real_, counts[1L], counts[2L])
    table[cells$clusters$of_row + as.double(counts[1L]) * cells$items$of_row + 1] <- cells$values
    table
  }
}

# The columns that are the sum or the mean of the others, of which a table may have both.
find_totals <- function(table) {
  count <- ncol(table)
  sums <- rowSums(table, na.rm = TRUE)
  sizes <- if (anyNA(table)) rowSums(!is.na(table)) else rep(count, nrow(table))
  rows <- utils::head(order(-sizes), 50L)
  table <- table[rows, , drop = FALSE]
  nearest <- function(share) {
    which.min(colMeans((table - (sums * share)[rows])^2, na.rm = TRUE))
  }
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
  by_row <- nrow(table) < ncol(table)
  parts <- asplit(table, if (by_row) 1L else 2L)
  highest <- function(sign) {
    if (by_row) {
      return(Reduce(function(so_far, row) pmax(so_far, sign * row, na.rm = TRUE), parts, -Inf))
    }
    vapply(parts, function(column) max(-Inf, sign * column, na.rm = TRUE), 0)
  }
  above <- function(lows, highs) {
    order <- order(lows)[seq_len(sum(is.finite(lows)))]
    reach <- cummax(highs[order])
    is_gap <- c(lows[order][-1L], -Inf) - reach > 3 * (reach - lows[order[1L]])
    is_most <- seq_along(order) > max(2, length(order) / 2)
    order[cumsum(c(FALSE, is_gap & is_most))[seq_along(order)] > 0]
  }
  up <- as.vector(highest(1))
  down <- as.vector(highest(-1))
  sort(c(above(-down, up), above(-up, down)))
}
