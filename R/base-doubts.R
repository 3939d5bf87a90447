# Every warning is a doubt that the result of its call keeps, since a report often hides warnings.
# A doubt is a list of its `kind` and of numbers and names, never a sentence.
# The files R/doubt-*.R have the words.

new_doubt <- function(.kind, ...) {
  list(list(kind = .kind, ...))
}

# One warning for a list of doubts, if there are any.
raise_doubts <- function(call, doubts) {
  if (length(doubts) > 0L) {
    message <- paste(word_warning(doubts), collapse = "\n")
    warning(warningCondition(message, doubts = doubts, class = "weightedtau_warning", call = call))
  }
}

doubt <- function(.call, .kind, ...) {
  raise_doubts(.call, new_doubt(.kind, ...))
}

# The value of `code`, with the doubts that were raised on the way. The warnings go on to the user.
with_doubts <- function(code) {
  doubts <- list()
  result <- withCallingHandlers(code, weightedtau_warning = function(warning) {
    doubts <<- c(doubts, warning$doubts)
  })
  add_doubts(result, doubts)
}

# By itself this is for what needs no warning, but a word in a printout.
add_doubts <- function(result, doubts) {
  if (length(doubts) > 0L) attr(result, "doubts") <- unique(c(attr(result, "doubts"), doubts))
  result
}

# Calls run(part) for each of the `parts`. Their doubts come in one warning that says whose they
# are.
map_with_doubts <- function(parts, names, run, call) {
  doubts <- list()
  whose <- character()
  results <- Map(parts, names, f = function(part, name) {
    withCallingHandlers(run(part), weightedtau_warning = function(warning) {
      doubts <<- c(doubts, warning$doubts)
      whose <<- c(whose, rep(name, length(warning$doubts)))
      invokeRestart("muffleWarning")
    })
  })
  raise_doubts(call, lapply(unique(doubts), function(one) {
    c(one, list(whose = whose[vapply(doubts, identical, NA, one)]))
  }))
  unname(results)
}
