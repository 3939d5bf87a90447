# The one step that looks for what is doubtful in a table of scores. It only warns.

# Each check takes the table, the weighting and the context, and returns its doubts, which make one
# warning. A check of what only one method assumes is given as `also`.
warn_of_input <- function(scores, weighting, context, also = NULL) {
  checks <- if (has_evidence(scores)) {
    c(
      doubt_ignored_groups, doubt_direction, doubt_names, doubt_uncut_lists, doubt_averaged_truth,
      doubt_absent_clusters, doubt_cells
    )
  }
  for (check in c(checks, also)) warn_doubts(context$call, check(scores, weighting, context))
}

# Two bare vectors show nothing that a check could go by, and are spared the time.
has_evidence <- function(scores) {
  has_attributes <- !is.null(c(scores$x$form, scores$y$form))
  has_attributes || isTRUE(scores$input$is_formula) || length(scores$keys) > 0L ||
    scores$use == "union"
}

doubt_ignored_groups <- function(scores, ...) {
  input <- scores$input
  is_grouped <- function(table) inherits(table, "grouped_df") && NROW(attr(table, "groups")) > 1L
  grouped <- Filter(is_grouped, input$tables)
  if (length(grouped) > 0L && all(names(scores$keys) == "item")) {
    new_doubt(
      input_doubts, "ignored_groups",
      name = names(grouped)[1L], columns = setdiff(names(attr(grouped[[1L]], "groups")), ".rows"),
      has_by = "by" %in% names(input$keys)
    )
  }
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

# For a method that takes each row as an item.
doubt_repeated_items <- function(scores, ...) {
  labels <- if (identical(names(scores$keys), "item")) label_rows(scores)
  repeated <- anyDuplicated(labels, incomparables = NA)
  if (repeated > 0L) new_doubt(input_doubts, "repeated_item", item = labels[repeated])
}

doubt_absent_clusters <- function(scores, weighting, context) {
  has_means <- all(mean_options %in% names(scores$keys)) && !has_own_means(scores)
  if (has_means && is.null(scores$cells)) {
    clusters <- find_units("cluster", scores, context$call)
    items <- find_items(scores, context)
    doubt_lacking_items("absent_clusters", items, clusters, groups_of(scores), context)
  }
}

# The items that lack some clusters of their group.
doubt_lacking_items <- function(kind, items, clusters, groups, context) {
  cells <- cpp_distinct_rows(list(items$of_row, clusters$of_row), context)$first
  present <- tabulate(items$of_row[cells] + 1L, length(items$names))
  expected <- length(clusters$names)
  if (!is.null(groups)) {
    in_groups <- cpp_distinct_rows(list(groups$of_row, clusters$of_row), context)$first
    group_of_item <- groups$of_row[match(seq_along(present), items$of_row + 1L)] + 1L
    expected <- tabulate(groups$of_row[in_groups] + 1L)[group_of_item]
  }
  lacking <- some_of(items, which(present < expected))
  if (lacking$count > 0L) {
    new_doubt(input_doubts, kind, count = lacking$count, first = lacking$first)
  }
}

# Each score that was laid out in cells is checked by itself.
doubt_cells <- function(scores, weighting, context) {
  of_score <- function(cells, name) {
    doubts <- c(
      doubt_non_scores(cells, guesses = length(scores$keys) == 0L),
      if (!cells$is_complete) {
        doubt_lacking_items("uneven_clusters", cells$items, cells$clusters, NULL, context)
      }
    )
    lapply(doubts, c, if (length(scores$cells) > 1L) list(whose = name))
  }
  merge_doubts(unlist(unname(Map(of_score, scores$cells, names(scores$cells))), recursive = FALSE))
}

input_doubts <- list(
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
  },
  repeated_item = function(doubt) {
    list(
      finding = sprintf(
        "`item` has %s more than once, but each row is an item.", quoted(doubt$item)
      ),
      advice = "To rank items by their means, give what they are averaged over as `cluster`."
    )
  },
  absent_clusters = function(doubt) {
    list(
      finding = sprintf("Some clusters have no row for %s.", label_some(doubt, "item")),
      advice = "Their means are over the other clusters, which may be easier or harder.",
      brief = "some items lack some clusters"
    )
  },
  uneven_clusters = function(doubt) {
    words <- input_doubts$absent_clusters(doubt)
    why <- "Equal items look stable if their clusters differ in difficulty."
    list(finding = c(words$finding, why), brief = words$brief)
  }
)
