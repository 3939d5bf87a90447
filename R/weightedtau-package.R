# The package's own help page, and what its compiled code needs of it as a whole.

#' @section Where to start:
#' | Question | Function |
#' |---|---|
#' | How well do two rankings agree? | [weighted_tau()], [ap_cor()] |
#' | Is that more than chance? | [weighted_tau_test()], [ap_cor_test()] |
#' | Which is closest to a truth? | [weighted_tau_compare()], [ap_cor_compare()] |
#' | Do several raters or seeds agree? | [weighted_tau_agreement()], [ap_cor_agreement()] |
#' | How many topics are enough? | [weighted_tau_stability()], [ap_cor_stability()] |
#' | Which items disagree? | [tau_items()] |
#' | How far do the tops overlap? | [tau_profile()] |
#' | How do I match lists by name? | [align_scores()] |
#' | What if the data are too large? | [weighted_tau_sharded()], [read_scores()] |
#' | What else did Vigna define? | [weighted_gamma()], [tau_pairs()], [tau_permutations()] |
#'
#' [weighted_tau()] describes the options that they share. See also [tau_formulas], [tau_scores],
#' [tau_groups], [tau_means], [tau_checks] and [tau_top_k]. [sim_runs], [sim_lists], [sim_models]
#' and [sim_studies] are simulated tables to try them on.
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

# The arguments that src/short_arguments.h reads, with the defaults that the indices share.
short_call_defaults <- function() {
  names <- c(
    "y", "data", "by", "item", "cluster", "decreasing", "use", "algorithm", "threads", "weigher",
    "combine", "rank", "weights", "top_k", "tails", "rank_ties", "ties", "symmetric"
  )
  defaults <- c(formals(weighted_tau), formals(ap_cor))
  c(list(x = NULL), lapply(defaults[names], eval))
}

.onUnload <- function(libpath) {
  cpp_trim_buffer_store(0)
  library.dynam.unload("weightedtau", libpath)
}
