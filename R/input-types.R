# What cannot be ranked, and what to do about it.

# `label` is evaluated only for an error.
check_score_type <- function(x, label, call, in_table = FALSE) {
  if (!holds_scores(x)) {
    abort(
      call, sprintf("%s is %s, which cannot be ranked.", label, describe(x)),
      if (in_table) "If it names or groups the items, leave it out.", score_remedy(x, in_table)
    )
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
  } else {
    "Turn a list of rankings into a table with `do.call(align_scores, )`."
  }
}

check_size <- function(value, name, call) {
  if (length(value) > .Machine$integer.max) {
    abort(
      call,
      sprintf(
        "`%s` has %s items, and the limit is %s.",
        name, big_number(length(value)), big_number(.Machine$integer.max)
      ),
      "Split the data into shards for `weighted_tau_sharded()`."
    )
  }
}
