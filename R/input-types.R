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

# A number with a unit, a standard error or stars. The second group is the mark that starts them.
decorated_number <- "^[-+]?[0-9]*[.]?[0-9]+([eE][-+]?[0-9]+)? *([%(*\u00b1]|[+]/?-).*"

# Lines that say why numbers came in as text, or NULL if `x` is not such text.
explain_bad_cell <- function(x) {
  cell <- if (is.character(x) || is.factor(x)) find_bad_cell(x)
  if (!is.null(cell)) word_bad_cell(cell)
}

word_bad_cell <- function(cell) {
  place <- sprintf("row %s", big_number(cell$row))
  if (!is.null(cell$column)) place <- sprintf("%s of column %d", place, cell$column)
  text <- quoted(cell$text)
  c(
    sprintf("The first cell that is not a number is %s, in %s.", text, place),
    if (!is.null(cell$mark)) {
      mark <- if (nchar(cell$mark) == 1L) sprintf("[%s]", cell$mark) else "[+]/?-"
      sprintf("Take the number out of each cell with `as.numeric(sub(\"%s.*\", \"\", x))`.", mark)
    } else if (grepl(comma_number, gsub("[\" ]", "", text))) {
      "If the comma is a decimal mark, read the file with `dec = \",\"`. Otherwise remove it."
    } else {
      sprintf("If it marks a missing score, read the file with `na.strings = c(\"NA\", %s)`.", text)
    }
  )
}

# The first cell that is not a number, unless words outnumber the numbers.
find_bad_cell <- function(x) {
  cells <- trimws(iconv(enc2utf8(as_text(x)), "UTF-8", "UTF-8", sub = "byte"))
  is_empty <- is.na(cells) | cells %in% c("", "NA", "NaN")
  is_bad <- !is_empty & is.na(suppressWarnings(as.double(iconv(cells, "UTF-8", "ASCII"))))
  is_decorated <- grepl(decorated_number, cells)
  is_text <- is_bad & !grepl(comma_number, cells) & !is_decorated
  numbers <- sum(!is_empty & !is_text)
  words <- sum(is_text & !grepl(missing_marks, cells, ignore.case = TRUE))
  # In a matrix, one column of ids makes text of all the others.
  has_id_column <- any(colSums(!matrix(is_text, NROW(x))) == 0)
  if (any(is_bad) && numbers >= max(1L, words) && !has_id_column) {
    at <- which.max(is_bad)
    list(
      text = as_text(x)[at], row = (at - 1L) %% NROW(x) + 1L,
      column = if (NCOL(x) > 1L) (at - 1L) %/% NROW(x) + 1L,
      mark = if (is_decorated[at]) sub(decorated_number, "\\2", cells[at])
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
