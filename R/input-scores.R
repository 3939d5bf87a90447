# The one table of scores and keys that every function works on.

#' Scores: accepted input and missing values
#'
#' What the functions accept as `x` and `y`.
#'
#' @section Types:
#' Scores may be numbers of any class, logical, dates, times or an ordered factor, whose later
#' levels are larger. `integer64` is compared exactly, and values that a class declares missing, as
#' SPSS codes are, count as missing. Text, unordered factors and lists are errors.
#'
#' `Inf` and `-Inf` are ordinary scores, and `0` ties with `-0`. Other doubles tie only if they are
#' equal, so use [signif()] where rounding noise may have split true ties.
#'
#' One call takes at most \eqn{2^{31} - 1}{2^31 - 1} items.
#'
#' @section Names:
#' Items are matched by position, and names are only checked. The same unique name at different
#' positions is an error, and other differences get a warning. Use [align_scores()] to match by
#' name. To insist on position, use [unname()] on a vector and `rownames(x) <- NULL` on a table.
#'
#' @section Missing values:
#' `NA` and `NaN` are missing. `use` takes the values of [cor()], and two more:
#'
#' | `use` | Treatment |
#' |---|---|
#' | `"everything"` | The result is `NA` wherever a column with a missing score is involved. |
#' | `"all.obs"` | A missing score is an error. |
#' | `"complete.obs"` | Rows with a missing score are dropped; it is an error if none is left. |
#' | `"na.or.complete"` | The same, but the result is `NA` if none is left. |
#' | `"pairwise.complete.obs"` | Rows are dropped for each pair of columns separately. |
#' | `"na.last"` | Missing scores tie behind all others, whatever `decreasing` is. |
#' | `"union"` | Each pair of columns drops the rows missing from both; then as `"na.last"`. |
#'
#' The last two are for top-k lists; [align_scores()] says which to choose.
#'
#' Items are ranked after rows are dropped. A numeric `rank` stays as given.
#'
#' @section Undefined results:
#' The result is `NA`, with a warning that says why, if a vector is constant, if there are fewer
#' than two items, or if no pair that a vector orders has any weight. Unlike in [cor()], this
#' applies to the diagonal of a matrix too.
#' @name tau_scores
#' @aliases scores
#' @examples
#' grade <- factor(c("good", "best", "poor", "good"), c("poor", "good", "best"), ordered = TRUE)
#' weighted_tau(grade, c(6.5, 9, 2, 7))
#'
#' weighted_tau(airquality$Ozone, airquality$Temp)
#' weighted_tau(airquality$Ozone, airquality$Temp, use = "complete.obs")
NULL

# Checks that all of the `input` from read_input() has the same items, and applies `use`. Gives:
#   x, y          the sides, with `n` rows
#   kept          the rows that remain of those given, or NULL if all do
#   keys          those of `by`, `item` and `cluster` that were given; see as_key()
#   decreasing, use, use_in_core
#   has_means     whether items are ranked by the means of their rows; never unless it `averages`
#   input         what the table was made from, and after a bar also the `long` table
as_score_table <- function(input, weighting, decreasing, use, context, averages = TRUE) {
  call <- context$call
  keys <- list()
  for (name in names(input$keys)) {
    key <- input$keys[[name]]
    if (!is.null(key)) keys[[name]] <- as_key(key, name, input$x, context)
  }
  check_same_items(list_by_item(input, weighting, keys), call)
  scores <- list(
    x = input$x, y = input$y, n = input$x$n, kept = NULL, keys = keys,
    decreasing = check_decreasing(decreasing, call), use = check_use(use, call), input = input
  )
  if (!is.null(keys$ranking)) scores <- widen_table(scores, context)
  check_use_with_weighting(scores, weighting, call)
  scores <- apply_use(scores, call)
  scores$has_means <- averages && !is.null(keys$item) && repeats_items(scores, context)
  scores
}

# All that has a value for each row.
list_by_item <- function(input, weighting, keys) {
  inputs <- list(input$x, input$y, weighting$given)
  for (key in keys) inputs <- c(inputs, key$parts)
  inputs
}

has_table <- function(scores) {
  any(scores$x$is_table, scores$y$is_table)
}

# In a comparison, several columns as the truth.
is_panel <- function(scores) {
  !is.null(scores$y) && scores$x$width > 1L
}

# Without `y`, the columns of `x` meet each other.
second_side <- function(scores) {
  if (is.null(scores$y)) scores$x else scores$y
}

all_blocks <- function(scores) {
  c(scores$x$blocks, scores$y$blocks)
}

keep_rows <- function(scores, rows) {
  scores$kept <- if (is.null(scores$kept)) rows else scores$kept[rows]
  scores$n <- length(rows)
  for (side in c("x", if (!is.null(scores$y)) "y")) {
    scores[[side]]$blocks <- lapply(scores[[side]]$blocks, take_rows, rows)
  }
  scores
}

# Calls run() on a table of each of the `pairs` of columns, with the rows that `use` leaves this
# pair. Given the pairs' `names`, their doubts come in one warning that says whose they are.
map_pairs <- function(scores, pairs, call, run = identity, names = NULL) {
  sides <- list(x = split_side(scores$x), y = split_side(second_side(scores)))
  run_pair <- function(i) {
    pair <- scores
    pair$x <- sides$x[[pairs$first[i]]]
    pair$y <- sides$y[[pairs$second[i]]]
    run(if (scores$use_in_core %in% uses_by_pair) apply_use(pair, call) else pair)
  }
  each <- seq_along(pairs$first)
  if (is.null(names)) lapply(each, run_pair) else map_with_doubts(each, names, run_pair, call)
}

# Pairwise deletion then gives each pair of columns other means of the items.
has_own_means <- function(scores) {
  scores$has_means && scores$use_in_core == "pairwise.complete.obs" &&
    any(count_missing(scores) > 0)
}
