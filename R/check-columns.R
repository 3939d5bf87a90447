# Refuses the columns of a wide table that hold something other than scores.

# Agreement needs no common scale, so a column may lie far out unless the call `minds_far`.
refuse_non_scores <- function(table, weighting, call, minds_far = FALSE) {
  side <- table$x
  is_open <- !by_column(table, "insists", FALSE) & !by_column(table, "is_named", FALSE)
  if (any(side$width < 2L, !any(is_open), table$n < 4L, table$stays_long)) {
    return(invisible())
  }
  rows <- seq_len(min(table$n, max(20L, min(100L, 2e4 %/% side$width))))
  found <- find_non_scores(take_as_matrix(side$blocks, rows), side$columns, table$n, minds_far)
  for (fault in names(found)) {
    columns <- found[[fault]][is_open[found[[fault]]]]
    if (length(columns) == 0L) next
    name <- if (fault == "ids" && length(table$keys) == 0L) side$columns[columns[1L]]
    stop_in(
      call, sprintf(non_score_faults[[fault]], label_columns(side, columns)),
      sprintf("* If it names the rows, give `item = %s`.", backticked_if_needed(name)),
      if (fault == "far") "* If it holds scores in another unit, put all the columns on one scale.",
      "* If it holds no scores of its own, leave it out.",
      "* If it does, wrap the scores in `I()`."
    )
  }
}

non_score_faults <- c(
  ids = "There seem to be ids in %s.", ranks = "The mean of the others is ranked in %s.",
  totals = "There is a total or a mean of the others in %s.",
  far = "The values in %s lie far outside all the others."
)

# `table` has the first of `n` rows. Gives the numbers of the columns with each fault.
find_non_scores <- function(table, names, n, minds_far) {
  ids <- find_id_columns(table, if (is.null(names)) character(ncol(table)) else names, n)
  rest <- setdiff(seq_len(ncol(table)), ids)
  ranks <- find_ranking_columns(table, rest, n)
  rest <- setdiff(rest, ranks)
  far <- rest[find_far_columns(table[, rest, drop = FALSE])]
  find_in <- function(kept) kept[find_totals(fullest_rows(table[, kept, drop = FALSE]))]
  totals <- find_in(rest)
  if (length(totals) == 0L && length(far) > 0L) totals <- find_in(setdiff(rest, far))
  list(ids = ids, ranks = ranks, totals = totals, far = if (minds_far) far)
}

id_names <- paste0(
  "(^|[^a-z])(doc|item|user|q)?id$|^(no|nr|number|index)[.]?$|",
  "^(topic|query|user|fold|seed|row|item|node|vertex|subject|question)[._ ]?(no|nr|number|index)?$"
)

# Columns of years or tasks are often saved without names too, so only the first can be an id.
is_id_name <- function(names) {
  words <- gsub("([a-z])([A-Z])", "\\1 \\2", names, useBytes = TRUE)
  is_unnamed <- nzchar(names) & grepl(row_number_names, names, useBytes = TRUE)
  (is_unnamed & seq_along(names) == 1L) | grepl(id_names, words, TRUE, useBytes = TRUE)
}

is_distinct_whole <- function(values, fewest = 3L) {
  values <- if (is.numeric(values)) as_doubles(values)
  length(values) >= fewest && isTRUE(all(values == floor(values))) && !anyDuplicated(values)
}

# A table may be sorted by one of its ranks, which among other ranks only a name tells from an id.
find_id_columns <- function(table, names, n) {
  is_named <- is_id_name(names)
  named <- Filter(function(j) is_distinct_whole(table[, j]), which(is_named))
  counting <- which(colMeans(diff(table) == 1, na.rm = TRUE) >= 0.8 & nrow(table) >= fewest_ranks)
  counting <- Filter(function(j) cpp_counts_rows(table[, j]), counting)
  if (length(counting) == 0L || 2 * length(counting) >= ncol(table)) {
    return(named)
  }
  others <- may_be_ranks(table[, -counting, drop = FALSE], max(table[, counting], na.rm = TRUE), n)
  sort(union(named, counting[is_named[counting] | mean(others) <= 0.5]))
}

# For each column, whether its values are whole or half numbers from 1 to `n`, of which some are
# at least half the `usual` largest rank.
may_be_ranks <- function(table, usual, n) {
  fits <- table >= 1 & table <= n & 2 * table == floor(2 * table)
  colSums(!fits, na.rm = TRUE) == 0 & colSums(table >= usual / 2, na.rm = TRUE) > 0
}

# Those of the `suspects` that hold ranks in the order of the mean of the others.
find_ranking_columns <- function(table, suspects, n) {
  ranks <- suspects[may_be_ranks(table[, suspects, drop = FALSE], 1.5 * nrow(table), n)]
  others <- setdiff(suspects, ranks)
  if (length(ranks) == 0L || length(others) <= length(ranks)) {
    return(integer())
  }
  others <- setdiff(others, others[find_far_columns(table[, others, drop = FALSE])])
  means <- rowMeans(table[, others, drop = FALSE], na.rm = TRUE)
  Filter(function(j) looks_like_rank_of(table[, j], means), ranks)
}

# Counts such as indegrees may follow the scores too, but they are spread unevenly or tie more.
looks_like_rank_of <- function(values, scores) {
  known <- is.finite(values + scores)
  values <- values[known]
  scores <- scores[known]
  length(values) >= fewest_ranks && length(unique(values)) >= 0.75 * length(unique(scores)) &&
    isTRUE(abs(suppressWarnings(stats::cor(values, rank(scores)))) > 0.95)
}

# Those whose mean lies beyond most of the columns by three times their whole range.
find_far_columns <- function(table) {
  above <- function(means, lows, highs) {
    order <- order(means)[seq_len(sum(is.finite(means)))]
    reach <- cummax(highs[order])
    span <- reach - cummin(lows[order])
    is_gap <- c(means[order][-1L], -Inf) - reach > 3 * span & span > 0
    is_most <- seq_along(order) > max(2, length(order) / 2)
    order[cumsum(c(FALSE, is_gap & is_most))[seq_along(order)] > 0]
  }
  ends <- column_ranges(table)
  means <- colMeans(table, na.rm = TRUE)
  sort(c(above(means, ends[1L, ], ends[2L, ]), above(-means, -ends[2L, ], -ends[1L, ])))
}

# From Inf to -Inf for an empty column.
column_ranges <- function(table) {
  rows <- c(asplit(table, 1L), na.rm = TRUE)
  rbind(do.call(pmin, c(rows, Inf)), do.call(pmax, c(rows, -Inf)))
}
