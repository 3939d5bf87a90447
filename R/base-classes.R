# The one place where classed vectors become numbers. Their packages need not be loaded.

# What the C++ side reads rightly as it is stored.
transparent_classes <- c(
  "AsIs", "ordered", "factor", "Date", "IDate", "POSIXct", "POSIXt", "difftime", "table", "xtabs",
  "ts", "mts", "matrix", "array"
)

# Several logicals share an integer in the vectors of the bit package, which alone can read them.
is_unpackable <- function(x) {
  !inherits(x, c("bit", "bitwhich", "ri")) || has_package("bit")
}

# Whether values that are stored as the same number may yet differ, as two months of 31 days do.
hides_values <- function(x) {
  known <- c(transparent_classes, "integer64", "haven_labelled", "units", "zoo", "bit")
  is.object(x) && !inherits(x, known)
}

# The numbers of `x`, or a factor if its printed form tells more values apart.
distinguish_by_text <- function(x) {
  numbers <- as_doubles(x)
  text <- tryCatch(trimws(format(x)), error = function(error) NULL)
  same_number <- match(numbers, numbers)
  if (length(text) != length(numbers) || all(text == text[same_number] | is.na(numbers))) {
    return(numbers)
  }
  pairs <- replace(paste(text, same_number), is.na(numbers), NA)
  first <- which(!duplicated(pairs) & !is.na(pairs))
  first <- first[order(text[first], method = "radix")]
  structure(match(pairs, pairs[first]), levels = make.unique(text[first]), class = "factor")
}

# A double vector without attributes.
as_doubles <- function(x) {
  if (inherits(x, "integer64")) {
    return(cpp_from_integer64(x, as_text = FALSE))
  }
  if (all(oldClass(x) %in% transparent_classes) || !is_unpackable(x)) {
    return(as.double(unclass(x)))
  }
  # Some classes refuse the conversion, though they are stored as their values.
  values <- tryCatch(as.double(x), error = function(error) as.double(unclass(x)))
  replace(values, is_declared_missing(x, values), NA)
}

is_declared_missing <- function(x, values) {
  missing <- as.logical(is.na(x))
  if (inherits(x, "haven_labelled_spss")) {
    range <- attr(x, "na_range")
    missing <- missing | values %in% attr(x, "na_values")
    if (!is.null(range)) missing <- missing | values >= range[1] & values <= range[2]
  }
  which(rep_len(missing, length(values)))
}

# Whole numbers in full, so that 100000 is not "1e+05", and anything else as R prints it.
as_text <- function(x) {
  if (inherits(x, "integer64")) {
    return(cpp_from_integer64(x, as_text = TRUE))
  }
  if (is.character(x)) {
    text <- as.character(unclass(x))
    return(if (is.object(x)) replace(text, is_declared_missing(x, text), NA) else text)
  }
  if (!is.numeric(x) || (is.integer(x) && !is.object(x))) {
    return(as.character(x))
  }
  values <- as_doubles(x)
  is_whole <- is.finite(values) & values == floor(values)
  is_short <- is_whole & abs(values) < 1e15
  if (all(is_short)) {
    return(in_fixed_notation(values))
  }
  text <- character(length(values))
  text[is_short] <- in_fixed_notation(values[is_short])
  rest <- values[!is_short]
  text[!is_short] <- ifelse(rest == floor(rest), sprintf("%.0f", rest), as.character(rest))
  text
}

is_blank <- function(text) {
  is.na(text) | !nzchar(text)
}

# Unlike sprintf(), as.character() makes each string only when it is read.
in_fixed_notation <- function(values) {
  old <- options(scipen = 100L)
  on.exit(options(old))
  as.character(values)
}

# Text in one encoding, so that equal strings share an address and all sort by their bytes.
as_utf8 <- function(text) {
  text <- as.vector(text)
  utf8 <- enc2utf8(text)
  # R may spell an invalid byte out as "<e9>", which is another string.
  changed <- cpp_replaced_strings(text, utf8)
  native <- changed[Encoding(text[changed]) == "unknown"]
  invalid <- native[is.na(iconv(text[native], "", "UTF-8"))]
  if (length(invalid) > 0L) utf8[invalid] <- `Encoding<-`(text[invalid], "bytes")
  utf8
}

# Bypasses methods, because those of integer64 may not be loaded.
take_rows <- function(block, rows) {
  taken <- if (is.matrix(block)) unclass(block)[rows, , drop = FALSE] else unclass(block)[rows]
  if (inherits(block, "integer64")) {
    oldClass(taken) <- "integer64"
  }
  taken
}

# The `items` that an input names. `numbered` ones may be mere row numbers, left from subsetting.
name_items <- function(value) {
  if (is.data.frame(value)) {
    items <- if (.row_names_info(value) > 0L) attr(value, "row.names")
  } else {
    items <- if (is.matrix(value)) attr(value, "dimnames")[[1L]] else attr(value, "names")
  }
  form <- if (length(dim(value)) == 2L) "table" else "vector"
  if (is.null(items) && inherits(value, "zoo")) {
    return(list(items = as_text(attr(value, "index")), numbered = TRUE, form = "series"))
  }
  list(items = items, numbered = !is.character(items), form = form)
}
