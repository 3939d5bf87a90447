# weighted_tau_compare() and ap_cor_compare(), and their help page.

#' Compare candidates against a truth, with bootstrap confidence intervals or paired t tests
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
#' To ask whether an automatic judge is as good as a human, give the raters as a panel:
#' `cbind(h1, h2, h3) ~ gpt + llama`, or a table as `x`. A candidate's estimate is then the mean of
#' its indices with each member as the truth. A last row, `"(panel)"`, has what a member scores
#' against the other members, so a candidate that is just like them has the same expected value.
#' `summary()` says whether each candidate is above or below it, and how much worse it could be.
#'
#' Do not use the raters' mean as the truth for those same raters, since each is part of it.
#'
#' @section Which ranking supplies the weights:
#' * `rank = "x"`, the default, asks whether the truth's best items were found. Every candidate
#'   faces the same weights. Tied items get the mean of their weights.
#' * `rank = "y"` asks whether the candidate's best items are good.
#' * `rank = "both"` averages the two, as [weighted_tau()] does. Its intervals can be much too
#'   narrow if a candidate puts poor items first so seldom that a sample may lack them.
#'
#' **By default, a candidate loses little by putting poor items first.** So the column `symmetric`
#' holds the index under `rank = "both"`. `ap_cor_compare()` takes its weights from the candidate,
#' which then loses little by putting the truth's best items last.
#'
#' @section Candidates with ties:
#' **Tau rewards a candidate for its ties**, since they leave its denominator. So three-point raters
#' can beat a perfect continuous judge. `index = "somers"` compares by weighted Somers' D instead:
#' the concordant minus the discordant weight, as a share of the pairs that the truth orders.
#' Breaking a candidate's ties at random leaves its expected D the same, and a constant candidate
#' has D = 0.
#'
#' @section Withheld verdicts:
#' The tables and p-values never change, but the summary and the plot withhold a significant
#' difference, with a warning, if any of these holds:
#'
#' * The symmetric index reverses it, and you did not set `rank`.
#' * It is less than half as large by Somers' D, and you did not set `index`.
#' * With `by`, it is less than half as large once a constant candidate's groups count as 0.
#' * It puts a candidate above a panel whose own interval does not lie above 0.
#' * It puts a candidate above a panel, one of whose members agrees with the rest less than half as
#'   well as they do among themselves.
#'
#' @section Missing scores:
#' They are an error until you set `use` by their cause:
#'
#' * For scores that were not measured, `"complete.obs"` drops the row for all candidates, and
#'   `"pairwise.complete.obs"` gives each its own rows.
#' * For items that a top-k list lacks, use `"union"`, or `"na.last"` if the rows are the catalogue.
#'
#' If pairwise deletion leaves the candidates different rows, their differences are `NA`, and each
#' keeps its own groups. A panel does not allow it. With a panel or several candidates, `"union"`
#' needs `by`.
#'
#' @inheritParams weighted_gamma
#' @param x,y The truth or a panel, and one candidate or a table of up to 5,000 (see [tau_scores]).
#'   Or a formula `truth ~ a + b` and a table (see [tau_formulas]). Write `I(-loss)` where small is
#'   best.
#' @param by,cluster,item The group, the cluster or the item of each row: a column of `data`, a
#'   vector, or a list of them. `by` excludes the other two, and `item` needs `cluster`.
#' @param conf.level The confidence level of the intervals.
#' @param B The number of bootstrap resamples.
#' @param index `"tau"`, or `"somers"` for weighted Somers' D. See "Candidates with ties".
#' @param ties,symmetric As in [ap_cor()].
#' @param use The treatment of missing scores. See "Missing scores".
#' @return A list of class `tau_comparison`, with [methods for reports][tau_comparison] and a
#'   [plot][plot.tau_comparison]. It holds these data frames:
#' * `estimates` has a row for each `candidate`, in the order given: its `estimate`, `conf.low`,
#'   `conf.high`, the number `n` of groups, clusters or rows in the sample, and the `symmetric`
#'   index, or `NA` if there is none.
#' * `differences` has a row for each pair, in the order of [combn()]: `first`, `second`, the
#'   `estimate` of first minus second, `conf.low`, `conf.high`, the two-sided `p.value`, and
#'   `p.adjusted`, which allows for the number of pairs by Holm's method.
#' * `groups`, only with `by`, has the `estimate` for each `group` (as text) and `candidate`.
#' @references Efron, B. and Tibshirani, R. J. (1993). *An Introduction to the Bootstrap*. Chapman
#'   and Hall.
#'
#'   Holm, S. (1979). A simple sequentially rejective multiple test procedure. *Scandinavian Journal
#'   of Statistics*, 6, 65--70.
#' @family inference
#' @export
#' @concept compare rank correlations
#' @concept Somers' D
#' @concept LLM as a judge
#' @examples
#' # What best predicts a state's life expectancy?
#' set.seed(1)
#' result <- weighted_tau_compare(`Life Exp` ~ I(-Murder) + `HS Grad` + Income, state.x77)
#' result
#' plot(result)
#'
#' # With the months as the sample.
#' weighted_tau_compare(Ozone ~ Temp + Solar.R, airquality, by = Month, use = "complete.obs")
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
