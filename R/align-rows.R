# Matches the items of several rankings, and makes a row for each.

# Gives the `rankings` as as_ranking() reads them, and the `items` and `rows` of match_ids(). The
# ids of a `catalogue` have the last rows, unless only its `size` is known.
match_rankings <- function(arguments, labels, catalogue, loosely, context, size = NULL) {
  call <- context$call
  rankings <- lapply(seq_along(arguments), function(j) {
    context$report((j - 1) / length(labels) / 2)
    found <- as_ranking(arguments[[j]], labels[j], call)
    check_ranking(found, arguments[[j]], labels[j], call)
    c(found, list(insists = inherits(arguments[[j]], "AsIs")))
  })
  matched <- match_ids(c(lapply(rankings, `[[`, "ids"), catalogue), loosely, context)
  labels <- c(labels, if (!is.null(catalogue)) ".items")
  refuse_blank_ids(matched, labels, call)
  refuse_repeated_ids(matched, labels, call)
  is_long <- length(matched$items) > longest_disjoint_table
  if (is_long && is.null(c(catalogue, size))) {
    refuse_disjoint_tables(rankings, matched$rows, labels, call)
  }
  if (any(vapply(arguments, is.list, NA))) {
    refuse_lists_as_ties(rankings, matched$rows, labels, call)
  }
  c(matched, list(rankings = rankings))
}

report_spellings <- function(respelt) {
  if (isTRUE(respelt$count > 0L)) {
    message(sprintf(
      "Matched the spellings of %s, such as %s. To keep them apart, set `.match = \"exact\"`.",
      count_of(respelt$count, "id"), enumerate(quoted(as_printable(respelt$first)))
    ))
  }
}

# The name given, else the variable's, else V1, V2, ...
name_arguments <- function(expressions) {
  labels <- paste0("V", seq_along(expressions))
  is_variable <- vapply(expressions, is.name, NA)
  labels[is_variable] <- as.character(expressions[is_variable])
  given <- nzchar(names(expressions))
  labels[given] <- names(expressions)[given]
  labels
}

# The rows of a catalogue come last. They have blank names if only its `size` is known.
fill_alignment <- function(matched, columns, size, call) {
  count <- length(matched$items)
  if (length(matched$rows) > length(columns)) {
    unknown <- which(tabulate(matched$rows[[length(columns) + 1L]], count) == 0L)
    if (length(unknown) > 0L) {
      stop_in(
        call, sprintf("`.items` lacks %s.", enumerate(quoted(as_text(matched$items[unknown])))),
        "It must have every item that a ranking could have listed."
      )
    }
  }
  rows <- if (is.null(size)) count else check_whole(size, ".items", call, count, 2^31 - 1)
  check_result_size(c(rows, length(columns)), 12, call)
  # A header that says that small is best is passed on, for the checks of the input.
  holds <- vapply(matched$rankings, FUN.VALUE = "", function(one) {
    c(if (!one$insists) small_is_best(one$headers[length(one$headers)], one$scores), "")[1L]
  })
  if (any(nzchar(holds))) names(columns) <- holds
  names <- as_text(matched$items)
  if (rows > count) names <- c(names, character(rows - count))
  aligned <- matrix(NA_real_, rows, length(columns), dimnames = list(names, columns))
  for (j in seq_along(columns)) aligned[matched$rows[[j]], j] <- matched$rankings[[j]]$scores
  aligned
}
