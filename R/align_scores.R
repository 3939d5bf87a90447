# align_scores(), and its help page.

#' Match items across rankings
#'
#' Puts rankings side by side, with a row for each item. Use it when they are in different orders or
#' do not have the same members.
#'
#' @section Top-k lists:
#' The items that a list lacks are tied last, and `top_k = k` gives them no weight. Choose which of
#' them take part:
#'
#' * **The union**, to describe how alike two lists are: `weighted_tau(use = "union", top_k = k)`.
#'   An item in only one list counts as disagreement. So two top tens with nothing in common score
#'   -0.73, and lists that share a few items can still score below 0.
#' * **The catalogue**, to test the lists against chance: give `.items`, and `use = "na.last"`.
#'   Values are comparable only within one catalogue. Without `.items`, the items of all the aligned
#'   lists serve as the catalogue, so adding a list changes the values of the others.
#'
#' @section Ids:
#' An id may appear only once in a ranking. A whole number is the same id however it is stored or
#' printed, and times match as instants.
#'
#' Ids that differ only in case, separators (spaces and `-_.:/()`) or leading zeros get a warning.
#' With `.match = "loose"` they are one item, unless some ranking has both spellings. A separator
#' between two digits still counts, so `"model-4.1"` does not match `"model-41"`.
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
#' @param .match `"exact"`, or `"loose"` to match ids that differ only in case, separators or
#'   leading zeros.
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
#' old <- c("a", "b", "c", "d", "e")
#' new <- c("a", "c", "b", "f", "d")
#' weighted_tau(align_scores(old, new), use = "union", top_k = 5)
#'
#' lists <- align_scores(old, new, .items = letters)
#' weighted_tau_test(lists[, "old"], lists[, "new"], use = "na.last", top_k = 5)
align_scores <- function(..., .items = NULL, .match = c("exact", "loose")) {
  call <- sys.call()
  loosely <- check_choice(.match, c("exact", "loose"), ".match", call) == "loose"
  if (...length() == 0L) {
    stop_in(call, "There are no rankings to align.")
  }
  expressions <- as.list(substitute(list(...)))[-1L]
  columns <- name_arguments(expressions)
  check_options_as_rankings(list(...), call)
  # Messages show an unnamed argument as it was typed.
  labels <- unlist(Map(name_variable, expressions, columns, 60L))
  labels[nzchar(names(expressions))] <- columns[nzchar(names(expressions))]
  is_long <- sum(vapply(list(..., .items), NROW, 0)) > 1e6
  context <- new_context(call, NULL, if (is_long) "Matching ids")

  rankings <- Map(list(...), labels, seq_along(labels), f = function(ranking, label, j) {
    context$report((j - 1) / length(labels) / 2)
    found <- as_ranking(ranking, label, call)
    warn_of_ranking(found, ranking, label, call)
    found
  })
  size <- if (is.numeric(.items) && length(.items) == 1L) .items
  catalogue <- if (is.null(size) && !is.null(.items)) list(catalogue_ids(.items, call))
  refuse_repeats <- function(j) {
    if (j <= length(rankings)) refuse_repeats_in(...elt(j), rankings[[j]], labels[j], call)
  }
  ids <- c(lapply(rankings, `[[`, "ids"), catalogue)
  matched <- match_ids(ids, loosely, refuse_repeats, context)
  if (is.null(.items)) warn_of_disjoint_tables(rankings, matched$rows, labels, call)
  warn_of_lists_as_ties(rankings, matched$rows, labels, call)

  aligned <- empty_alignment(matched, columns, size, call)
  for (j in seq_along(rankings)) {
    aligned[matched$rows[[j]], j] <- rankings[[j]]$scores
  }
  aligned
}
