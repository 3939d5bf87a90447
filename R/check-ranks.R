# Knows ranks by their values, and refuses their zeros and their layout as ballots.

# With fewer items or values, ratings are too often ranks by chance.
fewest_ranks <- 5L
fewest_rank_values <- 4L

are_all_ranks <- function(rankings) {
  tells <- function(values) {
    values <- values[!is.na(values)]
    length(values) >= fewest_ranks && length(unique(values)) >= fewest_rank_values
  }
  is.null(Find(Negate(cpp_are_ranks), rankings)) && !is.null(Find(tells, rankings))
}

# The scores of a few columns in a few groups, each as a vector. There are none if a glance shows
# that they are not ranks from `least` on.
take_some_rankings <- function(table, least) {
  blocks <- all_blocks(table)
  if (length(blocks) == 0L || any(table$x$insists, table$y$insists)) {
    return(list())
  }
  glance <- .subset(blocks[[1L]], spaced_rows(table$n, 50L))
  if (inherits(blocks[[1L]], "integer64")) glance <- cpp_from_integer64(glance, FALSE)
  if (!all(glance >= least & 2 * glance == floor(2 * glance), na.rm = TRUE)) {
    return(list())
  }
  rows <- if (all(vapply(blocks, is.numeric, NA))) list_ranked_rows(table, glance)
  width <- if (length(rows) > 0L) sum(table$x$width, table$y$width) else 0L
  unlist(recursive = FALSE, lapply(spaced_rows(width, 20L), function(j) {
    column <- column_at(blocks, j)
    lapply(rows, function(own) as_doubles(take_rows(column, own)))
  }))
}

# A rank is at least the number of items before it. A `glance` at `n` ratings or counts shows far
# more than that, even if a few of its values are set aside as chance.
are_too_crowded <- function(glance, n) {
  seen <- sort(glance[glance > 0])
  before <- (match(seen, seen) - 4) * n / length(glance)
  n > 1000 * max(1, seen) || any(before > 10 * seen)
}

# The rows of the first few rankings: of groups, of lists, and of the clusters of means.
list_ranked_rows <- function(table, glance) {
  names <- c("by", "ranking", if (!is.null(table$keys$item)) "cluster")
  numbers <- lapply(table$keys[intersect(names, names(table$keys))], `[[`, "of_row")
  if (length(numbers) == 0L) {
    return(if (!are_too_crowded(glance, table$n)) list(seq_len(table$n)))
  }
  rows <- which(numbers[[1L]] < if (length(numbers) == 1L) 20L else 4L)
  for (more in numbers[-1L]) rows <- rows[more[rows] < min(more[rows], Inf) + 5L]
  split(rows, lapply(numbers, `[`, rows), drop = TRUE)
}

# 0 often stands for "not ranked", but is the best of all ranks.
refuse_zero_ranks <- function(table, call) {
  rankings <- take_some_rankings(table, least = 0)
  ranked <- lapply(rankings, function(values) values[values != 0 & !is.na(values)])
  zeros <- vapply(rankings, function(values) sum(values == 0, na.rm = TRUE), 0L)
  is_list <- zeros >= 2L & vapply(ranked, function(values) length(unique(values)) >= 3L, NA)
  if (any(is_list) && all(vapply(ranked, cpp_are_ranks, NA))) {
    stop_in(
      call, "Several ranks are 0, which would put those items first.",
      "* If 0 means unranked, replace it by `NA`, and for weighted tau set `use = \"na.last\"`.",
      "* If those items are the best, wrap the scores in `I()`."
    )
  }
}

# Agreement takes a ranking from each column, but ballots are often saved as rows.
refuse_ballots <- function(table, call) {
  x <- table$x
  if (!any(x$insists) && cpp_are_ballots(table)) {
    stop_in(
      call, sprintf("Each row holds the ranks 1 to %d, but the rankings must be columns.", x$width),
      "* If each row is a ballot, pass the ranks as `t(x)`, with `decreasing = FALSE`.",
      if (!is.null(table$long)) "  After a bar, the voter comes last: `rank ~ item | voter`.",
      "* If the columns are the rankings, wrap the scores in `I()`."
    )
  }
}
