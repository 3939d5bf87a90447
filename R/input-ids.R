# When two ids are the same. Each function takes a list with a vector of ids for each ranking.

# Gives every spelling of a whole number, such as "1e+05" and "100000.0", the same id, unless one
# ranking tells them apart. Leading zeros mark a code, not a number.
unify_ids <- function(rankings) {
  ids <- unique(unlist(rankings, use.names = FALSE))
  pattern <- "^ *-?(0|[1-9][0-9]*)(\\.0+|(\\.[0-9]+)?[eE]\\+[0-9]+)? *$"
  spellings <- ids[grepl(pattern, ids, perl = TRUE, useBytes = TRUE)]
  in_full <- gsub(" |\\.0+ *$", "", spellings, perl = TRUE)
  scientific <- grepl("+", in_full, fixed = TRUE)
  in_full[scientific] <- as_text(as.double(in_full[scientific]))
  merged <- confusable(spellings, in_full, rankings)
  lapply(rankings, function(ranking) {
    at <- match(ranking, spellings[merged], 0L)
    replace(ranking, at > 0L, in_full[merged][at])
  })
}

# Which of the distinct `ids` share their key with another, though no ranking has both.
confusable <- function(ids, keys, rankings) {
  shared <- which(keys %in% keys[duplicated(keys)])
  told_apart <- unlist(lapply(rankings, function(ranking) {
    own <- keys[shared][ids[shared] %in% ranking]
    own[duplicated(own)]
  }))
  shared[!keys[shared] %in% told_apart]
}

warn_of_near_ids <- function(rankings, call) {
  ids <- unique(unlist(rankings, use.names = FALSE))
  text <- iconv(enc2utf8(ids), "UTF-8", "UTF-8", sub = "byte")
  keys <- gsub("^[\\h\\v]+|[\\h\\v]+$", "", tolower(text), perl = TRUE)
  keys <- sub("^0+(?=[0-9]+$)", "", keys, perl = TRUE)
  near <- confusable(ids, keys, rankings)
  if (length(near) > 0L) {
    example <- ids[keys == keys[near[1L]]]
    warn(
      call,
      sprintf(
        "Some ids differ only in case, surrounding space or leading zeros, such as %s.",
        enumerate(quoted(example))
      ),
      "They count as different items. To match them, use `tolower()`, `trimws()` or `as.numeric()`."
    )
  }
}

check_ids <- function(ids, name, call, remedy = NULL) {
  blank <- is.na(ids) | !nzchar(ids)
  if (any(blank)) {
    abort(call, sprintf("`%s` has no id at position %d.", name, which.max(blank)))
  }
  repeated <- anyDuplicated(ids)
  if (repeated > 0L) {
    abort(call, sprintf(
      "`%s` has the id %s twice, at positions %d and %d.",
      name, quoted(ids[repeated]), match(ids[repeated], ids), repeated
    ), remedy)
  }
  ids
}
