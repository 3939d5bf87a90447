#' Which items cost the agreement
#'
#' Splits an additive [weighted_tau()] into a share for each item.
#'
#' An additive pair weight has one term from each of its items, so the index is a sum over items:
#' the item's weight times its concordant less its discordant partners, over the two norms. With
#' `rank = "both"` the shares under the two rankings are averaged.
#'
#' @inheritParams weighted_tau
#' @param x,y Two vectors with a score for each item. See [scores] for the accepted types. For
#'   `plot()`, `x` is a result.
#' @param combine Only `"additive"`: a product of weights cannot be split between two items.
#' @param ... Must be empty in `tau_items()`. `plot()` passes it to [plot.default()].
#' @return A data frame of class `tau_items` with a row for each item, in input order, less any that
#'   `use` drops:
#' * `item`: the name, or else the position in the input.
#' * `rank_x`, `rank_y`: the rank in each vector, with ties broken by the other and then by input
#'   order. With `rank_ties = "average"`, the mean rank of the tie.
#' * `concordant`, `discordant`: the number of other items that the two vectors order alike, and
#'   oppositely, against this one.
#' * `contribution`: the item's share. The column sums to the index.
#' * `loss`: how much larger that share would be if its discordant pairs were concordant. Without
#'   ties the column sums to \eqn{1 - \tau}{1 - tau}.
#'
#' `plot()` shows rank against rank on log axes and labels the items with the largest loss.
#' @export
#' @examples
#' items <- tau_items(state.x77[, "Population"], state.x77[, "Area"])
#' head(items[order(-items$loss), ])
#' sum(items$contribution)
#' plot(items)
tau_items <- function(x, y, ..., weigher = "hyperbolic", combine = "additive", rank = "both",
                      weights = NULL, top_k = Inf, rank_ties = c("lexicographic", "average"),
                      decreasing = TRUE, use = "everything", threads = NULL) {
  call <- sys.call()
  if (...length() > 0L) abort_dots(call, substitute(list(...)), formals())
  weighting <- tau_weighting(call, weigher, combine, rank, weights, top_k, rank_ties)
  refuse_options(weighting, "multiplicative", call)
  context <- new_context(call, threads)
  scores <- prepare_scores(x, y, decreasing, use, call, weighting$given, vectors_only = TRUE)
  result <- cpp_items(scores, build_plan(weighting, scores, call), context)

  columns <- result$columns
  if (result$status != "ok") {
    report_status(result$status, scores$sides, call)
    is_missing <- result$status == "missing"
    undefined <- if (is_missing) names(columns) else c("contribution", "loss")
    columns[undefined] <- lapply(columns[undefined], replace, seq_len(scores$n), NA)
  }
  new_result(c(list(item = item_labels(scores)), columns), "tau_items")
}

item_labels <- function(scores) {
  named <- Filter(function(side) !is.null(side$items) && side$kind != "series", scores$sides)
  labels <- if (length(named) > 0L) named[[1L]]$items else seq_len(scores$n_given)
  if (is.null(scores$kept)) labels else labels[scores$kept]
}
