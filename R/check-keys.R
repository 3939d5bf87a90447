# Refuses keys that are blank or misspelt, and items that lack some clusters.

refuse_unclear_keys <- function(table, context) {
  if (!is.null(table$long)) table <- table$long
  for (name in names(table$keys)) {
    key <- table$keys[[name]]
    # Rows without a group are a group of their own, unless the groups are the sample.
    if (name != "by" && any(key$missing)) refuse_missing_keys(table, name, context$call)
    for (j in seq_along(key$values)[!key$insists]) {
      if (!is_text(key$values[[j]])) next
      text <- as_text(key$values[[j]])
      if (!all(nzchar(text))) refuse_missing_keys(table, name, context$call, !nzchar(text), "blank")
      if (length(key$values) > 1L) text <- unique(text)
      refuse_twins(text, names(key$values)[j], context)
    }
  }
}

# A row that `use` drops, or that has no score, needs no key.
refuse_missing_keys <- function(table, name, call, is_bad = key$missing, fault = "missing") {
  key <- table$keys[[name]]
  use <- if (table$use %in% uses_by_row) "pairwise.complete.obs" else "union"
  count <- if (any(is_bad)) sum(is_bad[key$of_row[kept_rows(table, call, use)] + 1L]) else 0L
  if (count > 0L) {
    labels <- enumerate(backticked(names(key$values)), "or")
    found <- sprintf("%s is %s in %s.", labels, fault, count_of(count, "row"))
    stop_in(call, found, "Fill it in there, or drop those rows.")
  }
}

# Beyond this, keys are names that a program gave, and only the first are looked at.
most_spelt <- 2e5

# `text` has the distinct values of a key.
refuse_twins <- function(text, label, context) {
  if (length(text) > most_spelt) text <- text[seq_len(most_spelt)]
  alike <- cpp_alike_ids(fold_letters(text), context)
  if (length(alike$later) == 0L) {
    return(invisible())
  }
  suspects <- text[sort(unique(c(alike$first, alike$later)))]
  plain <- utf8::utf8_normalize(as_printable(suspects), map_case = TRUE)
  twins <- unique(plain[duplicated(plain) & !is.na(plain)])
  # If most keys have a twin, that is a scheme.
  if (length(twins) > 0L && 2 * length(twins) <= length(text) - sum(duplicated(plain))) {
    examples <- enumerate(quoted(suspects[plain %in% twins[1L]][1:2]))
    code <- backticked_if_needed(label)
    stop_in(
      context$call, sprintf("`%s` has %s, which differ only in case.", label, examples),
      sprintf("If they are the same, give `tolower(%1$s)`. If they differ, give `I(%1$s)`.", code)
    )
  }
}

# Under pairwise deletion each column has its own rows, and the first that lacks some is enough.
check_own_cells <- function(scores, context) {
  for (column in as_vectors(all_blocks(scores))) {
    doubts <- check_cells(keep_rows(scores, which(!cpp_is_missing(column))), context)
    if (!is.null(doubts)) return(doubts)
  }
}

# An absent cell is a missing score, so it is an error unless `use` drops those.
check_cells <- function(scores, context) {
  items <- find_items(scores, context)
  clusters <- find_units("cluster", scores)
  gaps <- if (!is_full_grid(items, clusters)) find_gaps(items, clusters, groups_of(scores), context)
  if (is.null(gaps)) {
    return(NULL)
  }
  if (scores$use %in% c(uses_by_row, "pairwise.complete.obs")) {
    return(do.call(new_doubt, c(list(cell_doubts, "absent_clusters"), gaps)))
  }
  keys <- backticked_if_needed(unlist(lapply(scores$keys, function(key) names(key$values))))
  stop_in(
    context$call, word_gaps(gaps), "Clusters differ in difficulty, so such means do not compare.",
    if (gaps$has_complete && length(keys) == 2L) {
      c("* To keep the clusters that have every item, pass", sprintf(
        "  `subset(data, %2$s %%in%% names(which(colSums(table(%1$s, %2$s) == 0) == 0)))`.",
        keys[[1L]], keys[[2L]]
      ))
    } else {
      "* Keep the items and clusters that have all their rows."
    },
    if (scores$use == "everything") {
      "* If the gaps are by chance, `use = \"complete.obs\"` averages the rows that there are."
    }
  )
}

# The usual case, which takes no hashing: every cell has one row.
is_full_grid <- function(items, clusters) {
  count <- length(items$names)
  size <- as.double(count) * length(clusters$names)
  size == length(items$of_row) && size > 0 &&
    max(tabulate(items$of_row + count * clusters$of_row + 1L, size)) == 1L
}

# The `count` and the `first` of the items that lack some clusters of their group, or NULL. If fewer
# clusters lack items, some of those are given as `sparse`.
find_gaps <- function(items, clusters, groups, context) {
  first <- cpp_distinct_rows(list(items$of_row, clusters$of_row), context)$first
  item <- items$of_row[first] + 1L
  group <- if (is.null(groups)) rep(1L, length(first)) else groups$of_row[first] + 1L

  # A slot is a cluster within a group.
  slots <- cpp_distinct_rows(list(group, clusters$of_row[first]), context)
  group_of_item <- group[match(seq_along(items$names), item)]
  lacking <- which(tabulate(item) < tabulate(group[slots$first])[group_of_item])
  if (length(lacking) > 0L) {
    filled <- tabulate(slots$pattern + 1L) / tabulate(group_of_item)[group[slots$first]]
    sparse <- order(filled)[seq_len(sum(filled < 1))]
    sparse <- unique(clusters$of_row[first[slots$first[sparse]]] + 1L)
    c(some_of(items, lacking), list(
      sparse = if (length(sparse) < length(lacking)) some_of(clusters, sparse),
      has_complete = any(filled == 1)
    ))
  }
}

word_gaps <- function(gaps) {
  if (is.null(gaps$sparse)) {
    sprintf("Some clusters have no score for %s.", label_some(gaps, "item"))
  } else {
    sprintf("Some items have no score in %s.", label_some(gaps$sparse, "cluster"))
  }
}

cell_doubts <- list(
  absent_clusters = function(doubt) {
    list(
      finding = c(word_gaps(doubt), "Each mean is over the item's own clusters, easy or hard."),
      brief = "some items lack some clusters"
    )
  }
)
