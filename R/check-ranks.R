# Knows ranks by their values, and doubts their zeros and their layout.

# With fewer items, scores are too often 1 to n by chance.
fewest_ranks <- 5L

# Whether `values` are the ranks 1 to n, where ties have their smallest rank or their mean.
are_ranks <- function(values) {
  values <- values[!is.na(values)]
  if (!all(values >= 1 & values <= length(values) & 2 * values == floor(2 * values))) {
    return(FALSE)
  }
  counts <- tabulate(2 * values)
  levels <- which(counts > 0L) / 2
  counts <- counts[counts > 0L]
  above <- cumsum(counts) - counts
  all(levels == above + 1) || all(levels == above + (counts + 1) / 2)
}

holds_ranks_throughout <- function(scores) {
  is_term <- isTRUE(scores$input$is_formula) && is.null(scores$long)
  if (is_term && any(is_computed(c(scores$x$columns, scores$y$columns)))) {
    return(FALSE)
  }
  rankings <- take_some_rankings(scores, least = 1)
  tells <- function(values) sum(!is.na(values)) >= fewest_ranks && any(values > 1, na.rm = TRUE)
  length(rankings) > 0L && is.null(Find(Negate(are_ranks), rankings)) &&
    !is.null(Find(tells, rankings))
}

# The scores of a few columns in a few groups, as they were given, each as a vector. There are none
# if a glance shows that they are not ranks from `least` on.
take_some_rankings <- function(scores, least) {
  input <- scores$input
  blocks <- if (is.null(scores$cells)) all_blocks(input) else scores$x$blocks
  n <- input$x$n
  glance <- if (length(blocks) > 0L && is.numeric(blocks[[1L]])) {
    as_doubles(.subset(blocks[[1L]], spaced_rows(n, 50L)))
  }
  is_fit <- all(glance >= least & 2 * glance == floor(2 * glance), na.rm = TRUE)
  if (is.null(glance) || !is_fit || !all(vapply(blocks, is.numeric, NA))) {
    return(list())
  }
  if (!is.null(scores$cells)) {
    cells <- scores$cells[[1L]]
    rows <- which(cells$clusters$of_row < 20L)
    return(split(cells$values[rows], cells$clusters$of_row[rows]))
  }
  rows <- list_ranked_rows(scores, glance)
  width <- if (length(rows) > 0L) sum(input$x$width, input$y$width) else 0L
  unlist(recursive = FALSE, lapply(spaced_rows(width, 20L), function(j) {
    column <- as_doubles(column_at(blocks, j))
    lapply(rows, function(own) column[own])
  }))
}

# A rank is at least the number of items before it. A `glance` at `n` ratings or counts shows far
# more than that, even if a few of its values are set aside as chance.
are_too_crowded <- function(glance, n) {
  seen <- sort(glance[glance > 0])
  before <- (match(seen, seen) - 4) * n / length(glance)
  n > 1000 * max(1, seen) || any(before > 10 * seen)
}

# The rows of the first few groups, and with means of each of their clusters.
list_ranked_rows <- function(scores, glance) {
  keys <- scores$keys[intersect(c("by", if (scores$has_means) "cluster"), names(scores$keys))]
  numbers <- lapply(keys, function(key) key$number()$of_row)
  n <- scores$input$x$n
  if (length(numbers) == 0L) {
    return(if (!are_too_crowded(glance, n)) list(seq_len(n)))
  }
  rows <- which(numbers[[1L]] < 20L)
  utils::head(split(rows, lapply(numbers, `[`, rows), drop = TRUE), 20L)
}

# 0 often stands for "not ranked", but is the best of all ranks.
doubt_zero_ranks <- function(scores, ...) {
  if (scores$decreasing || !has_columns_to_check(scores)) {
    return(NULL)
  }
  rankings <- take_some_rankings(scores, least = 0)
  ranked <- lapply(rankings, function(values) values[values != 0 & !is.na(values)])
  zeros <- vapply(rankings, function(values) sum(values == 0, na.rm = TRUE), 0L)
  is_list <- zeros >= 2L & vapply(ranked, function(values) length(unique(values)) >= 3L, NA)
  if (any(is_list) && all(vapply(ranked, are_ranks, NA))) new_doubt(rank_doubts, "zero_ranks")
}

# Agreement takes a ranking from each column, but ballots are often saved as rows.
doubt_ballots <- function(scores, ...) {
  x <- scores$x
  if (!identical(scores$input$shape, "rankings") || min(scores$n, x$width) < 3L) {
    return(NULL)
  }
  is_ballot <- function(row) are_ranks(c(take_as_matrix(x, row)))
  if (is_ballot(1L) && holds_ranks_by_row(take_as_matrix(x, spaced_rows(scores$n, 50L)))) {
    if (!all(vapply(as_vectors(x$blocks), function(column) are_ranks(as_doubles(column)), NA))) {
      new_doubt(rank_doubts, "ballots", count = x$width)
    }
  }
}

holds_ranks_by_row <- function(table) {
  rows <- asplit(table, 1L)
  varies <- vapply(rows, function(row) length(unique(row[!is.na(row)])) >= 3L, NA)
  isTRUE(mean(varies) > 0.5) && all(vapply(rows, are_ranks, NA))
}

rank_doubts <- list(
  zero_ranks = function(doubt) {
    list(
      finding = "Several ranks are 0, and these items were ranked first.",
      advice = "If 0 means unranked, use `x[x == 0] <- NA`, and set `use = \"na.last\"`.",
      brief = "items of rank 0 were ranked first"
    )
  },
  ballots = function(doubt) {
    list(
      finding = sprintf(
        "Each row holds the ranks 1 to %d, but the columns were compared as the rankings.",
        doubt$count
      ),
      advice = "If each row is a ballot, pass `t(x)` with `decreasing = FALSE`.",
      brief = "the rankings may be in the rows"
    )
  }
)
