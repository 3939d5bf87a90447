# tau_permutations(), and its help page.

#' Kendall's tau and weighted tau over all arrangements
#'
#' Compares every distinct arrangement of `x` with `x` in order, best first, and counts how often
#' each pair of Kendall's \eqn{\tau}{tau} and additive weighted \eqn{\tau}{tau} occurs. This is the
#' experiment by which Vigna chooses his weigher; `vignette("scatter-plots")` repeats it.
#'
#' `x` may have up to 100 items and ten billion arrangements, which allows 13 items without ties.
#'
#' @inheritParams weighted_gamma
#' @param x A short vector of scores, not all equal and none missing.
#' @param weigher One or more of the built-in weighers of [weighted_tau()], a function of the rank,
#'   or a list of these. Names of the list label the results.
#' @param rank `"both"`, `"x"` (the ordered scores) or `"y"` (the arrangement).
#' @return A data frame of bins, with a [plot][plot.tau_permutations]: the `weigher`, Kendall's
#'   `tau`, the `weighted_tau` rounded to a multiple of 1/512, and the `count` of arrangements.
#' @export
#' @examples
#' summary(tau_permutations(1:8, c("hyperbolic", "quadratic")))
tau_permutations <- function(x, weigher = "hyperbolic", ..., rank = "both", top_k = Inf,
                             tails = c("top", "both"), rank_ties = NULL,
                             decreasing = NULL, threads = NULL) {
  call <- sys.call()
  if (...length() > 0L) stop_dots(call, ...names(), formals())
  context <- new_context(call, threads)
  weightings <- lapply(name_weighers(weigher, call), function(one) {
    weighting <- tau_weighting(
      call, one, rank = rank, top_k = top_k, rank_ties = rank_ties, tails = tails
    )
    refuse_options(weighting, c("asymmetric", "given"), call)
  })
  if (missing(x)) stop_in(call, "`x` is missing.")
  scores <- as_vector_table(x, x, decreasing, "everything", context)
  count_in_bins(scores, weightings, context)
}
