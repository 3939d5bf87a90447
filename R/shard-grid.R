# The caller's side of the sharded index: it plans the jobs and adds up their small results. The
# items are cut into columns along the (x, y) order and bands along the (y, x) order; see
# src/core/disk/grid.h. All counts are doubles, so they stay exact past 2^31.

check_shards <- function(shards, read, call) {
  if (missing(shards)) {
    stop_in(call, "`shards` is missing.")
  }
  if (is.data.frame(shards) || !(is.atomic(shards) || is.list(shards)) || length(shards) == 0L) {
    stop_argument(call, "shards", "a vector or list with an element for each shard", shards)
  }
  if (!is.function(read)) {
    stop_argument(call, "read", "a function", read)
  }
}

most_partitions <- 4096

sharded_index <- function(shards, setup, run, call) {
  shard <- function(i) if (inherits(shards, "integer64")) take_rows(shards, i) else shards[[i]]
  jobs <- lapply(seq_along(shards), function(i) list(shard = shard(i), index = i))

  # 1. Check and sample every shard.
  surveys <- run(survey_shard, jobs, sends = "read")
  check_same_types(surveys, call)
  sizes <- vapply(surveys, `[[`, 0, "size")
  if (setup$use == "everything" && any(vapply(surveys, `[[`, NA, "has_missing"))) {
    return(list(value = NA_real_))
  }
  if (setup$use == "complete.obs" && sum(sizes) == 0) {
    stop_no_complete_items(call)
  }
  if (sum(sizes) < 2) {
    return(undefined_index("too_few"))
  }
  sample <- unlist(lapply(surveys, `[[`, "sample"))
  column_lines <- cpp_column_lines(sample, count_partitions(sum(sizes), setup, call))

  # 2. Deal the shards into columns.
  jobs <- Map(function(job, survey) c(job, survey[c("size", "types")]), jobs, surveys)
  dealt <- run(deal_shard, jobs, lines = column_lines, sends = "read")

  # 3. Count within each column.
  band_lines <- cpp_band_lines(sample, rowSums(as_columns(dealt, "size")))
  columns <- run(
    count_column, column_jobs(dealt),
    column_lines = column_lines$packed, band_lines = band_lines$packed, sends = "weigher"
  )

  # 4. Complete the counts within each band, and weigh them.
  cells <- as_columns(columns, "band_sizes")
  grid <- describe_grid(cells, columns, column_lines, band_lines$packed)
  bands <- run(weigh_band, band_jobs(cells), grid = grid, sends = "weigher")
  pairs <- sapply(c("lexicographic", "average"), simplify = FALSE, function(rule) {
    Reduce(`+`, lapply(bands, `[[`, rule))
  })
  pairs$average[, "y"] <- pairs$average[, "y"] + weigh_edge_ties(bands, band_lines$y_tie, grid)
  index_of_pairs(pairs, setup, call)
}

# The pair weights of the ties in y that lines pass through, whose mean weight no one band knows.
# `tie` numbers the lines' ties.
weigh_edge_ties <- function(bands, tie, grid) {
  if (length(tie) == 0L) {
    return(0)
  }
  # The first band has only the line after it, and the last only the one before.
  line <- c(1L, NA, rbind(seq_along(tie), c(seq_along(tie)[-1L], NA)))
  counts <- t(matrix(as_columns(bands, "edge_counts"), 5L))
  parts <- cbind(c(as_columns(bands, "edge_weights")), counts)
  totals <- rowsum(parts[!is.na(line), , drop = FALSE], tie[line[!is.na(line)]])
  colSums(totals[, -1L, drop = FALSE] * totals[, 1L] / grid$tied_with_band_lines[!duplicated(tie)])
}

count_partitions <- function(n, setup, call) {
  partitions <- ceiling(n / setup$fill)
  found <- "The items would need %s partitions"
  check_limit(partitions, most_partitions, found, call, "Raise `partition_size`.")
  partitions
}

# A matrix with a column for each result, or for one field of each.
as_columns <- function(results, field = NULL) {
  values <- if (is.null(field)) results else lapply(results, `[[`, field)
  matrix(as.double(unlist(values)), ncol = length(results))
}

