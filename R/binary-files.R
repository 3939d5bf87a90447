# Reads part of a file of scores, and refuses one that is known to hold something else.

stored_bytes <- c(double = 8, float = 4, int = 4, long = 8)

read_stored <- function(file, type, endian, skip, n, call) {
  type <- check_choice(type, "type", call, names(stored_bytes))
  endian <- check_choice(endian, "endian", call, c("big", "little"))
  skip <- check_whole(skip, "skip", call, least = 0)
  n <- if (is.null(n)) Inf else check_whole(n, "n", call, least = 0)
  context <- new_context(call, 1L, "Reading scores")
  stored <- count_stored(file, type, context)
  last <- skip + if (is.finite(n)) n else 0
  if (last > stored) {
    stop_in(call, sprintf(
      "%s holds %s scores, but `skip` and `n` reach to score %s.",
      quoted(file), big_number(stored), big_number(last)
    ))
  }
  cpp_read_scores(native_path(file), type, endian, skip, min(n, stored - skip), context)
}

count_stored <- function(file, type, context) {
  call <- context$call
  if (!is_string(file)) {
    stop_argument(call, "file", "a path", file)
  }
  if (dir.exists(file) || file.access(file, 4L) != 0L) {
    cause <- if (dir.exists(file)) "is a folder" else if (file.exists(file)) "is not readable"
    stop_in(call, sprintf("%s %s.", quoted(file), c(cause, "does not exist")[1L]))
  }
  bytes <- file.size(file)
  format <- cpp_file_format(native_path(file), bytes, context)
  if (!is.null(format)) {
    stop_in(
      call, sprintf("%s is %s, not raw numbers.", quoted(file), format),
      "Read it with a function for that format."
    )
  }
  if (bytes %% stored_bytes[[type]] != 0) {
    stop_in(
      call,
      sprintf(
        "%s has %s bytes, which is not a multiple of the %d of a %s.",
        quoted(file), big_number(bytes), stored_bytes[[type]], quoted(type)
      ),
      "Check `type`, and that the file is whole and has no header."
    )
  }
  bytes / stored_bytes[[type]]
}
