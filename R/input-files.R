# Checks that a file's numbers have the type and byte order that read_scores() was told. They read a
# few kilobytes at most.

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

warn_of_wild_numbers <- function(file, type, endian, skip, n, call) {
  size <- stored_bytes[[type]]
  run <- min(n, 32)
  firsts <- skip + unique(floor(seq(0, n - run, length.out = 8L)))
  bytes <- matrix(as.integer(read_bytes(file, firsts * size, run * size)), size)
  bytes <- bytes[, colSums(bytes) > 0 & !duplicated(colSums(bytes * pi^(1:size))), drop = FALSE]
  other <- setdiff(c("big", "little"), endian)
  as_given <- wildness(in_big_endian(bytes, endian), type)
  if (!isTRUE(mean(as_given > 0) >= 0.4)) {
    return(invisible())
  }
  # A small integer begins with 0 or 255, which makes a tiny real number or NaN.
  as_integers <- function(order) mean(in_big_endian(bytes, order)[1L, ] %in% c(0L, 255L)) >= 0.9
  integer_order <- if (type %in% c("double", "float")) Find(as_integers, c(endian, other))
  if (sum(as_given) >= 2 && mean(wildness(in_big_endian(bytes, other), type) > 0) <= 0.05) {
    warn(
      call,
      sprintf("The numbers in %s look far more plausible in the other byte order.", quoted(file)),
      sprintf("They were read as %s-endian. Try `endian = \"%s\"`.", endian, other),
      if (!is.null(integer_order)) "If the file holds integers, set `type` instead."
    )
  } else if (identical(integer_order, endian) || (!is.null(integer_order) && ncol(bytes) >= 4L)) {
    warn(
      call,
      sprintf("The numbers in %s look like integers that were read as %ss.", quoted(file), type),
      sprintf("Try `type = \"int\"` or `type = \"long\"`, with `endian = \"%s\"`.", integer_order)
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
