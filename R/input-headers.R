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
  negate <- "If it holds ranks, put the ids first and negate the ranks: `data.frame(item, -rank)`."
  reorder <- "Give the ids first and the scores second, as in `data.frame(item, score)`."
  ids_may_be_scores <- !ids_in_column | (is.numeric(found$ids) & !header_says(of_ids, "id"))
  misread <- if (holds_ranks(of_ids, found$ids)) {
    c(of_ids, "the ids", negate)
  } else if (holds_ranks(of_scores, found$scores)) {
    c(of_scores, "scores, so the last place counts as the best", negate)
  } else if (ids_may_be_scores && header_says(of_ids, "score")) {
    c(of_ids, "the ids", reorder)
  } else if (ids_may_be_scores && header_says(of_scores, "id") && looks_like_ids(found$scores)) {
    c(of_scores, "scores", reorder)
  }
  if (!is.null(misread)) {
    warn(
      call, sprintf("The column `%s` of `%s` was read as %s.", misread[1L], name, misread[2L]),
      misread[3L], "If it was read as you meant, give the column another name."
    )
  }
}
