# tau_pairs(), and its help page.

#' The weight of concordant, discordant and tied pairs
#'
#' Every pair of items is concordant, discordant, tied in `x` only, tied in `y` only, or tied in
#' both. This gives the total weight of each kind: Vigna's \eqn{C}, \eqn{D}, \eqn{L}, \eqn{R}
#' and \eqn{J}, and their sum \eqn{T}. Under each ranking,
#' \deqn{\tau_w = \frac{C - D}{\sqrt{(C + D + R)(C + D + L)}}.}{
#'   tau_w = (C - D) / sqrt((C + D + R) (C + D + L)).}
#'
#' @inheritParams weighted_gamma
#' @param x,y Two vectors of [scores][tau_scores], or a [formula][tau_formulas] `a ~ b` and a table.
#' @return A data frame with a row for each ranking used. `rank` is `"x"`, `"y"`, `"given"` for a
#'   numeric `rank`, or `"weights"`. The other columns are `concordant`, `discordant`, `tied_x`,
#'   `tied_y`, `tied_both` and `total`.
#' @export
#' @examples
#' tau_pairs(cyl ~ hp, mtcars)
tau_pairs <- function(x, y = NULL, ..., data = NULL, item = NULL, cluster = NULL,
                      weigher = "hyperbolic", combine = c("additive", "multiplicative"),
                      rank = "both", weights = NULL, top_k = Inf, tails = c("top", "both"),
                      rank_ties = NULL, decreasing = NULL, use = "everything",
                      algorithm = c("auto", "merge"), threads = NULL) {
  call <- sys.call()
  if (...length() > 0L) stop_dots(call, ...names(), formals())
  context <- new_context(call, threads)
  table <- read_table(environment(), input_forms$pair, context)
  weighting <- tau_weighting(
    call, weigher, combine, table$rank, table$weights, top_k, tails, rank_ties, algorithm
  )
  scores <- checked_scores(table, weighting, context, refuse_lone_cluster)
  raise_doubts(weigh_pairs(scores, weighting, context), call, scores$doubts)
}

weigh_pairs <- function(table, weighting, context) {
  scores <- as_rankings(table, weighting, context)
  plan <- build_plan(weighting, scores, context$call)
  found <- cpp_pairs(scores, plan, context)
  rankings <- if (plan$rank == "both") c("x", "y") else plan$rank
  pairs <- found$pairs[, 1L + (rankings == "y"), drop = FALSE]
  kinds <- split(unname(pairs), factor(rownames(pairs), rownames(pairs)))
  list(
    value = as_table(c(list(rank = rankings), kinds, list(total = unname(colSums(pairs))))),
    doubts = doubt_pair_ties(found$minds_ties, scores, plan, context)
  )
}
