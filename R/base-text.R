# Names, counts and numbers as text.

quoted <- function(text) {
  encodeString(as.character(text), quote = "\"")
}

backticked <- function(names) {
  sprintf("`%s`", as_printable(names))
}

# Text functions fail on invalid bytes, so those are spelt out, as in "<e9>".
as_printable <- function(text) {
  text <- as.character(text)
  odd <- which(!validEnc(text) | Encoding(text) == "bytes")
  if (length(odd) > 0L) text[odd] <- iconv(text[odd], "UTF-8", "UTF-8", sub = "byte")
  text
}

list_names <- function(names) {
  enumerate(backticked(names))
}

capitalise <- function(text) {
  text <- as_printable(text)
  paste0(toupper(substr(text, 1L, 1L)), substring(text, 2L))
}

count_of <- function(count, noun) {
  paste0(big_number(count), " ", noun, if (count != 1) "s")
}

# Whole numbers in full, as in 479,001,600, up to where doubles stop being exact.
big_number <- function(numbers) {
  in_full <- formatC(numbers, format = "f", digits = 0, big.mark = ",", decimal.mark = ".")
  ifelse(numbers < 1e15, in_full, ifelse(numbers < Inf, sprintf("%.3g", numbers), "over 1e+308"))
}

enumerate <- function(words, last = "and", most = 6L) {
  if (length(words) > most) {
    words <- c(words[seq_len(most - 1L)], paste(length(words) - most + 1L, "more"))
  }
  if (length(words) < 2L) {
    return(words)
  }
  paste(paste(words[-length(words)], collapse = ", "), last, words[length(words)])
}

# What an object is, to complete "..., not ___."
describe <- function(x) {
  kinds <- c(
    "NULL" = is.null(x), "a data frame" = is.data.frame(x), "an ordered factor" = is.ordered(x),
    "an unordered factor" = is.factor(x), "a function" = is.function(x),
    "an array" = length(dim(x)) > 2L, "a list" = is.list(x) && !is.object(x)
  )
  is_plain <- is.atomic(x) && (!is.object(x) || inherits(x, c("AsIs", "table")))
  plain <- if (is_plain) paste("a", mode(x), if (is.matrix(x)) "matrix" else "vector")
  c(names(which(kinds)), plain, sprintf("an object of class <%s>", class(x)[1L]))[1L]
}

# The same for an option, where a single value is shown as typed.
describe_value <- function(x) {
  if (is.null(x) || !is.atomic(x) || is.object(x)) {
    describe(x)
  } else if (length(x) == 1L) {
    if (is.character(x)) quoted(x) else format(x, digits = 15)
  } else if (length(x) %in% 2:4 && is.null(dim(x))) {
    backticked(deparse1(unname(x)))
  } else {
    paste(describe(x), "of length", big_number(length(x)))
  }
}

# A line with a few cells of `x`, if it is text. They are as unlike as can be, and those that are no
# numbers come first.
show_cells <- function(x) {
  if (!is_text(x) || length(x) < 2L) {
    return(NULL)
  }
  cells <- as_printable(unique(as_text(x)))
  is_number <- !is.na(suppressWarnings(as.double(iconv(cells, to = "ASCII"))))
  cells <- c(utils::head(cells[!is_number], 1000L), utils::head(cells[is_number], 1000L))
  cells <- cells[!is.na(cells) & !duplicated(gsub("[[:alpha:]]+", "a", gsub("[0-9]+", "9", cells)))]
  shown <- quoted(substr(utils::head(cells, 4L), 1L, 40L))
  sprintf("It has cells such as %s.", enumerate(shown))
}

backticked_if_needed <- function(names) {
  names <- as_printable(names)
  ifelse(make.names(names) == names, names, backticked(names))
}

decimals <- function(values, digits) {
  sprintf("%.*f", as.integer(digits), round(values, digits) + 0)
}

# With enough digits that it never reads 100%.
format_level <- function(level) {
  sprintf("%.*g%%", as.integer(max(4, 2 - floor(log10(1 - level)))), 100 * level)
}

# How many of some groups, items or clusters there are, and the first few names.
some_of <- function(groups, which) {
  list(count = length(which), first = groups$names[utils::head(which, 3L)])
}

# As in: 7 groups ("a", "b", "c", ...).
label_some <- function(some, noun) {
  shown <- c(quoted(some$first), if (some$count > 3L) "...")
  sprintf("%s (%s)", count_of(some$count, noun), toString(shown))
}

# Each bound is padded to the widest, unless it is to stand in a sentence.
format_interval <- function(rows, digits, is_padded = TRUE) {
  bounds <- lapply(rows[c("conf.low", "conf.high")], decimals, digits)
  if (is_padded) bounds <- lapply(bounds, format, justify = "right")
  sprintf("[%s, %s]", bounds[[1L]], bounds[[2L]])
}
