# The one step that looks for what is doubtful in a table of scores. It only warns.

#' Checks of the input
#'
#' Every function looks for these signs of a mistake. A check only warns: it never changes the data
#' or the value. Each warning shows how to settle it. A large table is checked on a sample.
#'
#' | Sign | Where |
#' |---|---|
#' | A column looks like ranks or p-values | Tables and formulas |
#' | Several ranks are 0, under `decreasing = FALSE` | Tables and formulas |
#' | Every row holds ranks, like a ballot | Agreement |
#' | A column counts the rows, or ranks the mean of the others | Agreement, stability |
#' | A column or row is the total or mean of the others | Agreement, stability |
#' | A column lies far outside the others | Stability |
#' | The truth is the mean or sum of some candidates | Comparisons |
#' | A key is blank, or two differ only in case or outer spaces | Any key |
#' | Items lack some clusters, or have them unequally often | `item` with `cluster` |
#' | The table is grouped by a column that the call does not use | Everywhere |
#'
#' The first is silent if you state `decreasing`, if the weights make it irrelevant, and for
#' lists from [align_scores()]. Plain vectors are not checked for direction.
#' @name tau_checks
NULL

# Each check takes the table, the weighting and the context, and returns its doubts, which make one
# warning. A check of what only one method assumes is given as `also`.
warn_of_input <- function(scores, weighting, context, also = NULL) {
  checks <- if (has_evidence(scores)) {
    c(
      doubt_names, doubt_ignored_groups, doubt_key_spellings, doubt_cells, doubt_direction,
      doubt_zero_ranks, doubt_ballots, doubt_uncut_lists, doubt_averaged_truth, doubt_non_scores
    )
  }
  for (check in c(checks, also)) {
    doubts <- check(scores, weighting, context)
    if (!is.null(doubts)) warn_doubts(context$call, doubts)
  }
}

# Two bare vectors show nothing that a check could go by, and are spared the time.
has_evidence <- function(scores) {
  has_attributes <- !is.null(c(scores$x$form, scores$y$form))
  has_attributes || isTRUE(scores$input$is_formula) || length(scores$keys) > 0L ||
    scores$use == "union"
}

doubt_uncut_lists <- function(scores, weighting, ...) {
  top_k <- c(weighting$top_k, Inf)[1L]
  may_be_uncut <- scores$use == "union" && top_k < scores$n &&
    all(count_missing(scores$input) == 0)
  if (may_be_uncut && top_k < longest_ranking(scores, groups_of(scores))) {
    new_doubt(input_doubts, "uncut_lists", top_k = top_k)
  }
}

# For a method that permutes the items: on their union alone, unrelated lists look opposed.
doubt_bare_union <- function(scores, weighting, context) {
  both_lack <- scores$use == "na.last" && all(count_missing(scores) > 0)
  if (both_lack && length(kept_rows(scores, context$call, "union")) == scores$n) {
    new_doubt(input_doubts, "union_in_test")
  }
}

catalogue_remedy <-
  "Add their catalogue with `align_scores(.items = )`, and set `use = \"na.last\"`."

input_doubts <- list(
  uncut_lists = function(doubt) {
    k <- big_number(doubt$top_k)
    list(
      finding = c(
        "No score is missing, so `use = \"union\"` dropped nothing.",
        sprintf("The top %s were compared with all the items, not one list with the other.", k)
      ),
      advice = sprintf(
        "To compare two top-%1$s lists, cut each to its best %1$s before `align_scores()`.", k
      )
    )
  },
  union_in_test = function(doubt) {
    list(
      finding = c(
        "Both vectors lack items, but no item is absent from both.",
        "If they are top-k lists, only their union is permuted, and the p-value is wrong."
      ),
      advice = catalogue_remedy
    )
  }
)
