# Checks that a file holds what read_scores() was told. They read a few kilobytes at most.

# `count` bytes from each of the offsets, or as many as there are.
read_bytes <- function(file, offsets, count) {
  connection <- file(file, "rb", raw = TRUE)
  on.exit(close(connection))
  unlist(lapply(offsets, function(offset) {
    seek(connection, offset)
    readBin(connection, "raw", count)
  }))
}

# Likely mix-ups that could pass the check of the size and be read as nonsense.
refuse_other_formats <- function(file, call) {
  start <- read_bytes(file, 0, 1024L)
  refuse <- function(text) abort(call, paste(quoted(file), text))
  if (identical(start[1:6], c(as.raw(0x93), charToRaw("NUMPY")))) {
    refuse("has a NumPy header. Write it with `tofile()` instead.")
  }
  if (identical(start[1:2], as.raw(c(0x1f, 0x8b)))) {
    if (endsWith(file, ".gz")) refuse("is compressed. Unpack it first.")
    if (grepl("[.]rds$", file, ignore.case = TRUE)) refuse("is an R object. Use `readRDS()`.")
  }
  utf16 <- setequal(start[1:2], as.raw(c(0xfe, 0xff)))
  if (is_numeric_text(if (utf16) start[-(1:2)][start[-(1:2)] != 0] else start)) {
    abort(
      call, sprintf("%s is a text file, not binary numbers.", quoted(file)),
      "Read it with `scan()`, or with `read.csv()` if it has commas or a header.",
      if (utf16) "Give them `fileEncoding = \"UTF-16\"`."
    )
  }
}

# Printable bytes are not enough: the float 0.7 reads "?333". There must be numbers set apart.
is_numeric_text <- function(bytes) {
  if (any(bytes < 32 & !bytes %in% charToRaw("\t\n\r"))) {
    return(FALSE)
  }
  ascii <- bytes[bytes < 128]
  text <- rawToChar(ascii)
  number <- "(?<=^|[][\\s,;\"])[-+]?[0-9]*[.]?[0-9]+([eE][-+]?[0-9]+)?(?=$|[][\\s,;\"])"
  in_numbers <- sum(nchar(regmatches(text, gregexpr(number, text, perl = TRUE))[[1L]]))
  only_numbers <- grepl("^[-+0-9.eE\\s,;]*$", text, perl = TRUE) && grepl("[.,;[:space:]]", text)
  if (only_numbers) {
    return(in_numbers > 0L && length(bytes) - length(ascii) <= 3L) # a byte-order mark
  }
  length(ascii) >= max(8, 0.8 * length(bytes)) && in_numbers >= 3L
}

doubt_byte_order <- function(file, type, endian, skip, n, call) {
  if (n == 0) {
    return(invisible())
  }
  size <- stored_bytes[[type]]
  run <- min(n, 32)
  firsts <- skip + unique(floor(seq(0, n - run, length.out = 8L)))
  bytes <- matrix(as.integer(read_bytes(file, firsts * size, run * size)), size)
  bytes <- bytes[, colSums(bytes) > 0 & !duplicated(colSums(bytes * pi^(1:size))), drop = FALSE]
  orders <- list(big = bytes, little = bytes[size:1, , drop = FALSE])
  other <- setdiff(names(orders), endian)
  as_given <- wildness(orders[[endian]], type)
  swapped <- wildness(orders[[other]], type)
  if (sum(as_given) >= 2 && mean(as_given > 0) >= 0.4 && mean(swapped > 0) <= 0.05) {
    warn(
      call,
      sprintf("The numbers in %s look far more plausible in the other byte order.", quoted(file)),
      sprintf("They were read as %s-endian. Try `endian = \"%s\"`.", endian, other)
    )
  }
}

# For each column of big-endian bytes: 0 for an ordinary magnitude, 1 for one that scores seldom
# have, and 2 for what a small or round number becomes when its bytes are turned round.
wildness <- function(bytes, type) {
  if (type %in% c("int", "long")) {
    leading <- bytes[seq_len(nrow(bytes) / 4), , drop = FALSE]
    return(2 * !colMeans(leading) %in% c(0, 255))
  }
  bias <- if (type == "double") 1023 else 127
  exponent <- ((bytes[1L, ] %% 128) * 256 + bytes[2L, ]) %/% (2^14 / (bias + 1))
  finite <- exponent <= 2 * bias
  (finite & abs(exponent - bias) > if (type == "double") 100 else 40) + (exponent == 0)
}
