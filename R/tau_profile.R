#' Weighted tau at every top-k depth
#'
#' Gives `weighted_tau(x, y, top_k = k)` for many `k` from one pass over the data. It shows how the
#' agreement changes as more of the top items count.
#'
#' **At depth `k` the top `k` items are compared with all the others.** So a high value does not
#' mean that the two top-k lists overlap; see [tau_top_k].
#'
#' @inheritParams weighted_tau
#' @param x,y A vector of scores, and one or more to compare with it (see [tau_scores]). Or a
#'   formula `truth ~ a + b` and a table (see [tau_formulas]).
#' @param k The depths: whole numbers of at least 1, or `Inf`. By default, every depth for up to
#'   1,000 items, and otherwise about 200 depths spaced evenly on a log scale.
#' @param combine Only `"additive"`.
#' @return A data frame of class `tau_profile` with the columns `k` and `tau`, in the order of `k`.
#'   With a formula or several candidates, a first column `y` names the candidate.
#' @seealso [plot.tau_profile()]
#' @inherit weighted_tau references
#' @export
#' @examples
#' profile <- tau_profile(Murder ~ Assault + UrbanPop, USArrests)
#' subset(profile, k %in% c(1, 5, 50))
#' plot(profile)
tau_profile <- function(x, y, k = NULL, ..., data = NULL, item = NULL, cluster = NULL,
                        weigher = "hyperbolic", combine = "additive", rank = "both",
                        rank_ties = c("lexicographic", "average"), decreasing = TRUE,
                        use = "everything", threads = NULL) {
  call <- sys.call()
  if (...length() > 0L) abort_dots(call, substitute(list(...)), formals())
  with_doubts({
    input <- read_input(x, y, data, "curves", c(mean_options, "rank"), environment(), call)
    weighting <- tau_weighting(call, weigher, combine, input$rank, rank_ties = rank_ties)
    refuse_options(weighting, "multiplicative", call)
    context <- new_context(call, threads)
    if (!is.null(k)) k <- check_counts(k, "k", call)
    scores <- take_rankings(input, weighting, decreasing, use, context)
    profile_candidates(scores, input, k, weighting, context)
  })
}

profile_candidates <- function(scores, input, k, weighting, context) {
  curves <- lapply(split_into_pairs(scores, context$call), profile_pair, k, weighting, context)
  depths <- lapply(curves, `[[`, "k")
  values <- lapply(curves, `[[`, "tau")
  columns <- list(k = as.double(unlist(depths)), tau = as.double(unlist(values)))
  if (input$is_formula || scores$y$is_table) {
    columns <- c(list(y = rep(name_candidates(input), lengths(depths))), columns)
  }
  weighting$top_k <- NA_real_ # which is `k`, row by row
  new_result(columns, "tau_profile", name_variables(input), weighting)
}

profile_pair <- function(scores, k, weighting, context) {
  call <- context$call
  scores <- average_items(scores, weighting, context) # if pairwise deletion had to come first
  given <- double()
  if (!is.null(weighting$given)) {
    # Items tied in both vectors are added up in the order in which they come.
    scores <- keep_rows(scores, order(given_values(weighting, scores)))
    given <- given_values(weighting, scores)
  }
  if (is.null(k)) k <- default_depths(scores$n, given)
  depths <- if (is.unsorted(k, strictly = TRUE)) sort(unique(k)) else k
  weighting$top_k <- max(1, depths)
  result <- cpp_profile(scores, build_plan(weighting, scores, call), depths, given, context)

  tau <- result$value[findInterval(k, depths)]
  undefined <- result$status != "ok" | is.nan(tau)
  status <- if (any(is.nan(tau))) "zero_norm" else result$status
  report_status(status, scores, call, partly = !all(undefined))
  list(k = k, tau = replace(tau, undefined, NA_real_))
}

default_depths <- function(n, given_ranks) {
  ranked <- given_ranks[is.finite(given_ranks)]
  deepest <- if (length(ranked) > 0L) ceiling(max(ranked)) else n
  if (deepest <= 1000) {
    return(as.double(seq_len(deepest)))
  }
  unique(c(round(deepest^(0:239 / 240)), deepest))
}

# The column `y`, where there is one, names the second variable row by row.
profile_heading <- function(profile) {
  variables <- result_variables(profile)
  list(
    weighting = attr(profile, "about")$weighting,
    variables = if (is.null(profile[["y"]])) variables else variables[1L]
  )
}

#' @rdname plot.tau_profile
#' @export
print.tau_profile <- function(x, ..., n = NULL) {
  print_rows(x, n, sys.call(), ...)
}
