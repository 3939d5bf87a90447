# Decides how many clusters a ranking needs to be stable, and whether those at hand are enough.

# By simulation; see `vignette("methods")`.
fewest_for_range <- 12

# What is known of the number that one `row` of a summary needs:
#   known, far       it is within four times the present size, or beyond that
#   few_clusters     there are too few to estimate it
#   unreached        it would take a projection, and there is none
#   no_agreement     no number would do
#   no_index         the subsets have no index
judge_needed <- function(row, is_subset) {
  if (!is_subset && row$clusters < fewest_for_range) {
    "few_clusters"
  } else if (is.na(row$needed)) {
    if (is_subset) "no_index" else "unreached"
  } else if (is.infinite(row$needed)) {
    "no_agreement"
  } else if (row$needed > 4 * row$clusters) {
    "far"
  } else {
    "known"
  }
}

# For each row of a `summary`: "enough", "too few", "cannot tell", or "withheld" if one of the
# `doubts` undoes the verdict. A verdict needs its whole range on one side.
judge_sufficiency <- function(summary, is_subset, doubts) {
  vapply(seq_len(nrow(summary)), FUN.VALUE = "", function(i) {
    row <- summary[i, ]
    is_estimated <- judge_needed(row, is_subset) %in% c("known", "far")
    is_enough <- is_subset || isTRUE(row$needed.high <= row$clusters)
    if (!is_estimated || !(is_enough || isTRUE(row$needed.low > row$clusters))) {
      return("cannot tell")
    }
    verdict <- if (is_enough) "enough" else "too few"
    if (any(vapply(doubts, undoes_verdict, NA, verdict, row))) "withheld" else verdict
  })
}

# Equal items look stable if their clusters differ in difficulty. Only a saved summary can have a
# number that was projected despite its back-test.
undoes_verdict <- function(doubt, verdict, row) {
  is_about(doubt, row$score) && switch(doubt$kind,
    undefined_splits = TRUE,
    absent_clusters = verdict == "enough",
    back_test = verdict == "enough" && row$needed.high > doubt$to,
    verdict %in% doubt$undoes
  )
}
