# Says why numbers came in as text.

missing_marks <- "^([-.?*\u2013\u2014]+|#?n[/.]?a[.]?|null|none|missing)$"
comma_number <- "^[-+]?[0-9][0-9.,]*,[0-9.]+([eE][-+]?[0-9]+)?$"

# A number with a unit, a standard error or stars. The second group is the mark that starts them.
decorated_number <- "^[-+]?[0-9]*[.]?[0-9]+([eE][-+]?[0-9]+)? *([%(*\u00b1]|[+]/?-).*"

# A rank or a bound as it is printed: "=1", "#3", "2nd", "201-225", "1001+" or "<0.001".
printed_number <- "^[=#<>~] ?[0-9]*[.]?[0-9]+$|^[0-9]+(=|[+]|st|nd|rd|th| ?[-\u2013] ?[0-9]+)$"

# The ends of a band ascend, unlike the year and the month of "2020-01".
is_printed_number <- function(cells) {
  is_printed <- grepl(printed_number, cells)
  band <- which(is_printed & grepl("[-\u2013]", cells))
  end <- function(pattern) as.double(sub(pattern, "", cells[band]))
  replace(is_printed, band, end("[^0-9].*") < end(".*[^0-9]"))
}

has_digit <- function(cells) {
  grepl("\\p{Nd}", enc2utf8(as_printable(cells)), perl = TRUE)
}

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
    } else if (isTRUE(cell$is_printed)) {
      paste(
        "Take the first number out of each cell with",
        "`as.numeric(sub(\"^[^0-9]*?(-?[0-9.]+).*\", \"\\\\1\", x))`."
      )
    } else if (grepl(comma_number, gsub("[\" ]", "", text))) {
      "If the comma is a decimal mark, read the file with `dec = \",\"`. Otherwise remove it."
    } else if (has_digit(cell$text)) {
      "Write such cells as plain numbers, such as -0.5 or 1200."
    } else {
      sprintf("If it marks a missing score, read the file with `na.strings = c(\"NA\", %s)`.", text)
    }
  )
}

# The first cell that is not a number, unless words outnumber the numbers. Cells with a digit come
# first, since they must not be read as missing.
find_bad_cell <- function(x) {
  cells <- trimws(iconv(enc2utf8(as_text(x)), "UTF-8", "UTF-8", sub = "byte"))
  is_empty <- is.na(cells) | cells %in% c("", "NA", "NaN")
  is_bad <- !is_empty & is.na(suppressWarnings(as.double(iconv(cells, "UTF-8", "ASCII"))))
  is_decorated <- grepl(decorated_number, cells)
  is_printed <- is_printed_number(cells)
  is_signed <- grepl("^[\u2212$\u20ac\u00a3] ?[0-9.]+$", cells)
  is_text <- is_bad & !grepl(comma_number, cells) & !is_decorated & !is_printed & !is_signed
  numbers <- sum(!is_empty & !is_text)
  words <- sum(is_text & !grepl(missing_marks, cells, ignore.case = TRUE))
  # In a matrix, one column of ids makes text of all the others.
  has_id_column <- any(colSums(!matrix(is_text, NROW(x))) == 0)
  if (any(is_bad) && numbers >= max(1L, words) && !has_id_column) {
    is_numeral <- is_bad & has_digit(cells)
    at <- which.max(is_bad + is_numeral + (is_numeral & !is_printed & !is_decorated))
    list(
      text = as_text(x)[at], row = (at - 1L) %% NROW(x) + 1L,
      column = if (NCOL(x) > 1L) (at - 1L) %/% NROW(x) + 1L,
      mark = if (is_decorated[at]) sub(decorated_number, "\\2", cells[at]),
      is_printed = is_printed[at]
    )
  }
}
