# Says when the rule for the weights of ties decides an index. src/core/statistics/tie_rule.h looks.

# `decided` is what the core found in these `scores`, or NULL.
doubt_tie_rule <- function(decided, scores, groups) {
  if (!is.null(decided)) {
    pair <- c(label_columns(scores$x, decided$x), label_columns(second_side(scores), decided$y))
    new_doubt(
      tie_doubts, "tie_rule",
      pair = pair, value = decided$value, averaged = decided$value - decided$drop,
      groups = if (!is.null(groups)) decided$groups
    )
  }
}

# For a pair whose ties the core `minds`, in work that took no index by itself.
doubt_pair_ties <- function(minds, scores, plan, context) {
  if (minds) doubt_tie_rule(take_index(scores, plan, NULL, context)$ties$decided, scores, NULL)
}

# Of several pairs that were taken one by one, only the worst gets the warning. It names its pair.
worst_tie_doubt <- function(doubts) {
  of_ties <- kinds_of(doubts) == "tie_rule"
  drops <- vapply(doubts[of_ties], function(doubt) doubt$value - doubt$averaged, 0)
  c(doubts[!of_ties], lapply(doubts[of_ties][which.max(drops)], `[[<-`, "whose", NULL))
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
        "The paper's rule breaks ties by the other ranking, so unrelated ratings seem to agree.",
        "For ratings, set `rank_ties = \"average\"`.",
        "To keep the default, say so with `rank_ties = \"lexicographic\"`."
      ),
      brief = "ties raise the index; see rank_ties"
    )
  }
)
