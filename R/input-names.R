# Items are paired by position. Refuses lengths and names that contradict this.

# `inputs` are the sides and whatever else is given by item, or NULL.
check_same_items <- function(inputs, call) {
  inputs <- inputs[lengths(inputs) > 0L]
  for (j in seq_along(inputs)[-1L]) {
    for (i in seq_len(j - 1L)) {
      a <- inputs[[i]]
      b <- inputs[[j]]
      if (a$n != b$n) stop_lengths(a, b, call)
      if (have_other_names(a, b) && !may_be_numbered(a, b)) refuse_moved_names(a, b, call)
    }
  }
}

have_other_names <- function(a, b) {
  !is.null(a$items) && !is.null(b$items) && !identical(a$items, b$items)
}

# The names of a key may be those of the table in which it was looked up.
may_be_numbered <- function(a, b) {
  any(a$numbered, b$numbered, b$is_key)
}

stop_lengths <- function(a, b, call) {
  stop_in(
    call,
    sprintf("`%s` has %s items but `%s` has %s.", a$name, big_number(a$n), b$name, big_number(b$n)),
    "Give each one value for every item.",
    if (!is.null(a$items) && !is.null(b$items)) match_remedy(way_to_match(a, b))
  )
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
    stop_in(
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
