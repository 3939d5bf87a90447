#' Stability of a ranking, and how many topics are enough
#'
#' Would other topics, users or test sets rank these systems the same way? These functions estimate
#' how well the rankings from two independent collections would agree, for collections of any size.
#' [summary()][tau_stability] says it in words, and says how large a collection must be to reach a
#' target.
#'
#' The *items* are what is ranked, such as systems or models. The *clusters* are what their scores
#' are averaged over, such as topics, and must be independent of each other. Means that differ only
#' by rounding tie.
#'
#' @section Method:
#' Up to half the clusters, two disjoint sets of `size` clusters are drawn `B` times, and the items
#' are ranked by their means in each. This split-half agreement is unbiased.
#'
#' Larger sizes are *projected* from the value at half the clusters, by the Spearman--Brown formula
#' on the scale \eqn{\sin(\pi\tau / 2)}{sin(pi tau / 2)} of Greiner's relation. A value of 0 or less
#' stays as it is. With a finite `top_k` nothing is projected, and with fewer than 12 clusters there
#' is no range. You get a warning if the projection fails a back-test, if there are few clusters or
#' items, or if some items lack some clusters. `vignette("methods")` shows how accurate the
#' projection is, and where it fails.
#'
#' @inheritParams weighted_tau_compare
#' @param x A table with a row for each cluster and a column for each item, as TREC tables come. A
#'   column of ids is left out, with a warning. Or, with `item` and `cluster`, scores by row: a
#'   vector, a table of several scores, or a formula `~ a + b` (see [tau_formulas]).
#' @param item,cluster The item and the cluster of each row: a column of `data`, a vector, or a list
#'   of them.
#' @param size The numbers of clusters in each collection. By default, about eight, up to four times
#'   as many as there are.
#' @param conf.level The share of the splits that lies between `low` and `high`.
#' @param B The number of random splits. [set.seed()] fixes them, whatever the number of threads.
#' @param ties As in [ap_cor()]. Under `"a"`, a split whose first set has tied means is left out.
#' @param use Missing scores are an error, unless this is `"complete.obs"`. That drops just those
#'   cells, for each score by itself.
#' @return A data frame of class [tau_stability], with a row for each `score` and `size`:
#' * `estimate`: the expected index between two independent collections of `size` clusters each.
#'   Both rankings supply the weights.
#' * `low`, `high`: the range in which the index of two such collections usually lies.
#' * `projected`: whether `size` is over half the clusters.
#' @export
#' @examples
#' set.seed(1)
#' stability <- weighted_tau_stability(~ ap + rr, sim_runs, item = system, cluster = topic)
#' summary(stability)
#' plot(stability)
#'
#' # The same from a wide table, with a row for each topic.
#' ap_cor_stability(xtabs(ap ~ topic + system, sim_runs), size = c(10, 50, 100))
weighted_tau_stability <- function(x, data = NULL, ..., item = NULL, cluster = NULL, size = NULL,
                                   conf.level = 0.95, B = 1999, # nolint: object_name_linter.
                                   weigher = "hyperbolic", top_k = Inf, tails = "top",
                                   rank_ties = "average", decreasing = TRUE, use = "everything",
                                   threads = NULL) {
  call <- sys.call()
  if (...length() > 0L) abort_dots(call, substitute(list(...)), formals())
  with_doubts({
    input <- read_input(x, data, NULL, "scores", mean_options, environment(), call)
    weighting <- tau_weighting(call, weigher, top_k = top_k, rank_ties = rank_ties, tails = tails)
    design <- stability_design(size, conf.level, B, call)
    context <- new_context(call, threads, "Splitting the clusters")
    measure_stability(input, weighting, design, decreasing, use, context)
  })
}

#' @rdname weighted_tau_stability
#' @export
ap_cor_stability <- function(x, data = NULL, ..., item = NULL, cluster = NULL, size = NULL,
                             conf.level = 0.95, B = 1999, # nolint: object_name_linter.
                             ties = "weighted", decreasing = TRUE, use = "everything",
                             threads = NULL) {
  call <- sys.call()
  if (...length() > 0L) abort_dots(call, substitute(list(...)), formals())
  with_doubts({
    input <- read_input(x, data, NULL, "scores", mean_options, environment(), call)
    weighting <- ap_weighting(call, ties, FALSE)
    design <- stability_design(size, conf.level, B, call)
    context <- new_context(call, threads, "Splitting the clusters")
    measure_stability(input, weighting, design, decreasing, use, context)
  })
}
