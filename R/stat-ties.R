# Says when the rule for the weights of ties decides an index. src/core/statistics/tie_rule.h looks.

# `decided` is what the core found in these `scores`, or NULL.
warn_of_tie_rule <- function(decided, scores, groups, call) {
  if (!is.null(decided)) {
    pair <- c(label_columns(scores$x, decided$x), label_columns(second_side(scores), decided$y))
    warn_doubt(
      call, tie_doubts, "tie_rule",
      pair = pair, value = decided$value, averaged = decided$value - decided$drop,
      groups = if (!is.null(groups)) decided$groups
    )
  }
}

# For a pair whose ties the core `minds`, in work that took no index by itself.
warn_of_pair_ties <- function(minds, scores, plan, context) {
  if (minds) {
    decided <- cpp_correlate(scores, plan, NULL, list(), context)$ties$decided
    warn_of_tie_rule(decided, scores, NULL, context$call)
  }
}

# The value of `code`, which takes several pairs one by one. Only the worst gets the warning.
with_one_tie_warning <- function(code, call) {
  worst <- NULL
  drop_of <- function(doubts) c(doubts[[1L]]$value - doubts[[1L]]$averaged, 0)[1L]
  result <- withCallingHandlers(code, weightedtau_warning = function(warning) {
    if (identical(kinds_of(warning$doubts), "tie_rule")) {
      if (drop_of(warning$doubts) > drop_of(worst)) worst <<- warning$doubts
      invokeRestart("muffleWarning")
    }
  })
  warn_doubts(call, worst)
  result
}

tie_doubts <- list(
  tie_rule = function(doubt) {
    over <- if (!is.null(doubt$groups)) paste(" on average over", count_of(doubt$groups, "group"))
    list(
      finding = c(
        paste0("Ties decide the index of ", enumerate(doubt$pair), over, "."),
        sprintf(
          "It is %s by default, but %s if tied items get the mean of their weights.",
          decimals(doubt$value, 2L), decimals(doubt$averaged, 2L)
        )
      ),
      advice = c(
        "The default breaks ties by the other ranking, so even unrelated ratings seem to agree.",
        "For ratings, set `rank_ties = \"average\"`.",
        "To keep the default, say so with `rank_ties = \"lexicographic\"`."
      ),
      brief = "ties raise the index; see rank_ties"
    )
  }
)
