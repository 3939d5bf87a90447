# Estimates the agreement of several rankings, as means of the entries of their matrix.

# Ties whose chance level is above this make the index differ from that of weighted_tau().
notable_ties <- 0.05

check_rankings <- function(table, weighting, call) {
  if (table$x$width < 2L) {
    stop_in(
      call, sprintf("Agreement needs at least 2 rankings, but was given %d.", table$x$width),
      "Give a table with a column for each ranking, or a formula such as `~ a + b + c`.",
      "For a long table, write `score ~ item | rater`: what is ranked, and who ranks it."
    )
  }
  if (!is.null(table$keys$by)) refuse_missing_keys(table, "by", call)
  if (is.null(table$stays_long)) {
    refuse_ballots(table, call)
    refuse_non_scores(table, call)
  }
}

measure_agreement <- function(scores, weighting, design, context) {
  if (scores$use == "everything" && has_gaps(scores)) stop_missing_in_sample(scores, context$call)
  count <- scores$x$width
  # The matrix and a copy. Sums over groups take more, and so do the means of each pair.
  per_entry <- if (scores$own_means) 1000 else if (is.null(scores$keys$by)) 16 else 32
  check_result_size(c(count, count), per_entry, context$call)
  parts <- rank_in_parts(scores, weighting, context)
  totals <- add_up_pairs(scores, parts, weighting, context)
  observed <- observe_agreement(totals, name_columns(scores$x))
  inferred <- if (choose_sample(scores, "rankings") == "rankings") {
    jackknife_rankings(observed, indices[[weighting$statistic]]$range, design$level)
  } else {
    infer_agreement(scores, parts, observed, weighting, design, context)
  }
  list(
    value = new_agreement(observed, inferred, scores, weighting, design$level),
    doubts = c(doubt_undefined_pairs(totals, scores, weighting), inferred$doubts)
  )
}

# The same for a small table that needs none of the steps before, or else NULL. The `frame` is that
# of the public function.
measure_short_agreement <- function(frame, weighting, call) {
  keys <- substitute(list(by, item, cluster), frame)
  is_plain <- identical(keys, quote(list(NULL, NULL, NULL))) && !eval(quote(missing(x)), frame) &&
    identical(frame$use, "everything") && weighting$statistic != "rbo" &&
    is.atomic(c("", weighting$weigher))
  totals <- if (is_plain) {
    plan <- plan_pairs(weighting, NULL, NULL, call)
    cpp_short_agreement(frame$x, frame$data, frame$decreasing, plan, overrides)
  }
  if (!is.null(totals)) {
    level <- sample_design(NULL, weighting, frame$conf.level, frame$B, call, "rankings")$level
    matrix <- totals$matrix
    names <- name_columns(list(columns = dimnames(matrix)[[1L]], width = dim(matrix)[1L]))
    observed <- observe_agreement(c(totals, add_up_matrix(matrix)), names)
    inferred <- jackknife_rankings(observed, indices[[weighting$statistic]]$range, level)
    scores <- list(has_means = FALSE, use = "everything")
    inferred$value <- new_agreement(observed, inferred, scores, weighting, level)
    raise_doubts(inferred, call)
  }
}

new_agreement <- function(observed, inferred, scores, weighting, level) {
  names <- dimnames(observed$matrix)[[1L]]
  own <- mean_or_na(observed$sums, observed$counts)
  tables <- list(
    overall = as_table(c(inferred$table, list(rankings = length(names), n = inferred$facts$size))),
    rankings = as_table(list(ranking = names, estimate = own)), matrix = observed$matrix
  )
  new_result(tables, "tau_agreement", list(
    level = level, weighting = weighting_facts(weighting), sample = inferred$facts,
    items = observed$items, by_means = scores$has_means, on_union = scores$use == "union",
    ties_matter = observed$chance > notable_ties, notes = note_input(scores, weighting)
  ))
}

# Rankings that are ready to be correlated, each with the `columns` of the table that it has. That
# is the whole table, unless each pair has means of its own, from its `own_rows`.
rank_in_parts <- function(scores, weighting, context) {
  if (!scores$own_means) {
    whole <- as_rankings(scores, weighting, context)
    return(list(c(whole, list(columns = seq_len(scores$x$width)))))
  }
  averageable_columns(scores, context$call, allow_missing = TRUE)
  pairs <- all_pairs(scores$x$width)
  as_part <- function(pair) {
    part <- as_rankings(pair, weighting, context)
    part$x[c("blocks", "width")] <- list(all_blocks(part), 2L)
    own_rows <- if (is.null(scores$kept)) pair$kept else match(pair$kept, scores$kept)
    c(replace(part, "y", list(NULL)), list(own_rows = own_rows))
  }
  parts <- map_pairs(scores, pairs, context$call, as_part)
  Map(function(part, ...) c(part, list(columns = c(...))), parts, pairs$first, pairs$second)
}

