# Doubts the type and byte order that read_scores() was told. It reads a few kilobytes at most.

stored_bytes <- c(double = 8, float = 4, int = 4, long = 8)

# `count` bytes from each of the offsets, or as many as there are.
read_bytes <- function(file, offsets, count) {
  connection <- file(file, "rb", raw = TRUE)
  on.exit(close(connection))
  unlist(lapply(offsets, function(offset) {
    seek(connection, offset)
    readBin(connection, "raw", count)
  }))
}

# `bytes` has a column for each number.
in_big_endian <- function(bytes, endian) {
  if (endian == "big") bytes else bytes[rev(seq_len(nrow(bytes))), , drop = FALSE]
}

warn_of_odd_numbers <- function(file, type, endian, skip, n, call) {
  doubts <- doubt_type(file, type, endian, skip, n)
  if (is.null(doubts) && has_outlying_numbers(file, type, endian, skip, n)) {
    doubts <- new_doubt(number_doubts, "stray_numbers", file = file)
  }
  warn_doubts(call, doubts)
}

# Whatever the format, the text and counts of a header or footer make numbers that do not go with
# the rest. One such number may be a score.
has_outlying_numbers <- function(file, type, endian, skip, n) {
  size <- stored_bytes[[type]]
  run <- min(n, 512 / size)
  bytes <- matrix(as.integer(read_bytes(file, (skip + c(0, n - run)) * size, run * size)), size)
  bytes <- in_big_endian(unique(bytes[, colSums(bytes) > 0, drop = FALSE], MARGIN = 2L), endian)
  is_text <- colSums(bytes < 32L | bytes > 126L) == 0L
  if (type %in% c("int", "long")) {
    return(isTRUE(is_text[1L]) && ncol(bytes) >= 8L && mean(is_text) < 0.9)
  }
  bias <- exponent_bias[[type]]
  exponents <- exponents_of(bytes, type)
  exponents <- sort(exponents[exponents < 2 * bias]) # the largest number often stands for infinity
  is_huge <- exponents > 1.25 * bias + 32
  # Small p-values run down to the smallest exponent too, but leave no gap within either end.
  first <- sort(exponents_of(bytes[, seq_len(min(run, ncol(bytes))), drop = FALSE], type))
  has_gap <- any(diff(first[first < 2 * bias]) > bias / 3) || max(0, exponents) > bias
  length(exponents) >= 8L && diff(range(exponents)) > bias / 2 &&
    sum(is_huge | (exponents == 0 & has_gap)) >= 2L
}

doubt_type <- function(file, type, endian, skip, n) {
  size <- stored_bytes[[type]]
  run <- min(n, 32)
  firsts <- skip + unique(floor(seq(0, n - run, length.out = 8L)))
  bytes <- matrix(as.integer(read_bytes(file, firsts * size, run * size)), size)
  bytes <- bytes[, colSums(bytes) > 0 & !duplicated(colSums(bytes * pi^(1:size))), drop = FALSE]
  other <- setdiff(c("big", "little"), endian)
  as_given <- implausibility(in_big_endian(bytes, endian), type)
  if (!isTRUE(mean(as_given > 0) >= 0.4)) {
    return(NULL)
  }
  # A small integer begins with 0 or 255, which makes a tiny real number or NaN.
  as_integers <- function(order) mean(in_big_endian(bytes, order)[1L, ] %in% c(0L, 255L)) >= 0.9
  integer_order <- if (type %in% c("double", "float")) Find(as_integers, c(endian, other))
  if (sum(as_given) >= 2 && mean(implausibility(in_big_endian(bytes, other), type) > 0) <= 0.05) {
    new_doubt(
      number_doubts, "byte_order", file = file, endian = endian,
      or_integers = !is.null(integer_order)
    )
  } else if (identical(integer_order, endian) || (!is.null(integer_order) && ncol(bytes) >= 4L)) {
    new_doubt(number_doubts, "integers_as_reals", file = file, type = type, endian = integer_order)
  }
}

# For each column of big-endian bytes: 0 for an ordinary magnitude, 1 for one that scores seldom
# have, and 2 for what a small or round number becomes when its bytes are turned round.
implausibility <- function(bytes, type) {
  if (type %in% c("int", "long")) {
    leading <- bytes[seq_len(nrow(bytes) / 4), , drop = FALSE]
    return(2 * !colMeans(leading) %in% c(0, 255))
  }
  bias <- exponent_bias[[type]]
  exponent <- exponents_of(bytes, type)
  finite <- exponent <= 2 * bias
  (finite & abs(exponent - bias) > if (type == "double") 100 else 40) + (exponent == 0)
}

exponent_bias <- c(double = 1023, float = 127)

exponents_of <- function(bytes, type) {
  ((bytes[1L, ] %% 128) * 256 + bytes[2L, ]) %/% (2^14 / (exponent_bias[[type]] + 1))
}

number_doubts <- list(
  byte_order = function(doubt) {
    other <- setdiff(c("big", "little"), doubt$endian)
    list(
      finding = sprintf(
        "The numbers in %s look far more plausible in the other byte order.", quoted(doubt$file)
      ),
      advice = c(
        sprintf("They were read as %s-endian. Try `endian = \"%s\"`.", doubt$endian, other),
        if (doubt$or_integers) "If the file holds integers, set `type` instead."
      )
    )
  },
  integers_as_reals = function(doubt) {
    list(
      finding = sprintf(
        "The numbers in %s look like integers that were read as %ss.",
        quoted(doubt$file), doubt$type
      ),
      advice = sprintf(
        "Try `type = \"int\"` or `type = \"long\"`, with `endian = \"%s\"`.", doubt$endian
      )
    )
  },
  stray_numbers = function(doubt) {
    list(
      finding = sprintf(
        "Some numbers in %s differ in size as scores seldom do.", quoted(doubt$file)
      ),
      advice = c(
        "The file may have a header, or be in another program's format.",
        "If so, the numbers mean nothing. Read it with a package for that format."
      )
    )
  }
)
