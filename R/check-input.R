# The one step that looks for mistakes in a table of scores. A check stops, or does nothing.

#' Checks of the input
#'
#' A table is read as you meant it, or the call stops and says how to settle the matter. Two bare
#' vectors are taken at their word, and so is a table, a term or a key in [I()]. A large table is
#' checked on a sample.
#'
#' @section Read as the clean table:
#' * Spaces at the ends of a key or an id do not count, and nor does its Unicode form.
#' * A data frame's wholly empty rows are left out, unless `use = "na.last"` takes them for a
#'   catalogue.
#' * So are the row numbers that [write.csv()] and pandas save, unless a formula names them.
#'
#' @section Errors:
#' * Columns look like ranks or p-values, and the direction matters.
#' * Several ranks are 0, under `decreasing = FALSE`.
#' * The last row of a data frame is a total or a mean.
#' * A key is blank, or two differ only in case.
#' * An item lacks a cluster.
#' * Two tables have their ids in different orders.
#' * A table is grouped by a column that an analysis or a breakdown does not use.
#' * In agreement, every row holds ranks, like a ballot.
#' * In agreement or stability, a column that no formula names is an id, an overall rank, a total or
#'   a mean. In stability, also one far outside the others.
#' * In a comparison, the truth is a candidate, or the mean or sum of some.
#' * Two lists are tested without their catalogue.
#' @name tau_checks
NULL

# also(table, weighting, call) checks what only one method assumes.
check_input <- function(table, weighting, context, also = NULL) {
  call <- context$call
  if (length(table$keys) > 0L) refuse_unclear_keys(table, context)
  if (length(table$unused_groups) > 0L) stop_unused_groups(table$unused_groups, call)
  if (!all(table$x$insists, table$y$insists)) {
    if (length(table$frames) == 2L) refuse_moved_ids(table$frames, call)
    for (frame in table$frames) refuse_total_row(frame, "the table", call)
  }
  if (!is.null(also)) also(table, weighting, call)
  if (has_headers(table)) check_direction(table, weighting, call)
}

# Bare vectors show nothing that a check could go by.
has_headers <- function(table) {
  !is.null(table$x$headers) || !is.null(table$y$headers)
}

# Checks the table, and applies `use`. The result has the `doubts` that are left. It `has_means` if
# some item has several rows in a group, and pairwise deletion may give each pair its `own_means`.
checked_scores <- function(table, weighting, context, also = NULL) {
  check_input(table, weighting, context, also)
  if (has_both_tails(weighting)) {
    refuse_contradictions(c(tails = TRUE, missing_last = ranks_last(table$use)), context$call)
  }
  scores <- apply_use(table, context$call)
  scores$has_means <- !is.null(scores$keys$item) && is.null(scores$stays_long) &&
    scores$n > length(find_items(scores, context)$names)
  is_pairwise <- scores$use_in_core == "pairwise.complete.obs"
  scores$own_means <- scores$has_means && is_pairwise && has_gaps(scores)
  if (scores$has_means && !is.null(scores$keys$cluster)) {
    scores$doubts <- (if (scores$own_means) check_own_cells else check_cells)(scores, context)
  }
  scores
}

stop_unused_groups <- function(names, call) {
  stop_in(
    call, sprintf("The table is grouped by %s, which this call does not use.", list_names(names)),
    "* For a result in each group, use `group_modify(data, ~ tidy(...))`, with `.x` as the table.",
    "* In a comparison or an agreement, `by` takes the groups as the sample.",
    "* To pool the groups, use `ungroup()`."
  )
}

# Two tables that are each sorted by score agree almost perfectly, whatever they hold.
refuse_moved_ids <- function(frames, call) {
  for (name in intersect(names(frames[[1L]]), names(frames[[2L]]))) {
    if (are_moved_ids(frames, name)) {
      stop_in(
        call, sprintf("`x` and `y` both have the ids `%s`, but in different orders.", name),
        "To match two tables of an id and a score, pass `align_scores(x, y)`.",
        "For more scores, `merge()` the tables and use a formula. If these are no ids, use `I(x)`."
      )
    }
  }
}

are_moved_ids <- function(frames, name) {
  ids <- lapply(frames, .subset2, name)
  if (!all(vapply(ids, is_distinct_whole, NA)) || all(ids[[1L]] == ids[[2L]])) {
    return(FALSE)
  }
  # Two rankings without ties have the same values too.
  is_rank <- function(values) is_distinct_whole(values) && cpp_are_ranks(values)
  rankings <- if (header_says(name, "rank")) ids else frames[[1L]]
  cpp_is_id_name(name) || setequal(ids[[1L]], ids[[2L]]) && !all(vapply(rankings, is_rank, NA))
}

# For a method that permutes the items: on their union alone, unrelated lists look opposed.
check_permutable <- function(table, weighting, call) {
  refuse_lone_cluster(table, weighting, call)
  has_ids <- any(has_headers(table), !is.null(table$x$items))
  are_lists <- all(table$use == "na.last", has_ids, !table$x$insists, !table$y$insists) &&
    all(count_missing(table) > 0) && length(kept_rows(table, call, "union")) == table$n
  if (are_lists || table$use == "union") {
    stop_in(
      call, "Two lists cannot be tested on their union alone, where unrelated lists look opposed.",
      "Add their catalogue with `align_scores(.items = )`, and set `use = \"na.last\"`.",
      if (are_lists) "If the rows are the whole catalogue already, wrap a ranking in `I()`."
    )
  }
}

# Where nothing resamples the rows.
refuse_lone_cluster <- function(table, weighting, call) {
  if (!is.null(table$keys$cluster) && is.null(table$keys$item)) {
    stop_in(
      call, "`cluster` needs `item`.",
      "Give as `item` what is ranked by its mean score, such as the system.",
      "For an interval that resamples clusters of pooled rows, use `weighted_tau_compare()`."
    )
  }
}
