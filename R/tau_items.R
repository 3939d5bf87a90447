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
#' @param x,y Two vectors with a score for each item (see [tau_scores]), or a formula `a ~ b` and a
#'   table (see [tau_formulas]).
#' @param item,cluster `item` alone names each row's item. By default the names are those of the
#'   scores, or the row names of the table. With `cluster` too, each item is ranked by the mean of
#'   its rows; see [tau_means].
#' @param combine Only `"additive"`: a product of weights cannot be split between two items.
#' @return A data frame of class `tau_items` with a row for each item, in input order, except those
#'   that `use` drops:
#' * `item`: the name, or else the position in the input.
#' * `rank_x`, `rank_y`: the rank in each vector, with ties broken by the other and then by input
#'   order. With `rank_ties = "average"`, the mean rank of the tie.
#' * `concordant`, `discordant`: the number of other items that the two vectors order alike, and
#'   oppositely, against this one.
#' * `contribution`: the item's share. The column sums to the index.
#' * `loss`: how much larger that share would be if its discordant pairs were concordant. Without
#'   ties the column sums to \eqn{1 - \tau}{1 - tau}.
#' @seealso [plot.tau_items()] to plot and summarise the result.
#' @family breakdowns
#' @export
#' @examples
#' items <- tau_items(Population ~ Area, state.x77)
#' summary(items)
#' plot(items)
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
