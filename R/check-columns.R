# Doubts the columns and rows of a table that hold something other than scores.

doubt_non_scores <- function(scores, ...) {
  if (!is.null(scores$cells)) {
    return(doubt_each_score(scores, function(cells) doubt_non_scores_in(cells, names(scores$keys))))
  }
  x <- scores$input$x
  if (identical(scores$input$shape, "rankings") && x$width >= 3L) {
    rows <- seq_len(min(x$n, if (x$width > 200L) 10L else 100L))
    columns <- list(names = if (is.null(x$columns)) as.character(seq_len(x$width)) else x$columns)
    # Agreement needs no common scale, so a column may well lie far out.
    doubts <- doubt_columns(take_as_matrix(x, rows), columns, "ranking", x$n, minds_far = FALSE)
    c(doubts, doubt_last_row(scores, attr(doubts, "odd")))
  }
}

# Any other row is too often the mean of a few ratings by chance.
doubt_last_row <- function(scores, odd) {
  if (scores$n < fewest_ranks || scores$n > 5000L || !all(names(scores$keys) == "item")) {
    return(NULL)
  }
  columns <- utils::head(setdiff(seq_len(scores$x$width), odd), 10L)
  table <- do.call(rbind, lapply(columns, function(j) as_doubles(column_at(scores$x$blocks, j))))
  if (NROW(table) >= 4L && is_mean_or_sum(table[, scores$n], table[, -scores$n])) {
    rows <- list(names = as_text(label_rows(scores)))
    doubt_lines(total_doubts, "totals", rows, scores$n, noun = "row")
  }
}

# The columns of a wide table are the clusters if `item` alone names its rows.
doubt_non_scores_in <- function(cells, keys) {
  table <- cells_as_table(cells)
  if (is.null(table)) {
    return(NULL)
  }
  lines <- list(item = cells$items, cluster = cells$clusters)
  if (identical(keys, "item")) {
    table <- t(table)
    lines <- rev(lines)
  }
  is_wide <- length(keys) < 2L
  some <- table[seq_len(min(nrow(table), max(20, 2e4 %/% ncol(table)))), , drop = FALSE]
  doubts <- doubt_columns(some, lines[[1L]], names(lines)[1L], nrow(table), is_wide, is_wide)
  # A column that is no score would hide a total in the last row.
  scores <- setdiff(seq_len(ncol(table)), attr(doubts, "odd"))
  totals <- find_totals(fullest_lines(table, 2L, scores))
  c(doubts, doubt_lines(total_doubts, "totals", lines[[2L]], totals, noun = names(lines)[2L]))
}

# `table` has the first of `n` rows, and `columns` their names. The attribute `odd` has the columns
# that are no scores.
doubt_columns <- function(table, columns, noun, n, minds_far, minds_ids = TRUE) {
  counting <- if (minds_ids) find_counting_columns(table, columns$names, n)
  rest <- setdiff(seq_len(ncol(table)), counting)
  ranking <- if (minds_ids) find_ranking_columns(table, rest, n)
  rest <- setdiff(rest, ranking)
  far <- rest[find_far_columns(table[, rest, drop = FALSE])]
  find_in <- function(kept) kept[find_totals(fullest_lines(table[, kept, drop = FALSE], 1L))]
  totals <- find_in(rest)
  if (length(totals) == 0L && length(far) > 0L) totals <- find_in(setdiff(rest, far))
  far <- setdiff(far, totals)
  doubts <- c(
    list(), doubt_lines(column_doubts, "counting_columns", columns, counting),
    doubt_lines(column_doubts, "ranking_columns", columns, ranking),
    doubt_lines(total_doubts, "totals", columns, totals, noun = noun),
    if (minds_far) doubt_lines(column_doubts, "far_columns", columns, far)
  )
  structure(doubts, odd = c(counting, ranking, far))
}

doubt_lines <- function(table, kind, lines, which, ...) {
  if (length(which) > 0L) new_doubt(table, kind, some = some_of(lines, which), ...)
}

# Row numbers go up by 1, but for a few gaps or fresh starts. So do the ranks by which a table is
# sorted, and among other ranks only its name can tell.
find_counting_columns <- function(table, names, n) {
  if (nrow(table) < fewest_ranks) {
    return(integer())
  }
  counting <- which(colMeans(diff(utils::head(table, 100L)) == 1, na.rm = TRUE) >= 0.8)
  counting <- Filter(function(j) sum(table[, j] %% 1 == 0, na.rm = TRUE) >= fewest_ranks, counting)
  if (length(counting) == 0L || 2 * length(counting) >= ncol(table)) {
    return(integer())
  }
  is_named <- is_id_name(names[counting]) | names[counting] %in% c("X", "...1")
  others <- may_be_ranks(table[, -counting, drop = FALSE], max(table[, counting], na.rm = TRUE), n)
  unname(counting[is_named | mean(others) <= 0.5])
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

# Clusters by items, unless that would be mostly empty. Of several rows in a cell, one stands.
cells_as_table <- function(cells) {
  if (is.matrix(cells$values)) {
    return(cells$values)
  }
  counts <- lengths(list(cells$clusters$names, cells$items$names))
  if (prod(counts) <= 4 * length(cells$values)) {
    table <- matrix(NA_real_, counts[1L], counts[2L])
    table[cells$clusters$of_row + as.double(counts[1L]) * cells$items$of_row + 1] <- cells$values
    table
  }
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

# From Inf to -Inf for an empty column. The loop runs along the table's shorter side.
column_ranges <- function(table) {
  if (nrow(table) < ncol(table)) {
    rows <- c(lapply(seq_len(nrow(table)), function(i) table[i, ]), na.rm = TRUE)
    return(rbind(do.call(pmin, c(rows, Inf)), do.call(pmax, c(rows, -Inf))))
  }
  vapply(seq_len(ncol(table)), FUN.VALUE = c(0, 0), function(j) {
    column <- table[, j]
    c(min(Inf, column, na.rm = TRUE), max(-Inf, column, na.rm = TRUE))
  })
}

column_doubts <- list(
  counting_columns = function(doubt) {
    list(
      finding = sprintf(
        "The table has %s counting the rows, which was taken as scores.",
        label_some(doubt$some, "column")
      ),
      advice = "Leave it out, or give it as the key that names the rows.",
      brief = "row numbers were taken as scores"
    )
  },
  ranking_columns = function(doubt) {
    list(
      finding = sprintf(
        "The table has %s ranking the mean of the others, which was taken as scores.",
        label_some(doubt$some, "column")
      ),
      advice = "Leave it out of the table.", brief = "an overall rank was taken as scores"
    )
  },
  far_columns = function(doubt) {
    list(
      finding = sprintf(
        "The table has %s far outside all the others, and so perhaps not of scores.",
        label_some(doubt$some, "column")
      ),
      advice = c(
        "If it is something else, such as a size or a year, leave it out.",
        "If it holds scores in another unit, put all the columns on one scale."
      ),
      brief = "a column lies far outside the others"
    )
  }
)
