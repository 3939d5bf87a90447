# The forms of text in which keys and ids are compared. ASCII text never reaches the utf8 package.

# Changes those of the `untidy` strings that are valid, and gives them in UTF-8.
change_untidy <- function(text, untidy, change) {
  valid <- untidy[utf8::utf8_valid(text[untidy])]
  replace(text, valid, change(text[valid]))
}

# In one Unicode form, and without spaces of any kind at the ends.
tidy_text <- function(text, untidy = cpp_unusual_ids(text)$untidy) {
  trim <- function(some) trimws(utf8::utf8_normalize(some), whitespace = "[\\h\\v\u200b\ufeff]")
  if (length(untidy) == 0L) text else change_untidy(text, untidy, trim)
}

# In one encoding, so that all of it sorts by its bytes.
as_utf8 <- function(text) {
  untidy <- cpp_unusual_ids(text)$untidy
  if (length(untidy) > 0L) text <- change_untidy(text, untidy, utf8::as_utf8)
  invalid <- untidy[!validUTF8(text[untidy])]
  if (length(invalid) > 0L) Encoding(text[invalid]) <- "bytes"
  text
}

# Every small Latin letter with an accent or a stroke, and the plain letter of each.
latin_letters <- local({
  plain <- c(letters, "o", "l", "d", "h", "i")
  marked <- c(letters, "\u00f8", "\u0142", "\u0111", "\u0127", "\u0131")
  marks <- intToUtf8(0x300:0x36f, multiple = TRUE)
  for (round in 1:2) { # a Vietnamese letter can have two
    joined <- utf8::utf8_normalize(outer(marked, marks, paste0))
    is_new <- nchar(joined) == 1L & !duplicated(c(joined)) & !joined %in% marked
    plain <- c(plain, rep(plain, length(marks))[is_new])
    marked <- c(marked, joined[is_new])
  }
  list(marked = paste(marked, collapse = ""), plain = paste(plain, collapse = ""))
})

# src/loose_key.h has the rule for alike ids, but knows only the letters and spaces of ASCII.
fold_letters <- function(ids, untidy = cpp_unusual_ids(ids)$untidy) {
  fold <- function(some) {
    some <- utf8::utf8_normalize(some, map_case = TRUE, map_quote = TRUE)
    some <- chartr(latin_letters$marked, latin_letters$plain, some)
    gsub("[\\h\\v]", " ", gsub("(?<=[a-z])[\u0300-\u036f]+", "", some, perl = TRUE), perl = TRUE)
  }
  if (length(untidy) == 0L) ids else change_untidy(ids, untidy, fold)
}

# Of the cells of any column. A file leaves empty text where it has no value.
is_blank <- function(values) {
  if (is_text(values)) {
    text <- tidy_text(as_text(values))
    return(is.na(text) | !nzchar(text))
  }
  if (inherits(values, "integer64")) cpp_is_missing(values) else is.na(values)
}
