# The agreement of several rankings: means of the entries of their matrix.

agreement_design <- function(keys, level, draws, call) {
  if (!is.null(keys$by) && !is.null(keys$cluster)) {
    abort(
      call, "`by` cannot be combined with `cluster`.",
      "Use `by` for an index within each group, or `cluster` for one index over all of them."
    )
  }
  draws <- check_whole(draws, "B", call, most = .Machine$integer.max)
  if (is.null(keys$cluster) && draws != formals(weighted_tau_agreement)$B) {
    abort(call, "`B` needs `cluster`.", "No other sample is resampled.")
  }
  samples <- list(by = agreement_of_groups, cluster = agreement_of_clusters)
  given <- !vapply(keys[names(samples)], is.null, NA)
  list(
    sample_of = c(samples[given], agreement_of_rankings)[[1L]],
    level = check_level(level, call), draws = draws
  )
}

measure_agreement <- function(input, weighting, design, decreasing, use, context) {
  call <- context$call
  count <- input$x$width
  if (count < 2L) {
    abort(
      call, sprintf("Agreement needs at least 2 rankings, but was given %d.", count),
      "Give a table with a column for each ranking, or a formula such as `~ a + b + c`."
    )
  }
  scores <- take_scores(input, decreasing, use, call, weighting)
  names <- name_candidates(input, 1L)
  refuse_missing_in_sample(scores, names, call)
  context$no_memory <- function() describe_large_result(c(count, count), NULL)
  task <- list(
    scores = scores, weighting = weighting, design = design, names = names, context = context
  )
  with_memory_message(context, {
    task$parts <- agreement_parts(task)
    found <- observe_agreement(task)
    sample <- design$sample_of(task, found)
  })
  tables <- list(
    overall = data.frame(
      estimate = found$estimates, sample$interval[c("conf.low", "conf.high")],
      rankings = count, n = sample$facts$size
    ),
    rankings = data.frame(ranking = names, estimate = mean_or_na(found$sums, found$counts)),
    matrix = found$matrix
  )
  structure(tables, class = "tau_agreement", about = list(
    level = design$level, weighting = weighting_facts(weighting), sample = sample$facts,
    items = found$items, by_means = !is.null(scores$keys$item),
    ranked_last = if (scores$use == "na.last") missing_by_column(scores, names)
  ))
}

mean_or_na <- function(sums, counts) {
  replace(sums / counts, counts == 0, NA)
}

# Scores that are ready to be correlated, each with the `columns` of the table that it has. That is
# the whole table, unless each pair has means of its own, from its own `rows`.
agreement_parts <- function(task) {
  scores <- task$scores
  call <- task$context$call
  average <- function(scores) average_items(scores, task$weighting, task$context)
  if (!has_own_rows(scores)) {
    return(list(c(average(scores), list(columns = seq_along(task$names)))))
  }
  values <- averageable_columns(scores, call, allow_missing = TRUE)
  pairs <- do.call(Map, c(c, all_pairs(length(values))))
  names <- vapply(pairs, function(pair) paste(task$names[pair], collapse = " ~ "), "")
  scores$use <- "na.or.complete"
  map_with_doubts(pairs, names, call = call, function(pair) {
    scores$x[c("blocks", "width")] <- list(values[pair], 2L)
    own <- apply_use(scores, call)
    c(average(own), list(columns = unname(pair), rows = own$kept))
  })
}

# Gives the `matrix`, each ranking's `sums` and `counts` of its entries with the others, the mean of
# each group as `values`, their mean as `estimates`, and the range of the `items` of a pair.
observe_agreement <- function(task) {
  groups <- groups_of(task$scores, task$context)
  totals <- add_up_pairs(task, groups)
  matrix <- totals$matrix
  attributes(matrix) <- list(dim = dim(matrix), dimnames = list(task$names, task$names))
  own <- diag(matrix, names = FALSE)
  others <- if (anyNA(matrix)) colSums(!is.na(matrix)) - !is.na(own) else length(own) - 1
  values <- mean_or_na(totals$sums, totals$counts)

  pairs <- choose(length(own), 2) * length(values)
  if (sum(totals$counts) < pairs) {
    doubt(
      task$context$call, "undefined_pairs",
      count = pairs - sum(totals$counts), pairs = pairs, in_groups = !is.null(groups),
      causes = list_causes(totals$causes, task$scores, task$weighting$statistic, NULL)
    )
  }
  list(
    matrix = matrix, counts = rep_len(unname(others), length(own)), values = values,
    sums = unname(colSums(matrix, na.rm = TRUE)) - replace(own, is.na(own), 0),
    estimates = mean_or_na(sum(values, na.rm = TRUE), sum(!is.na(values))),
    items = totals$items, lacks_key = isTRUE(groups$lacks_key)
  )
}
