# Estimates each candidate's agreement with a truth, and tests the differences between them.

# The user may have chosen where the weights come from, `chose_side`, and the index.
comparison_design <- function(keys, level, draws, chose_side, chose_index, call) {
  given <- !vapply(keys, is.null, NA)
  if (given[["by"]] && sum(given) > 1L) {
    stop_in(
      call, "`by` cannot be combined with `cluster` or `item`.",
      "Use `by` for an index within each group, or `cluster` for one index over all of them."
    )
  }
  if (given[["item"]] && !given[["cluster"]]) {
    stop_in(
      call, "`item` needs `cluster`.",
      "Give as `cluster` what each item's scores are averaged over, such as the topic."
    )
  }
  draws <- check_whole(draws, "B", call, most = .Machine$integer.max)
  if (given[["by"]] && draws != default_draws) {
    stop_in(call, "`B` cannot be combined with `by`.", "A t test of the groups needs no resamples.")
  }
  list(
    level = check_level(level, call), draws = draws, chose_side = chose_side,
    chose_index = chose_index
  )
}

check_comparable <- function(scores, call) {
  if (scores$use == "union" && has_table(scores) && is.null(scores$keys$by)) {
    stop_in(
      call, "`use = \"union\"` gives each candidate its own items, so several of them need `by`.",
      "For one list each, add the catalogue with `align_scores(.items = )`,",
      "and set `use = \"na.last\"`."
    )
  }
  refuse_missing_in_sample(scores, name_candidates(scores$input), call)
  if (is_panel(scores)) {
    members <- scores$x$width
    check_memory(32 * members^2, call, c(
      sprintf("There is not enough memory for a panel of %s.", count_of(members, "member")),
      "Each is compared with all the others. Take a sample of them."
    ))
    check_panel(scores, call)
  }
}

compare_candidates <- function(scores, weighting, design, context) {
  names <- name_candidates(scores$input)
  if (is_panel(scores)) names <- c(make.unique(c(panel_name, names))[-1L], panel_name)
  context$no_memory <- function() describe_large_comparison(length(names), scores$n)
  found <- with_memory_message(context, {
    parts <- split_by_rows(scores, context$call)
    if (length(parts) == 1L) {
      compare_together(parts[[1L]], names, weighting, design, context)
    } else {
      compare_apart(parts, names, weighting, design, context)
    }
  })
  structure(found$tables, class = "tau_comparison", about = list(
    index = index_of(weighting)$name, level = design$level,
    weighting = weighting_facts(weighting), sample = found$facts, borderline = found$borderline,
    ranked_last = if (scores$use == "na.last") missing_by_column(scores, names),
    panel = if (is_panel(scores)) name_candidates(scores$input, 1L), members = found$members,
    truth = if (!is_panel(scores) && scores$input$is_formula) scores$x$columns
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

# One table for all the candidates, or one for each if pairwise deletion leaves them different rows.
split_by_rows <- function(scores, call) {
  if (scores$use_in_core != "pairwise.complete.obs") {
    return(list(scores))
  }
  pairs <- map_pairs(scores, cross_pairs(1L, scores$y$width), call)
  if (length(unique(lapply(pairs, `[[`, "kept"))) > 1L) {
    return(pairs)
  }
  list(apply_use(replace(scores, "use", "na.or.complete"), call))
}

compare_together <- function(scores, names, weighting, design, context) {
  call <- context$call
  # 1. Take the indices, and their sample.
  rankings <- as_rankings(scores, weighting, context)
  observed <- observe(rankings, names, weighting, context)
  groups <- groups_of(rankings)
  if (!is.null(groups)) {
    sample <- sample_groups(observed$values[observed$used, , drop = FALSE], groups)
  } else {
    target <- list(
      scores = scores, parts = list(c(rankings, list(pooling = pool_candidates(rankings)))),
      items = rankings$n, weighting = weighting, estimates = observed$estimates
    )
    sample <- bootstrap_sample(target, design, context)
  }

  # 2. Infer.
  own <- infer_estimates(sample, observed$estimates, design$level, context)
  contrasts <- pair_contrasts(observed$estimates, rounding_of_index(weighting, scores$n))
  between <- infer_contrasts(sample, contrasts, design$level, context)
  tables <- list(
    estimates = data.frame(
      candidate = names, own, n = sample$facts$size, symmetric = observed$symmetric
    ),
    differences = table_of_differences(names, contrasts, c(contrasts["estimate"], between))
  )
  if (!is.null(groups)) tables$groups <- tabulate_groups(observed, groups, names)

  # 3. Doubt.
  warn_doubts(call, doubt_chance_levels(rankings, observed$plan, names, context))
  warn_of_sample(sample, own, names, call)
  warn_doubts(call, doubt_differences(sample$facts, tables$differences, design))
  has_leads <- any(tables$differences$p.adjusted < 1 - design$level, na.rm = TRUE)
  readings <- observe_readings(rankings, observed, has_leads, design, context)
  warn_of_other_readings(tables, readings, design, weighting$statistic, call)
  borderline <- find_borderline(between, tables$differences$p.adjusted, 1 - design$level)
  list(tables = tables, facts = sample$facts, borderline = borderline, members = readings$members)
}

pair_contrasts <- function(estimates, rounding) {
  pairs <- all_pairs(length(estimates))
  gaps <- estimates[pairs$first] - estimates[pairs$second]
  gaps[which(abs(gaps) < rounding)] <- 0
  c(pairs, list(estimate = gaps, limit = 2, rounding = rounding))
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

# Each candidate has its own items, so nothing pairs them.
compare_apart <- function(parts, names, weighting, design, context) {
  compare <- function(j) compare_together(parts[[j]], names[j], weighting, design, context)
  found <- map_with_doubts(seq_along(parts), names, compare, context$call)
  joined <- function(name) stack_tables(lapply(found, function(one) one$tables[[name]]))
  pairs <- all_pairs(length(names))
  unknown <- sapply(inferred_columns, function(name) NA_real_ * pairs$first, simplify = FALSE)
  tables <- list(
    estimates = joined("estimates"),
    differences = table_of_differences(names, pairs, unknown)
  )
  if (!is.null(parts[[1L]]$keys$by)) tables$groups <- joined("groups")
  largest <- which.max(tables$estimates$n)
  list(tables = tables, facts = c(found[[largest]]$facts, apart = TRUE))
}

inferred_columns <- c("estimate", "conf.low", "conf.high", "p.value")

table_of_differences <- function(names, pairs, inferred) {
  data.frame(
    first = names[pairs$first], second = names[pairs$second], inferred[inferred_columns],
    p.adjusted = stats::p.adjust(inferred$p.value, "holm")
  )
}
