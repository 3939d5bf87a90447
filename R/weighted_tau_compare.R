# weighted_tau_compare() and ap_cor_compare(), and their help page.

#' Compare candidates against a truth, with confidence intervals
#'
#' Estimates how well each of several candidates agrees with one truth, with confidence intervals,
#' and tests each pair of candidates for a difference.
#'
#' @section What is the sample:
#' Say which parts of your data are independent. In a table with a row for each system and topic:
#'
#' * `by = topic` asks how well the measures agree within a topic. The estimate is the mean of the
#'   groups' indices, with the intervals and p-values of [t.test()].
#' * `item = system, cluster = topic` asks whether they rank the systems' means alike, by a
#'   bootstrap of topics. See [tau_means].
#' * `cluster = topic` asks whether they agree over all the rows, by a bootstrap of topics.
#' * Without these, the rows are taken as independent, and resampled.
#'
#' [set.seed()] fixes the resamples. `vignette("inference")` says when to trust the intervals.
#'
#' @section A panel as the truth:
#' To ask whether a judge is as good as the raters, write `cbind(h1, h2, h3) ~ judge`, or give a
#' table as `x`. A candidate's estimate is then its mean index with each member as the truth. A last
#' row, `"(panel)"`, has what a member scores against the others. Holm's method adjusts the
#' differences with it as a family of their own.
#'
#' @section The index:
#' Tau rewards a candidate for its ties, since they leave its denominator. So the default is
#' weighted Somers' D: the concordant minus the discordant weight, as a share of the pairs that the
#' truth orders. Breaking a candidate's ties at random leaves its expected D the same, and a
#' constant candidate has D = 0. Without ties, D is tau and is called so.
#'
#' The truth supplies the weights, so every candidate faces the same ones. But **a candidate then
#' loses little by putting poor items first**, and under AP by putting the best items last. So the
#' column `symmetric` holds the index under `rank = "both"`. That is not the default, because its
#' intervals are too narrow where such mistakes are rare.
#'
#' @section Withheld verdicts:
#' A significant difference is withheld, with a warning, if:
#'
#' * The symmetric index reverses it, and you did not set `rank` or `symmetric`.
#' * It puts a candidate above a panel whose own interval does not lie above 0.
#' * It puts a candidate above a panel, one of whose members agrees with the rest less than half as
#'   well as they do among themselves.
#'
#' @section Missing scores:
#' They are an error until you set `use`, and the error says which choice fits which cause. If
#' pairwise deletion leaves the candidates different rows, their differences are `NA`.
#'
#' @inheritParams weighted_gamma
#' @param x,y The truth or a panel, and up to 5,000 candidates. Or a [formula][tau_formulas] `truth
#'   ~ a + b` and a table. Write `I(-loss)` where small is best.
#' @param truth With `score ~ item | rater`, the rater that is the truth, or several for a panel.
#' @param conf.level The confidence level.
#' @param B The number of bootstrap resamples.
#' @param index `"somers"`, `"tau"`, or for top-k lists `"rbo"`, which needs `by`.
#' @param p The depth of [rbo()], by default 0.9.
#' @param ties,symmetric As in [ap_cor()].
#' @return A list of class [tau_comparison], with these data frames:
#' * `estimates`: each `candidate` in the order given, with its `estimate`, `conf.low`, `conf.high`,
#'   the size `n` of the sample, and the `symmetric` index.
#' * `differences`: each pair, with the `estimate` of `first` minus `second`, its interval, the
#'   two-sided `p.value`, Holm's `p.adjusted`, and the `verdict`.
#' * `groups`, with `by`: the `estimate` for each `group` and `candidate`.
#'
#' An interval is `NA`, with a warning, if it would rest on under 10 rows or 3 clusters, or on a few
#' scores that differ from all the rest, or if it would have no width.
#' @references Efron, B. and Tibshirani, R. J. (1993). *An Introduction to the Bootstrap*. Chapman
#'   and Hall.
#'
#'   Holm, S. (1979). A simple sequentially rejective multiple test procedure. *Scandinavian Journal
#'   of Statistics*, 6, 65--70.
#' @export
#' @concept compare rank correlations
#' @concept Somers' D
#' @concept LLM as a judge
#' @examples
#' set.seed(1)
#' weighted_tau_compare(`Life Exp` ~ I(-Murder) + `HS Grad` + Income, state.x77)
#' weighted_tau_compare(ap ~ p10 + rr, sim_runs, by = topic)
weighted_tau_compare <- function(x, y = NULL, ..., data = NULL, truth = NULL, by = NULL,
                                 item = NULL, cluster = NULL,
                                 conf.level = 0.95, B = 1999, # nolint: object_name_linter.
                                 index = c("somers", "tau", "rbo"), p = NULL,
                                 weigher = "hyperbolic", combine = "additive", rank = NULL,
                                 top_k = Inf, tails = "top", rank_ties = NULL, decreasing = NULL,
                                 use = "everything", threads = NULL) {
  call <- sys.call()
  if (...length() > 0L) stop_dots(call, ...names(), formals())
  context <- new_context(call, threads)
  index <- check_choice(index, "index", call, c("somers", "tau", "rbo"))
  table <- read_table(environment(), input_forms$candidates, context, lists = index == "rbo")
  chose_side <- !is.null(table$rank)
  weighting <- tau_weighting(
    call, weigher, combine, if (chose_side) table$rank else "x", NULL, top_k, tails, rank_ties,
    statistic = index, is_analysis = TRUE
  )
  stated <- c(rank = chose_side, rank_ties = !is.null(rank_ties), use = any(use != "everything"))
  if (index == "rbo" || !is.null(p)) weighting <- rbo_in_place(weighting, index, p, stated, call)
  design <- c(sample_design(table$keys, weighting, conf.level, B, call), chose_side = chose_side)
  scores <- checked_scores(table, weighting, context, check_candidates)
  raise_doubts(compare_candidates(scores, weighting, design, context), call, scores$doubts)
}

#' @rdname weighted_tau_compare
#' @export
ap_cor_compare <- function(x, y = NULL, ..., data = NULL, truth = NULL, by = NULL, item = NULL,
                           cluster = NULL,
                           conf.level = 0.95, B = 1999, # nolint: object_name_linter.
                           ties = "a", symmetric = NULL, decreasing = NULL, use = "everything",
                           threads = NULL) {
  call <- sys.call()
  if (...length() > 0L) stop_dots(call, ...names(), formals())
  context <- new_context(call, threads)
  table <- read_table(environment(), input_forms$candidates, context)
  chose_side <- !is.null(symmetric)
  weighting <- ap_weighting(call, ties, if (chose_side) symmetric else FALSE)
  design <- c(sample_design(table$keys, weighting, conf.level, B, call), chose_side = chose_side)
  scores <- checked_scores(table, weighting, context, check_candidates)
  raise_doubts(compare_candidates(scores, weighting, design, context), call, scores$doubts)
}
