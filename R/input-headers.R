# What the names of a table's columns say of the scores in them.

# Each pattern is for a name's words in lower case, set apart by spaces.
header_patterns <- c(
  id = "(^| )(doc|item|user|q)?ids?$",
  score = "(^| )(scores?|counts?|votes|points|rating)$",
  plain_rank = "^(rank(s|ing)?|pos(ition)?|place)$",
  rank = "(^| )rank(s|ing)?( |$)| (pos(ition)?|place)$",
  p_value = "(^| )([pq] ?val(ue)?s?|p ?adj(ust|usted)?|fdr)( |$)",
  # Such a rank or p-value is larger for better items.
  inverted = "(^| )(page|percent(ile)?|pct|reciprocal|inverse|log|neg|negative|minus)( |$)"
)

# Every header that may say that small is best has one of these, which are quick to look for.
direction_hints <- "rank|pos|place|val|adj|fdr"

header_says <- function(header, meaning) {
  spaced <- gsub("([a-z])([A-Z])", "\\1 \\2", header, useBytes = TRUE)
  words <- trimws(gsub("[^A-Za-z]+", " ", spaced, useBytes = TRUE))
  isTRUE(grepl(header_patterns[[meaning]], words, ignore.case = TRUE))
}

# "ranks" or "p-values" if both the name and the values say so, and otherwise NULL. The name alone
# is not enough: a column of PageRank scores may be called "rank" too.
small_is_best <- function(header, values) {
  says <- function(...) any(vapply(c(...), header_says, NA, header = header))
  if (says("id", "score", "inverted")) {
    return(NULL)
  }
  all_are <- function(holds) is.numeric(values) && all(holds(as_doubles(values)), na.rm = TRUE)
  if (says("plain_rank", "rank") && all_are(function(x) x >= 0 & 2 * x == floor(2 * x))) {
    "ranks"
  } else if (says("p_value") && all_are(function(x) x >= 0 & x <= 1)) {
    "p-values"
  }
}

# For the `input` of read_input(), which came from this `table`.
warn_of_direction <- function(input, table, call) {
  headers <- c(input$x$columns, input$y$columns)
  hinted <- grep(direction_hints, headers, ignore.case = TRUE, useBytes = TRUE)
  # In a term such as `rank(a)` or `1 - p.value`, the user has chosen the direction.
  hinted <- hinted[!grepl("[(/]| - ", headers[hinted], useBytes = TRUE)]
  if (length(hinted) == 0L || is_aligned_lists(table)) {
    return(invisible())
  }
  named <- Filter(function(side) !is.null(side$columns), input[c("x", "y")])
  blocks <- unlist(lapply(named, `[[`, "blocks"), recursive = FALSE)
  # A column is copied only if its name calls for a look at it.
  holds <- lapply(hinted, function(j) small_is_best(headers[j], column_at(blocks, j)))
  found <- lengths(holds) > 0L
  if (any(found)) {
    doubt(
      call, "small_is_best",
      names = headers[hinted[found]], holds = unique(unlist(holds, use.names = FALSE)),
      in_all = sum(found) == sum(input$x$width, input$y$width)
    )
  }
}

# align_scores() gives a list of ids the scores m, ..., 1, whatever that list was called.
is_aligned_lists <- function(table) {
  if (!is.matrix(table) || is.null(rownames(table))) {
    return(FALSE)
  }
  first <- table[!is.na(table[, 1L]), 1L]
  length(first) > 1L && !is.unsorted(rev(first)) && first[length(first)] == 1
}

# `found` is the ranking. Its ids may have come from row names, and its scores from their order.
warn_of_misread_column <- function(found, headers, ids_in_column, name, call) {
  of_ids <- if (ids_in_column) headers[1L]
  of_scores <- if (isTRUE(found$scored)) headers[length(headers)]
  ids_may_be_scores <- !ids_in_column | (is.numeric(found$ids) & !header_says(of_ids, "id"))
  misread <- function(column, holds, read_as) {
    doubt(call, "misread_column", name = name, column = column, holds = holds, read_as = read_as)
  }
  reversed <- small_is_best(of_scores, found$scores)
  if (identical(small_is_best(of_ids, found$ids), "ranks")) {
    misread(of_ids, "ranks", "ids")
  } else if (!is.null(reversed)) {
    misread(of_scores, reversed, "scores")
  } else if (ids_may_be_scores && header_says(of_ids, "score")) {
    misread(of_ids, "scores", "ids")
  } else if (ids_may_be_scores && header_says(of_scores, "id") && looks_like_ids(found$scores)) {
    misread(of_scores, "ids", "scores")
  }
}
