# The forms in which a ranking can come with its ids. Each becomes a list of `ids` and `scores`,
# which is `scored` if the scores were given. Tied groups with names give each id's in `levels`.
# One from a table has its `headers`, and says whether it had its `ids_in_column`.

as_ranking <- function(ranking, name, call) {
  if (is.data.frame(ranking) || is.matrix(ranking)) {
    table_ranking(ranking, name, call)
  } else if (is.list(ranking) && !inherits(ranking, "POSIXlt")) {
    list_ranking(ranking, name, call)
  } else if (is_text(ranking) || is.null(names(ranking))) {
    ids_in_order(ranking, name, call)
  } else {
    scored_ids(names(ranking), ranking, name, call)
  }
}

ids_in_order <- function(ids, name, call) {
  if (!looks_like_ids(ids)) {
    if (is.null(as_scores(ids))) stop_ranking(ids, name, call)
    stop_in(
      call, sprintf("`%s` looks like scores, but has no names to match them by.", name),
      "Name the scores, or pass the ids in ranked order."
    )
  }
  list(ids = plain_ids(ids, name, call), scores = length(ids) + 1L - seq_along(ids))
}

scored_ids <- function(ids, scores, name, call) {
  if (is.null(as_scores(scores)) || NCOL(scores) != 1L) {
    stop_in(
      call, sprintf("The scores of `%s` must be numbers, not %s.", name, describe(scores)),
      show_cells(scores), "In a table, put the ids first and the scores second.",
      "If each column lists ids, best first, pass each as an argument of its own."
    )
  }
  if (is_beyond_doubles(scores)) {
    stop_in(
      call, sprintf("`%s` has integer64 scores too large for a numeric matrix.", name),
      "Pass their ranks instead, as in `setNames(bit64::rank.integer64(unname(x)), names(x))`."
    )
  }
  list(ids = ids, scores = as_doubles(scores), scored = TRUE)
}

table_ranking <- function(table, name, call) {
  row_names <- name_items(table)
  columns <- find_columns(leave_out_columns(table, NULL), call)$values
  if (is.data.frame(table) && length(columns) == 2L) {
    empty <- if (anyNA(columns[[2L]])) which(is.na(columns[[2L]])) else integer()
    empty <- empty[is_blank(take_values(columns[[1L]], empty))]
    if (length(empty) > 0L) columns <- lapply(columns, take_values, -empty)
    ids <- column_of_ids(columns[[1L]], row_names[-c(empty, nrow(table) + 1L)], name, call)
    found <- scored_ids(ids, columns[[2L]], name, call)
  } else if (length(columns) != 1L) {
    stop_ranking(table, name, call)
  } else if (is_text(columns[[1L]]) || is.null(row_names)) {
    found <- ids_in_order(columns[[1L]], name, call)
  } else {
    found <- scored_ids(plain_ids(row_names, name, call), columns[[1L]], name, call)
  }
  ids_in_column <- length(columns) == 2L || is.null(found$scored)
  c(found, list(headers = names(columns), ids_in_column = ids_in_column))
}

# Numbers beside row names of their own are more likely a second column of scores.
column_of_ids <- function(column, row_names, name, call) {
  ids <- if (looks_like_ids(column)) plain_ids(column, name, call)
  has_own_names <- is.numeric(column) && is.character(row_names)
  if (is.null(ids) || (has_own_names && !isTRUE(all(as_text(ids) == row_names)))) {
    stop_in(
      call, sprintf("The first column of `%s` must hold ids, but looks like scores.", name),
      "Put the ids first, or pass each column of scores on its own, with the ids as row names."
    )
  }
  ids
}

list_ranking <- function(ranking, name, call) {
  # JSON's null is a missing score.
  is_score <- function(x) is.null(x) || (length(x) == 1L && !is.null(as_scores(x)))
  if (!is.null(names(ranking)) && all(vapply(ranking, is_score, NA))) {
    value <- function(x) if (is.null(x)) NA_real_ else scored_ids(NULL, x, name, call)$scores
    return(scored_ids(names(ranking), vapply(ranking, value, 0), name, call))
  }
  level_ids <- function(level) {
    is_bare <- is.null(names(level))
    if (is.list(level) && is_bare) {
      return(concatenate_ids(lapply(level, level_ids)))
    }
    if (!all(looks_like_ids(level), is_bare | is_text(level))) stop_ranking(ranking, name, call)
    plain_ids(level, name, call)
  }
  levels <- lapply(ranking, level_ids)
  list(
    ids = concatenate_ids(levels), scores = rep(rev(seq_along(levels)), lengths(levels)),
    levels = if (any(lengths(levels) > 1L)) rep(names(levels), lengths(levels))
  )
}

concatenate_ids <- function(parts) {
  if (length(parts) > 0L && all(vapply(parts, inherits, NA, "POSIXct"))) {
    return(do.call(c, unname(parts)))
  }
  as.character(unlist(lapply(parts, as_text), use.names = FALSE))
}

looks_like_ids <- function(x) {
  if (is_text(x)) {
    return(NCOL(x) == 1L)
  }
  !is.null(as_scores(x)) && !is.logical(x) && NCOL(x) == 1L &&
    (!is.double(x) || !is.numeric(x) || all(as_doubles(x) == floor(as_doubles(x)), na.rm = TRUE))
}

# Whole numbers stay numbers, which match much faster than text does, and times stay times.
plain_ids <- function(ids, name, call) {
  if (inherits(ids, c("POSIXct", "difftime"))) {
    return(take_values(ids, seq_along(ids)))
  }
  if (!is.numeric(ids)) {
    return(as_text(ids))
  }
  if (is.integer(ids) && !is.object(ids)) {
    return(as.vector(ids))
  }
  numbers <- as_doubles(ids) + 0 # which turns -0 into 0
  largest <- max(0, abs(numbers[is.finite(numbers)]))
  if (largest >= 2^53 && !inherits(ids, c("integer64", "AsIs"))) {
    stop_in(
      call, sprintf("`%s` has ids of 2^53 or more, which doubles may have rounded.", name),
      "Read them as text, with `colClasses = \"character\"`."
    )
  }
  if (largest >= 2^53) {
    return(as_text(ids))
  }
  if (all(largest < 2^31, !is.infinite(numbers))) as.integer(numbers) else numbers
}

stop_ranking <- function(ranking, name, call) {
  stop_in(
    call, sprintf("Cannot read `%s`, which is %s, as one ranking.", name, describe(ranking)),
    "Give named scores, a data frame of just an id and a score column, or ids in order.",
    if (is.data.frame(ranking)) {
      "A long table of several rankings needs no aligning: write `score ~ item | rater`."
    } else if (is.list(ranking)) {
      "For a list of several rankings, use `do.call(align_scores, )`."
    }
  )
}
