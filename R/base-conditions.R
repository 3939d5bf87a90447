# Errors, and the warnings that a result keeps as its doubts.

# Each argument in `...` is one line of the message.
stop_in <- function(call, ...) {
  message <- paste(as_printable(c(...)), collapse = "\n")
  stop(errorCondition(message, class = "weightedtau_error", call = call))
}

# A doubt is a list of its `kind` and of numbers and names. Until a result stores it, it also has
# the function that `words` it. Each file that raises doubts has a table of such functions, and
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

# One warning for a list of doubts, if there are any.
warn_doubts <- function(call, doubts) {
  if (length(doubts) > 0L) {
    message <- paste(as_printable(word_warning(doubts)), collapse = "\n")
    warning(warningCondition(message, doubts = doubts, class = "weightedtau_warning", call = call))
  }
}

warn_doubt <- function(.call, .table, .kind, ...) {
  warn_doubts(.call, new_doubt(.table, .kind, ...))
}

kinds_of <- function(doubts) {
  vapply(doubts, `[[`, "", "kind")
}

# The value of `code`, with the doubts that were raised on the way. The warnings go on to the user.
with_doubts <- function(code) {
  doubts <- list()
  result <- withCallingHandlers(code, weightedtau_warning = function(warning) {
    doubts <<- c(doubts, warning$doubts)
  })
  add_doubts(result, doubts)
}

# A result stores no words, so that a later version can put its doubts better.
add_doubts <- function(result, doubts) {
  stored <- lapply(doubts, function(doubt) doubt[names(doubt) != "words"])
  if (length(stored) > 0L) attr(result, "doubts") <- unique(c(attr(result, "doubts"), stored))
  result
}

# Calls run(part) for each of the `parts`. Their doubts come in one warning that says whose they
# are.
map_with_doubts <- function(parts, names, run, call) {
  doubts <- list()
  results <- Map(parts, names, f = function(part, name) {
    withCallingHandlers(run(part), weightedtau_warning = function(warning) {
      # A doubt that names its own pair passes as it is.
      if (!is.null(warning$doubts[[1L]][["pair"]])) return()
      doubts[[length(doubts) + 1L]] <<- lapply(warning$doubts, c, list(whose = name))
      invokeRestart("muffleWarning")
    })
  })
  warn_doubts(call, merge_doubts(unlist(doubts, recursive = FALSE)))
  unname(results)
}

# Makes one doubt of those that differ only in `whose` they are.
merge_doubts <- function(doubts) {
  bare <- lapply(doubts, function(doubt) doubt[names(doubt) != "whose"])
  lapply(unique(bare), function(one) {
    one$whose <- unlist(lapply(doubts[vapply(bare, identical, NA, one)], `[[`, "whose"))
    one
  })
}
