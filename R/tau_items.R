#' Each item's contribution to weighted tau
#'
#' Shows which items make two rankings disagree, by splitting an additive [weighted_tau()] into a
#' share for each.
#'
#' An item contributes its weight times its concordant minus its discordant pairs, divided by the
#' index's denominator. With `rank = "both"` the shares under the two rankings are averaged. Items
#' with the same `x` and `y` get equal shares, unless you gave them different weights or ranks.
#'
#' An item's loss follows its own weight. With `rank = "x"`, an item that
#' is last in `x` and first in `y` weighs little, and is not the costliest: its cost is spread over
#' the top items that it overtakes. Look at `discordant`, or use `rank = "both"`, to find it.
#'
#' @inheritParams weighted_gamma
#' @param x,y Two vectors with a score for each item (see [tau_scores]), or a formula `a ~ b` and a
#'   table (see [tau_formulas]).
#' @param item,cluster `item` alone names each row's item. By default the names are those of the
#'   scores, or the row names of the table. With `cluster` too, each item is ranked by the mean of
#'   its rows; see [tau_means].
#' @param combine Only `"additive"`: a product of weights cannot be split between two items.
#' @return A data frame of class `tau_items` with a row for each item, in input order, except those
#'   that `use` drops:
#' * `item`: the name, or else the position in the input.
#' * `rank_x`, `rank_y`: the rank in each vector, with ties broken by the other and then by input
#'   order. With `rank_ties = "average"`, the mean rank of the tie.
#' * `concordant`, `discordant`: the number of other items that the two vectors order alike, and
#'   oppositely, against this one.
#' * `contribution`: the item's share. The column sums to the index.
#' * `loss`: how much larger that share would be if its discordant pairs were concordant. Without
#'   ties the column sums to \eqn{1 - \tau}{1 - tau}.
#' @seealso [plot.tau_items()] to plot and summarise the result.
#' @export
#' @examples
#' items <- tau_items(Population ~ Area, state.x77)
#' summary(items)
#' plot(items)
tau_items <- function(x, y, ..., data = NULL, item = NULL, cluster = NULL, weigher = "hyperbolic",
                      combine = "additive", rank = "both", weights = NULL, top_k = Inf,
                      tails = c("top", "both"), rank_ties = c("lexicographic", "average"),
                      decreasing = TRUE, use = "everything", threads = NULL) {
  call <- sys.call()
  if (...length() > 0L) abort_dots(call, substitute(list(...)), formals())
  with_doubts({
    input <- read_input(x, y, data, "pair", c(mean_options, "weights", "rank"), environment(), call)
    weighting <- tau_weighting(
      call, weigher, combine, input$rank, input$weights, top_k, rank_ties, tails = tails
    )
    refuse_options(weighting, "multiplicative", call)
    context <- new_context(call, threads)
    scores <- if (is.null(input$keys$cluster)) {
      take_scores(input, decreasing, use, call, weighting)
    } else {
      means <- take_rankings(input, weighting, decreasing, use, context)
      keep_rows(means, order(means$kept))
    }
    explain_items(scores, input, weighting, context)
  })
}

explain_items <- function(scores, input, weighting, context) {
  call <- context$call
  result <- cpp_items(scores, build_plan(weighting, scores, call), context)
  columns <- result$columns
  if (result$status != "ok") {
    report_status(result$status, scores, call)
    is_missing <- result$status == "missing"
    undefined <- if (is_missing) names(columns) else c("contribution", "loss")
    columns[undefined] <- lapply(columns[undefined], replace, seq_len(scores$n), NA)
  }
  labels <- item_labels(scores, input$row_names, call)
  columns <- c(list(item = labels), columns)
  items <- new_result(columns, "tau_items", name_variables(input), weighting)
  # Lexicographic ranks hide which items are equal. Stored by rank, this survives subsetting.
  if (weighting$rank_ties == "lexicographic" && length(result$clumps$first) > 0L) {
    attr(items, "equal_ranks") <- result$clumps
  }
  if (weighting$rank_ties == "lexicographic" && any(lengths(unlist(result$ties, FALSE)) > 0L)) {
    attr(items, "tied_ranks") <- result$ties
  }
  if (has_both_tails(weighting)) attr(items, "about")$items <- scores$n
  add_doubts(items, doubt_missing_scores(scores))
}

item_labels <- function(scores, row_names, call) {
  rows <- if (is.null(scores$kept)) seq_len(scores$n) else scores$kept
  keys <- lapply(scores$keys$item, `[[`, "values")
  if (length(keys) == 0L) {
    named <- Filter(
      function(side) !is.null(side$items) && side$form != "series", scores[c("x", "y")]
    )
    labels <- if (length(named) > 0L) named[[1L]]$items else row_names
    return(if (is.null(labels)) rows else labels[rows])
  }
  is_number <- length(keys) == 1L && is.numeric(keys[[1L]]) && !is.object(keys[[1L]])
  labels <- if (is_number) take_keys(keys[[1L]], rows) else name_rows_by_keys(keys, rows)
  repeated <- anyDuplicated(labels, incomparables = NA)
  if (repeated > 0L) {
    doubt(call, "repeated_item", item = labels[repeated])
  }
  labels
}

#' @rdname plot.tau_items
#' @export
print.tau_items <- function(x, ..., n = NULL) {
  print_rows(x, n, sys.call(), ...)
}
