# Puts doubts into words. For each kind, a function in one of the files R/doubt-*.R gives:
#   finding   the sentences that a printout repeats
#   advice    those that only the warning has
#   brief     a clause for the caption of a plot, if not the general one; NA for none
#   heading   a line that several kinds may share, above them all in a warning
doubt_kinds <- function() {
  c(input_doubts, id_doubts, file_doubts, sample_doubts, stability_doubts, method_doubts)
}

word_doubt <- function(doubt) {
  # Version 0.4.0 saved this flag in place of the statistic.
  if (!is.null(doubt$is_ap)) doubt$statistic <- if (doubt$is_ap) "ap" else "tau"
  words <- doubt_kinds()[[doubt$kind]](doubt)
  if (is.null(words$brief)) words$brief <- "the call warned about its input"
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

# A paragraph for each doubt.
word_cautions <- function(doubts) {
  caution <- function(doubt) paste(c("Caution:", word_doubt(doubt)$finding), collapse = " ")
  vapply(doubts, caution, "")
}

# One sentence for all of them, to go under a plot.
word_briefly <- function(doubts) {
  briefs <- unique(unlist(lapply(doubts, function(doubt) word_doubt(doubt)$brief)))
  briefs <- briefs[!is.na(briefs)]
  if (length(briefs) > 0L) sprintf("Caution: %s.", paste(briefs, collapse = "; "))
}
