#' Weighted Goodman-Kruskal gamma
#'
#' \eqn{(C - D) / (C + D)}, where \eqn{C} and \eqn{D} are the weights of the concordant and the
#' discordant pairs (see [tau_pairs()]). With `rank = "both"` it is the mean over the two
#' rankings.
#'
#' Tied pairs do not enter it at all, so it can be 1 for two vectors that order few of the same
#' pairs. That is why Vigna prefers [weighted_tau()].
#'
#' @inheritParams weighted_tau
#' @inherit weighted_tau return references
#' @export
#' @examples
#' weighted_gamma(mtcars$cyl, mtcars$hp)
#' weighted_tau(mtcars$cyl, mtcars$hp)
weighted_gamma <- function(x, y = NULL, ..., by = NULL, weigher = "hyperbolic",
                           combine = c("additive", "multiplicative"), rank = "both",
                           weights = NULL, top_k = Inf, rank_ties = c("lexicographic", "average"),
                           decreasing = TRUE, use = "everything", algorithm = c("auto", "merge"),
                           threads = NULL) {
  if (...length() > 0L) abort_dots(sys.call(), substitute(list(...)), formals())
  if (!missing(x) && !missing(y) && is.null(by)) {
    value <- .Call(
      `_weightedtau_cpp_short_tau`, x, y, "gamma", weigher, combine, rank, weights, top_k,
      rank_ties, decreasing, use, algorithm, threads, overrides$portable
    )
    if (!is.null(value)) return(value)
  }
  call <- sys.call()
  weighting <- tau_weighting(
    call, weigher, combine, rank, weights, top_k, rank_ties, algorithm, statistic = "gamma"
  )
  context <- new_context(call, threads)
  correlate(x, y, by, weighting, decreasing, use, context)
}
