#' The top-k correlation at every depth
#'
#' Gives `weighted_tau(x, y, top_k = k)` for many `k` from one pass over the data. It shows how far
#' down the lists two rankings agree.
#'
#' At depth `k` a pair counts if at least one of its items is in the top `k`, so the top items are
#' still compared with all the others.
#'
#' @inheritParams tau_items
#' @param k The depths: whole numbers of at least 1, or `Inf`. By default, every depth for up to
#'   1,000 items, and otherwise about 200 depths spaced evenly on a log scale.
#' @param combine Only `"additive"`.
#' @param ... Must be empty in `tau_profile()`. `plot()` passes it to [plot.default()].
#' @return A data frame of class `tau_profile` with the columns `k` and `tau`, in the order of `k`.
#'   `plot()` shows `tau` against `k` on a log axis.
#' @inherit weighted_tau references
#' @export
#' @examples
#' profile <- tau_profile(state.x77[, "Income"], state.x77[, "HS Grad"])
#' profile[c(1, 5, 10, 50), ]
#' plot(profile)
tau_profile <- function(x, y, k = NULL, ..., weigher = "hyperbolic", combine = "additive",
                        rank = "both", rank_ties = c("lexicographic", "average"),
                        decreasing = TRUE, use = "everything", threads = NULL) {
  call <- sys.call()
  if (...length() > 0L) abort_dots(call, substitute(list(...)), formals())
  weighting <- tau_weighting(call, weigher, combine, rank, rank_ties = rank_ties)
  refuse_options(weighting, "multiplicative", call)
  context <- new_context(call, threads)
  scores <- prepare_scores(x, y, decreasing, use, call, weighting$given, vectors_only = TRUE)

  given <- double()
  if (!is.null(weighting$given)) {
    # Items tied in both vectors are added up in the order in which they come.
    scores <- keep_rows(scores, order(given_values(weighting, scores)))
    given <- given_values(weighting, scores)
  }
  k <- if (is.null(k)) default_depths(scores$n, given) else check_depths(k, call)
  depths <- if (is.unsorted(k, strictly = TRUE)) sort(unique(k)) else k
  weighting$top_k <- max(1, depths)
  result <- cpp_profile(scores, build_plan(weighting, scores, call), depths, given, context)

  tau <- result$value[findInterval(k, depths)]
  undefined <- result$status != "ok" | is.nan(tau)
  status <- if (any(is.nan(tau))) "zero_norm" else result$status
  report_status(status, scores$sides, call, partly = !all(undefined))
  tau[undefined] <- NA_real_
  new_result(list(k = k, tau = tau), "tau_profile")
}

default_depths <- function(n, given_ranks) {
  ranked <- given_ranks[is.finite(given_ranks)]
  deepest <- if (length(ranked) > 0L) ceiling(max(ranked)) else n
  if (deepest <= 1000) {
    return(as.double(seq_len(deepest)))
  }
  unique(c(round(deepest^(0:239 / 240)), deepest))
}

check_depths <- function(k, call) {
  k <- check_numbers(k, "k", "a numeric vector", call)
  bad <- is.na(k) | k < 1 | k != floor(k)
  if (any(bad)) {
    check_whole(k[which.max(bad)], sprintf("k[%d]", which.max(bad)), call)
  }
  k
}

#' @rdname tau_profile
#' @export
plot.tau_profile <- function(x, ...) {
  if (!has_results(x, c("k", "tau"))) {
    return(NextMethod())
  }
  shown <- which(is.finite(x$k) & !is.na(x$tau))
  check_plottable(length(shown) > 0L, sys.call())
  shown <- shown[order(x$k[shown])]
  state <- coordinate_state()
  on.exit(graphics::par(state))

  start_plot(list(
    xlim = range(x$k[shown]), ylim = range(0, 1, x$tau[shown]), log = "x", xaxt = "n", las = 1,
    xlab = "Depth k", ylab = "Weighted tau of the top k"
  ), ...)
  draw_rank_axis(1L)
  graphics::abline(h = 0, col = plot_colours[["guide"]], lty = 2)
  shown <- shown[distinct_spots(x$k[shown], x$tau[shown]) | shown == shown[length(shown)]]
  graphics::lines(
    x$k[shown], x$tau[shown],
    type = if (length(shown) <= 60L) "o" else "l", pch = 16, cex = 0.6, lwd = 2,
    col = plot_colours[["main"]]
  )
  invisible(x)
}
