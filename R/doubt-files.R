# The words for doubts about score files and shards.

file_doubts <- list(
  other_format = function(doubt) {
    list(
      finding = sprintf(
        "%s may be %s, but was read as raw numbers.", quoted(doubt$file), doubt$format$name
      ),
      advice = paste("If so, the numbers mean nothing.", doubt$format$remedy[1L])
    )
  },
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
  },
  shard_types = function(doubt) {
    found <- paste(doubt$types, "in", doubt$shards)
    list(
      finding = sprintf("Column %d is %s but %s.", doubt$column, found[1L], found[2L]),
      advice = "Make `read` return the same type and unit for every shard."
    )
  }
)
