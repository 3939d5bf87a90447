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
    abort(call, "There are no rankings to align.")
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
    as_ranking(ranking, label, call)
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

# The name given, else the variable's, else V1, V2, ...
name_arguments <- function(expressions) {
  labels <- paste0("V", seq_along(expressions))
  is_variable <- vapply(expressions, is.name, NA)
  labels[is_variable] <- as.character(expressions[is_variable])
  given <- nzchar(names(expressions))
  labels[given] <- names(expressions)[given]
  labels
}

# A lone value under an option's name becomes a ranking of one item, which it may well be.
check_options_as_rankings <- function(arguments, call) {
  is_lone <- function(value) is.atomic(value) && length(value) == 1L && is.null(names(value))
  lone <- vapply(arguments, is_lone, NA)
  names <- as.character(names(arguments))
  # With a dot, such a name can only mean an option.
  dotted <- names %in% c(".item", ".Items") | (lone & grepl("^[.][a-z][a-z_.]*$", names))
  suspects <- Filter(function(j) dotted[j] || names_option(names[j], arguments[[j]]), which(
    dotted | (lone & nzchar(names))
  ))
  for (j in suspects) {
    if (dotted[j] || !looks_like_ids(arguments[[j]])) {
      abort(
        call, sprintf("`align_scores()` has no option `%s`.", names[j]), option_remedy(names[j])
      )
    }
  }
  if (length(suspects) > 0L) {
    doubt(call, "option_as_ranking", name = names[suspects[1L]])
  }
}

# A ranking may well be called B, and `k` is an option only if it is a number.
names_option <- function(name, value) {
  options <- c(unlist(public_options()), names(foreign_options), merge_options)
  name %in% setdiff(options, c("B", if (!is.numeric(value)) "k")) || !is.na(own_option_like(name))
}

own_option_like <- function(name) {
  means_items <- utils::adist(name, ".items") <= 2 || name == "catalogue"
  means_match <- name == "match" || (startsWith(name, ".") && utils::adist(name, ".match") <= 2)
  c(".items", ".match")[c(means_items, means_match)][1L]
}

option_remedy <- function(name) {
  own <- own_option_like(name)
  remedy <- if (!is.na(own)) {
    sprintf("Did you mean `%s`%s?", own, if (startsWith(name, ".")) "" else ", with a dot")
  } else if (sub("^[.]", "", name) %in% c("by", merge_options)) {
    "Items are matched by their names or by the first column, and all of them are kept."
  } else {
    "Give options to the function that takes the aligned scores, such as `weighted_tau()`."
  }
  c(remedy, "If it is a ranking of one item, wrap it in `list()`.")
}

merge_options <- c("by.x", "by.y", "all", "all.x", "all.y", "sort", "id", "key", "on", "join")

# Top-k lists may well be disjoint, but longer tables of scores hardly are.
longest_disjoint_table <- 100

warn_of_disjoint_tables <- function(rankings, rows, labels, call) {
  is_large <- function(one) isTRUE(one$scored) && length(one$ids) > longest_disjoint_table
  large <- which(vapply(rankings, is_large, NA))
  if (length(large) < 2L) {
    return(invisible())
  }
  tables_with <- tabulate(unlist(rows[large], use.names = FALSE))
  alone <- Find(function(j) all(tables_with[rows[[j]]] == 1L), large)
  if (!is.null(alone)) {
    pair <- sort(c(alone, setdiff(large, alone)[1L]))
    firsts <- vapply(rankings[pair], function(ranking) as_text(ranking$ids[1L]), "")
    doubt(call, "disjoint_tables", names = labels[pair], firsts = firsts)
  }
}

# Lists for each query have names like "q1", or keep the same ids under each name, in another order.
warn_of_lists_as_ties <- function(rankings, rows, labels, call) {
  named <- which(lengths(lapply(rankings, `[[`, "levels")) > 0L)
  if (length(named) == 0L) {
    return(invisible())
  }
  first <- named[1L]
  levels <- rankings[[first]]$levels
  is_reordered <- function(j) {
    same <- rankings[[j]]$levels[match(rows[[first]], rows[[j]])] == levels
    any(!is.na(same)) && all(same, na.rm = TRUE) && !identical(rows[[first]], rows[[j]])
  }
  are_queries <- all(grepl("^(q|query|topic|u|user)[._ -]?[0-9]+$", levels, ignore.case = TRUE))
  if (are_queries || any(vapply(named[-1L], is_reordered, NA))) {
    doubt(call, "lists_as_ties", name = labels[first], first = levels[1L])
  }
}

# The rows of a catalogue come last. They have blank names if only its `size` is known.
empty_alignment <- function(matched, columns, size, call) {
  count <- length(matched$items)
  if (length(matched$rows) > length(columns)) {
    unknown <- which(tabulate(matched$rows[[length(columns) + 1L]], count) == 0L)
    if (length(unknown) > 0L) {
      abort(
        call, sprintf("`.items` lacks %s.", enumerate(quoted(as_text(matched$items[unknown])))),
        "It must have every item that a ranking could have listed."
      )
    }
  }
  rows <- if (is.null(size)) count else check_whole(size, ".items", call, count, 2^31 - 1)
  tryCatch(
    {
      names <- as_text(matched$items)
      if (rows > count) names <- c(names, character(rows - count))
      matrix(NA_real_, rows, length(columns), dimnames = list(names, columns))
    },
    error = function(error) {
      abort(call, sprintf(
        "There is not enough memory for %s rows, one for each item%s.",
        big_number(rows), if (is.null(size)) "" else " in `.items`"
      ))
    }
  )
}

catalogue_ids <- function(items, call) {
  if (!looks_like_ids(items)) {
    abort_argument(call, ".items", "a vector of ids or a number of items", items)
  }
  ids <- plain_ids(items, ".items", call)
  refuse_blank_ids(ids, ".items", call)
  refuse_repeated_ids(ids, ".items", call, "List each item once, with `unique()`.")
  ids
}
