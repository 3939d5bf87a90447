#' Match items across rankings
#'
#' Puts named scores, or ranked lists of ids, side by side with a row for each item. Use it when the
#' inputs are in different orders or do not have the same members.
#'
#' To compare two top-`k` lists as the paper suggests, pass the result to [weighted_tau()] with
#' `use = "na.last"`, which ties the absent items behind the listed ones, and `top_k = k`.
#'
#' @param ... The rankings. Each is one of:
#'   * A vector of scores with a name for each item.
#'   * A vector of ids, best first: text, a factor, or whole numbers without names. With `m` ids the
#'     first gets the score `m` and the last 1, so that larger is better.
#'
#'   An id may appear only once in a ranking. Argument names become column names.
#' @return A numeric matrix with a column for each argument and a row for each item in any of them,
#'   in order of first appearance. It has `NA` where a ranking lacks the item.
#' @export
#' @examples
#' align_scores(may = c(ann = 3.1, bo = 2.5, cy = 1), june = c(cy = 2, ann = 4))
#'
#' lists <- align_scores(
#'   old = c("a", "b", "c", "d", "e"),
#'   new = c("a", "c", "b", "f", "d")
#' )
#' lists
#' weighted_tau(lists, use = "na.last", top_k = 5)
align_scores <- function(...) {
  call <- sys.call()
  if (...length() == 0L) {
    abort(call, "There are no rankings to align.")
  }
  columns <- name_arguments(as.list(substitute(list(...)))[-1L])
  rankings <- list(...)
  for (j in seq_along(rankings)) {
    rankings[j] <- list(as_named_scores(rankings[[j]], columns[j], call))
  }
  items <- unique(unlist(lapply(rankings, names), use.names = FALSE))
  aligned <- matrix(NA_real_, length(items), length(rankings), dimnames = list(items, columns))
  for (j in seq_along(rankings)) {
    aligned[match(names(rankings[[j]]), items), j] <- rankings[[j]]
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

as_named_scores <- function(ranking, name, call) {
  is_text <- is.character(ranking) || (is.factor(ranking) && !is.ordered(ranking))
  if (length(dim(ranking)) > 1L || !(is_text || holds_scores(ranking))) {
    abort(
      call, sprintf("`%s` must be named scores or ids, not %s.", name, describe(ranking)),
      if (is.list(ranking)) "Pass each ranking as its own argument, or use `do.call()`."
    )
  }
  if (is_text || is.null(names(ranking))) {
    ids <- as_ids(ranking, name, call)
    scores <- rev(seq_along(ids))
  } else {
    ids <- names(ranking)
    scores <- as_exact_doubles(ranking, name, call)
  }
  check_ids(ids, name, call)
  structure(scores, names = ids)
}

as_ids <- function(ranking, name, call) {
  if (is.object(ranking) || is.character(ranking) || is.integer(ranking)) {
    return(as.character(ranking))
  }
  if (is.logical(ranking) || any(ranking != floor(ranking), na.rm = TRUE)) {
    abort(
      call, sprintf("`%s` looks like scores, but has no names to match them by.", name),
      "Name the scores, or pass the ids in ranked order."
    )
  }
  # In full, so that 100000 matches "100000" and not "1e+05".
  ifelse(is.na(ranking), NA_character_, sprintf("%.0f", ranking))
}

as_exact_doubles <- function(scores, name, call) {
  doubles <- suppressWarnings(as.double(scores))
  if (inherits(scores, "integer64") && any(abs(doubles) >= 2^53, na.rm = TRUE)) {
    abort(
      call, sprintf("`%s` has integer64 scores too large for a numeric matrix.", name),
      "Replace them with their ranks first."
    )
  }
  doubles
}

check_ids <- function(ids, name, call) {
  blank <- is.na(ids) | !nzchar(ids)
  if (any(blank)) {
    abort(call, sprintf("`%s` has no id at position %d.", name, which.max(blank)))
  }
  repeated <- anyDuplicated(ids)
  if (repeated > 0L) {
    abort(call, sprintf(
      "`%s` has the id %s twice, at positions %d and %d.",
      name, quoted(ids[repeated]), match(ids[repeated], ids), repeated
    ))
  }
}
