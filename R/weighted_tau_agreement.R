# weighted_tau_agreement() and ap_cor_agreement(), and their help page.

#' Agreement among several rankings: raters, seeds or benchmarks
#'
#' Measures how well several rankings of the same items agree when none of them is the truth. It
#' gives the mean index over all pairs, with a confidence interval, and each ranking's mean with the
#' others, which shows the odd one out. The index is the symmetric one.
#'
#' @section What is the sample:
#' * By default the interval is for other raters or seeds on these items, by a jackknife.
#' * With `by = query`, it is for these raters on other queries, by a t test.
#' * With `item = system, cluster = prompt`, it is for these raters on other prompts, by a
#'   bootstrap.
#'
#' The jackknife needs three rankings. **Ignore its interval if you chose the rankings**, such as
#' five measures, since they are then no sample. Nor can it allow for a kind of ranking that the
#' sample lacks, such as a seed that fails now and then.
#'
#' @section Missing scores:
#' They are an error until you set `use`. Under `"pairwise.complete.obs"` and `"union"` each pair
#' has its own items. A pair without an index is left out of the means, with a warning.
#'
#' @inheritParams weighted_tau_compare
#' @param x A table with a column for each ranking, or a [formula][tau_formulas]: `~ a + b + c` or
#'   `score ~ item | rater`.
#' @param index `"tau"`, or `"rbo"` for top-k lists.
#' @param ties As in [ap_cor()].
#' @return A list of class [tau_agreement]:
#' * `overall`: the `estimate`, `conf.low`, `conf.high`, the number of `rankings`, and the size `n`
#'   of the sample.
#' * `rankings`: each `ranking` in the order given, with its mean `estimate`.
#' * `matrix`: the index of each pair, or with `by` its mean over the groups.
#' @export
#' @concept inter-rater agreement
#' @concept inter-rater reliability
#' @concept Kendall's W
#' @examples
#' weighted_tau_agreement(USJudgeRatings)
#' weighted_tau_agreement(ap ~ system | topic, sim_runs)
weighted_tau_agreement <- function(x, data = NULL, ..., by = NULL, item = NULL, cluster = NULL,
                                   conf.level = 0.95, B = 1999, # nolint: object_name_linter.
                                   index = c("tau", "rbo"), p = NULL,
                                   weigher = "hyperbolic", combine = "additive", top_k = Inf,
                                   tails = "top", rank_ties = NULL, decreasing = NULL,
                                   use = "everything", threads = NULL) {
  call <- sys.call()
  if (...length() > 0L) stop_dots(call, ...names(), formals())
  context <- new_context(call, threads)
  index <- check_choice(index, "index", call, c("tau", "rbo"))
  weighting <- tau_weighting(
    call, weigher, combine, top_k = top_k, tails = tails, rank_ties = rank_ties, is_analysis = TRUE
  )
  stated <- c(rank_ties = !is.null(rank_ties), use = any(use != "everything"))
  if (index == "rbo" || !is.null(p)) weighting <- rbo_in_place(weighting, index, p, stated, call)
  value <- measure_short_agreement(environment(), weighting, call)
  if (!is.null(value)) {
    return(value)
  }
  table <- read_table(environment(), input_forms$rankings, context, lists = index == "rbo")
  design <- sample_design(table$keys, weighting, conf.level, B, call, "rankings")
  scores <- checked_scores(table, weighting, context, check_rankings)
  raise_doubts(measure_agreement(scores, weighting, design, context), call, scores$doubts)
}

#' @rdname weighted_tau_agreement
#' @export
ap_cor_agreement <- function(x, data = NULL, ..., by = NULL, item = NULL, cluster = NULL,
                             conf.level = 0.95, B = 1999, # nolint: object_name_linter.
                             ties = "average", decreasing = NULL, use = "everything",
                             threads = NULL) {
  call <- sys.call()
  if (...length() > 0L) stop_dots(call, ...names(), formals())
  context <- new_context(call, threads)
  weighting <- ap_weighting(call, ties, symmetric = TRUE)
  value <- measure_short_agreement(environment(), weighting, call)
  if (!is.null(value)) {
    return(value)
  }
  table <- read_table(environment(), input_forms$rankings, context)
  design <- sample_design(table$keys, weighting, conf.level, B, call, "rankings")
  scores <- checked_scores(table, weighting, context, check_rankings)
  raise_doubts(measure_agreement(scores, weighting, design, context), call, scores$doubts)
}
