# The forms of text in which keys and ids are compared. ASCII text never reaches the utf8 package.

# `change` is applied to those of the `untidy` strings that are valid, and gives UTF-8.
change_untidy <- function(text, untidy, change) {
  if (length(untidy) > 0L) {
    valid <- untidy[utf8::utf8_valid(text[untidy])]
    text[valid] <- change(text[valid])
  }
  text
}

# In one Unicode form, and without spaces of any kind at the ends.
tidy_text <- function(text, untidy = cpp_unusual_ids(text)$untidy) {
  change_untidy(text, untidy, function(some) {
    trimws(utf8::utf8_normalize(some), whitespace = "[\\h\\v\u200b\ufeff]")
  })
}

# In one encoding, so that all of it sorts by its bytes.
as_utf8 <- function(text) {
  untidy <- cpp_unusual_ids(text)$untidy
  text <- change_untidy(text, untidy, utf8::as_utf8)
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
    is_new <- lengths(lapply(joined, utf8ToInt)) == 1L & !duplicated(c(joined)) & !joined %in% marked
    plain <- c(plain, rep(plain, length(marks))[is_new])
    marked <- c(marked, joined[is_new])
  }
  list(marked = paste(marked, collapse = ""), plain = paste(plain, collapse = ""))
})

# src/loose_key.h has the rule for alike ids, but knows only the letters and spaces of ASCII.
fold_letters <- function(ids, untidy = cpp_unusual_ids(ids)$untidy) {
  change_untidy(ids, untidy, function(some) {
    some <- utf8::utf8_normalize(some, map_case = TRUE, map_quote = TRUE)
    some <- chartr(latin_letters$marked, latin_letters$plain, some)
    gsub("[\\h\\v]", " ", gsub("(?<=[a-z])[\u0300-\u036f]+", "", some, perl = TRUE), perl = TRUE)
  })
}

# Of the cells of any column. A file leaves empty text where it has no value.
is_blank <- function(values) {
  if (is_text(values)) {
    text <- tidy_text(as_text(values))
    return(is.na(text) | !nzchar(text))
  }
  if (inherits(values, "integer64")) cpp_is_missing(values) else is.na(values)
}
