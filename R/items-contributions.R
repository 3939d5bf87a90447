# Splits the index into a share for each item.

explain_items <- function(table, weighting, context) {
  call <- context$call
  scores <- as_rankings(table, weighting, context)
  if (table$has_means) scores <- keep_rows(scores, order(scores$kept))
  plan <- build_plan(weighting, scores, call)
  result <- cpp_items(scores, plan, context)
  warn_of_pair_ties(result$minds_ties, scores, plan, context)
  columns <- result$columns
  if (result$status != "ok") {
    warn_of_status(result$status, scores, call)
    is_missing <- result$status == "missing"
    undefined <- if (is_missing) names(columns) else c("contribution", "loss")
    columns[undefined] <- lapply(columns[undefined], replace, seq_len(scores$n), NA)
  }
  columns <- c(list(item = label_rows(scores)), columns)
  items <- new_result(columns, "tau_items", name_variables(table$input), weighting)
  # Lexicographic ranks hide which items are equal. Stored by rank, this survives subsetting.
  if (weighting$rank_ties == "lexicographic" && length(result$clumps$first) > 0L) {
    attr(items, "equal_ranks") <- result$clumps
  }
  if (weighting$rank_ties == "lexicographic" && any(lengths(unlist(result$ties, FALSE)) > 0L)) {
    attr(items, "tied_ranks") <- result$ties
  }
  if (has_both_tails(weighting)) attr(items, "about")$items <- scores$n
  add_doubts(items, doubt_missing_scores(scores))
}

item_columns <- c("item", "rank_x", "rank_y", "loss")

# One `row` for each set of equal items: that with the best rank. With it come the set's size `n`,
# its total `loss`, and the first in alphabetical order of its `item` names.
distinct_items <- function(items) {
  equal <- attr(items, "equal_ranks")
  at <- findInterval(items$rank_x, equal$first) + 1L
  offset <- items$rank_x - c(0, equal$first)[at]
  offset[which(offset >= c(0, equal$size)[at])] <- 0
  keys <- list(items$rank_x - offset, items$rank_y - offset, items$loss)
  set <- cpp_distinct_rows(keys, new_context(NULL, 1L, activity = NULL))$pattern + 1L
  n <- tabulate(set)
  first_by <- function(key) order(set, key, method = "radix")[cumsum(n) - n + 1L]
  row <- first_by(items$rank_x)
  names <- if (is.character(items$item)) as_utf8(items$item) else items$item
  list(row = row, n = n, loss = n * items$loss[row], item = items$item[first_by(names)])
}

# The rows of the n largest losses that are not 0.
costliest <- function(loss, n) {
  costly <- which(loss > 0)
  utils::head(costly[order(loss[costly], decreasing = TRUE)], n)
}
