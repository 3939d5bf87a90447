# The forms in which align_scores() takes a ranking. Each becomes a list of `ids` and `scores`,
# which is `scored` if the scores were given. Tied groups with names give each id's in `levels`.
# One from a table has its `headers`, and says whether it had its `ids_in_column`.

as_ranking <- function(ranking, name, call) {
  found <- if (is.data.frame(ranking) || is.matrix(ranking)) {
    table_ranking(ranking, name, call)
  } else if (is.list(ranking) && !inherits(ranking, "POSIXlt")) {
    list_ranking(ranking, name, call)
  } else if (is_text(ranking) || (holds_scores(ranking) && is.null(names(ranking)))) {
    ids_in_order(as_ids(ranking, name, call))
  } else if (holds_scores(ranking)) {
    scored_ids(names(ranking), as_exact_doubles(ranking, name, call))
  } else {
    stop_ranking(ranking, name, call)
  }
  refuse_blank_ids(found$ids, name, call)
  found
}

joined_id_remedy <-
  "If it takes two columns to name an item, join them: `data.frame(id = paste(a, b), score)`."

# `found` is what as_ranking() made of the `ranking`.
refuse_repeats_in <- function(ranking, found, name, call) {
  ids <- in_one_form(list(found$ids))[[1L]]
  remedy <- c(
    if (is.data.frame(ranking) && ncol(ranking) == 2L) joined_id_remedy,
    paste(
      "Pass one ranking at a time, such as that of one query. If the repeats belong together,",
      if (isTRUE(found$scored)) "use `tapply(score, id, mean)`." else "use `unique()`."
    )
  )
  splice <- splice_remedy(ranking, name)
  refuse_repeated_ids(ids, name, call, if (is.null(splice)) remedy else splice)
}

is_text <- function(x) {
  (is.character(x) || (is.factor(x) && !is.ordered(x))) && length(dim(x)) <= 1L
}

ids_in_order <- function(ids) {
  list(ids = ids, scores = rev(seq_along(ids)))
}

scored_ids <- function(ids, scores) {
  list(ids = ids, scores = scores, scored = TRUE)
}

table_ranking <- function(table, name, call) {
  column <- function(j) {
    if (is.data.frame(table)) .subset2(table, j) else drop(take_rows(table, TRUE))
  }
  if (is_table_of_lists(table)) {
    found <- sprintf("`%s` has a list of ids in each column, and so is not one ranking.", name)
    stop_in(call, found, word_lists_remedy(table, name))
  }
  row_names <- name_items(table)$items
  is_single <- ncol(table) == 1L
  ids_in_column <- !is_single || is_text(column(1L)) || is.null(row_names)
  if (!ids_in_column) {
    scores <- if (is.matrix(table)) table else column(1L)
    found <- scored_ids(plain_ids(row_names, name, call), column_of_scores(scores, name, call))
  } else if (is_single) {
    found <- ids_in_order(as_ids(column(1L), name, call))
  } else if (ncol(table) == 2L && !is.matrix(table)) {
    scores <- column_of_scores(column(2L), name, call)
    found <- scored_ids(column_of_ids(column(1L), row_names, name, call), scores)
  } else {
    stop_ranking(table, name, call)
  }
  c(found, list(headers = colnames(table), ids_in_column = ids_in_column))
}

column_of_scores <- function(column, name, call) {
  if (!holds_scores(column) || NCOL(column) != 1L) {
    bad_cell <- explain_bad_cell(column)
    stop_in(
      call, sprintf("The last column of `%s` must hold scores, not %s.", name, describe(column)),
      bad_cell, if (is.null(bad_cell)) {
        "Put the ids first, and the scores second. Negate ranks, as in `data.frame(item, -rank)`."
      }
    )
  }
  as_exact_doubles(column, name, call)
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
  is_score <- function(x) is.null(x) || (holds_scores(x) && length(x) == 1L)
  if (!is.null(names(ranking)) && all(vapply(ranking, is_score, NA))) {
    value <- function(x) c(as_exact_doubles(x, name, call), NA)[1L]
    return(scored_ids(names(ranking), vapply(ranking, value, 0, USE.NAMES = FALSE)))
  }
  tied_levels(ranking, name, call)
}

