# Counts the scores in a file, and refuses one that is known to hold something else.

stored_bytes <- c(double = 8, float = 4, int = 4, long = 8)

# Patterns for a file's first bytes, in hexadecimal.
known_signatures <- c(
  "a NumPy file with a header" = "^934e554d5059",
  "a zip archive, such as .npz or .xlsx" = "^504b0304",
  "a MATLAB file" = "^4d41544c414220",
  "an HDF5 file" = "^894844460d0a1a0a",
  "a Parquet file" = "^50415231",
  "an Arrow file" = "^4152524f5731",
  "a file of R objects" = "^(5244[45][128]3[23]0a|580a0000000[23]00)",
  "a compressed file, as .gz and .rds are" = "^(1f8b08|425a683.3141|fd377a585a00|28b52ffd)",
  "a text file" = "^(efbbbf(..){8}|fffe(..00){8}|feff(00..){8})"
)

count_stored <- function(file, type, call) {
  if (!is_string(file)) {
    stop_argument(call, "file", "a path", file)
  }
  if (dir.exists(file) || file.access(file, 4L) != 0L) {
    cause <- if (dir.exists(file)) "is a folder" else if (file.exists(file)) "is not readable"
    stop_in(call, sprintf("%s %s.", quoted(file), c(cause, "does not exist")[1L]))
  }
  connection <- file(file, "rb", raw = TRUE)
  on.exit(close(connection))
  format <- name_format(readBin(connection, "raw", 1024L))
  if (!is.na(format)) {
    stop_in(
      call, sprintf("%s is %s, not raw numbers.", quoted(file), format),
      "Read it with a function for that format."
    )
  }
  bytes <- file.size(file)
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

# Being printable is not enough for text, since the float 0.7 reads "?333". It also has no byte
# beyond ASCII, unless it is long, and it has lines, a list of numbers, or the start of JSON.
name_format <- function(start) {
  is_printable <- all(as.integer(start[start < 32]) %in% c(9L, 10L, 13L)) &&
    (length(start) >= 100L || all(start < 127))
  layout <- paste0(
    "(?s)[0-9A-Za-z]\r?\n[^\n]*[0-9A-Za-z]\r?\n$|(\n[^\n]{4,}){3}",
    "|[0-9][,; \t]+[-0-9]+.*[0-9][,; \t]+[-0-9]|^[{]\".*\":"
  )
  if (is_printable && grepl(layout, rawToChar(start), perl = TRUE, useBytes = TRUE)) {
    return("a text file")
  }
  first <- paste(utils::head(start, 20L), collapse = "")
  is_known <- grepl(paste(known_signatures, collapse = "|"), first, perl = TRUE) # in one step
  if (is_known) names(which(vapply(known_signatures, grepl, NA, first)))[1L] else NA
}
