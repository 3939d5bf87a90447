# Doubts the pairing by position where the items' names suggest another.

# One warning is enough.
doubt_names <- function(scores, weighting, context) {
  input <- scores$input
  lists <- list(
    input$x$named_terms, input$y$named_terms, list_by_item(input, weighting, scores$keys)
  )
  for (inputs in lists[lengths(lists) > 1L]) {
    named <- inputs[!vapply(inputs, function(one) is.null(one$items), NA)]
    for (j in seq_along(named)[-1L]) {
      for (i in seq_len(min(j - 1L, most_compared))) {
        doubts <- doubt_other_names(named[[i]], named[[j]], context$call)
        if (!is.null(doubts)) return(doubts)
      }
    }
  }
}

# Each input meets only the first few, so that thousands of terms take no quadratic time.
most_compared <- 6L

doubt_other_names <- function(a, b, call) {
  if (!have_other_names(a, b)) {
    return(NULL)
  }
  items <- list(a$items, b$items)
  if (!all(vapply(items, is.integer, NA))) {
    items <- unify_ids(lapply(items, as.character), call)
  }
  mismatch <- find_mismatch(items[[1L]], items[[2L]], may_be_numbered(a, b))
  if (!is.null(mismatch) && !is_looked_up(a, b, mismatch)) {
    new_doubt(
      name_doubts, "other_names",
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

name_doubts <- list(
  other_names = function(doubt) {
    nouns <- c(vector = "names", table = "row names", series = "times")
    places <- sprintf("%s in `%s`", quoted(doubt$items), doubt$inputs)
    list(
      finding = c(
        sprintf(
          "The %s of %s %s, and the items were paired by position.",
          if (doubt$forms[1L] == doubt$forms[2L]) nouns[[doubt$forms[1L]]] else "names",
          list_names(doubt$inputs),
          if (doubt$is_reordered) "are the same but stand in another order" else "differ"
        ),
        sprintf("Position %d has %s but %s.", doubt$at, places[1L], places[2L])
      ),
      advice = c(match_remedy(doubt$matching), position_remedy(doubt$inputs[2L], doubt$forms[2L]))
    )
  }
)
