# Splits the index into a share for each item.

explain_items <- function(table, weighting, context) {
  scores <- as_rankings(table, weighting, context)
  if (table$has_means) scores <- keep_rows(scores, order(scores$kept))
  plan <- build_plan(weighting, scores, context$call)
  result <- cpp_items(scores, plan, context)
  columns <- result$columns
  if (result$status != "ok") {
    undefined <- if (result$status == "missing") names(columns) else c("contribution", "loss")
    columns[undefined] <- lapply(columns[undefined], replace, seq_len(scores$n), NA)
  }
  # Lexicographic ranks hide which items are equal. Stored by rank, this survives subsetting.
  hides_ties <- weighting$rank_ties == "lexicographic"
  items <- new_result(as_table(c(list(item = label_rows(scores)), columns)), "tau_items", list(
    weighting = weighting_facts(weighting), variables = name_variables(table),
    equal_ranks = if (hides_ties) result$clumps, items = if (has_both_tails(weighting)) scores$n,
    tied_ranks = if (hides_ties && any(lengths(unlist(result$ties, FALSE)) > 0L)) result$ties
  ))
  list(value = add_doubts(items, doubt_missing_scores(scores)), doubts = c(
    doubt_pair_ties(result$minds_ties, scores, plan, context), doubt_status(result$status, scores)
  ))
}

# One `row` for each set of equal items: that with the best rank. With it come the set's size `n`,
# its total `loss`, and the first in alphabetical order of its `item` names.
distinct_items <- function(items) {
  equal <- attr(items, "about")$equal_ranks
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
