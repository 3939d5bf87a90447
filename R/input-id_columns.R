# Finds the columns of ids in a wide table that has no key, and leaves them out.

# With fewer rows, scores often count up by chance.
fewest_ids <- 4

leave_out_ids <- function(side, call) {
  columns <- as_vectors(side$blocks)
  ids <- find_id_columns(columns, side$columns)
  if (length(ids) == 0L) {
    return(side)
  }
  warn_doubt(call, id_column_doubts, "id_columns", columns = label_columns(side, ids, TRUE))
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
  if (length(columns) == 0L || length(columns[[1L]]) < fewest_ids) {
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
    return(length(values) >= fewest_ids && (counts_up || is_distinct))
  }
  among_fractions || !anyDuplicated(values) || setequal(values, seq_along(unique(values)))
}

id_column_doubts <- list(
  id_columns = function(doubt) {
    list(
      finding = sprintf("%s seems to hold ids, not scores, and was left out.", doubt$columns),
      advice = "To settle it, name the rows: give that column as `cluster`, or as `item`."
    )
  }
)
