# Refuses to guess the direction of scores that seem to be ranks or p-values.

# Each pattern is for a name's words in lower case, set apart by spaces. A new word for ranks or
# p-values also needs a hint in src/names.h.
header_patterns <- c(
  id = "(^| )(doc|item|user|q)?ids?$",
  score = "(^| )(scores?|counts?|votes|points|rating|acc(uracy)?)$",
  rank = "(^| )rank(s|ing)?( |$)|(^| )(position|place)$|^pos$",
  p_value = "(^| )([pq] ?val(ue)?s?|p ?adj(ust|usted)?|fdr)( |$)|^p$",
  # Such a rank or p-value is larger for better items.
  inverted = "(^| )(page|percent(ile)?|pct|reciprocal|inverse|log|neg|negative|minus)( |$)"
)

header_says <- function(header, meaning) {
  spaced <- gsub("([a-z])([A-Z])", "\\1 \\2", header, useBytes = TRUE)
  words <- trimws(gsub("[^A-Za-z]+", " ", spaced, useBytes = TRUE))
  isTRUE(grepl(header_patterns[[meaning]], words, ignore.case = TRUE))
}

# "ranks" or "p-values" if both the name and the values say so, and otherwise NULL. The name alone
# is not enough: a column of PageRank scores may be called "rank" too.
small_is_best <- function(header, values) {
  is_hinted <- length(cpp_direction_hints(header)) > 0L
  if (!is_hinted || any(vapply(c("id", "score", "inverted"), header_says, NA, header = header))) {
    return(NULL)
  }
  all_are <- function(holds) is.numeric(values) && all(holds(as_doubles(values)), na.rm = TRUE)
  if (header_says(header, "rank") && all_are(function(x) x >= 0 & 2 * x == floor(2 * x))) {
    "ranks"
  } else if (header_says(header, "p_value") && all_are(function(x) x >= 0 & x <= 1)) {
    "p-values"
  }
}

check_direction <- function(table, weighting, call) {
  # A long table has the name of its scores, and shows each ranking without its gaps.
  if (!is.null(table$long)) table <- table$long
  if (!table$decreasing) refuse_zero_ranks(table, call)
  if (table$states_direction || !direction_matters(table, weighting)) {
    return(invisible())
  }
  hinted <- cpp_direction_hints(c(table$x$headers, table$y$headers))
  if (length(hinted) > 0L) refuse_named_ranks(table, call)
  rankings <- take_some_rankings(table, least = 1)
  if (length(rankings) > 0L && are_all_ranks(rankings) && !is_aligned_lists(table)) {
    stop_direction(call, "Every ranking holds the numbers 1 to n, which may be ranks or scores.")
  }
}

direction_matters <- function(table, weighting) {
  is_flat <- identical(weighting$weigher, "constant") && weighting$top_k >= table$n
  is_indifferent <- any(is_flat, has_both_tails(weighting), !is.null(weighting$given))
  # Missing scores that are ranked last are so at the other end, whatever the weights.
  !is_indifferent || (ranks_last(table$use) && has_gaps(table))
}

# A value for each column of both sides.
by_column <- function(table, field, otherwise) {
  of_side <- function(side) rep_len(Find(length, list(side[[field]], otherwise)), side$width)
  c(of_side(table$x), if (!is.null(table$y)) of_side(table$y))
}

refuse_named_ranks <- function(table, call) {
  headers <- replace(by_column(table, "headers", ""), by_column(table, "insists", FALSE), "")
  hinted <- cpp_direction_hints(headers)
  # A column is copied only if its name calls for a look at it.
  holds <- lapply(hinted, function(j) small_is_best(headers[j], column_at(all_blocks(table), j)))
  names <- by_column(table, "columns", "")[hinted[lengths(holds) > 0L]]
  if (length(names) > 0L) {
    kinds <- enumerate(unique(unlist(holds)), "or")
    negate <- "* If small is best only there, negate the scores, as with `I(-%s)` in a formula."
    stop_direction(
      call, sprintf("There seem to be %s in %s.", kinds, list_names(names)),
      if (length(names) < length(headers)) sprintf(negate, backticked_if_needed(names[1L]))
    )
  }
}

stop_direction <- function(call, found, ...) {
  stop_in(
    call, found, "* If small is best in every ranking, set `decreasing = FALSE`.", ...,
    "* If large is best, say so with `decreasing = TRUE`."
  )
}

# align_scores() gives a list of ids the scores m, ..., 1, and its ids name the first rows.
is_aligned_lists <- function(table) {
  if (!is.character(c(table$x$items, table$row_names)) || !is.null(table$frames)) {
    return(FALSE)
  }
  any(vapply(as_vectors(all_blocks(table)), FUN.VALUE = NA, function(column) {
    count <- sum(!is.na(column))
    isTRUE(column[count] == 1 && !is.unsorted(rev(column[seq_len(count)])))
  }))
}
