# weighted_tau_test() and ap_cor_test(), and their help page.

#' Permutation test of independence, with a bootstrap confidence interval
#'
#' Tests whether two rankings agree more than by chance, by [weighted_tau()] or [ap_cor()]. `y` is
#' permuted against `x` and any `rank` or `weights`, and the items are ranked anew each time.
#'
#' With ties, independent scores do not give an index near 0, so a large value alone proves nothing.
#' The result shows the *chance level*, the mean of the index under permutation, and tests against
#' that.
#'
#' @section The p-value:
#' A hit is a permutation whose index is at least as large (`"greater"`) or at least as small
#' (`"less"`) as the observed one, where values within \eqn{10^{-12}}{1e-12} count as equal. The
#' exact p-value is the share of hits among all arrangements. The Monte Carlo p-value is
#' \eqn{(1 + hits) / (B + 1)}. A two-sided p-value is twice the smaller tail, and at most 1.
#' Permutations under which the index is undefined are left out. [set.seed()] fixes the result.
#'
#' @section Top-k lists:
#' Only the items that are there can be permuted. Among just the items that two lists mention, even
#' unrelated lists look strongly opposed. So add the catalogue that they were drawn from, with
#' `align_scores(.items = )`, and set `use = "na.last"`. In a large catalogue the test is
#' conservative.
#'
#' @inheritParams weighted_gamma
#' @inheritParams ap_cor
#' @param x,y Two vectors with a score for each item (see [tau_scores]), or a formula `a ~ b` and a
#'   table (see [tau_formulas]). For `ap_cor_test()`, `x` or the left side is the truth.
#' @param use The treatment of missing scores, as in [weighted_tau()], but not `"union"`.
#' @param ties The treatment of ties: `"weighted"`, `"a"` or `"b"`, as in [ap_cor()].
#' @param alternative `"greater"` for more agreement than chance, `"less"` for less, or
#'   `"two.sided"`.
#' @param exact Whether to list all distinct arrangements, which is possible for any 10 items. By
#'   default this is done where it is cheap, as for any 8 items.
#' @param B The number of random permutations, if the test is not exact.
#' @param conf.level A level such as 0.95, to add a two-sided confidence interval. It comes from the
#'   bootstrap of rows in [weighted_tau_compare()], with 1,999 resamples or more at a high level,
#'   and changes no p-value. The two methods differ, so the interval of a significant index can
#'   include 0. Then trust the p-value. With `item` it resamples the items, or with `cluster` the
#'   clusters.
#' @return An `htest`, as [cor.test()] returns, with the subclass [tau_test]:
#' * `estimate` and `statistic`: the index.
#' * `null.value`: the chance level. It is exactly 0 without ties, and otherwise the mean over the
#'   permutations used. `null.se` is its Monte Carlo standard error.
#' * `parameter`: the number of those permutations.
#' * `conf.int`, if you gave a `conf.level`.
#' * `p.value`, `alternative`, `method` and `data.name`.
#'
#' If the index is `NA`, so is the p-value.
#' @references Phipson, B. and Smyth, G. K. (2010). Permutation p-values should never be zero.
#'   *Statistical Applications in Genetics and Molecular Biology*, 9(1), Article 39.
#' @family inference
#' @export
#' @concept rank correlation test
#' @examples
#' set.seed(1)
#' weighted_tau_test(Murder ~ Assault, USArrests, conf.level = 0.95)
#'
#' # Few items give an exact test.
#' ap_cor_test(7:1, c(7, 6, 4, 5, 1, 3, 2), alternative = "greater")
weighted_tau_test <- function(x, y = NULL, ..., alternative = c("two.sided", "less", "greater"),
                              exact = NULL, B = 9999, # nolint: object_name_linter.
                              conf.level = NULL, data = NULL, # nolint: object_name_linter.
                              item = NULL, cluster = NULL, weigher = "hyperbolic",
                              combine = c("additive", "multiplicative"), rank = "both",
                              weights = NULL, top_k = Inf, tails = c("top", "both"),
                              rank_ties = NULL, decreasing = NULL, use = "everything",
                              algorithm = c("auto", "merge"), threads = NULL) {
  call <- sys.call()
  if (...length() > 0L) stop_dots(call, ...names(), formals())
  context <- new_context(call, threads)
  table <- read_table(environment(), input_forms$pair, context)
  weighting <- tau_weighting(
    call, weigher, combine, table$rank, table$weights, top_k, tails, rank_ties, is_analysis = TRUE
  )
  design <- test_design(alternative, exact, B, !missing(B), conf.level, call)
  scores <- checked_scores(table, weighting, context, check_permutable)
  raise_doubts(permutation_test(scores, weighting, design, context), call, scores$doubts)
}

#' @rdname weighted_tau_test
#' @export
ap_cor_test <- function(x, y = NULL, ..., alternative = c("two.sided", "less", "greater"),
                        exact = NULL, B = 9999, conf.level = NULL, # nolint: object_name_linter.
                        data = NULL, item = NULL, cluster = NULL, ties = "average",
                        symmetric = FALSE, decreasing = NULL, use = "everything",
                        algorithm = c("auto", "merge"), threads = NULL) {
  call <- sys.call()
  if (...length() > 0L) stop_dots(call, ...names(), formals())
  context <- new_context(call, threads)
  table <- read_table(environment(), input_forms$pair, context)
  weighting <- ap_weighting(call, ties, symmetric)
  design <- test_design(alternative, exact, B, !missing(B), conf.level, call)
  scores <- checked_scores(table, weighting, context, check_permutable)
  raise_doubts(permutation_test(scores, weighting, design, context), call, scores$doubts)
}
