# weighted_tau_test() and ap_cor_test(), and their help page.

#' Permutation test of independence, with a bootstrap confidence interval
#'
#' Tests whether two rankings agree more than by chance, by [weighted_tau()] or [ap_cor()]. `y` is
#' permuted against `x` and any `rank` or `weights`, and the items are ranked anew each time.
#'
#' By default tied items get the mean of their weights, so that unrelated scores give about 0. Under
#' another rule they may not, and the test is against the *chance level*, the mean under
#' permutation.
#'
#' @section The p-value:
#' A hit is a permutation whose index is at least as extreme as the observed one, up to rounding.
#' The exact p-value is the share of hits, and the Monte Carlo one \eqn{(1+hits)/(B+1)}. A two-sided
#' p-value is twice the smaller tail. Permutations without an index are left out.
#'
#' @section Top-k lists:
#' Among just the items that two lists mention, unrelated lists look opposed. So add their catalogue
#' with `align_scores(.items = )`, and set `use = "na.last"`. In a large catalogue the test is
#' conservative.
#'
#' @inheritParams weighted_gamma
#' @inheritParams ap_cor
#' @param x,y Two vectors of [scores][tau_scores], or a [formula][tau_formulas] `a ~ b` and a table.
#'   For AP, `x` is the truth.
#' @param alternative `"greater"` for more agreement than chance, `"less"` or `"two.sided"`.
#' @param exact Whether to list all arrangements, which is possible for any 10 items. By default
#'   this is done where it is cheap, as for any 8.
#' @param B The number of random permutations.
#' @param conf.level A level such as 0.95, to add a two-sided interval by the bootstrap of
#'   [weighted_tau_compare()]. It changes no p-value.
#' @return An `htest`, as from [cor.test()], with [methods for reports][tau_reports]. Its `estimate`
#'   is the index, `null.value` the chance level, `null.se` the Monte Carlo standard error of that,
#'   and `parameter` the number of permutations.
#' @references Phipson, B. and Smyth, G. K. (2010). Permutation p-values should never be zero.
#'   *Statistical Applications in Genetics and Molecular Biology*, 9(1), Article 39.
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
    call, weigher, combine, table$rank, table$weights, top_k, tails, rank_ties, algorithm,
    is_analysis = TRUE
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
  weighting <- ap_weighting(call, ties, symmetric, algorithm)
  design <- test_design(alternative, exact, B, !missing(B), conf.level, call)
  scores <- checked_scores(table, weighting, context, check_permutable)
  raise_doubts(permutation_test(scores, weighting, design, context), call, scores$doubts)
}
