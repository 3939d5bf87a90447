# What can be ranked, and what to do about the rest.

holds_scores <- function(x) {
  stored_as_numbers <- typeof(x) %in% c("double", "integer", "logical")
  ordered_class <- !is.object(x) || is.numeric(x) || is.logical(x) ||
    inherits(x, c("ordered", "Date", "POSIXct", "difftime"))
  stored_as_numbers && ordered_class && length(dim(x)) <= 2L && is_unpackable(x)
}

# Scores of the same shape, whose stored values order as they do and are NA where they are missing.
# Nothing is copied unless it has to be.
as_scores <- function(x) {
  if (all(oldClass(x) %in% transparent_classes) || inherits(x, "integer64")) {
    return(x)
  }
  structure(as_doubles(x), dim = dim(x))
}

# `label` is evaluated only for an error.
check_score_type <- function(x, label, call, in_table = FALSE) {
  if (!holds_scores(x)) {
    remedy <- explain_bad_cell(x)
    if (is.null(remedy)) {
      remedy <- c(
        if (in_table) "If it names or groups the items, leave it out.", score_remedy(x, in_table)
      )
    }
    stop_in(call, sprintf("%s is %s, which cannot be ranked.", label, describe(x)), remedy)
  }
}

score_remedy <- function(x, in_table) {
  if (is.character(x) || is.factor(x)) {
    text_remedy(x, in_table)
  } else if (inherits(x, "POSIXlt")) {
    "Convert it with `as.POSIXct()`."
  } else if (isS4(x) && inherits(x, c("Matrix", "sparseVector"))) {
    "Convert it with `as.matrix()`."
  } else if (is.list(x) && !is.data.frame(x) && length(x) > 0L) {
    list_remedy(x, in_table)
  } else {
    "Pass numbers, logicals, dates, times or an ordered factor."
  }
}

text_remedy <- function(x, in_table) {
  values <- utils::head(unique(as_text(x)), 100L)
  if (!anyNA(suppressWarnings(as.double(values[!is.na(values)])))) {
    "It holds numbers, which `type.convert(as.is = TRUE)` converts."
  } else if (in_table || is.factor(x) || anyDuplicated(as_text(x))) {
    "If its values have an order, give it with `factor(levels = , ordered = TRUE)`."
  } else {
    "If these are ids in ranked order, turn them into scores with `align_scores()`."
  }
}

list_remedy <- function(x, in_table) {
  is_column <- function(element) holds_scores(element) && is.null(names(element))
  if (all(lengths(x) == 1L) && holds_scores(unlist(x))) {
    "Turn a list of single scores into a vector with `unlist()`."
  } else if (in_table) {
    NULL
  } else if (all(vapply(x, is_column, NA)) && all(lengths(x) == length(x[[1L]]))) {
    "Turn a list of columns into a table with `as.data.frame()`."
  } else if (is_list_of_rankings(x)) {
    "Turn a list of rankings into a table with `do.call(align_scores, )`."
  } else {
    element_remedy(x)
  }
}

# For what a function returns beside its scores, as igraph's page_rank() does.
element_remedy <- function(x) {
  has_scores <- vapply(x, function(element) holds_scores(element) && length(element) > 1L, NA)
  names <- setdiff(names(x)[has_scores], "")
  if (length(names) == 0L) {
    return("Pass a vector with a score for each item.")
  }
  elements <- sprintf("`$%s`", backticked_if_needed(names))
  sprintf("Pass the element that holds the scores: %s.", enumerate(elements, "or"))
}
