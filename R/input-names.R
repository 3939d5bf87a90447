# Items are paired by position. Refuses lengths and names that contradict this.

# `a` and `b` each have a `name`, a number `n` of items, and perhaps the names of those `items`.
check_same_items <- function(a, b, call) {
  are_named <- is.character(a$items) && is.character(b$items)
  if (a$n != b$n) {
    counts <- c(count_of(a$n, "item"), big_number(b$n))
    stop_in(
      call, sprintf("`%s` has %s but `%s` has %s.", a$name, counts[1L], b$name, counts[2L]),
      "Give each one value for every item.", if (are_named) match_by_name
    )
  }
  if (are_named && !identical(a$items, b$items)) refuse_moved_names(a, b, call)
}

match_by_name <- "To match them by name, use `align_scores()`, with one ranking in each argument."

# Repeated names label something other than items.
refuse_moved_names <- function(a, b, call) {
  named <- lapply(list(a$items, b$items), function(items) which(!items %in% c("", NA)))
  ids <- list(a$items[named[[1L]]], b$items[named[[2L]]])
  rows <- match_ids(ids, TRUE, new_context(call, 1L, NULL))$rows
  if (anyDuplicated(rows[[1L]]) || anyDuplicated(rows[[2L]])) {
    return(invisible())
  }
  in_b <- named[[2L]][match(rows[[1L]], rows[[2L]])]
  moved <- which(in_b != named[[1L]])[1L]
  if (!is.na(moved)) {
    stop_in(
      call,
      sprintf(
        "The item %s is at position %d in `%s` but at position %d in `%s`.",
        quoted(ids[[1L]][moved]), named[[1L]][moved], a$name, in_b[moved], b$name
      ),
      match_by_name,
      "If position is right, remove the names with `unname()` or `rownames() <- NULL`."
    )
  }
}