tied_levels <- function(ranking, name, call) {
  level_ids <- function(level) {
    if (is.list(level) && is.null(names(level))) {
      return(concatenate_ids(lapply(level, level_ids)))
    }
    if (!looks_like_ids(level) || (!is_text(level) && !is.null(names(level)))) {
      stop_ranking(ranking, name, call)
    }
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
    return(TRUE)
  }
  holds_scores(x) && !is.logical(x) && NCOL(x) == 1L &&
    (!is.double(x) || !is.numeric(x) || all(as_doubles(x) == floor(as_doubles(x)), na.rm = TRUE))
}

as_ids <- function(ranking, name, call) {
  if (!looks_like_ids(ranking)) {
    stop_in(
      call, sprintf("`%s` looks like scores, but has no names to match them by.", name),
      "Name the scores, or pass the ids in ranked order."
    )
  }
  plain_ids(ranking, name, call)
}

# Whole numbers stay numbers, which match much faster than text does, and times stay times.
plain_ids <- function(ids, name, call) {
  if (inherits(ids, c("POSIXct", "difftime"))) {
    return(take_keys(ids, seq_along(ids)))
  }
  if (!is.numeric(ids)) {
    return(as_text(ids))
  }
  if (is.integer(ids) && !is.object(ids)) {
    return(as.vector(ids))
  }
  whole_number_ids(ids, name, call)
}

whole_number_ids <- function(ids, name, call) {
  numbers <- as_doubles(ids) + 0 # which turns -0 into 0
  largest <- max(0, abs(numbers[is.finite(numbers)]))
  if (largest >= 2^53 && inherits(ids, "integer64")) {
    return(as_text(ids))
  }
  if (largest >= 2^53) {
    warn_doubt(call, id_doubts, "rounded_ids", name = name)
  }
  if (largest < 2^31 && !any(is.infinite(numbers))) as.integer(numbers) else numbers
}

as_exact_doubles <- function(scores, name, call) {
  doubles <- as_doubles(scores)
  if (inherits(scores, "integer64") && any(abs(doubles) >= 2^53, na.rm = TRUE)) {
    stop_in(
      call, sprintf("`%s` has integer64 scores too large for a numeric matrix.", name),
      "Pass their ranks instead, as in `setNames(bit64::rank.integer64(unname(x)), names(x))`."
    )
  }
  doubles
}

stop_ranking <- function(ranking, name, call) {
  if (is.data.frame(ranking) && ncol(ranking) > 2L) {
    stop_in(
      call,
      sprintf("`%s` has %d columns, but a ranking has two: id and score.", name, ncol(ranking)),
      joined_id_remedy,
      "Otherwise select those two. If it is a long table with several rankings, split it:",
      "`do.call(align_scores, split(data[c(\"item\", \"score\")], data$system))`."
    )
  }
  forms <- "Give named scores, a data frame of an id and a score column, or ids in order."
  stop_in(
    call, sprintf("Cannot read `%s`, which is %s, as one ranking.", name, describe(ranking)),
    c(splice_remedy(ranking, name), forms)[1L]
  )
}

# Offered only where it works.
splice_remedy <- function(ranking, name) {
  if (is_list_of_rankings(ranking)) {
    sprintf("If it is a list of rankings, pass it as `do.call(align_scores, %s)`.", name)
  }
}

is_list_of_rankings <- function(x) {
  is_ranking <- function(element) {
    (length(element) != 1L || !is.null(names(element)) || is_text(element)) && tryCatch(
      !anyDuplicated(suppressWarnings(as_ranking(element, "", NULL))$ids),
      weightedtau_error = function(error) FALSE
    )
  }
  is.list(x) && !is.data.frame(x) && any(lengths(x) > 1L) && all(vapply(x, is_ranking, NA))
}
