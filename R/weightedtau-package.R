#' @section Where to start:
#' * [weighted_tau()] and [ap_cor()] compare two rankings, or all columns of a table, also for
#'   each of many [tau_groups].
#' * [weighted_tau_test()] and [ap_cor_test()] give a p-value and a confidence interval.
#' * [weighted_tau_compare()] and [ap_cor_compare()] say which candidate is closer to a truth.
#' * [weighted_tau_agreement()] and [ap_cor_agreement()] say how well several rankings agree.
#' * [weighted_tau_stability()] and [ap_cor_stability()] say whether other topics would rank the
#'   same systems alike, and how many are enough.
#' * [tau_items()], [tau_profile()] and [tau_pairs()] show where the rankings differ.
#' * [align_scores()] matches items by name, and turns ranked lists into scores.
#' * [weighted_tau_sharded()] and [read_scores()] handle data too large for one process.
#' * [weighted_gamma()] and [tau_permutations()] are the paper's other index and experiment.
#' * [tau_formulas] explains formulas and `data`, and [tau_scores] the accepted input and missing
#'   values. [tau_top_k] has three ways to compare only the top.
#' * [sim_runs], [sim_lists], [sim_models] and [sim_studies] are simulated tables to try them on.
#'
#' @section Options:
#' `options(weightedtau.threads = )` sets the default number of threads.
#'
#' @section Memory:
#' The package keeps up to 64 MB of working memory between calls, which makes repeated calls faster.
#' Unloading the package frees it.
#'
#' @section Conditions:
#' Errors have class `weightedtau_error` and warnings have class `weightedtau_warning`.
#'
#' A long call can be interrupted. In an interactive session, though not while knitting, it shows a
#' progress bar, which follows the [options of cli][cli::cli-config].
#' @keywords internal
#' @importFrom Rcpp evalCpp
#' @useDynLib weightedtau, .registration = TRUE
"_PACKAGE"

.onUnload <- function(libpath) {
  cpp_trim_buffer_store(0)
  library.dynam.unload("weightedtau", libpath)
}
