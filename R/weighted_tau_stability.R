# weighted_tau_stability() and ap_cor_stability(), and their help page.

#' Stability of a ranking, and how many topics are enough
#'
#' Would other topics, users or test sets rank these systems the same way? These functions estimate
#' how well the rankings from two independent collections would agree, for collections of any size.
#' With `against = "all"` they ask instead how well a random subset reproduces the ranking by all of
#' these topics, which is the question for making a benchmark smaller. [summary()][tau_stability]
#' says how many topics it takes to reach a target.
#'
#' The *items* are what is ranked, such as systems. The *clusters* are what their scores are
#' averaged over, such as topics, and **must be independent**.
#'
#' Up to half the clusters, two disjoint sets of `size` clusters are drawn `B` times, and each ranks
#' the items by their means. Larger sizes are *projected*. They are `NA` if the weights stop at some
#' rank, or if the formula fails on the measured sizes. `vignette("methods")` shows its accuracy.
#'
#' @inheritParams weighted_tau_compare
#' @param x A long table's `score ~ item | cluster`, a wide table, or scores by row: a vector, a
#'   table or `~ a + b`.
#' @param item,cluster Scores by row need both. A wide table needs the one that its rows are: `item
#'   = model` for a leaderboard, or `cluster = topic`.
#' @param size The numbers of clusters, up to a million of them.
#' @param against `"new"` compares two independent collections, and `"all"` a subset with the whole.
#' @param conf.level The share of the splits between `low` and `high`.
#' @param B The number of random splits.
#' @param ties As in [ap_cor()].
#' @param use Missing scores are an error, unless `"complete.obs"` drops just those cells.
#' @return A data frame of class [tau_stability]. For each `score` and `size`, it has the expected
#'   symmetric index as `estimate`, whether that is `projected`, and the central range `low` to
#'   `high`.
#'
#' At small sizes the range shows where one pair of collections falls. From half the clusters on, it
#' is a rough interval for the expected index. With `against = "all"` it is that of the subsets.
#' @export
#' @concept split-half reliability
#' @concept topic set size
#' @concept leaderboard
#' @examples
#' set.seed(1)
#' summary(weighted_tau_stability(ap ~ system | topic, sim_runs))
#'
#' board <- tapply(sim_runs$ap, sim_runs[c("system", "topic")], mean)
#' summary(weighted_tau_stability(board, item = rownames(board), against = "all"))
weighted_tau_stability <- function(x, data = NULL, ..., item = NULL, cluster = NULL, size = NULL,
                                   conf.level = 0.95, B = 1999, # nolint: object_name_linter.
                                   against = c("new", "all"), weigher = "hyperbolic", top_k = Inf,
                                   tails = "top", rank_ties = NULL, decreasing = NULL,
                                   use = "everything", threads = NULL) {
  call <- sys.call()
  if (...length() > 0L) stop_dots(call, ...names(), formals())
  context <- new_context(call, threads, "Splitting the clusters")
  table <- read_table(environment(), input_forms$cells, context)
  design <- stability_design(size, conf.level, B, against, call)
  weighting <- tau_weighting(
    call, weigher, top_k = top_k, tails = tails, rank_ties = rank_ties, is_analysis = TRUE
  )
  raise_doubts(measure_stability(table, weighting, design, context), call)
}

#' @rdname weighted_tau_stability
#' @export
ap_cor_stability <- function(x, data = NULL, ..., item = NULL, cluster = NULL, size = NULL,
                             conf.level = 0.95, B = 1999, # nolint: object_name_linter.
                             against = c("new", "all"), ties = "average", decreasing = NULL,
                             use = "everything", threads = NULL) {
  call <- sys.call()
  if (...length() > 0L) stop_dots(call, ...names(), formals())
  context <- new_context(call, threads, "Splitting the clusters")
  table <- read_table(environment(), input_forms$cells, context)
  design <- stability_design(size, conf.level, B, against, call)
  # Two random sets are alike, so one direction has the same mean as both.
  weighting <- ap_weighting(call, ties, symmetric = design$against_all)
  raise_doubts(measure_stability(table, weighting, design, context), call)
}
