# All that R knows of each index. The core computes it, by the name of its `statistic`.
#
#   name, label, symbol   in a heading, on an axis, and as the name of a test's estimate
#   options               those of the weighting that a result keeps
#   symmetric             the options that give its symmetric form
#   weights               function(plan, n, call): see sample_weights()
#   source                function(weighting): whose ranks supply the weights
#   describe              function(weighting, source): the weights in words
#   range                 the least and the largest value
#   words                 its own sentences in doubts

tau_weights <- function(plan, n, call) {
  if (!is.null(plan$item_weights)) {
    return(plan$item_weights)
  }
  ranks <- seq_len(min(n, plan$top_k))
  top <- if (is.character(plan$weigher)) {
    weigh_ranks(plan$weigher, ranks, call)
  } else {
    plan$weigher[ranks] + if (plan$asymmetric) plan$upper[ranks] else 0
  }
  rest <- double(n - length(top))
  if (has_both_tails(plan)) c(top, rest) + c(rest, rev(top)) else top
}

tau_index <- list(
  name = "weighted Kendall's tau", label = "weighted tau", symbol = "tau_w", range = c(-1, 1),
  options = c("combine", "top_k", "tails", "rank", "rank_ties", "weigher"),
  symmetric = list(rank = "both"),
  weights = tau_weights,
  source = function(weighting) weighting$rank,
  describe = function(weighting, source) {
    ends <- if (has_both_tails(weighting)) "top and bottom" else "top"
    paste0(
      weighting$weigher, if (weighting$combine == "multiplicative") ", multiplicative",
      if (is.finite(weighting$top_k)) paste(",", ends, big_number(weighting$top_k)),
      ", from ", source,
      if (weighting$rank_ties == "average") "; tied items get their mean weight"
    )
  },
  words = list(
    no_weight = "No untied pair of items has any weight",
    overlooks = "By default a candidate loses little by putting poor items first.",
    both_sides = "Set `rank = \"both\"` to count that too, or `rank = \"x\"` to keep the default."
  )
)

indices <- list(
  tau = tau_index,
  kendall = utils::modifyList(tau_index, list(
    name = "Kendall's tau", label = "Kendall's tau",
    describe = function(weighting, source) "the same for all ranks"
  )),
  plain_somers = utils::modifyList(tau_index, list(
    name = "Somers' D", label = "Somers' D", symbol = "D_w",
    describe = function(weighting, source) "the same for all ranks"
  )),
  gamma = utils::modifyList(tau_index, list(
    name = "weighted Goodman-Kruskal gamma", label = "weighted gamma", symbol = "gamma_w",
    words = list(no_weight = "No pair that is untied in both vectors has any weight")
  )),
  somers = utils::modifyList(tau_index, list(
    name = "weighted Somers' D", label = "weighted Somers' D", symbol = "D_w",
    words = list(no_weight = "No pair that the truth orders has any weight")
  )),
  ap = list(
    name = "AP correlation", label = "AP correlation", symbol = "tau_AP", range = c(-1, 1),
    options = c("ties", "symmetric"),
    symmetric = list(symmetric = TRUE),
    weights = function(plan, n, call) 1 / seq_len(n)[-n],
    source = function(weighting) if (weighting$symmetric || weighting$ties == "b") "both" else "y",
    describe = function(weighting, source) {
      sprintf("from %s; ties = \"%s\"", source, weighting$ties)
    },
    words = list(
      no_weight = tau_index$words$no_weight,
      overlooks = "By default a candidate loses little by putting the truth's best items last.",
      both_sides =
        "Set `symmetric = TRUE` to count that too, or `symmetric = FALSE` to keep the default."
    )
  ),
  rbo = list(
    name = "rank-biased overlap", label = "rank-biased overlap", symbol = "RBO", range = c(0, 1),
    options = c("p", "ties", "bound"),
    symmetric = list(statistic = "rbo"), # which it always is
    source = function(weighting) "both",
    describe = function(weighting, source) {
      sprintf("p = %.7g; the index runs from 0, for disjoint lists, to 1", weighting$p)
    }
  )
)

# What a statistic is called if all ranks weigh the same.
unweighted_indices <- c(tau = "kendall", somers = "plain_somers")

# `weighting` may also be a plan, or what a result keeps of it.
index_of <- function(weighting) {
  is_unweighted <- weighting$statistic %in% names(unweighted_indices) &&
    identical(weighting$weigher, "constant") && is.infinite(weighting$top_k) &&
    weighting$rank %in% option_choices$rank
  statistic <- weighting$statistic
  index <- indices[[if (is_unweighted) unweighted_indices[[statistic]] else statistic]]
  if (has_both_tails(weighting) && !is_unweighted) {
    index[c("name", "label")] <- paste(index[c("name", "label")], "at both ends")
  }
  index
}

has_both_tails <- function(weighting) {
  any(weighting$tails == "both")
}

# What a result keeps of its weighting. A function would bring its environment along.
weighting_facts <- function(weighting) {
  facts <- weighting[c("statistic", indices[[weighting$statistic]]$options)]
  if (is.recursive(facts$weigher)) facts$weigher <- "custom"
  facts
}

# The weight of each rank from 1 to n, or of each item if they have their own. Trailing zeros are
# left out.
sample_weights <- function(plan, n, call) {
  index_of(plan)$weights(plan, n, call)
}