# Gives the `matrix`, each ranking's `sums` and `counts` of its entries with the others, the mean of
# each group as `values`, their mean as `estimate`, the range of the `items` of a pair, and the
# largest `chance` level from ties.
observe_agreement <- function(totals, names) {
  matrix <- totals$matrix
  count <- length(names)
  attributes(matrix) <- list(dim = c(count, count), dimnames = list(names, names))
  own <- matrix[diagonal_of(count)]
  others <- if (anyNA(matrix)) .colSums(!is.na(matrix), count, count) - !is.na(own) else count - 1
  values <- mean_or_na(totals$sums, totals$counts)
  list(
    matrix = matrix, counts = rep_len(others, count), values = values,
    sums = .colSums(matrix, count, count, na.rm = TRUE) - replace(own, is.na(own), 0),
    estimate = mean_or_na(sum(values, na.rm = TRUE), sum(!is.na(values))),
    items = totals$items, chance = totals$chance
  )
}

# As infer_estimates() for a sample of groups or clusters, with the `facts` of that sample.
infer_agreement <- function(scores, parts, observed, weighting, design, context) {
  if (choose_sample(scores) == "groups") {
    sample <- sample_groups(as.matrix(observed$values[!is.na(observed$values)]))
    sample$facts$is_paired <- FALSE
  } else {
    target <- list(
      scores = scores, parts = lapply(parts, pool_defined_pairs, observed$matrix),
      items = max(observed$items), weighting = weighting, estimates = observed$estimate
    )
    sample <- bootstrap_sample(target, design, context)
  }
  found <- infer_estimates(sample, observed$estimate, "overall", weighting, design$level, context)
  c(found, list(facts = sample$facts))
}

pool_defined_pairs <- function(part, matrix) {
  pairs <- all_pairs(length(part$columns))
  defined <- !is.na(matrix[cbind(part$columns[pairs$first], part$columns[pairs$second])])
  pooling <- new_pooling(pairs$first[defined], pairs$second[defined], 1L, skips_undefined = TRUE)
  c(part, list(pooling = pooling))
}

# The same if the rankings are the sample: a jackknife, on Fisher's scale.
jackknife_rankings <- function(observed, range, level) {
  estimate <- observed$estimate
  used <- observed$counts > 0
  count <- sum(used)
  without <- (sum(observed$sums) / 2 - observed$sums[used]) /
    (sum(observed$counts) / 2 - observed$counts[used])
  bounds <- c(NA_real_, NA_real_)
  se <- if (count >= 3L) sqrt((count - 1) / count * sum((without - mean(without))^2)) else NA
  if (isTRUE(se >= 1e-12)) {
    margin <- stats::qt((1 + level) / 2, count - 1L) * se / (1 - estimate^2)
    bounds <- clamp(tanh(atanh(estimate) + c(-margin, margin)), range)
  }
  list(
    table = list(estimate = estimate, conf.low = bounds[1L], conf.high = bounds[2L]),
    facts = list(kind = "rankings", size = count),
    doubts = if (isTRUE(se < 1e-12)) doubt_no_width("overall")
  )
}

doubt_undefined_pairs <- function(totals, scores, weighting) {
  pairs <- choose(scores$x$width, 2) * length(totals$counts)
  if (sum(totals$counts) < pairs) {
    new_doubt(
      agreement_doubts, "undefined_pairs",
      count = pairs - sum(totals$counts), pairs = pairs, in_groups = !is.null(scores$keys$by),
      causes = list_causes(totals$causes, scores, weighting$statistic, NULL)
    )
  }
}

agreement_doubts <- list(
  undefined_pairs = function(doubt) {
    list(
      finding = c(
        sprintf(
          "%s of %s pairs of rankings%s have no index, and are left out of the means.",
          big_number(doubt$count), big_number(doubt$pairs),
          if (doubt$in_groups) " within groups" else ""
        ),
        sprintf("%s.", vapply(doubt$causes, word_cause, ""))
      ),
      brief = "some pairs have no index"
    )
  }
)
