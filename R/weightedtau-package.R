# The package's own help page, and what its compiled code needs of it as a whole.

#' @section Where to start:
#' * Two whole rankings: [weighted_tau()], [ap_cor()].
#' * Two top-k lists: [rbo()].
#' * Is it more than chance? [weighted_tau_test()].
#' * Which is closest to a truth? [weighted_tau_compare()].
#' * Do several raters or seeds agree? [weighted_tau_agreement()].
#' * How many topics are enough? [weighted_tau_stability()].
#' * Where do they disagree? [tau_items()], [tau_profile()].
#' * Matching by name: [align_scores()].
#' * Large data: [weighted_tau_sharded()], [read_scores()].
#' * The rest of the paper: [weighted_gamma()], [tau_pairs()], [tau_permutations()].
#'
#' See also [tau_formulas], [tau_scores], [tau_checks] and the [simulated tables][sim_runs].
#'
#' @section Conditions:
#' Errors have class `weightedtau_error`, and warnings `weightedtau_warning`. A long call can be
#' interrupted, and at the prompt shows a [progress bar][cli::cli-config].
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
