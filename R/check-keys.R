# Doubts the keys: how they are spelt, which the call ignores, and how evenly they fill the cells.

doubt_ignored_groups <- function(scores, weighting, context) {
  input <- scores$input
  is_grouped <- function(table) inherits(table, "grouped_df") && NROW(attr(table, "groups")) > 1L
  grouped <- input$tables[vapply(input$tables, is_grouped, NA)]
  if (length(grouped) == 0L) {
    return(NULL)
  }
  keys <- unlist(lapply(input$keys, as_key_list), recursive = FALSE)
  is_key <- function(name) any(vapply(keys, is_same_key, NA, grouped[[1L]][[name]]))
  columns <- setdiff(names(attr(grouped[[1L]], "groups")), c(".rows", input$taken))
  columns <- Filter(Negate(is_key), columns)
  if (length(columns) > 0L) {
    # Where clusters are a sample, they exclude `by`.
    is_sampled <- input$shape %in% c("candidates", "rankings") && !is.null(scores$keys$cluster)
    new_doubt(
      key_doubts, "ignored_groups",
      name = names(grouped)[1L], columns = columns, callee = name_callee(context$call),
      has_by = "by" %in% names(input$keys) && !is_sampled
    )
  }
}

# For a method that takes each row as an item.
doubt_repeated_items <- function(scores, ...) {
  labels <- if (identical(names(scores$keys), "item")) label_rows(scores)
  repeated <- anyDuplicated(labels, incomparables = NA)
  if (repeated > 0L) new_doubt(key_doubts, "repeated_item", item = labels[repeated])
}

doubt_key_spellings <- function(scores, weighting, context) {
  table <- if (is.null(scores$long)) scores else scores$long
  if (length(table$keys) == 0L) {
    return(NULL)
  }
  of_part <- function(name, j) {
    key <- table$keys[[name]]
    values <- key$parts[[j]]$values
    if (!is_text(values) || is.null(find_odd_spellings(key$spellings(j), context))) {
      return(NULL)
    }
    # Only now is it worth leaving out the rows that were dropped, or that have no score.
    used <- kept_rows(table, context$call, "union")
    if (!is.null(table$kept)) used <- table$kept[used]
    found <- find_odd_spellings(unique(as_text(take_keys(values, used))), context)
    typed <- c(table$input$key_names[[name]][j], key$parts[[j]]$name)[1L]
    if (!is.null(found)) do.call(new_doubt, c(list(key_doubts), found, name = typed))
  }
  counts <- vapply(table$keys, function(key) length(key$parts), 0L)
  unlist(Map(of_part, rep(names(counts), counts), sequence(counts)), FALSE, FALSE)
}

# The kind of doubt about some distinct `text`, with its facts, or NULL.
find_odd_spellings <- function(text, context) {
  if (anyNA(text)) text <- text[!is.na(text)]
  may_be_blank <- text[!nzchar(text) | startsWith(text, " ")]
  if (any(!nzchar(trimws(as_printable(may_be_blank))))) {
    return(list("blank_key"))
  }
  # Other alphabets are slow to fold, so only the first of many keys are.
  non_ascii <- cpp_unusual_ids(utils::head(text, 5000L))$non_ascii
  folded <- fold_letters(text, non_ascii)
  alike <- sort(unique(unlist(cpp_alike_ids(folded, on_one_thread(context)), use.names = FALSE)))
  plain <- tolower(trimws(as_printable(folded[alike])))
  twins <- unique(plain[duplicated(plain)])
  # If most keys have a twin, that is a scheme.
  if (length(twins) > 0L && 2 * length(twins) <= length(text) - sum(duplicated(plain))) {
    list("twin_keys", count = length(twins), first = text[alike][plain == twins[1L]][1:2])
  }
}

# Items should have the same clusters, equally often. Each score in cells is checked by itself.
doubt_cells <- function(scores, weighting, context) {
  if (isTRUE(scores$repeated_cells > 0L)) {
    return(c(
      new_doubt(key_doubts, "repeated_cells", count = scores$repeated_cells),
      doubt_cells(replace(scores, "repeated_cells", 0L), weighting, context)
    ))
  }
  if (!is.null(scores$cells)) {
    return(doubt_each_score(scores, function(cells) {
      if (!cells$is_complete) doubt_imbalance(cells, NULL, "uneven_clusters", context)
    }))
  }
  if (scores$has_means && !is.null(scores$keys$cluster)) doubt_means_by_column(scores, context)
}

# The doubts that check(cells) has about each score, which say whose they are if there are several.
doubt_each_score <- function(scores, check) {
  names <- if (length(scores$cells) > 1L) names(scores$cells)
  doubts <- lapply(seq_along(scores$cells), function(j) {
    lapply(check(scores$cells[[j]]), c, list(whose = names[j]))
  })
  merge_doubts(unlist(doubts, recursive = FALSE))
}

# Under pairwise deletion, each column has its own rows. The first that is unbalanced is enough.
doubt_means_by_column <- function(scores, context) {
  check <- function(table) {
    cells <- list(
      items = find_items(table, context), clusters = find_units("cluster", table, context$call)
    )
    doubt_imbalance(cells, groups_of(table), "absent_clusters", context)
  }
  doubts <- check(scores)
  if (!is.null(doubts) || !has_own_means(scores)) {
    return(doubts)
  }
  columns <- as_vectors(all_blocks(scores))
  lacking <- columns[count_missing(scores, columns) > 0]
  for (column in lacking) {
    doubts <- check(keep_rows(scores, which(!cpp_is_missing(column))))
    if (!is.null(doubts)) return(lapply(doubts, c, list(lacking_columns = length(lacking))))
  }
}

