# Files that are not raw numbers, but could pass the check of their size and be read as nonsense.
# Any bytes can be numbers, so what could be chance gets only a warning.

count_stored <- function(file, type, endian, call) {
  if (!is_string(file)) {
    stop_argument(call, "file", "a path", file)
  }
  if (dir.exists(file) || file.access(file, 4L) != 0L) {
    cause <- if (dir.exists(file)) "is a folder" else if (file.exists(file)) "is not readable"
    stop_in(call, sprintf("%s %s.", quoted(file), c(cause, "does not exist")[1L]))
  }
  check_format(file, type, endian, call)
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

# `sign` and `proof` are patterns for the first bytes in hexadecimal, then "/" and the last 22.
# A sign is short enough to be a number. With the proof, or with the extension, there is no doubt.
container <- function(name, sign, proof, extensions, remedy, kind = "other") {
  list(
    name = name, sign = sign, proof = proof, extensions = extensions, remedy = remedy, kind = kind
  )
}

in_hex <- function(bytes) {
  paste(if (is.character(bytes)) charToRaw(bytes) else bytes, collapse = "")
}

# The first that fits names the file, so the more special come first.
known_containers <- function() {
  from_python <- "Load it in Python, and write the array with NumPy's `tofile()`."
  from_excel <- "Read it with `readxl::read_excel()`."
  unpack <- "Unpack it first."
  compressed <- function(tool, ...) {
    container(paste("compressed with", tool), ..., unpack, kind = "compressed")
  }
  zip <- "^504b0304"
  zip_end <- "/504b0506"
  zip_with <- function(text) paste0(zip, ".*", in_hex(text))
  list(
    container("a file with a NumPy header", "^934e554d5059", "", "npy", from_python),
    container("a NumPy .npz archive", zip_with(".npy"), "", "npz", from_python),
    container("an Excel workbook", zip_with("[Content_Types]"), "", "xlsx", from_excel),
    container("a zip archive", zip, zip_end, c("zip", "npz", "xlsx", "pt"), unpack),
    container("an Excel or other Office file", "^d0cf11e0a1b11ae1", "", "xls", from_excel),
    container(
      "a MATLAB file", paste0("^", in_hex("MATLAB ")), "", "mat",
      "Read it with `R.matlab::readMat()`."
    ),
    container("an HDF5 file", "^894844460d0a1a0a", "", "h5", "Read it with an HDF5 package."),
    container(
      "a Parquet file", "^50415231", "50415231$", "parquet", "Read it with `arrow::read_parquet()`."
    ),
    container(
      "an Arrow file", "^4152524f5731", "", "feather", "Read it with `arrow::read_feather()`."
    ),
    container(
      "an R workspace (.RData)", "^5244[45][128]3[23]0a[45][128]0a", "", "rdata", "Use `load()`.",
      kind = "R"
    ),
    container(
      "an R object (.rds)", "^580a0000000[23]00.{6}000[23]0[35]00", "", "rds", "Use `readRDS()`.",
      kind = "R"
    ),
    container(
      "a Python pickle", "^800[2-5].*2e$",
      "^80(0[45]95.{8}0{8}|0[23](636e756d7079|6370616e646173|[57]d7100))", c("pkl", "pickle"),
      from_python
    ),
    container("a Python pickle", "^(636e756d7079|5d710028).*2e$", "", "pkl", from_python),
    compressed("gzip", "^1f8b08", NA, c("gz", "rds", "rda", "rdata")),
    compressed("bzip2", "^425a68", "^425a683.314159265359", "bz2"),
    compressed("xz", "^fd377a585a00", "", "xz"),
    compressed("zstd", "^28b52ffd", NA, "zst")
  )
}

check_format <- function(file, type, endian, call) {
  start <- read_bytes(file, 0, 1024L)
  end <- read_bytes(file, max(0, file.size(file) - 22), 22L)
  found <- find_container(file, start, end)
  if (!isTRUE(found$is_certain)) found <- c(find_text(start, end, type, endian), list(found))[[1L]]
  if (isTRUE(found$is_certain)) {
    stop_in(call, sprintf("%s is %s, not raw numbers.", quoted(file), found$name), found$remedy)
  }
  if (!is.null(found)) {
    warn_doubt(
      call, format_doubts, "other_format", file = file, format = found[c("name", "remedy")]
    )
  }
}

find_container <- function(file, start, end) {
  fitting <- function(hex) Find(function(format) grepl(format$sign, hex), known_containers())
  hex <- paste0(in_hex(start), "/", in_hex(end))
  found <- fitting(hex)
  if (is.null(found)) {
    return(NULL)
  }
  extension <- tolower(sub(".*[.]", "", basename(file)))
  is_certain <- extension %in% found$extensions || isTRUE(grepl(found$proof, hex))
  if (found$kind == "compressed") {
    # R's own files are compressed too.
    inside <- unpack_start(file, end)
    is_certain <- is_certain || !is.null(inside)
    content <- fitting(in_hex(inside))
    if (identical(content$kind, "R")) {
      found <- replace(content, "name", paste(content$name, "that is", found$name))
    }
  }
  c(found, is_certain = is_certain)
}

# The first bytes that a compressed file unpacks to, or NULL if it does not.
unpack_start <- function(file, end) {
  wanted <- 4096L
  connection <- gzfile(file)
  on.exit(close(connection))
  read <- function() {
    open(connection, "rb")
    readBin(connection, "raw", wanted)
  }
  bytes <- tryCatch(read(), condition = function(condition) raw())
  # Chance can yield a few bytes, but not the length with which gzip ends.
  stated_length <- sum(as.integer(utils::tail(end, 4L)) * 256^(seq_len(min(4L, length(end))) - 1L))
  is_gzip <- summary(connection)$class == "gzfile"
  if (length(bytes) > 0L && (!is_gzip || length(bytes) %in% c(wanted, stated_length))) bytes
}

# A list with the finding, or NULL.
find_text <- function(start, end, type, endian) {
  is_utf16 <- setequal(start[1:2], as.raw(c(0xfe, 0xff))) && mean(start == 0) >= 0.25
  if (is_utf16) {
    start <- start[-(1:2)][start[-(1:2)] != 0]
    end <- end[end != 0]
  } else if (identical(start[1:3], as.raw(c(0xef, 0xbb, 0xbf)))) {
    start <- start[-(1:3)]
  }
  is_certain <- if (is_printable(start)) is_surely_text(start, end, type, endian)
  if (!is.null(is_certain)) {
    text <- list(name = "a text file", remedy = c(
      "Read it with `scan()`, or with `read.csv()` if it has commas or a header.",
      if (is_utf16) "Give them `fileEncoding = \"UTF-16\"`."
    ))
    json <- list(name = "a text file in JSON", remedy = "Read it with `jsonlite::fromJSON()`.")
    list(c(if (is_json(start, end)) json else text, is_certain = is_certain))
  }
}

# A long text may have other encodings than UTF-8, or be cut within a letter.
is_printable <- function(bytes) {
  if (length(bytes) == 0L || any(bytes < 32 & !bytes %in% charToRaw("\t\n\r"))) {
    return(FALSE)
  }
  length(bytes) >= 256L || validUTF8(rawToChar(bytes)) ||
    (length(bytes) >= 64L && mean(bytes < 128) >= 0.8)
}

is_json <- function(start, end) {
  marks <- c(start[1L], utils::tail(end[end > 32], 1L))
  rawToChar(marks) %in% c("[]", "{}") && any(start %in% charToRaw(",:"))
}

# TRUE if printable bytes are text, FALSE if they may be, and NULL if nothing suggests it. Being
# printable is not enough: the float 0.7 reads "?333".
is_surely_text <- function(start, end, type, endian) {
  text <- rawToChar(replace(start, start >= 128, charToRaw("?")))
  size <- stored_bytes[[type]]
  whole <- start[seq_len(length(start) %/% size * size)]
  values <- unique(matrix(as.integer(whole), size), MARGIN = 2L)

  # Text has a layout.
  holding <- function(marks) sum(colSums(array(values %in% utf8ToInt(marks), dim(values))) > 0)
  ends_line <- utils::tail(end, 1L) == charToRaw("\n")
  has_lines <- any(ends_line, holding("\n\r") >= 2L, is_json(start, end))
  has_fields <- holding("\n\r\t ,;") >= 2L
  is_list <- ends_line & length(unique(strsplit(text, "\n", fixed = TRUE)[[1L]])) >= 3L

  # It also makes implausible numbers. Every printable integer is one, so it takes more of them.
  needed <- c(double = 1L, long = 1L, float = 2L, int = 4L)[[type]]
  is_odd <- sum(implausibility(in_big_endian(values, endian), type) > 0) >= needed

  if (any(spells_numbers(text), is_list, is_odd & (has_lines | has_fields & type != "int"))) {
    TRUE
  } else if (any(has_fields, has_lines & length(start) > size, is_odd & size == 8L)) {
    FALSE
  }
}

spells_numbers <- function(text) {
  number <- "[-+]?[0-9]*[.]?[0-9]+([eE][-+]?[0-9]+)?"
  only_numbers <- sprintf("^[][\\s]*(%s[][\\s,;]+)*+(%s)?$", number, number)
  grepl(only_numbers, text, perl = TRUE) && grepl("[0-9].*[.,;[:space:]]", text)
}

format_doubts <- list(
  other_format = function(doubt) {
    list(
      finding = sprintf(
        "%s may be %s, but was read as raw numbers.", quoted(doubt$file), doubt$format$name
      ),
      advice = paste("If so, the numbers mean nothing.", doubt$format$remedy[1L])
    )
  }
)
