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
#'   Lists with nothing in common score well below 0.
#' * **The catalogue**, to ask whether lists agree more than chance would have it: give `.items`,
#'   and `use = "na.last"`. Chance depends on how many items the lists were drawn from, so
#'   [weighted_tau_test()] needs this form. Values are comparable only within one catalogue.
#'
#' `use = "na.last"` without `.items` takes the items of all the aligned lists as the catalogue, so
#' that adding a list changes the values of the others.
#'
#' @section Ids:
#' An id may appear only once in a ranking. A whole number is the same id however it is stored or
#' printed: `100000L`, `1e5`, `"100000"`, `"1e+05"` and `"100000.0"` all match. Ids that differ only
#' in case, surrounding space or leading zeros do not, and get a warning.
#'
#' @param ... The rankings. Argument names become column names. Each is one of:
#'   * Named scores: a vector, a list of single numbers, or one column with row names.
#'   * A data frame of two columns: the id, then the score.
#'   * Ids in order, best first: text, a factor, or whole numbers without names. Of `m` ids the
#'     first gets the score `m` and the last 1, so that larger is better.
#'   * A list of vectors of ids, best first. The ids in each vector are tied.
#' @param .items The catalogue that the rankings were drawn from: its ids, or a single number for
#'   its size. Each item that no ranking has gets a row of `NA`, with a blank name if only the size
#'   is known.
#' @return A numeric matrix with a column for each ranking and a row for each item, in order of
#'   first appearance. It has `NA` where a ranking lacks the item.
#' @export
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
align_scores <- function(..., .items = NULL) {
  call <- sys.call()
  if (...length() == 0L) {
    abort(call, "There are no rankings to align.")
  }
  columns <- name_arguments(as.list(substitute(list(...)))[-1L])
  rankings <- Map(function(ranking, name) as_ranking(ranking, name, call), list(...), columns)
  size <- if (is.numeric(.items) && length(.items) == 1L) .items
  catalogue <- if (is.null(size) && !is.null(.items)) catalogue_ids(.items, call)
  ids <- unify_ids(c(lapply(rankings, `[[`, "ids"), list(as.character(catalogue))))
  warn_of_near_ids(ids, call)

  items <- unique(unlist(ids[seq_along(rankings)], use.names = FALSE))
  unranked <- if (!is.null(.items)) unranked_items(items, ids[[length(ids)]], size, call)
  aligned <- matrix(
    NA_real_, length(items) + length(unranked), length(rankings),
    dimnames = list(c(items, unranked), columns)
  )
  for (j in seq_along(rankings)) {
    aligned[match(ids[[j]], items), j] <- rankings[[j]]$scores
  }
  aligned
}

# The name given, else the variable's, else V1, V2, ...
name_arguments <- function(expressions) {
  labels <- paste0("V", seq_along(expressions))
  is_variable <- vapply(expressions, is.name, NA)
  labels[is_variable] <- as.character(expressions[is_variable])
  given <- nzchar(names(expressions))
  labels[given] <- names(expressions)[given]
  labels
}

# The row names for the items that no ranking has: their ids, or blanks if only a size is known.
unranked_items <- function(ranked, catalogue, size, call) {
  if (!is.null(size)) {
    return(character(check_whole(size, ".items", call, length(ranked), 2^31 - 1) - length(ranked)))
  }
  unknown <- setdiff(ranked, catalogue)
  if (length(unknown) > 0L) {
    abort(
      call, sprintf("`.items` lacks %s.", enumerate(quoted(unknown))),
      "It must have every item that a ranking could have listed."
    )
  }
  setdiff(catalogue, ranked)
}

catalogue_ids <- function(items, call) {
  if (!looks_like_ids(items)) {
    abort_argument(call, ".items", "a vector of ids or a number of items", items)
  }
  check_ids(as_text(items), ".items", call, "List each item once, with `unique()`.")
}
