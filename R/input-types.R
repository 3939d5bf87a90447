# What cannot be ranked, and what to do about it.

# `label` is evaluated only for an error.
check_score_type <- function(x, label, call, in_table = FALSE) {
  if (!holds_scores(x)) {
    remedy <- explain_bad_cell(x)
    if (is.null(remedy)) {
      remedy <- c(
        if (in_table) "If it names or groups the items, leave it out.", score_remedy(x, in_table)
      )
    }
    abort(call, sprintf("%s is %s, which cannot be ranked.", label, describe(x)), remedy)
  }
}

missing_marks <- "^([-.?*\u2013\u2014]+|#?n[/.]?a[.]?|null|none|missing)$"
comma_number <- "^[-+]?[0-9][0-9.,]*,[0-9.]+([eE][-+]?[0-9]+)?$"

# Lines that say why numbers came in as text, or NULL if `x` is not such text.
explain_bad_cell <- function(x) {
  at <- if (is.character(x) || is.factor(x)) find_bad_cell(x)
  if (is.null(at)) {
    return(NULL)
  }
  place <- sprintf("row %s", big_number((at - 1L) %% NROW(x) + 1L))
  if (NCOL(x) > 1L) place <- sprintf("%s of column %d", place, (at - 1L) %/% NROW(x) + 1L)
  cell <- quoted(as_text(x)[at])
  c(
    sprintf("The first cell that is not a number is %s, in %s.", cell, place),
    if (grepl(comma_number, gsub("[\" ]", "", cell))) {
      "If the comma is a decimal mark, read the file with `dec = \",\"`. Otherwise remove it."
    } else {
      sprintf("If it marks a missing score, read the file with `na.strings = c(\"NA\", %s)`.", cell)
    }
  )
}

# The first cell that is not a number, unless words outnumber the numbers.
find_bad_cell <- function(x) {
  cells <- trimws(iconv(enc2utf8(as_text(x)), "UTF-8", "UTF-8", sub = "byte"))
  is_empty <- is.na(cells) | cells %in% c("", "NA", "NaN")
  is_bad <- !is_empty & is.na(suppressWarnings(as.double(iconv(cells, "UTF-8", "ASCII"))))
  is_text <- is_bad & !grepl(comma_number, cells)
  numbers <- sum(!is_empty & !is_text)
  words <- sum(is_text & !grepl(missing_marks, cells, ignore.case = TRUE))
  # In a matrix, one column of ids makes text of all the others.
  has_id_column <- any(colSums(!matrix(is_text, NROW(x))) == 0)
  if (any(is_bad) && numbers >= max(1L, words) && !has_id_column) which.max(is_bad)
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
