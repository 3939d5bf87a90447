# align_scores(), and its help page.

#' Match items across rankings
#'
#' Puts rankings side by side, with a row for each item. Use it when they are in different orders or
#' do not have the same members.
#'
#' @section Top-k lists:
#' To say how alike two lists are, use [rbo()]. Weighted tau needs the same items in both, and ranks
#' those that a list lacks last. Under `use = "union"` each of them counts as disagreement, so
#' related lists can score below 0. A test needs the catalogue: give `.items`, and `use =
#' "na.last"`.
#'
#' @section Ids:
#' An id may appear only once in a ranking. A whole number is the same id however it is stored or
#' printed, and times match as instants.
#'
#' Ids that differ only in case, Unicode form, Latin accents, separators (spaces, apostrophes and
#' `-_.:/()`) or leading zeros are one item, unless some ranking has both spellings. A message gives
#' their number. A separator between two digits still counts, so `"model-4.1"` is not `"model-41"`.
#'
#' A ranking that seems to be misread is an error, such as one with its ids in the second column.
#' Wrap it in [I()] to insist.
#'
#' @param ... The rankings. Argument names become column names. Each is one of:
#'   * Named scores: a vector, a list of single numbers, or one column with row names.
#'   * A data frame of two columns: the id, then the score.
#'   * Ids in order, best first: text, a factor, or whole numbers without names, as a vector or as
#'     one column. Of `m` ids the first gets the score `m` and the last 1, so that larger is better.
#'   * A list of vectors of ids, best first. The ids in each vector are tied.
#' @param .items The catalogue that the rankings were drawn from: its ids, or a single number for
#'   its size. Each item that no ranking has gets a row of `NA`, with a blank name if only the size
#'   is known.
#' @param .match `"loose"` matches the spellings of an id, and `"exact"` keeps them apart.
#' @return A numeric matrix with a column for each ranking and a row for each item, in order of
#'   first appearance. It has `NA` where a ranking lacks the item.
#' @export
#' @concept top-k lists
#' @concept match rankings by name
#' @examples
#' june <- data.frame(team = c("red", "blue"), points = c(2, 4))
#' poll <- list("red", c("blue", "green"))
#' align_scores(may = c(blue = 3.1, green = 2.5, red = 1), june, poll)
#'
#' lists <- align_scores(old = c("a", "b", "c"), new = c("a", "c", "f"), .items = letters)
#' weighted_tau_test(old ~ new, lists, use = "na.last")
align_scores <- function(..., .items = NULL, .match = c("loose", "exact")) {
  call <- sys.call()
  loosely <- check_choice(.match, ".match", call, c("loose", "exact")) == "loose"
  if (...length() == 0L) {
    stop_in(call, "There are no rankings to align.")
  }
  refuse_options_as_rankings(list(...), call)
  expressions <- as.list(substitute(list(...)))[-1L]
  columns <- name_arguments(expressions)
  # Messages show an unnamed argument as it was typed.
  labels <- unlist(Map(name_variable, expressions, columns, 60L))
  labels[nzchar(names(expressions))] <- columns[nzchar(names(expressions))]
  size <- if (is.numeric(.items) && length(.items) == 1L) .items
  catalogue <- if (is.null(size) && !is.null(.items)) {
    if (!looks_like_ids(.items)) stop_argument(call, ".items", "ids or a number of items", .items)
    list(plain_ids(.items, ".items", call))
  }
  is_long <- sum(vapply(list(..., .items), NROW, 0)) > 1e6
  context <- new_context(call, NULL, if (is_long) "Matching ids")
  matched <- match_rankings(list(...), labels, catalogue, loosely, context, size)
  aligned <- fill_alignment(matched, columns, size, call)
  report_spellings(matched$respelt)
  aligned
}
