# align_scores(), and its help page.

#' Match items across rankings
#'
#' Puts rankings side by side, with a row for each item. Use it when they are in different orders or
#' do not have the same members.
#'
#' @section Top-k lists:
#' A list says nothing of the items that it lacks, except that they come after it. So they are tied
#' last, and `top_k = k` gives them no weight of their own. What you must choose is which of those
#' items take part.
#'
#' * **The union**, to describe how alike two lists are: `weighted_tau(use = "union", top_k = k)`.
#'   Each pair of lists is compared on the items in either, so no other list can change its value.
#'   An item in only one list counts as disagreement. So two top tens with nothing in common score
#'   -0.73, and lists that share a few items can still score below 0.
#' * **The catalogue**, to ask whether lists agree more than chance would have it: give `.items`,
#'   and `use = "na.last"`. Chance depends on how many items the lists were drawn from, so
#'   [weighted_tau_test()] needs this form. Values are comparable only within one catalogue.
#'
#' `use = "na.last"` without `.items` takes the items of all the aligned lists as the catalogue, so
#' that adding a list changes the values of the others.
#'
#' @section Ids:
#' An id may appear only once in a ranking. A whole number is the same id however it is stored or
#' printed: `100000L`, `1e5`, `"100000"`, `"1e+05"` and `"100000.0"` all match. Times match as
#' instants, and are named in the time zone of the first ranking that has times.
#'
#' Ids that differ only in case, separators or leading zeros get a warning. With `.match = "loose"`
#' they are one item, named as it first appears. If some ranking has two such spellings, they are
#' different items, and there is no warning.
#'
#' * Separators are spaces and `-_.:/()`. So `"Model-3.5 Large"` matches `"model_3-5-large"`, but
#'   `"C++"` does not match `"C"`.
#' * A separator between two digits still counts, and so does a number's sign or leading point. So
#'   `"model-4.1"` does not match `"model-41"`, and `"-1"` does not match `"1"`.
#' * Zeros lead only in an id that is all digits. So `"007"` matches `"7"`, but `"lr0.01"` does not
#'   match `"lr0.1"`.
#'
#' @section Other warnings:
#' * The name of a column suggests that it was misread, such as scores called `rank`, `pvalue` or
#'   `item_id`. The ids must come first, and a larger score is better.
#' * Named text was read as ids in order, but looks like scores with a bad cell.
#' * A named list was read as tied groups, but looks like a list for each query.
#' * Two tables of over 100 scores have no id in common.
#' * Numeric ids are \eqn{2^{53}}{2^53} or more, which doubles round.
#' * A single value has the name of an option, as in `items = 1000`. It is read as a ranking of one
#'   item. Wrap it in `list()` if that is what you mean.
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
#' @examples
#' june <- data.frame(team = c("red", "blue"), points = c(2, 4))
#' poll <- list("red", c("blue", "green"))
#' align_scores(may = c(blue = 3.1, green = 2.5, red = 1), june, poll)
#'
#' align_scores(c("Model 9", "Model 8"), c("model-8", "model-9"), .match = "loose")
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
