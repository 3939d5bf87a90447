# The words for doubts about formulas, options and scores.

input_doubts <- list(
  # Version 0.4.0 saved a sentence for each of these doubts.
  input = function(doubt) list(finding = doubt$finding),

  sum_as_terms = function(doubt) {
    list(
      finding = sprintf("`%s` was read as separate terms, as in `lm()`.", doubt$code),
      advice = sprintf(
        "For their sum, write `I%s`. Otherwise leave out the parentheses.", doubt$code
      )
    )
  },
  terms_as_sum = function(doubt) {
    list(
      finding = sprintf("`%s` was read as the sum of these columns.", doubt$code),
      advice = sprintf(
        "This function compares one pair. If the sum is meant, write `I%s`.", doubt$code
      )
    )
  },
  sum_on_left = function(doubt) {
    list(
      finding = sprintf("The left side, `%s`, was read as the sum of these columns.", doubt$code),
      advice = "For all pairs, leave out the left side. If the sum is meant, wrap it in `I()`."
    )
  },
  number_as_flag = function(doubt) {
    list(
      finding = sprintf("In `%s`, the numbers after `!!` were read as TRUE or FALSE.", doubt$code),
      advice = "For the values of a variable, write `.env$` before its name in place of `!!`."
    )
  },
  hidden_column = function(doubt) {
    list(
      finding = sprintf(
        "`%s` is both a variable and a different column, and the variable was used.", doubt$name
      ),
      advice = sprintf(
        "Write `.data$%1$s` for the column, or `.env$%1$s` for the variable.", doubt$name
      )
    )
  },
  joined_keys = function(doubt) {
    list(
      finding = sprintf(
        "`%s = %s` is arithmetic, which can merge different keys.", doubt$option, doubt$code
      ),
      advice = sprintf(
        "Write `list(%s)` for each combination, or `I(%s)` if arithmetic is meant.",
        toString(backticked_if_needed(doubt$columns)), doubt$code
      )
    )
  },
  absent_column = function(doubt) {
    list(
      finding = sprintf("`%s` is NULL, so `%s` was ignored.", doubt$code, doubt$option),
      advice = sprintf("The nearest name is `%s`.", doubt$nearest)
    )
  },
  ignored_groups = function(doubt) {
    keys <- list_names(doubt$columns)
    list(
      finding = sprintf("`%s` is grouped by %s, but all its rows were pooled.", doubt$name, keys),
      advice = c(
        if (doubt$has_by) {
          sprintf("For a value in each group, give %s as `by`, and not among the scores.", keys)
        } else {
          "This function has no `by`. For each group, call it inside `dplyr::group_map()`."
        },
        "If pooling is right, say so with `dplyr::ungroup()`."
      )
    )
  },
  other_names = function(doubt) {
    nouns <- c(vector = "names", table = "row names", series = "times")
    places <- sprintf("%s in `%s`", quoted(doubt$items), doubt$inputs)
    list(
      finding = c(
        sprintf(
          "The %s of %s %s, and the items were paired by position.",
          if (doubt$forms[1L] == doubt$forms[2L]) nouns[[doubt$forms[1L]]] else "names",
          list_names(doubt$inputs),
          if (doubt$is_reordered) "are the same but stand in another order" else "differ"
        ),
        sprintf("Position %d has %s but %s.", doubt$at, places[1L], places[2L])
      ),
      advice = c(match_remedy(doubt$matching), position_remedy(doubt$inputs[2L], doubt$forms[2L]))
    )
  },
  repeated_item = function(doubt) {
    list(
      finding = sprintf(
        "`item` has %s more than once, but each row is an item.", quoted(doubt$item)
      ),
      advice = "To rank items by their means, give what they are averaged over as `cluster`."
    )
  },
  missing_in_test = function(doubt) {
    list(
      finding = "A score is missing, so the index and the p-value are NA.",
      advice = "To drop such items, set `use = \"complete.obs\"`."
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
  },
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
  small_is_best = function(doubt) {
    list(
      finding = sprintf(
        "%s %s to hold %s, but larger values were taken as better.", list_names(doubt$names),
        if (length(doubt$names) == 1L) "seems" else "seem", enumerate(doubt$holds, "or")
      ),
      advice = c(
        if (doubt$in_all) {
          "If small is best, set `decreasing = FALSE`."
        } else {
          negated <- sprintf("`I(-%s)`", backticked_if_needed(doubt$names[1L]))
          sprintf("If small is best there, negate the column, as in %s.", negated)
        },
        "If large is best, say so with `decreasing = TRUE`."
      ),
      brief = "ranks or p-values may have been weighed from the wrong end"
    )
  },
  missing_scores = function(doubt) {
    list(
      finding = c(
        sprintf("Some scores are missing in %s, so the index is NA.", enumerate(doubt$columns)),
        "To drop those items, set `use = \"complete.obs\"`."
      ),
      brief = "missing scores leave a curve out; see `use`"
    )
  },
  undefined = function(doubt) {
    outcome <- if (doubt$partly) "some results are NA" else "the result is NA"
    list(finding = sprintf("%s, so %s.", word_cause(doubt$cause), outcome))
  },
  undefined_groups = function(doubt) {
    list(finding = c("Some groups have no index, and give NA.", word_group_causes(doubt$causes)))
  }
)

# A `cause` is one of those from list_causes().
word_cause <- function(cause) {
  switch(cause$status,
    too_few = "There are fewer than 2 items to compare",
    constant = sprintf("The scores in %s are constant", enumerate(cause$columns)),
    zero_norm = indices[[cause$statistic]]$words$no_weight
  )
}

word_group_causes <- function(causes) {
  line <- function(cause) sprintf("%s in %s.", word_cause(cause), label_some(cause$groups, "group"))
  vapply(causes, line, "")
}
