# weighted_tau_stability() and ap_cor_stability(), and their help page.

#' Stability of a ranking, and how many topics are enough
#'
#' Would other topics, users or test sets rank these systems the same way? These functions estimate
#' how well the rankings from two independent collections would agree, for collections of any size.
#' With `against = "all"` they ask instead how well a random subset reproduces the ranking by all of
#' these topics, which is the question for making a benchmark smaller. [summary()][tau_stability]
#' says how many topics it takes to reach a target.
#'
#' The *items* are what is ranked, such as systems or models. The *clusters* are what their scores
#' are averaged over, such as topics. **The clusters must be independent.** If questions come in
#' subjects, average within each subject first, and take the subjects as the clusters.
#'
#' @section Wide tables:
#' One key alone names the rows of a wide table: `item = model` for a leaderboard, `item =
#' rownames(x)` for features by seeds, or `cluster = topic`. All other columns are then scores.
#'
#' Without a key the rows are the clusters. A column of ids is then left out, with a warning, unless
#' its values look like the others'. Other doubtful columns are kept; see [tau_checks].
#'
#' @section Method:
#' Up to half the clusters, two disjoint sets of `size` clusters are drawn `B` times, and the items
#' are ranked by their means in each. Larger sizes are *projected* from the value at half the
#' clusters, unless the weights stop at some rank, as with `top_k`. `vignette("methods")` explains
#' the projection, and shows where it fails. With `against = "all"` nothing is projected.
#'
#' @inheritParams weighted_tau_compare
#' @param x A wide table, or a long table's formula `score ~ item | cluster`. Or, with both
#'   `item` and `cluster`, scores by row: a vector, a table of
#'   several scores, or a formula `~ a + b` (see [tau_formulas]).
#' @param item,cluster The item and the cluster of each row: a column of the table, a vector, or a
#'   list of them. See [tau_means].
#' @param size The numbers of clusters, up to a million of them. By default, about eight.
#' @param against `"new"` compares two independent collections, and `"all"` a subset with the whole.
#' @param conf.level The share of the splits that lies between `low` and `high`.
#' @param B The number of random splits. [set.seed()] fixes them, whatever the number of threads.
#' @param ties As in [ap_cor()]. Under `"a"`, a split whose truth has tied means is left out.
#' @param use Missing scores are an error, unless this is `"complete.obs"`. That drops just those
#'   cells, for each score by itself.
#' @return A data frame of class [tau_stability], with a row for each `score` and `size`:
#' * `estimate`: the expected index. Both rankings supply the weights.
#' * `low`, `high`: the central range of the splits, which needs at least 12 clusters. At small
#'   sizes it shows where one pair of collections falls. From half the clusters on, it is a rough
#'   interval for the expected index. With `against = "all"`, it is the central range of the
#'   subsets.
#' * `projected`: whether the row is projected.
#' @export
#' @family inference
#' @concept split-half reliability
#' @concept topic set size
#' @concept leaderboard
#' @examples
#' set.seed(1)
#' stability <- weighted_tau_stability(~ ap + rr, sim_runs, item = system, cluster = topic)
#' summary(stability)
#' plot(stability)
#'
#' # How few topics keep the order of a leaderboard?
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
