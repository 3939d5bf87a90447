# Estimates each candidate's agreement with a truth, and tests the differences between them.

compare_candidates <- function(scores, weighting, design, context) {
  call <- context$call
  if (scores$has_means && is.null(scores$keys$cluster)) {
    stop_in(
      call, "Some items have several rows, so `item` needs `cluster`, and no `by`.",
      "Give as `cluster` what each item's scores are averaged over, such as the topic."
    )
  }
  if (scores$use == "everything" && has_gaps(scores)) stop_missing_in_sample(scores, call)
  is_pairwise <- scores$use_in_core == "pairwise.complete.obs"
  parts <- if (is_pairwise) split_by_rows(scores, call) else list(scores)
  found <- if (length(parts) == 1L) {
    compare_together(parts[[1L]], weighting, design, context)
  } else {
    compare_apart(parts, name_columns(scores$y), weighting, design, context)
  }
  tables <- found$tables
  tables$differences$verdict <-
    judge_pairs(tables$differences, design$level, found$doubts, !is.null(found$members))
  # Without any ties, Somers' D is tau.
  if (found$is_tau) weighting$statistic <- "tau"
  comparison <- new_result(tables, "tau_comparison", list(
    level = design$level, weighting = weighting_facts(weighting), sample = found$facts,
    borderline = found$borderline, notes = note_input(scores, weighting),
    panel = found$members$member, members = found$members, truth = found$truth
  ))
  list(value = comparison, doubts = found$doubts)
}

# One table for all the candidates, or one for each if pairwise deletion leaves them different rows.
split_by_rows <- function(scores, call) {
  pairs <- map_pairs(scores, cross_pairs(1L, scores$y$width), call)
  if (length(unique(lapply(pairs, `[[`, "kept"))) > 1L) {
    return(pairs)
  }
  list(apply_use(replace(scores, "use", "na.or.complete"), call))
}

compare_together <- function(scores, weighting, design, context, names = NULL) {
  # 1. Take the indices, and their sample.
  rankings <- as_rankings(scores, weighting, context)
  if (is.null(names)) names <- name_columns(rankings$y)
  if (is_panel(rankings)) names <- c(make.unique(c(panel_name, names))[-1L], panel_name)
  observed <- observe(rankings, names, weighting, context)
  groups <- groups_of(rankings)
  if (!is.null(groups)) {
    sample <- sample_groups(observed$values[observed$used, , drop = FALSE])
  } else {
    target <- list(
      scores = scores, parts = list(c(rankings, list(pooling = pool_candidates(rankings)))),
      items = rankings$n, weighting = weighting, estimates = observed$estimates
    )
    sample <- bootstrap_sample(target, design, context)
  }

  # 2. Infer. The differences with a panel answer a question of their own.
  own <- infer_estimates(sample, observed$estimates, names, weighting, design$level, context)
  contrasts <- pair_contrasts(observed$estimates, weighting, scores$n)
  between <- infer_contrasts(sample, contrasts, design$level, context)
  family <- is_panel(rankings) & contrasts$second == length(names)
  tables <- list(
    estimates = as_table(c(list(candidate = names), own$table, list(
      n = rep(sample$facts$size, length(names)), symmetric = observed$symmetric
    ))),
    differences = table_of_differences(names, contrasts, c(contrasts["estimate"], between), family)
  )
  if (!is.null(groups)) tables$groups <- tabulate_groups(observed, groups, names)

  # 3. Doubt.
  members <- if (is_panel(rankings)) tabulate_members(observed$among, name_columns(rankings$x))
  # Could an adjusted p-value cross the level under another seed?
  alpha <- 1 - design$level
  adjusted <- tables$differences$p.adjusted
  factor <- ifelse(adjusted < 1, adjusted / between$p.value, NA)
  constant <- lapply(contrasts[c("first", "second")], `[`, between$has_no_width)
  doubts <- c(
    observed$doubts, own$doubts,
    doubt_no_width(sprintf("%s - %s", names[constant$first], names[constant$second])),
    if (sample$facts$kind == "rows") doubt_draws(max(sum(family), sum(!family)), design),
    doubt_leads(tables, members, design, weighting$statistic)
  )
  list(
    tables = tables, doubts = doubts, facts = sample$facts, members = members,
    is_tau = observed$is_tau, truth = if (is.null(members) && scores$has_terms) scores$x$columns,
    borderline = which(factor * between$p.low < alpha & alpha <= factor * between$p.high)
  )
}

pair_contrasts <- function(estimates, weighting, rows) {
  # Two values this close are the same but for rounding. Products add up each row's weight in plain
  # sums, whose error grows with the rows: it reached 3e-12 in resamples of two million.
  is_product <- identical(weighting$combine, "multiplicative")
  rounding <- max(1e-12, if (is_product) rows * .Machine$double.eps)
  pairs <- all_pairs(length(estimates))
  gaps <- estimates[pairs$first] - estimates[pairs$second]
  gaps[which(abs(gaps) < rounding)] <- 0
  range <- c(-1, 1) * (1 - indices[[weighting$statistic]]$range[1L])
  c(pairs, list(estimate = gaps, range = range, rounding = rounding))
}

# Each candidate has its own items, so nothing pairs them.
compare_apart <- function(parts, names, weighting, design, context) {
  compare <- function(part, name) compare_together(part, weighting, design, context, name)
  found <- Map(compare, parts, names)
  joined <- function(name) stack_tables(lapply(found, function(one) one$tables[[name]]))
  pairs <- all_pairs(length(names))
  unknown <- sapply(inferred_columns, function(name) NA_real_ * pairs$first, simplify = FALSE)
  tables <- list(
    estimates = joined("estimates"),
    differences = table_of_differences(names, pairs, unknown, logical(length(pairs$first)))
  )
  if (!is.null(parts[[1L]]$keys$by)) tables$groups <- joined("groups")
  largest <- which.max(tables$estimates$n)
  list(
    tables = tables, doubts = merge_doubts(found, names), truth = found[[1L]]$truth,
    facts = c(found[[largest]]$facts, apart = TRUE), is_tau = all(vapply(found, `[[`, NA, "is_tau"))
  )
}

inferred_columns <- c("estimate", "conf.low", "conf.high", "p.value")

# Holm's method adjusts the p-values within each `family`.
table_of_differences <- function(names, pairs, inferred, family) {
  adjusted <- inferred$p.value
  for (is_in in list(family, !family)) {
    if (sum(is_in) > 1L) adjusted[is_in] <- stats::p.adjust(adjusted[is_in], "holm")
  }
  ends <- list(first = names[pairs$first], second = names[pairs$second])
  as_table(c(ends, inferred[inferred_columns], list(p.adjusted = adjusted)))
}
