# weighted_gamma(), and the help page from which others inherit a line for each option.

#' Weighted Goodman-Kruskal gamma
#'
#' \eqn{(C - D) / (C + D)}, where \eqn{C} and \eqn{D} are the weights of the concordant and the
#' discordant pairs (see [tau_pairs()]). With `rank = "both"` it is the mean over the two
#' rankings.
#'
#' Tied pairs do not enter it at all, so it can be 1 for two vectors that order few of the same
#' pairs. That is why Vigna prefers [weighted_tau()].
#'
#' @param x,y Two vectors or tables of [scores][tau_scores], or a [formula][tau_formulas] and a
#'   table.
#' @param ... Must be empty. [weighted_tau()] explains the options.
#' @param data The table for a formula.
#' @param by Each row's [group][tau_groups].
#' @param item,cluster To rank items by their [means][tau_means].
#' @param weigher The weight of each rank.
#' @param combine Whether a pair's weights are added or multiplied.
#' @param rank Which ranking supplies the weights.
#' @param weights A weight for each item.
#' @param top_k The [last rank][tau_top_k] with weight.
#' @param tails Whether the bottom counts too.
#' @param rank_ties What tied items weigh.
#' @param decreasing `FALSE` for ranks, losses and p-values.
#' @param use The treatment of [missing scores][tau_scores].
#' @param algorithm The method of computation.
#' @param threads The most threads to use.
#' @return As from [weighted_tau()].
#' @export
#' @concept rank correlation
#' @examples
#' weighted_gamma(mtcars$cyl, mtcars$hp)
#' weighted_tau(mtcars$cyl, mtcars$hp)
weighted_gamma <- function(x, y = NULL, ..., data = NULL, by = NULL, item = NULL, cluster = NULL,
                           weigher = "hyperbolic", combine = c("additive", "multiplicative"),
                           rank = "both", weights = NULL, top_k = Inf, tails = c("top", "both"),
                           rank_ties = NULL, decreasing = NULL, use = "everything",
                           algorithm = c("auto", "merge"), threads = NULL) {
  call <- sys.call()
  if (...length() > 0L) stop_dots(call, ...names(), formals())
  value <- .Call(`_weightedtau_cpp_short_call`, call, environment(), "gamma", overrides)
  if (!is.null(value)) {
    return(value)
  }
  context <- new_context(call, threads)
  table <- read_table(environment(), input_forms$indices, context)
  weighting <- tau_weighting(
    call, weigher, combine, table$rank, table$weights, top_k, tails, rank_ties, algorithm, "gamma"
  )
  scores <- checked_scores(table, weighting, context, refuse_lone_cluster)
  raise_doubts(correlate(scores, weighting, context), call, scores$doubts)
}
