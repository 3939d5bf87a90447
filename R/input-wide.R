# Reads a wide table of many rankings, whose keys and ids are no scores.

# With fewer rows, scores often count up by chance.
fewest_ids <- 4

# As read_vectors(). Agreement has always taken a key from a variable, and so still prefers one.
read_wide_table <- function(table, shape, options, frame, call) {
  typed <- eval(quote(substitute(list(x = x, by = by, cluster = cluster, item = item))), frame)
  read <- sapply(options, function(name) list(), simplify = FALSE)
  is_key <- FALSE
  if (!all(vapply(as.list(typed)[options], is.null, NA))) {
    columns <- find_columns(table, call)
    read <- sapply(
      options, read_option, frame, columns, call, shape == "rankings", simplify = FALSE
    )
    taken <- unlist(lapply(read, `[[`, if (shape == "rankings") "masked" else "taken"))
    is_key <- columns$names %in% taken | find_key_columns(read, columns, typed[["x"]])
  }
  input <- gather_options(read)
  scores <- if (any(is_key)) take_table_columns(table, !is_key) else table
  c(input, list(
    x = as_side(scores, "x", call, setting = describe_setting(input, shape)), y = NULL,
    typed = list(typed[["x"]], NULL), tables = list(x = table), is_formula = FALSE,
    margins = names(dimnames(table))
  ))
}

# For each column, whether it has the values of one of the keys that were `read`. In a table of
# ranks that may be chance, unless the key has the column's name or was taken from the `table`.
find_key_columns <- function(read, columns, table) {
  is_key <- logical(length(columns$names))
  for (option in if (is.list(columns$values)) read[lengths(lapply(read, `[[`, "value")) > 0L]) {
    keys <- as_key_list(option$value)
    is_from_table <- any(all.vars(table) %in% option$variables)
    for (j in seq_along(keys)) {
      is_key[find_key_column(keys[[j]], option$key_names[j], columns, is_from_table)] <- TRUE
    }
  }
  is_key
}

find_key_column <- function(key, name, columns, is_from_table) {
  same <- find_copies(key, columns$values)
  named <- same[columns$names[same] == name]
  at <- c(named, same)[1L]
  is_sure <- length(named) > 0L || is_from_table
  if (!is.na(at) && (is_sure || !is_like_others(columns$values, at))) at
}

# Only the columns that start with the key's value are compared with it.
find_copies <- function(key, columns) {
  if (!is.atomic(key) || length(key) == 0L) {
    return(integer())
  }
  first <- as_text(take_keys(key, 1L))
  number <- suppressWarnings(as.double(first))
  may_match <- function(column) {
    !is.numeric(column) || is.object(column) || !isTRUE(abs(column[1L] - number) > 0.5) &&
      is.na(column[1L]) == is.na(number)
  }
  maybe <- which(vapply(columns, may_match, NA))
  unname(maybe[vapply(.subset(columns, maybe), is_same_key, NA, key)])
}

# Whether the column `at` has about the same range as most others.
is_like_others <- function(columns, at) {
  some <- .subset(columns, unique(c(at, spaced_rows(length(columns), 9L))))
  ends <- lapply(some, function(one) if (is.numeric(one)) sort(as_doubles(one))[c(1L, length(one))])
  is_near <- function(own) length(own) > 0L && isTRUE(all(abs(own - ends[[1L]]) <= 1))
  length(ends[[1L]]) > 0L && isTRUE(mean(vapply(ends[-1L], is_near, NA)) > 0.5)
}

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

is_id_name <- function(names) {
  grepl(id_name, names, ignore.case = TRUE, useBytes = TRUE) & nchar(names, "bytes") > 1L
}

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
  is_named <- seq_along(columns) %in% which(is_id_name(names))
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
