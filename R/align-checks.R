# Refuses rankings that would be misread. One in I() is taken at its word.

# `found` is what as_ranking() made of the `ranking`.
check_ranking <- function(found, ranking, name, call) {
  if (is.null(attributes(ranking)) || inherits(ranking, "AsIs")) {
    return(invisible())
  }
  if (is.data.frame(ranking)) refuse_total_row(ranking, backticked(name), call)
  if (!is.null(found$headers)) refuse_swapped_columns(found, name, call)
  if (isTRUE(found$scored)) {
    refuse_places_as_ids(found, name, call)
  } else {
    refuse_scores_as_ids(found$ids, name_items(ranking), name, call)
  }
}

stop_misread <- function(call, ...) {
  stop_in(call, ..., "If it was read as you meant, wrap the ranking in `I()`.")
}

# The ids may have come from row names, and the scores from their order.
refuse_swapped_columns <- function(found, name, call) {
  of_ids <- if (found$ids_in_column) found$headers[1L]
  of_scores <- if (isTRUE(found$scored)) found$headers[length(found$headers)]
  may_swap <- !found$ids_in_column | (is.numeric(found$ids) & !header_says(of_ids, "id"))
  are_ranks <- !is.null(small_is_best(of_ids, found$ids))
  misread <- c(
    ids = of_ids[are_ranks || (may_swap && header_says(of_ids, "score"))],
    scores = of_scores[may_swap && header_says(of_scores, "id") && looks_like_ids(found$scores)]
  )
  for (role in names(misread)) {
    stop_misread(
      call, sprintf("The column `%s` of `%s` would be read as the %s.", misread[role], name, role),
      "Give the ids first and the scores second: `data.frame(item, score)`."
    )
  }
}

# Names such as "rank1", "rank2", ... are places, and the values are then the ids.
refuse_places_as_ids <- function(found, name, call) {
  first <- utils::head(found$ids, 100L)
  are_places <- grepl("^(rank|pos(ition)?|place|top)[._ ]?[0-9]+$", first, TRUE, useBytes = TRUE)
  if (length(first) > 1L && all(are_places) && looks_like_ids(found$scores)) {
    stop_misread(
      call, sprintf("The names in `%s`, such as %s, look like places.", name, quoted(first[1L])),
      "If its values are ids, best first, remove the names with `unname()`."
    )
  }
}

# Text with names, of which much is numbers, is more likely scores that a bad cell has spoilt.
refuse_scores_as_ids <- function(ids, names, name, call) {
  has_names <- is.character(names) && length(names) == length(ids) && !identical(names, ids)
  first <- if (has_names && is.character(ids)) utils::head(ids, 1000L)
  if (isTRUE(mean(grepl("^[^A-Za-z]*[0-9][^A-Za-z]*$", first, useBytes = TRUE)) >= 0.5)) {
    stop_in(
      call, sprintf("`%s` has names, but is text and not scores.", name), show_cells(ids),
      "If these are scores, make them numbers first. If they are ids in order, use `unname()`."
    )
  }
}

# Top-k lists may well be disjoint, but longer tables of scores hardly are.
longest_disjoint_table <- 100

refuse_disjoint_tables <- function(rankings, rows, labels, call) {
  is_large <- function(one) {
    length(one$ids) > longest_disjoint_table && isTRUE(one$scored) && !one$insists
  }
  large <- which(vapply(rankings, is_large, NA))
  if (length(large) < 2L) {
    return(invisible())
  }
  # The first has the first rows, so it is quick to see which of the others meet it.
  meet_first <- large[1L] == 1L && all(vapply(rows[large], min, 0L) <= length(rows[[1L]]))
  tables_with <- if (!meet_first) tabulate(unlist(rows[large], use.names = FALSE))
  alone <- if (!meet_first) Find(function(j) all(tables_with[rows[[j]]] == 1L), large)
  if (!is.null(alone)) {
    pair <- sort(c(alone, setdiff(large, alone)[1L]))
    firsts <- vapply(rankings[pair], function(ranking) as_text(ranking$ids[1L]), "")
    stop_in(
      call, sprintf("%s have no id in common.", list_names(labels[pair])),
      sprintf("Their first ids are %s. Check for a prefix or suffix.", enumerate(quoted(firsts))),
      "If they are disjoint top-k lists, wrap them in `I()`."
    )
  }
}

# Lists for each query have names like "q1", or keep the same ids under each name, in another order.
refuse_lists_as_ties <- function(rankings, rows, labels, call) {
  named <- which(vapply(rankings, function(one) !is.null(one$levels) && !one$insists, NA))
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
    stop_in(
      call, sprintf("In `%s`, the ids under %s would be tied.", labels[first], quoted(levels[1L])),
      "* If it has a list for each query, make a long table, and call",
      "  `rbo(rank ~ id | system, table, by = query, decreasing = FALSE)`.",
      "* If tied groups are meant, say so with `unname()`."
    )
  }
}

# A lone value under one of these names is an option that align_scores() lacks, and no ranking.
option_names <- paste0(
  "^([.].*|items|catalogue|match|by|by[.][xy]|all|all[.][xy]|sort|decreasing|use|top_k|weigher|",
  "rank_ties|na[.]rm|threads)$"
)

refuse_options_as_rankings <- function(arguments, call) {
  names <- as.character(names(arguments))
  for (j in grep(option_names, names, useBytes = TRUE)) {
    value <- arguments[[j]]
    is_lone <- is.atomic(value) && length(value) == 1L && is.null(attributes(value))
    if (is_lone || names[j] %in% c(".item", ".Items")) {
      stop_in(
        call, sprintf("`align_scores()` has no option `%s`, only `.items` and `.match`.", names[j]),
        "Give other options to the function that takes the aligned scores.",
        "If it is a ranking of one item, wrap it in `I()`."
      )
    }
  }
}

refuse_blank_ids <- function(matched, labels, call) {
  items <- matched$items
  has_blank <- anyNA(items) || (is.character(items) && !all(nzchar(items)))
  for (j in if (has_blank) seq_along(labels)) {
    at <- match(TRUE, items[matched$rows[[j]]] %in% c("", NA))
    if (!is.na(at)) stop_in(call, sprintf("`%s` has no id at position %d.", labels[j], at))
  }
}

refuse_repeated_ids <- function(matched, labels, call) {
  for (j in seq_along(labels)) {
    rows <- matched$rows[[j]]
    if (max(0L, tabulate(rows)) <= 1L) next
    at <- anyDuplicated(rows)
    id <- quoted(as_text(matched$items[rows[at]]))
    places <- enumerate(c(match(rows[at], rows), at))
    stop_in(
      call, sprintf("`%s` has the id %s twice, at positions %s.", labels[j], id, places),
      "Pass one ranking at a time, such as that of one query, with each id once."
    )
  }
}
