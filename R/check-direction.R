# Doubts the direction of columns whose names and values say that small is best.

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

# The columns of a wide table are named after items or clusters.
has_named_scores <- function(input) {
  length(c(input$x$columns, input$y$columns)) > 0L &&
    (input$shape != "scores" || all(lengths(input$keys) > 0L))
}

doubt_direction <- function(scores, ...) {
  input <- scores$input
  if (!has_named_scores(input) || input$states_direction) {
    return(NULL)
  }
  headers <- c(input$x$columns, input$y$columns)
  hinted <- grep(direction_hints, headers, ignore.case = TRUE, useBytes = TRUE)
  # In a term such as `rank(a)` or `1 - p.value`, the user has chosen the direction.
  hinted <- hinted[!grepl("[(/]| - ", headers[hinted], useBytes = TRUE)]
  if (length(hinted) == 0L || is_aligned_lists(input$tables[[1L]])) {
    return(NULL)
  }
  named <- Filter(function(side) !is.null(side$columns), input[c("x", "y")])
  blocks <- unlist(lapply(named, `[[`, "blocks"), recursive = FALSE)
  # A column is copied only if its name calls for a look at it.
  holds <- lapply(hinted, function(j) small_is_best(headers[j], column_at(blocks, j)))
  found <- lengths(holds) > 0L
  if (any(found)) {
    new_doubt(
      direction_doubts, "small_is_best",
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

direction_doubts <- list(
  small_is_best = function(doubt) {
    list(
      finding = sprintf(
        "%s %s to hold %s, but larger values were taken as better.", list_names(doubt$names),
        if (length(doubt$names) == 1L) "seems" else "seem", enumerate(doubt$holds, "or")
      ),
      advice = c(
        if (doubt$in_all) {
          "If small is best, set `decreasing = FALSE`."
        } else {
          negated <- sprintf("`I(-%s)`", backticked_if_needed(doubt$names[1L]))
          sprintf("If small is best there, negate the column, as in %s.", negated)
        },
        "If large is best, say so with `decreasing = TRUE`."
      ),
      brief = "ranks or p-values may have been weighed from the wrong end"
    )
  }
)
