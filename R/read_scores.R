# read_scores(), and its help page.

#' Read a binary file of scores
#'
#' Reads all or part of a file that holds nothing but numbers, as NumPy's `tofile()`, WebGraph and
#' the library of the Laboratory for Web Algorithmics (LAW) write them.
#'
#' Such a file does not record its type or byte order. Java programs such as LAW and WebGraph write
#' big-endian. NumPy writes the machine's order, which is almost always `endian = "little"`.
#'
#' Text, compressed files and containers such as `.npy` are errors. You get a warning if the numbers
#' look misread, but a wrong `type` can still go unnoticed.
#'
#' @param file The path of an uncompressed file.
#' @param type `"double"` (8 bytes), `"float"` (4), or the signed integers `"int"` (4) and `"long"`
#'   (8).
#' @param endian The byte order: `"big"` or `"little"`.
#' @param skip The number of scores to pass over first.
#' @param n The number of scores to read. By default, all that remain.
#' @return A double vector, or for `"int"` an integer vector. If an `"int"` is
#'   \eqn{-2^{31}}{-2^31}, which R would take for `NA`, the result is double. No value is ever
#'   rounded: a `"long"` that a double cannot hold is an error.
#' @seealso [weighted_tau_sharded()] for files too large to read whole.
#' @export
#' @examples
#' file <- tempfile()
#' writeBin(c(0.5, 0.25, 0.125, 0.125), file, endian = "big")
#' read_scores(file)
#' read_scores(file, skip = 1, n = 2)
#' unlink(file)
read_scores <- function(file, type = c("double", "float", "int", "long"),
                        endian = c("big", "little"), skip = 0, n = NULL) {
  call <- sys.call()
  type <- check_choice(type, names(stored_bytes), "type", call)
  endian <- check_choice(endian, c("big", "little"), "endian", call)
  skip <- check_whole(skip, "skip", call, least = 0)
  n <- if (is.null(n)) Inf else check_whole(n, "n", call, least = 0)
  stored <- count_stored(file, type, endian, call)
  last <- skip + if (is.finite(n)) n else 0
  if (last > stored) {
    stop_in(call, sprintf(
      "%s holds %s scores, but `skip` and `n` reach to score %s.",
      quoted(file), big_number(stored), big_number(last)
    ))
  }
  n <- min(n, stored - skip)
  if (n > 0) warn_of_odd_numbers(file, type, endian, skip, n, call)
  context <- new_context(call, 1L, "Reading scores")
  scores <- cpp_read_scores(native_path(file), type, endian != .Platform$endian, skip, n, context)
  if (type == "int" && min(0, scores) > -2^31) as.integer(scores) else scores
}
