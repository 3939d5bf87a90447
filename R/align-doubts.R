# Doubts the way in which align_scores() has read its rankings.

# `found` is what as_ranking() made of the `ranking`.
warn_of_ranking <- function(found, ranking, name, call) {
  if (!is.null(found$ids_in_column)) warn_of_misread_column(found, name, call)
  if (isTRUE(found$scored)) {
    warn_of_places_as_ids(found, name, call)
  } else {
    warn_of_scores_as_ids(found$ids, ranking, name, call)
  }
}

# Names such as "rank1", "rank2", ... are places, and the values are then the ids.
warn_of_places_as_ids <- function(found, name, call) {
  first <- utils::head(found$ids, 100L)
  pattern <- "^(rank|pos(ition)?|place|top)[._ ]?[0-9]+$"
  are_places <- length(first) > 1L && all(grepl(pattern, first, TRUE, useBytes = TRUE))
  if (are_places && looks_like_ids(found$scores)) {
    warn_doubt(call, alignment_doubts, "places_as_ids", name = name, first = first[1L])
  }
}

# The ids may have come from row names, and its scores from their order.
warn_of_misread_column <- function(found, name, call) {
  headers <- found$headers
  ids_in_column <- found$ids_in_column
  of_ids <- if (ids_in_column) headers[1L]
  of_scores <- if (isTRUE(found$scored)) headers[length(headers)]
  ids_may_be_scores <- !ids_in_column | (is.numeric(found$ids) & !header_says(of_ids, "id"))
  misread <- function(column, holds, read_as) {
    warn_doubt(
      call, alignment_doubts, "misread_column", name = name, column = column, holds = holds,
      read_as = read_as
    )
  }
  reversed <- small_is_best(of_scores, found$scores)
  if (identical(small_is_best(of_ids, found$ids), "ranks")) {
    misread(of_ids, "ranks", "ids")
  } else if (!is.null(reversed)) {
    misread(of_scores, reversed, "scores")
  } else if (ids_may_be_scores && header_says(of_ids, "score")) {
    misread(of_ids, "scores", "ids")
  } else if (ids_may_be_scores && header_says(of_scores, "id") && looks_like_ids(found$scores)) {
    misread(of_scores, "ids", "scores")
  }
}

# Text with names is more likely scores that one bad cell has spoilt.
warn_of_scores_as_ids <- function(ids, ranking, name, call) {
  names <- name_items(ranking)$items
  has_names <- is.character(names) && length(names) == length(ids) && !identical(names, ids)
  cell <- if (has_names && is.character(ids)) find_bad_cell(ids)
  if (!is.null(cell)) warn_doubt(call, alignment_doubts, "text_as_ids", name = name, cell = cell)
}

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
    warn_doubt(call, alignment_doubts, "disjoint_tables", names = labels[pair], firsts = firsts)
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
    warn_doubt(call, alignment_doubts, "lists_as_ties", name = labels[first], first = levels[1L])
  }
}

alignment_doubts <- list(
  option_as_ranking = function(doubt) {
    list(
      finding = sprintf(
        "`align_scores()` has no option `%s`, so it was read as a ranking.", doubt$name
      ),
      advice = option_remedy(doubt$name)
    )
  },
  disjoint_tables = function(doubt) {
    list(
      finding = sprintf("%s have no id in common.", list_names(doubt$names)),
      advice = c(
        sprintf(
          "Their first ids are %s. Check for a prefix or suffix.", enumerate(quoted(doubt$firsts))
        ),
        "If they are disjoint top-k lists, give their catalogue as `.items`."
      )
    )
  },
  lists_as_ties = function(doubt) {
    list(
      finding = sprintf(
        "`%s` was read as one ranking, in which the ids under %s are tied.",
        doubt$name, quoted(doubt$first)
      ),
      advice = c(
        "If it has a list for each query, make a long table of `query`, `id` and the scores,",
        "and call `weighted_tau(a ~ b, table, by = query, use = \"union\")`.",
        "`vignette(\"recipes\")` shows how. If tied groups are meant, say so with `unname()`."
      )
    )
  },
  misread_column = function(doubt) {
    best <- c(ranks = "the last place", `p-values` = "the largest p-value")[doubt$holds]
    read_as <- if (doubt$read_as == "ids") {
      "the ids"
    } else {
      paste0("scores", if (!is.na(best)) sprintf(", so %s counts as the best", best))
    }
    list(
      finding = sprintf(
        "The column `%s` of `%s` was read as %s.", doubt$column, doubt$name, read_as
      ),
      advice = c(
        if (doubt$holds == "ranks") {
          "If it holds ranks, put the ids first and negate the ranks: `data.frame(item, -rank)`."
        } else if (doubt$holds == "p-values") {
          "If it holds p-values, negate them: `data.frame(item, -p)`."
        } else {
          "Give the ids first and the scores second, as in `data.frame(item, score)`."
        },
        "If it was read as you meant, give the column another name."
      )
    )
  },
  places_as_ids = function(doubt) {
    list(
      finding = sprintf(
        "The names in `%s`, such as %s, look like places, but were read as the ids.",
        doubt$name, quoted(doubt$first)
      ),
      advice = c(
        "If its values are ids, best first, remove the names with `unname()`.",
        "If it was read as you meant, give the items other names."
      )
    )
  },
  text_as_ids = function(doubt) {
    list(
      finding = sprintf("`%s` is text, so it was read as ids in order, not as scores.", doubt$name),
      advice = word_bad_cell(doubt$cell)
    )
  }
)
