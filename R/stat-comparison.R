# Runs a comparison. What counts as the sample is left to one of the four sample_of_*() functions.
#
# Each takes a `task`: the `scores`, the `weighting`, the `design`, the candidates' `names` and the
# `context`. It returns what observe() does, with one value for each candidate, and:
#   facts    the `kind` and `size` of the sample, and what else describe_sample() needs
#   table    the groups' own values, if there are groups
#   infer    function(contrasts): intervals and p-values, as in stat-intervals.R
#   check    function(estimates, differences): warns of intervals that cannot be trusted

# `chose_side` says that the user chose where the weights come from.
comparison_design <- function(keys, level, draws, chose_side, call) {
  given <- !vapply(keys, is.null, NA)
  if (given[["by"]] && sum(given) > 1L) {
    abort(
      call, "`by` cannot be combined with `cluster` or `item`.",
      "Use `by` for an index within each group, or `cluster` for one index over all of them."
    )
  }
  if (given[["item"]] && !given[["cluster"]]) {
    abort(
      call, "`item` needs `cluster`.",
      "Give as `cluster` what each item's scores are averaged over, such as the topic."
    )
  }
  draws <- check_whole(draws, "B", call, most = .Machine$integer.max)
  if (given[["by"]] && draws != formals(weighted_tau_compare)$B) {
    abort(call, "`B` cannot be combined with `by`.", "A t test of the groups needs no resamples.")
  }
  samples <- list(by = sample_of_groups, item = sample_of_means, cluster = sample_of_clusters)
  list(
    sample_of = c(samples[given[names(samples)]], sample_of_rows)[[1L]],
    level = check_level(level, call), draws = draws, chose_side = chose_side
  )
}

compare_candidates <- function(input, weighting, design, decreasing, use, context) {
  scores <- take_scores(input, decreasing, use, context$call, weighting)
  names <- name_candidates(input)
  check_use_in_comparison(scores, names, context$call)
  warn_of_averaged_truth(scores, names, context$call)
  members <- if (is_panel(scores)) name_candidates(input, 1L)
  if (is_panel(scores)) {
    check_panel(scores, context$call)
    names <- c(make.unique(c(panel_name, names))[-1L], panel_name)
  }
  context$no_memory <- function() describe_large_comparison(length(names), scores$n)
  task <- list(weighting = weighting, design = design, context = context)
  found <- with_memory_message(context, {
    parts <- split_by_items(scores, names, context$call)
    if (length(parts) == 1L) compare_together(c(task, parts[[1L]])) else compare_apart(task, parts)
  })
  structure(found$tables, class = "tau_comparison", about = list(
    index = index_of(weighting)$name, level = design$level,
    weighting = weighting_facts(weighting), sample = found$facts, borderline = found$borderline,
    ranked_last = if (scores$use == "na.last") missing_by_column(scores, names), panel = members
  ))
}

describe_large_comparison <- function(candidates, rows) {
  c(
    sprintf(
      "There is not enough memory to compare %s on %s, with a table of %s.",
      count_of(candidates, "candidate"), count_of(rows, "row"),
      count_of(choose(candidates, 2), "pair")
    ),
    "Compare fewer candidates at a time.",
    "For the estimates alone, use `weighted_tau()` or `ap_cor()`."
  )
}

# The index of each candidate, or of each group and candidate, and the same under both rankings.
observe <- function(scores, weighting, context, groups = NULL) {
  plan <- build_plan(weighting, scores, context$call, longest_ranking(scores, groups))
  index <- function(plan) {
    if (is_panel(scores)) {
      return(correlate_with_panel(scores, plan, groups, context))
    }
    cpp_correlate(scores, plan, groups, list(), context)
  }
  result <- index(plan)
  side <- index_of(plan)$symmetric
  symmetric <- if (identical(plan[names(side)], side)) {
    result$value
  } else if (is.null(plan$item_weights)) {
    index(replace(plan, names(side), side))$value
  } else {
    rep(NA_real_, length(result$value))
  }
  list(
    estimates = result$value, symmetric = symmetric, causes = result$causes,
    plan = plan, scores = scores, groups = groups
  )
}

compare_together <- function(task) {
  sample <- task$design$sample_of(task)
  names <- task$names
  own <- infer_own(sample)
  size <- sample$facts$size
  estimates <- data.frame(candidate = names, own, n = size, symmetric = sample$symmetric)

  pairs <- all_pairs(length(names))
  gaps <- sample$estimates[pairs$first] - sample$estimates[pairs$second]
  rounding <- rounding_of_index(task$weighting, task$scores$n)
  gaps[which(abs(gaps) < rounding)] <- 0
  between <- sample$infer(c(pairs, list(estimate = gaps, limit = 2, rounding = rounding)))
  differences <- table_of_differences(names, pairs, c(list(estimate = gaps), between))

  warn_of_chance_levels(sample, names, task$context)
  sample$check(estimates, differences)
  level <- task$design$level
  if (!task$design$chose_side) {
    statistic <- task$weighting$statistic
    raise_doubts(task$context$call, doubt_blind_spot(estimates, differences, level, statistic))
  }
  tables <- list(estimates = estimates, differences = differences)
  tables$groups <- sample$table
  borderline <- find_borderline(between, differences$p.adjusted, 1 - level)
  list(tables = tables, facts = sample$facts, borderline = borderline)
}

# Two values this close are the same but for rounding. Products add up each row's weight in plain
# sums, whose error grows with the rows: it reached 3e-12 in resamples of two million.
rounding_of_index <- function(weighting, rows) {
  max(1e-12, if (identical(weighting$combine, "multiplicative")) rows * .Machine$double.eps)
}

# The pairs whose adjusted p-value could cross `alpha` under another seed.
find_borderline <- function(inferred, adjusted, alpha) {
  factor <- adjusted / inferred$p.value
  which(adjusted < 1 & factor * inferred$p.low < alpha & factor * inferred$p.high >= alpha)
}

# Each candidate's estimate and interval.
infer_own <- function(sample) {
  each <- seq_along(sample$estimates)
  contrasts <- list(
    first = each, second = 0L * each, estimate = sample$estimates, limit = 1, rounding = 0
  )
  data.frame(estimate = sample$estimates, sample$infer(contrasts)[c("conf.low", "conf.high")])
}

# Each candidate has its own items, so nothing pairs them.
compare_apart <- function(task, parts) {
  names <- vapply(parts, `[[`, "", "names")
  compare <- function(part) compare_together(c(task, part))
  found <- map_with_doubts(parts, names, compare, task$context$call)
  joined <- function(name) bind_rows(lapply(found, function(one) one$tables[[name]]))
  pairs <- all_pairs(length(names))
  unknown <- sapply(inferred_columns, function(name) NA_real_ * pairs$first, simplify = FALSE)
  tables <- list(
    estimates = joined("estimates"),
    differences = table_of_differences(names, pairs, unknown)
  )
  if (!is.null(parts[[1L]]$scores$keys$by)) tables$groups <- joined("groups")
  largest <- which.max(tables$estimates$n)
  list(tables = tables, facts = c(found[[largest]]$facts, apart = TRUE))
}

interval_columns <- c("estimate", "conf.low", "conf.high")
inferred_columns <- c(interval_columns, "p.value")

table_of_differences <- function(names, pairs, inferred) {
  data.frame(
    first = names[pairs$first], second = names[pairs$second], inferred[inferred_columns],
    p.adjusted = stats::p.adjust(inferred$p.value, "holm")
  )
}
