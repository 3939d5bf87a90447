# tau_items(), and its help page.

#' Each item's contribution to weighted tau
#'
#' Shows which items make two rankings disagree, by splitting an additive [weighted_tau()] into a
#' share for each.
#'
#' An item contributes its weight times its concordant minus its discordant pairs, divided by the
#' index's denominator.
#'
#' An item's loss follows its own weight. With `rank = "x"`, an item that
#' is last in `x` and first in `y` weighs little, and is not the costliest: its cost is spread over
#' the top items that it overtakes. Look at `discordant`, or use `rank = "both"`, to find it.
#'
#' @inheritParams weighted_gamma
#' @param x,y Two vectors of [scores][tau_scores], or a [formula][tau_formulas] `a ~ b` and a table.
#' @param item,cluster `item` names the rows, and ranks an item with several by their
#'   [mean][tau_means].
#' @param combine Only `"additive"`.
#' @return A data frame with a row for each item that `use` keeps, in input order, and a
#'   [plot][plot.tau_items]:
#' * `item`: the name, or else the position.
#' * `rank_x`, `rank_y`: the ranks that give it its weight. Ties are broken by the other vector,
#'   unless `rank_ties = "average"`.
#' * `concordant`, `discordant`: how many other items the two vectors order alike, and oppositely,
#'   against it.
#' * `contribution`: its share, which sums to the index.
#' * `loss`: what its discordant pairs cost it. Without ties this sums to 1 minus the index.
#' @export
#' @examples
#' summary(tau_items(Population ~ Area, state.x77))
tau_items <- function(x, y = NULL, ..., data = NULL, item = NULL, cluster = NULL,
                      weigher = "hyperbolic", combine = "additive", rank = "both", weights = NULL,
                      top_k = Inf, tails = c("top", "both"), rank_ties = NULL,
                      decreasing = NULL, use = "everything", threads = NULL) {
  call <- sys.call()
  if (...length() > 0L) stop_dots(call, ...names(), formals())
  context <- new_context(call, threads)
  table <- read_table(environment(), input_forms$pair, context)
  weighting <-
    tau_weighting(call, weigher, combine, table$rank, table$weights, top_k, tails, rank_ties)
  refuse_options(weighting, "multiplicative", call)
  scores <- checked_scores(table, weighting, context, refuse_lone_cluster)
  raise_doubts(explain_items(scores, weighting, context), call, scores$doubts)
}
