# tau_profile(), and its help page.

#' Weighted tau at every top-k depth
#'
#' Gives `weighted_tau(x, y, top_k = k)` for many `k` from one pass over the data. It shows how the
#' agreement changes as more of the top items count.
#'
#' **At depth `k` the top `k` items are compared with all the others.** So a high value does not
#' mean that the two top-k lists overlap. `overlap = TRUE` adds the share of the top `k` that both
#' rankings have, which genomics calls concordance at the top. It is the mean over all ways to break
#' the ties, and with `tails = "both"` over the two ends. For unrelated rankings of n items it is
#' `k / n` on average. It is `NA` past the end of a top-k list.
#'
#' @inheritParams weighted_gamma
#' @param x,y A vector of [scores][tau_scores] and one or more to compare with it, or a
#'   [formula][tau_formulas] `truth ~ a + b` and a table.
#' @param k The depths. By default all for up to 1,000 items, and otherwise about 200 on a log
#'   scale.
#' @param overlap Whether to add the overlap of the top `k`.
#' @param combine Only `"additive"`.
#' @return A data frame of `k`, `tau` and perhaps `overlap`, with a [plot][plot.tau_profile]. With a
#'   formula or several candidates, `y` names each.
#' @export
#' @concept overlap
#' @concept concordance at the top
#' @examples
#' plot(tau_profile(Murder ~ Assault + UrbanPop, USArrests, overlap = TRUE))
tau_profile <- function(x, y = NULL, k = NULL, ..., data = NULL, overlap = FALSE, item = NULL,
                        cluster = NULL, weigher = "hyperbolic", combine = "additive", rank = "both",
                        tails = c("top", "both"), rank_ties = NULL,
                        decreasing = NULL, use = "everything", threads = NULL) {
  call <- sys.call()
  if (...length() > 0L) stop_dots(call, ...names(), formals())
  context <- new_context(call, threads)
  table <- read_table(environment(), input_forms$curves, context)
  weighting <- tau_weighting(call, weigher, combine, table$rank, NULL, Inf, tails, rank_ties)
  refuse_options(weighting, "multiplicative", call)
  design <- list(
    k = if (!is.null(k)) check_counts(k, "k", call),
    overlap = check_flag(overlap, "overlap", call)
  )
  scores <- checked_scores(table, weighting, context, refuse_lone_cluster)
  raise_doubts(profile_candidates(scores, weighting, design, context), call, scores$doubts)
}
