# Items are paired by position. These checks say so where their names suggest something else.

# The `items` that an input names. `numbered` ones may be mere row numbers, left from subsetting.
name_items <- function(value) {
  if (is.data.frame(value)) {
    items <- if (.row_names_info(value) > 0L) attr(value, "row.names")
  } else {
    items <- if (is.matrix(value)) attr(value, "dimnames")[[1L]] else attr(value, "names")
  }
  form <- if (length(dim(value)) == 2L) "table" else "vector"
  if (is.null(items) && inherits(value, "zoo")) {
    return(list(items = as_text(attr(value, "index")), numbered = TRUE, form = "series"))
  }
  list(items = items, numbered = !is.character(items), form = form)
}

# `inputs` are the sides and whatever else is given by item, or NULL. One warning is enough.
check_same_items <- function(inputs, call) {
  inputs <- inputs[lengths(inputs) > 0L]
  doubts <- list()
  for (j in seq_along(inputs)[-1L]) {
    for (i in seq_len(j - 1L)) {
      a <- inputs[[i]]
      b <- inputs[[j]]
      if (a$n != b$n) abort_lengths(a, b, call)
      if (!is.null(a$items) && !is.null(b$items)) doubts <- c(doubts, compare_names(a, b, call))
    }
  }
  raise_doubts(call, doubts[seq_along(doubts) == 1L])
}

abort_lengths <- function(a, b, call) {
  abort(
    call,
    sprintf("`%s` has %s items but `%s` has %s.", a$name, big_number(a$n), b$name, big_number(b$n)),
    "Give each one value for every item.",
    if (!is.null(a$items) && !is.null(b$items)) match_remedy(way_to_match(a, b))
  )
}

# Refuses names that contradict the pairing, and returns a doubt about doubtful ones.
compare_names <- function(a, b, call) {
  if (identical(a$items, b$items)) {
    return(NULL)
  }
  # The names of a key may be those of the table in which it was looked up.
  numbered <- any(a$numbered, b$numbered, b$is_key)
  if (!numbered) {
    refuse_moved_names(a, b, call)
  }
  items <- list(a$items, b$items)
  if (!all(vapply(items, is.integer, NA))) {
    items <- unify_ids(lapply(items, as.character), call)
  }
  mismatch <- find_mismatch(items[[1L]], items[[2L]], numbered)
  if (!is.null(mismatch) && !is_looked_up(a, b, mismatch)) {
    new_doubt(
      "other_names",
      inputs = c(a$name, b$name), forms = c(a$form, b$form), at = mismatch$at,
      is_reordered = mismatch$is_reordered, matching = way_to_match(a, b),
      items = c(as.character(a$items[mismatch$at]), as.character(b$items[mismatch$at]))
    )
  }
}

# A key from a lookup table repeats that table's names, or has row names that were made unique.
is_looked_up <- function(a, b, mismatch) {
  isTRUE(b$is_key) &&
    (isTRUE(a$is_key) || anyDuplicated(b$items) || (b$form == "table" && !mismatch$is_reordered))
}

find_mismatch <- function(a, b, numbered) {
  is_named <- function(items) if (is.character(items)) !is.na(items) & nzchar(items) else TRUE
  in_a <- a[is_named(a)]
  in_b <- b[is_named(b)]
  differs <- is_named(a) & is_named(b) & a != b
  if (!any(differs)) {
    differs <- match(a, b, incomparables = c(NA, "")) != match(a, a)
  }
  at <- which(differs)[1L]
  if (is.na(at)) {
    return(NULL)
  }
  if (setequal(in_a, in_b)) {
    return(list(at = at, is_reordered = TRUE))
  }
  # Repeated names label something other than items, and two subsets of rows share no number.
  repeated <- anyDuplicated(in_a) || anyDuplicated(in_b)
  if (!repeated && (!numbered || any(in_a %in% in_b))) list(at = at, is_reordered = FALSE)
}

refuse_moved_names <- function(a, b, call) {
  # The row names of a column of weights or ranks may be incidental, and only get the warning.
  incidental <- b$form == "table" && is.null(b$blocks)
  if (incidental || anyDuplicated(a$items) || anyDuplicated(b$items)) {
    return(invisible())
  }
  in_b <- match(a$items, b$items, incomparables = c(NA, ""))
  moved <- which(in_b != seq_along(in_b))[1L]
  if (!is.na(moved)) {
    abort(
      call,
      sprintf(
        "The item %s is at position %d in `%s` but at position %d in `%s`.",
        quoted(a$items[moved]), moved, a$name, in_b[moved], b$name
      ),
      match_remedy(way_to_match(a, b)), position_remedy(b$name, b$form)
    )
  }
}

way_to_match <- function(a, b) {
  ids <- c(a$items, b$items)
  if (a$form == "series" && b$form == "series") {
    "merge"
  } else if (anyDuplicated(a$items) || anyDuplicated(b$items) || any(ids %in% c(NA, ""))) {
    "none"
  } else if (identical(c(a$width, b$width), c(1L, 1L)) && !"series" %in% c(a$form, b$form)) {
    "align"
  } else {
    "index"
  }
}

match_remedy <- function(way) {
  switch(way,
    merge = "To match them by time, use `merge()`.",
    align = "To match them by name, use `align_scores()`.",
    index = "To match them by name, index both with the names that they share.",
    none = NULL
  )
}

position_remedy <- function(name, form) {
  removal <- c(vector = "unname(%s)", table = "rownames(%s) <- NULL", series = "zoo::coredata(%s)")
  sprintf("If position is right, say so with `%s`.", sprintf(removal[[form]], name))
}