# `kind` is the doubt for items that lack some clusters of their group.
doubt_imbalance <- function(cells, groups, kind, context) {
  items <- cells$items
  clusters <- cells$clusters
  if (is_full_grid(items, clusters)) {
    return(NULL)
  }
  distinct <- cpp_distinct_rows(list(items$of_row, clusters$of_row), context)
  first <- distinct$first
  item <- items$of_row[first] + 1L
  group <- if (is.null(groups)) rep(1L, length(first)) else groups$of_row[first] + 1L

  # A slot is a cluster within a group.
  slots <- cpp_distinct_rows(list(group, clusters$of_row[first]), context)
  slot <- slots$pattern + 1L
  group_of_item <- group[match(seq_along(items$names), item)]
  expected <- tabulate(group[slots$first])[replace(group_of_item, is.na(group_of_item), 1L)]
  lacking <- which(tabulate(item, length(items$names)) < expected)
  if (length(lacking) > 0L) {
    filled <- tabulate(slot) / tabulate(group_of_item)[group[slots$first]]
    sparse <- order(filled)[seq_len(sum(filled < 1))]
    sparse <- unique(clusters$of_row[first[slots$first[sparse]]] + 1L)
    return(new_doubt(
      key_doubts, kind,
      count = length(lacking), first = some_of(items, lacking)$first,
      sparse = if (length(sparse) < length(lacking)) some_of(clusters, sparse)
    ))
  }
  if (length(first) < length(distinct$pattern)) {
    # Cells of any size are fair, if every item has the same mix of clusters.
    sizes <- tabulate(distinct$pattern + 1L)
    shares <- sizes / tabulate(items$of_row + 1L)[item]
    is_unequal <- any(abs(shares - shares[slots$first][slot]) > 1e-12)
    if (is_unequal) new_doubt(key_doubts, "unequal_cells", least = min(sizes), most = max(sizes))
  }
}

# The usual case, which takes no hashing: every cell has one row.
is_full_grid <- function(items, clusters) {
  count <- length(items$names)
  size <- as.double(count) * length(clusters$names)
  size == length(items$of_row) && size > 0 &&
    max(tabulate(items$of_row + count * clusters$of_row + 1L, size)) == 1L
}

word_absent_clusters <- function(doubt) {
  found <- if (is.null(doubt$sparse)) {
    sprintf("Some clusters have no row for %s.", label_some(doubt, "item"))
  } else {
    sprintf("Some items have no row in %s.", label_some(doubt$sparse, "cluster"))
  }
  if (is.null(doubt$lacking_columns)) {
    return(found)
  }
  columns <- count_of(doubt$lacking_columns, "column")
  c(sprintf("Scores are missing in %s, so each pair has its own means.", columns), found)
}

key_doubts <- list(
  ignored_groups = function(doubt) {
    keys <- list_names(doubt$columns)
    list(
      finding = sprintf("`%s` is grouped by %s, but these groups were pooled.", doubt$name, keys),
      advice = c(
        if (doubt$has_by) {
          sprintf("For a value in each group, give %s as `by`, and not among the scores.", keys)
        } else {
          word_group_modify(c(doubt$callee, "f")[1L], backticked_if_needed(doubt$columns))
        },
        "If pooling is right, say so with `dplyr::ungroup()`."
      ),
      brief = "the groups of the table were pooled"
    )
  },
  repeated_item = function(doubt) {
    list(
      finding = sprintf(
        "`item` has %s more than once, but each row is an item.", quoted(doubt$item)
      ),
      advice = "To rank items by their means, give what they are averaged over as `cluster`.",
      brief = "some items have several rows"
    )
  },
  blank_key = function(doubt) {
    list(
      finding = sprintf("`%s` is blank in some rows, and \"\" counts as a value.", doubt$name),
      advice = sprintf(
        "Fill those rows in, or drop them with `subset(data, trimws(%s) != \"\")`.", doubt$name
      ),
      brief = sprintf("%s is blank in some rows", doubt$name)
    )
  },
  twin_keys = function(doubt) {
    list(
      finding = sprintf(
        "`%s` has values that differ only in case or spaces, such as %s, and were kept apart.",
        doubt$name, enumerate(quoted(doubt$first))
      ),
      advice = sprintf("If they are the same, use `tolower(trimws(%s))`.", doubt$name),
      brief = sprintf("%s has two spellings of a value", doubt$name)
    )
  },
  repeated_cells = function(doubt) {
    list(
      finding = sprintf(
        "A ranking has several scores for the same item in %s, and their mean was used.",
        count_of(doubt$count, "case")
      ),
      advice = c(
        "If another column tells those rows apart, give it as `by` or `cluster`.",
        "If the mean is right, take it first: `aggregate(score ~ item + rater, data, mean)`."
      ),
      brief = "repeated scores were averaged"
    )
  },
  absent_clusters = function(doubt) {
    list(
      finding = word_absent_clusters(doubt),
      advice = "Their means are over the other clusters, which may be easier or harder.",
      brief = "some items lack some clusters"
    )
  },
  uneven_clusters = function(doubt) {
    why <- "Equal items look stable if their clusters differ in difficulty."
    list(finding = c(word_absent_clusters(doubt), why), brief = "some items lack some clusters")
  },
  unequal_cells = function(doubt) {
    list(
      finding = c(
        sprintf("Items have from %d to %d rows in a cluster.", doubt$least, doubt$most),
        "So their means mix the clusters differently, and equal items can look different."
      ),
      advice =
        "Average each cell first, as in `aggregate(cbind(x, y) ~ item + cluster, data, mean)`.",
      brief = "items have their clusters unequally often"
    )
  }
)
