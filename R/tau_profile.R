#' Weighted tau at every top-k depth
#'
#' Gives `weighted_tau(x, y, top_k = k)` for many `k` from one pass over the data. It shows how the
#' agreement changes as more of the top items count.
#'
#' **At depth `k` the top `k` items are compared with all the others.** So a high value does not
#' mean that the two top-k lists overlap. `overlap = TRUE` adds the share of the top `k` that both
#' rankings have, which genomics calls concordance at the top. It is the mean over all ways to break
#' the ties, and with `tails = "both"` over the two ends. For unrelated rankings of n items it is
#' `k / n` on average.
#'
#' @inheritParams weighted_gamma
#' @param x,y A vector of scores, and one or more to compare with it (see [tau_scores]). Or a
#'   formula `truth ~ a + b` and a table (see [tau_formulas]).
#' @param k The depths: whole numbers of at least 1, or `Inf`. By default, every depth for up to
#'   1,000 items, and otherwise about 200 depths spaced evenly on a log scale.
#' @param overlap Whether to add the overlap of the top `k`.
#' @param combine Only `"additive"`.
#' @return A data frame of class `tau_profile` with the columns `k` and `tau`, in the order of `k`.
#'   With a formula or several candidates, a first column `y` names the candidate. With
#'   `overlap = TRUE`, the last column is `overlap`.
#' @seealso [plot.tau_profile()]
#' @export
#' @examples
#' profile <- tau_profile(Murder ~ Assault + UrbanPop, USArrests, overlap = TRUE)
#' subset(profile, k %in% c(1, 5, 50))
#' plot(profile)
tau_profile <- function(x, y, k = NULL, ..., data = NULL, overlap = FALSE, item = NULL,
                        cluster = NULL, weigher = "hyperbolic", combine = "additive", rank = "both",
                        tails = c("top", "both"), rank_ties = c("lexicographic", "average"),
                        decreasing = TRUE, use = "everything", threads = NULL) {
  call <- sys.call()
  if (...length() > 0L) abort_dots(call, substitute(list(...)), formals())
  with_doubts({
    input <- read_input(x, y, data, "curves", c(mean_options, "rank"), environment(), call)
    weighting <- tau_weighting(
      call, weigher, combine, input$rank, rank_ties = rank_ties, tails = tails
    )
    refuse_options(weighting, "multiplicative", call)
    context <- new_context(call, threads)
    design <- list(
      k = if (!is.null(k)) check_counts(k, "k", call),
      overlap = check_flag(overlap, "overlap", call)
    )
    scores <- take_rankings(input, weighting, decreasing, use, context)
    profile_candidates(scores, input, design, weighting, context)
  })
}

profile_candidates <- function(scores, input, design, weighting, context) {
  curves <- lapply(split_into_pairs(scores, context$call), profile_pair, design, weighting, context)
  joined <- function(name) as.double(unlist(lapply(curves, `[[`, name)))
  columns <- sapply(c("k", "tau", if (design$overlap) "overlap"), joined, simplify = FALSE)
  names <- "y"
  if (input$is_formula || scores$y$is_table) {
    names <- name_candidates(input)
    columns <- c(list(y = rep(names, lengths(lapply(curves, `[[`, "k")))), columns)
  }
  weighting$top_k <- NA_real_ # which is `k`, row by row
  profile <- new_result(columns, "tau_profile", name_variables(input), weighting)
  if (design$overlap) {
    attr(profile, "about")$scores <- structure(lapply(curves, `[`, "items"), names = names)
  }
  add_doubts(profile, doubt_missing_scores(scores))
}

profile_pair <- function(scores, design, weighting, context) {
  call <- context$call
  scores <- average_items(scores, weighting, context) # if pairwise deletion had to come first
  given <- double()
  if (!is.null(weighting$given)) {
    # Items tied in both vectors are added up in the order in which they come.
    scores <- keep_rows(scores, order(given_values(weighting, scores)))
    given <- given_values(weighting, scores)
  }
  k <- if (is.null(design$k)) default_depths(scores$n, given) else design$k
  depths <- if (is.unsorted(k, strictly = TRUE)) sort(unique(k)) else k
  weighting$top_k <- max(1, depths)
  plan <- build_plan(weighting, scores, call)
  result <- cpp_profile(scores, plan, depths, given, design$overlap, context)

  at <- findInterval(k, depths)
  tau <- result$value[at]
  undefined <- result$status != "ok" | is.nan(tau)
  status <- if (any(is.nan(tau))) "zero_norm" else result$status
  report_status(status, scores, call, partly = !all(undefined))
  tau[undefined] <- NA_real_
  list(k = k, tau = tau, overlap = result$overlap[at], items = scores$n)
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
  about <- attr(profile, "about")
  if (!is.null(profile[["y"]])) variables <- variables[1L]
  c(list(all = list(about$weighting, variables)), curve = about$scores)
}

#' @rdname plot.tau_profile
#' @export
print.tau_profile <- function(x, ..., n = NULL) {
  print_rows(x, n, sys.call(), ...)
}
