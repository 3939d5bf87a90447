# read_scores(), and its help page.

#' Read a binary file of scores
#'
#' Reads all or part of a file that holds nothing but numbers, as NumPy's `tofile()`, WebGraph and
#' the library of the Laboratory for Web Algorithmics (LAW) write them.
#'
#' Such a file does not record its type or byte order, and any bytes can be numbers, so you must
#' give both. LAW writes big-endian doubles, and WebGraph's HyperBall big-endian floats. NumPy
#' writes the machine's order, which is almost always little-endian.
#'
#' Text, compressed files and well-known containers such as `.npy` are errors.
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
#' read_scores(file, "double", "big")
#' read_scores(file, "double", "big", skip = 1, n = 2)
#' unlink(file)
read_scores <- function(file, type, endian, skip = 0, n = NULL) {
  call <- sys.call()
  if (missing(type) || missing(endian)) {
    stop_in(
      call, "The file records neither `type` nor `endian`, so give both. The usual writers are:",
      "* LAW: `type = \"double\", endian = \"big\"`.",
      "* WebGraph's HyperBall: `type = \"float\", endian = \"big\"`.",
      "* NumPy: `type = \"double\", endian = \"little\"`, or `\"float\"` for float32."
    )
  }
  scores <- if (is_string(file)) cpp_short_read(native_path(file), type, endian, skip, n)
  if (is.null(scores)) scores <- read_stored(file, type, endian, skip, n, call)
  is_int <- startsWith("int", type[1L])
  if (is_int && min(0, scores) > -2^31) as.integer(scores) else scores
}
