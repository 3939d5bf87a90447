# Runs a comparison. What counts as the sample is left to one of the four sample_of_*() functions.
#
# Each takes a `task`: the `scores`, the `weighting`, the `design`, the candidates' `names` and the
# `context`. It returns what observe() does, with one value for each candidate, and:
#   n, text  the size of the sample, and a description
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
  scores <- take_scores(input, decreasing, use, context$call, weighting$given)
  names <- name_candidates(input)
  check_use_in_comparison(scores, names, context$call)
  context$no_memory <- function() describe_large_comparison(length(names), scores$n)
  task <- list(weighting = weighting, design = design, context = context)
  found <- with_memory_message(context, {
    parts <- split_by_items(scores, names, context$call)
    if (length(parts) == 1L) compare_together(c(task, parts[[1L]])) else compare_apart(task, parts)
  })
  about <- describe_comparison(weighting, found$text, design$level)
  missing <- if (scores$use == "na.last") missing_by_column(scores, names)
  about$notes <- c(found$note, sprintf("Missing scores were ranked last: %s.", if (length(missing)) list_missing(missing)))
  structure(found$tables, class = "tau_comparison", about = about)
}

describe_large_comparison <- function(candidates, rows) {
  c(
    sprintf(
      "There is not enough memory to compare %s on %s, with a table of %s.",
      count_of(candidates, "candidate"), count_of(rows, "row"), count_of(choose(candidates, 2), "pair")
    ),
    "Compare fewer candidates at a time. For the estimates alone, use `weighted_tau()` or `ap_cor()`."
  )
}

# The index of each candidate, or of each group and candidate, and the same under both rankings.
observe <- function(scores, weighting, context, groups = NULL) {
  plan <- build_plan(weighting, scores, context$call, longest_ranking(scores, groups))
  index <- function(plan) cpp_correlate(scores, plan, groups, list(), context)
  result <- index(plan)
  side <- if (plan$statistic == "ap") list(symmetric = TRUE) else list(rank = "both")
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
  estimates <- data.frame(candidate = names, own, n = sample$n, symmetric = sample$symmetric)

  pairs <- all_pairs(length(names))
  gaps <- sample$estimates[pairs$first] - sample$estimates[pairs$second]
  gaps[which(abs(gaps) < 1e-12)] <- 0 # rounding is no difference
  between <- sample$infer(c(pairs, list(estimate = gaps, limit = 2)))
  differences <- table_of_differences(names, pairs, data.frame(estimate = gaps, between))

  warn_of_chance_levels(sample, names, task$context)
  sample$check(estimates, differences)
  if (!task$design$chose_side) warn_of_blind_spot(estimates, differences, pairs, task)
  tables <- list(estimates = estimates, differences = differences)
  tables$groups <- sample$table
  list(tables = tables, text = sample$text)
}

# Each candidate's estimate and interval.
infer_own <- function(sample) {
  each <- seq_along(sample$estimates)
  contrasts <- list(first = each, second = 0L * each, estimate = sample$estimates, limit = 1)
  data.frame(estimate = sample$estimates, sample$infer(contrasts)[c("conf.low", "conf.high")])
}

# Each candidate has its own items, so nothing pairs them.
compare_apart <- function(task, parts) {
  names <- vapply(parts, `[[`, "", "names")
  doubts <- list()
  found <- lapply(parts, function(part) {
    withCallingHandlers(compare_together(c(task, part)), weightedtau_warning = function(warning) {
      text <- conditionMessage(warning)
      doubts[[text]] <<- c(doubts[[text]], part$names)
      invokeRestart("muffleWarning")
    })
  })
  if (length(doubts) > 0L) {
    whose <- vapply(doubts, function(names) enumerate(backticked(names)), "")
    warn(task$context$call, sprintf("For %s: %s", whose, gsub("\n", " ", names(doubts))))
  }
  joined <- function(name) bind_rows(lapply(found, function(one) one$tables[[name]]))
  pairs <- all_pairs(length(names))
  columns <- c("estimate", "conf.low", "conf.high", "p.value")
  unknown <- matrix(NA_real_, length(pairs$first), 4L, dimnames = list(NULL, columns))
  tables <- list(
    estimates = joined("estimates"),
    differences = table_of_differences(names, pairs, as.data.frame(unknown))
  )
  if (!is.null(parts[[1L]]$scores$keys$by)) tables$groups <- joined("groups")
  largest <- which.max(tables$estimates$n)
  list(
    tables = tables, text = paste("each candidate's own, of up to", found[[largest]]$text),
    note = "Each candidate is judged on its own items, so their differences cannot be tested."
  )
}

table_of_differences <- function(names, pairs, inferred) {
  data.frame(
    first = names[pairs$first], second = names[pairs$second], inferred,
    p.adjusted = stats::p.adjust(inferred$p.value, "holm")
  )
}
