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
#' The jackknife needs three rankings. It cannot allow for a kind of ranking that the sample lacks,
#' such as a seed that fails now and then; see `vignette("methods")`. `cluster` without `item` ranks
#' the single rows, and resamples whole clusters.
#'
#' @section Long and wide tables:
#' For a long table, write `score ~ item | rater`, as in [friedman.test()]. Each value after the bar
#' is one ranking. The result is that of the wide table, with the rows matched on the item, `by` and
#' `cluster`. A cell without a row is a missing score, and one with several gets their mean and a
#' warning. A table of over 100 million cells is refused if under 5% of them have a score.
#'
#' In a wide table, a key may be one of the columns, as in `item = model`. It is then no ranking.
#'
#' @section Missing scores:
#' They are an error until you set `use`, as in [weighted_tau_compare()]. Under
#' `"pairwise.complete.obs"` and `"union"` each pair has its own items, and the printout gives their
#' range. A pair that has no index is left out of the means, with a warning.
#'
#' @inheritParams weighted_tau_compare
#' @param x A table with a row for each item and a column for each ranking, as for [cor()]. Or a
#'   formula, `~ a + b + c` or `score ~ item | rater` (see [tau_formulas]).
#' @param by,item,cluster The group, the item or the cluster of each row. See [tau_groups] and
#'   [tau_means]. `by` excludes `cluster`.
#' @param B The number of bootstrap resamples, with `cluster`.
#' @param ties As in [ap_cor()].
#' @return A list of class `tau_agreement`, with [methods for reports][tau_agreement] and a
#'   [heat map][plot.tau_agreement]:
#' * `overall` has one row: the `estimate`, `conf.low`, `conf.high`, the number of `rankings`, and
#'   the size `n` of the sample.
#' * `rankings` has a row for each `ranking`, in the order given, with its mean `estimate`.
#' * `matrix` has the index of each pair. With `by`, these are means over the groups.
#' @family inference
#' @export
#' @concept inter-rater agreement
#' @concept inter-rater reliability
#' @concept Kendall's W
#' @examples
#' agreement <- weighted_tau_agreement(USJudgeRatings)
#' summary(agreement)
#' plot(agreement)
#'
#' # A long table: do single topics rank the systems alike?
#' weighted_tau_agreement(ap ~ system | topic, sim_runs)
#'
#' # Do three measures rank the systems alike?
#' set.seed(1)
#' ap_cor_agreement(~ ap + p10 + rr, sim_runs, item = system, cluster = topic)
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
  table <- read_table(environment(), input_forms$rankings, context, lists = index == "rbo")
  weighting <- tau_weighting(
    call, weigher, combine, top_k = top_k, tails = tails, rank_ties = rank_ties, is_analysis = TRUE
  )
  stated <- c(rank_ties = !is.null(rank_ties), use = any(use != "everything"))
  if (index == "rbo" || !is.null(p)) weighting <- rbo_in_place(weighting, index, p, stated, call)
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
  table <- read_table(environment(), input_forms$rankings, context)
  weighting <- ap_weighting(call, ties, symmetric = TRUE)
  design <- sample_design(table$keys, weighting, conf.level, B, call, "rankings")
  scores <- checked_scores(table, weighting, context, check_rankings)
  raise_doubts(measure_agreement(scores, weighting, design, context), call, scores$doubts)
}
