# What the names of a table's columns say of a ranking that align_scores() has read from it.

# Each pattern is for a name's words in lower case, set apart by spaces.
header_patterns <- c(
  id = "(^| )(doc|item|user|q)?ids?$",
  score = "(^| )(scores?|counts?|votes|points|rating)$",
  plain_rank = "^(rank(s|ing)?|pos(ition)?|place)$",
  rank = "(^| )rank(s|ing)?( |$)| (pos(ition)?|place)$",
  # Such a rank is larger for better items.
  inverted_rank = "(^| )(page|percent(ile)?|pct|reciprocal|inverse)( |$)"
)

header_says <- function(header, meaning) {
  spaced <- gsub("([a-z])([A-Z])", "\\1 \\2", header, useBytes = TRUE)
  words <- trimws(gsub("[^A-Za-z]+", " ", spaced, useBytes = TRUE))
  isTRUE(grepl(header_patterns[[meaning]], words, ignore.case = TRUE))
}

# The name alone is not enough: a column of PageRank scores may be called "rank" too.
holds_ranks <- function(header, values) {
  is_other <- vapply(c("id", "score", "inverted_rank"), header_says, NA, header = header)
  is_named <- header_says(header, "plain_rank") || (header_says(header, "rank") && !any(is_other))
  is_named && is.numeric(values) && all(values >= 0 & 2 * values == floor(2 * values), na.rm = TRUE)
}

# `found` is the ranking. Its ids may have come from row names, and its scores from their order.
warn_of_misread_column <- function(found, headers, ids_in_column, name, call) {
  of_ids <- if (ids_in_column) headers[1L]
  of_scores <- if (isTRUE(found$scored)) headers[length(headers)]
  ids_may_be_scores <- !ids_in_column | (is.numeric(found$ids) & !header_says(of_ids, "id"))
  misread <- function(column, holds, read_as) {
    doubt(call, "misread_column", name = name, column = column, holds = holds, read_as = read_as)
  }
  if (holds_ranks(of_ids, found$ids)) {
    misread(of_ids, "ranks", "ids")
  } else if (holds_ranks(of_scores, found$scores)) {
    misread(of_scores, "ranks", "scores")
  } else if (ids_may_be_scores && header_says(of_ids, "score")) {
    misread(of_ids, "scores", "ids")
  } else if (ids_may_be_scores && header_says(of_scores, "id") && looks_like_ids(found$scores)) {
    misread(of_scores, "ids", "scores")
  }
}
