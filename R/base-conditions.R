# Errors, and the doubts that become a call's warning and stay with its result.

# Each argument in `...` is one line of the message.
stop_in <- function(call, ...) {
  message <- paste(as_printable(c(...)), collapse = "\n")
  stop(errorCondition(message, class = "weightedtau_error", call = call))
}

# A doubt is a list of its `kind` and of numbers and names. Until a result stores it, it also has
# the function that `words` it. Each file that finds doubts has a table of such functions, and
# each of them gives:
#   finding   the sentences that a printout repeats
#   advice    those that only the warning has
#   brief     a clause for the caption of a plot, if not the first finding; NA for none
#   heading   a line that several kinds may share, above them all in a warning
new_doubt <- function(.table, .kind, ...) {
  list(list(kind = .kind, ..., words = .table[[.kind]]))
}

word_doubt <- function(doubt) {
  words <- doubt$words(doubt)
  if (!is.null(doubt$whose)) {
    words$finding[1L] <- sprintf("For %s: %s", list_names(doubt$whose), words$finding[1L])
  }
  words
}

word_warning <- function(doubts) {
  words <- lapply(doubts, word_doubt)
  headings <- unique(unlist(lapply(words, `[[`, "heading")))
  c(headings, unlist(lapply(words, function(one) c(one$finding, one$advice))))
}

# The last step of a public function. What was `found` has a `value` and its `doubts`, which join
# those of the input in one warning. A result with a class keeps them too.
raise_doubts <- function(found, call, of_input = NULL) {
  doubts <- c(of_input, found$doubts)
  if (length(doubts) == 0L) {
    return(found$value)
  }
  message <- paste(as_printable(word_warning(doubts)), collapse = "\n")
  warning(warningCondition(message, doubts = doubts, class = "weightedtau_warning", call = call))
  if (is.null(attr(found$value, "about"))) found$value else add_doubts(found$value, doubts)
}

kinds_of <- function(doubts) {
  if (length(doubts) > 0L) vapply(doubts, `[[`, "", "kind") else character()
}

is_about <- function(doubt, name) {
  is.null(doubt$whose) || name %in% doubt$whose
}

# A result stores no words, so that a later version can put its doubts better.
add_doubts <- function(result, doubts) {
  if (length(doubts) > 0L) {
    stored <- lapply(doubts, function(doubt) doubt[names(doubt) != "words"])
    attr(result, "doubts") <- unique(c(attr(result, "doubts"), stored))
  }
  result
}

# The doubts of all that was `found` for several `names`. Each says whose it is, if there is a
# choice, and those that differ in nothing else become one.
merge_doubts <- function(found, names) {
  each <- lapply(found, `[[`, "doubts")
  doubts <- unlist(unname(each), recursive = FALSE)
  if (length(found) == 1L) {
    return(doubts)
  }
  whose <- rep(names, lengths(each))
  lapply(unique(doubts), function(one) {
    c(one, list(whose = unique(whose[vapply(doubts, identical, NA, one)])))
  })
}