starts_of <- function(sizes) {
  cumsum(sizes) - sizes
}

column_jobs <- function(dealt) {
  writers <- vapply(dealt, `[[`, 0L, "writer")
  firsts <- as_columns(dealt, "first")
  sizes <- as_columns(dealt, "size")
  starts <- starts_of(rowSums(sizes))
  lapply(seq_along(starts), function(i) {
    slices <- list(writer = writers, first = firsts[i, ], size = sizes[i, ])
    list(column = i, start = starts[i], slices = slices)
  })
}

# `cells[i, j]` items lie in band i and column j.
band_jobs <- function(cells) {
  starts <- starts_of(rowSums(cells))
  all_above <- matrix(apply(cells, 2L, starts_of), nrow(cells))
  column_sizes <- colSums(cells)
  lapply(seq_along(starts), function(i) {
    above <- all_above[i, ]
    below <- column_sizes - above - cells[i, ]
    # Discordant cells lie above and to the right, or below and to the left.
    discordant <- sum(above) - cumsum(above) + starts_of(below)
    slices <- list(first = above, size = cells[i, ])
    list(band = i, start = starts[i], slices = slices, discordant_cells = discordant)
  })
}

describe_grid <- function(cells, columns, column_lines, band_lines) {
  edges <- sapply(c("in_x", "in_both", "weight"), as_columns, results = columns, simplify = FALSE)
  list(
    size = sum(cells),
    column_sizes = colSums(cells),
    column_starts = starts_of(colSums(cells)),
    has_ties = vapply(columns, `[[`, NA, "has_ties"),
    edges_in_column = edges,
    edges_in_grid = list(
      in_x = whole_ties(edges$in_x, column_lines$x_tie),
      in_both = whole_ties(edges$in_both, column_lines$joint_tie),
      weight = whole_ties(edges$weight, column_lines$x_tie)
    ),
    band_lines = band_lines,
    tied_with_band_lines = rowSums(as_columns(columns, "tied_with_band_lines"))
  )
}

# Column j has tied[1, j] items tied with line j - 1 and tied[2, j] with line j, and `tie` numbers
# the lines' ties. Returns the whole sizes of those two ties, in the same shape.
whole_ties <- function(tied, tie) {
  lines <- seq_along(tie)
  parts <- tied[1L, lines + 1L] + tied[2L, lines] * !duplicated(tie)
  sizes <- as.vector(rowsum(parts, tie))[tie + 1L]
  rbind(c(0, sizes), c(sizes, 0))
}

# As kDecisiveDrop in src/core/statistics/tie_rule.h.
decisive_drop <- 0.1

# `pairs` has the pair weights under each rule for ties.
index_of_pairs <- function(pairs, setup, call) {
  if (!all(is.finite(pairs[[setup$rank_ties]]))) {
    stop_in(call, "The weights are too large to add up.", "Divide `weigher` by a constant.")
  }
  if (setup$rank != "both") pairs <- lapply(pairs, function(all) all[, setup$rank, drop = FALSE])
  taus <- vapply(pairs, function(rule) mean(apply(rule, 2L, cpp_tau_of_pairs)), 0)
  tau <- taus[[setup$rank_ties]]
  if (!is.na(tau)) {
    decided <- list(x = 1L, y = 1L, value = tau, drop = tau - taus[["average"]])
    is_decided <- setup$checks_ties && isTRUE(decided$drop > decisive_drop)
    return(list(value = tau, doubts = if (is_decided) doubt_tie_rule(decided, bare_sides, NULL)))
  }
  # An item with any weight has a partner in a vector that is not constant.
  pairs <- pairs[[setup$rank_ties]]
  weight_of <- function(tied) sum(pairs[c("concordant", "discordant", tied), ])
  ordered_by <- c(constant_x = weight_of("tied_y"), constant_y = weight_of("tied_x"))
  undefined_index(if (sum(pairs) == 0) "zero_norm" else names(which.min(ordered_by)))
}

undefined_index <- function(cause) {
  list(value = NA_real_, doubts = doubt_status(cause, bare_sides))
}
