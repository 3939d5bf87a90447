# The one table of scores and keys that every function works on.

#' Scores: accepted input and missing values
#'
#' What the functions accept as `x` and `y`.
#'
#' @section Types:
#' Scores may be logical, dates, times, an ordered factor, whose later levels are larger, or numbers
#' of any class that [xtfrm()] orders. `integer64` is compared exactly, and values that a class
#' declares missing, as SPSS codes are, count as missing. Text, unordered factors and lists are
#' errors.
#'
#' `Inf` and `-Inf` are ordinary scores, and `0` ties with `-0`. Other doubles tie only if they are
#' equal. Where rounding noise may have split true ties, use `zapsmall(x, 10)`.
#'
#' One call takes at most \eqn{2^{31} - 1}{2^31 - 1} items.
#'
#' @section Names:
#' Items are matched by position. The same unique name at different positions, in any spelling, is
#' an error. Use [align_scores()] to match by name, or [unname()] to insist on position.
#'
#' @section Missing values:
#' `NA` and `NaN` are missing. `use` takes the values of [cor()], and two more:
#'
#' * `"everything"`: the result is `NA` wherever a missing score is involved.
#' * `"all.obs"`: a missing score is an error.
#' * `"complete.obs"`, `"na.or.complete"`: its row is dropped. If none is left, that is an error or
#'   `NA`.
#' * `"pairwise.complete.obs"`: each pair of columns drops its own rows.
#' * `"na.last"`: missing scores tie behind all others, whatever `decreasing` is.
#' * `"union"`: the same, after each pair drops the rows missing from both.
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
#' weighted_tau(airquality$Ozone, airquality$Temp, use = "complete.obs")
NULL

# Checks that all of the `input` has the same items, and numbers its keys. See read_table().
as_score_table <- function(input, decreasing, context) {
  call <- context$call
  if (!is.null(input$y)) check_same_items(input$x, input$y, call)
  for (name in c("weights"[!is.null(input$weights)], "rank"[is.numeric(input$rank)])) {
    given <- input[[name]]
    given <- list(name = name, n = NROW(given), items = if (is.null(dim(given))) names(given))
    for (side in Filter(length, input[c("x", "y")])) check_same_items(side, given, call)
  }
  if (may_have_empty_rows(input$frames[[1L]])) input <- drop_empty_rows(input)
  keys <- list()
  for (name in c(key_options, "ranking")) {
    if (is.null(input$keys[[name]])) next
    needs_order <- name != "item" | !isTRUE(input$stays_long) # lists go by their items' numbers
    keys[[name]] <- as_key(input$keys[[name]], name, input$x, needs_order, context)
  }
  list(
    x = input$x, y = input$y, n = input$x$n, kept = NULL, keys = keys, weights = input$weights,
    rank = input$rank, decreasing = check_decreasing(decreasing, call),
    states_direction = !is.null(decreasing), use = input$use, has_terms = !is.null(input$has_terms),
    row_names = input$row_names, frames = input$frames, unused_groups = input$unused_groups
  )
}

# Two vectors as they are, for functions that take nothing else.
as_vector_table <- function(x, y, decreasing, use, context) {
  sides <- Map(as_side, list(x = x, y = y), c("x", "y"), list(context$call), is_one = TRUE)
  apply_use(as_score_table(c(sides, list(use = use)), decreasing, context), context$call)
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

# Calls run() on a table of each of the `pairs` of columns, with the rows that `use` leaves it.
map_pairs <- function(scores, pairs, call, run = identity, ...) {
  sides <- list(x = split_side(scores$x), y = split_side(second_side(scores)))
  lapply(seq_along(pairs$first), function(i) {
    pair <- replace(scores, "own_means", FALSE)
    pair$x <- sides$x[[pairs$first[i]]]
    pair$y <- sides$y[[pairs$second[i]]]
    run(if (scores$use_in_core %in% uses_by_pair) apply_use(pair, call) else pair, ...)
  })
}

# Short names for `x` and `y`, for the axes of a plot.
name_variables <- function(scores) {
  c(name_variable(scores$x$typed, "x"), name_variable(scores$y$typed, "y"))
}

# The columns of both sides, as doubles that have a mean.
averageable_columns <- function(scores, call, allow_missing = FALSE) {
  columns <- lapply(as_vectors(all_blocks(scores)), as_doubles)
  # A finite sum settles it without a vector of flags.
  is_infinite <- function(values) !is.finite(sum(values, na.rm = TRUE)) && any(is.infinite(values))
  faults <- list(
    "Give a factor's levels their numbers, as with `as.integer()`." =
      c(scores$x$ordinal, scores$x$width + scores$y$ordinal),
    "Replace an infinite score by a finite one." = which(vapply(columns, is_infinite, NA)),
    "Drop the rows with a missing score, as `use = \"complete.obs\"` does." =
      if (!allow_missing) which(vapply(columns, anyNA, NA))
  )
  for (remedy in names(faults)[lengths(faults) > 0L]) {
    at <- faults[[remedy]] - scores$x$width
    labels <- label_both_sides(at[at <= 0L] + scores$x$width, at[at > 0L], scores)
    found <- "Each item's scores are averaged, so %s must hold finite numbers."
    stop_in(call, sprintf(found, enumerate(labels)), remedy)
  }
  columns
}
