# Doubts the direction of scores that seem to be ranks or p-values.

# Each pattern is for a name's words in lower case, set apart by spaces.
header_patterns <- c(
  id = "(^| )(doc|item|user|q)?ids?$",
  score = "(^| )(scores?|counts?|votes|points|rating|acc(uracy)?)$",
  plain_rank = "^(rank(s|ing)?|pos(ition)?|place)$",
  rank = "(^| )rank(s|ing)?( |$)| (position|place)$",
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

doubt_direction <- function(scores, weighting, ...) {
  input <- scores$input
  if (!has_columns_to_check(scores) || input$states_direction) {
    return(NULL)
  }
  if (minds_direction(weighting, scores) && !is_aligned_lists(input$tables[[1L]])) {
    given <- if (is.null(scores$long)) input else scores$long$input
    doubts <- doubt_headers(given, name_ranking_columns(scores))
    if (is.null(doubts) && holds_ranks_throughout(scores)) {
      doubts <- new_doubt(direction_doubts, "all_ranks")
    }
    doubts
  }
}

# Plain vectors are taken as they are. So is a term such as `rank(a)`, since it chooses a direction.
has_columns_to_check <- function(scores) {
  has_table(scores) || isTRUE(scores$input$is_formula)
}

is_computed <- function(headers) {
  grepl("[(/]| - ", headers, useBytes = TRUE)
}

# Missing scores that are ranked last are so at the other end, whatever the weights.
minds_direction <- function(weighting, scores) {
  is_flat <- identical(weighting$weigher, "constant") && weighting$top_k >= scores$n
  is_indifferent <- is_flat || has_both_tails(weighting) || !is.null(weighting$given)
  !is_indifferent || (scores$use %in% c("na.last", "union") && any(count_missing(scores) > 0))
}

# An overall rank is to be left out, not negated.
name_ranking_columns <- function(scores) {
  doubts <- if (scores$input$shape == "rankings") doubt_non_scores(scores)
  unlist(lapply(doubts[kinds_of(doubts) == "ranking_columns"], function(doubt) doubt$some$first))
}

# Those to `pass_over` are found only if some header gives a hint.
doubt_headers <- function(input, pass_over) {
  headers <- c(input$x$columns, input$y$columns)
  if (is.null(headers)) {
    return(NULL)
  }
  hinted <- grep(direction_hints, headers, ignore.case = TRUE, useBytes = TRUE)
  hinted <- hinted[!is_computed(headers[hinted])]
  # The columns of a wide table are named after items or clusters.
  is_wide <- input$shape == "scores" && any(lengths(input$keys) == 0L)
  if (length(hinted) == 0L || is_wide) {
    return(NULL)
  }
  named <- Filter(function(side) !is.null(side$columns), input[c("x", "y")])
  blocks <- unlist(lapply(named, `[[`, "blocks"), recursive = FALSE)
  # A column is copied only if its name calls for a look at it.
  holds <- lapply(hinted, function(j) small_is_best(headers[j], column_at(blocks, j)))
  found <- lengths(holds) > 0L & !headers[hinted] %in% pass_over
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
  if (length(dim(table)) != 2L || !is.character(name_items(table)$items)) {
    return(FALSE)
  }
  first <- if (ncol(table) > 0L) column_at(if (is.matrix(table)) list(table) else table[1L], 1L)
  first <- if (is.numeric(first)) first[!is.na(first)]
  length(first) > 1L && !is.unsorted(rev(first)) && first[length(first)] == 1
}

direction_doubts <- list(
  all_ranks = function(doubt) {
    list(
      finding = "Every ranking holds the numbers 1 to n, but larger values were taken as better.",
      advice = c(
        "If 1 is best, set `decreasing = FALSE`.",
        "If large is best, say so with `decreasing = TRUE`."
      ),
      brief = "ranks may have been weighed from the wrong end"
    )
  },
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
