# Brings a result that an earlier release saved up to date. No other file knows of old formats.
#
# Formats 1 to 6 are those of the releases 0.1.0 to 0.6.0. They did not record their number, so each
# step goes by what it finds.

upgrade_result <- function(result) {
  if (!is.null(attr(result, "about")$format)) {
    return(result)
  }
  attr(result, "about") <- upgrade_facts(result)
  for (name in moved_attributes) attr(result, name) <- NULL
  attr(result, "doubts") <- upgrade_doubts(attr(result, "doubts"))
  upgrade <- Find(is.function, upgrades[class(result)])
  if (is.null(upgrade)) result else upgrade(result)
}

# These attributes are now among the facts, under these names.
moved_attributes <- c(
  variables = "variables", equal_ranks = "equal_ranks", tied_ranks = "tied_ranks",
  unbinned = "summary", level_sizes = "groups"
)

upgrade_facts <- function(result) {
  about <- as.list(attr(result, "about"))
  for (new in names(moved_attributes)) about[[new]] <- attr(result, moved_attributes[[new]], TRUE)
  if (is.null(about$variables)) about$variables <- c("x", "y")
  lines <- if (is.list(about$sample) && isTRUE(about$sample$repeats)) {
    "Some items have several rows in a cluster, and each row counts in the mean."
  }
  # Up to format 3 a comparison had only text, and other results nothing.
  if (is.character(about$level)) {
    about$level <- as.double(chartr(",%", ". ", about$level)) / 100
    lines <- c(about$sample, about$weights, about$notes)
    about[c("sample", "weights", "title")] <- NULL
  }
  if (is.null(about$weighting)) {
    named <- Filter(function(index) identical(index$name, about$index), indices)
    about$weighting <- list(statistic = c(names(named), "tau")[1L])
  }
  about$notes <- list(lines = lines, ranked_last = about$ranked_last)
  c(about, list(format = result_format, rows = if (is.data.frame(result)) nrow(result)))
}

upgrade_doubts <- function(doubts) {
  upgraded <- lapply(doubts[kinds_of(doubts) != "few_means"], function(doubt) {
    if (!is.null(doubt$is_ap)) doubt$statistic <- if (doubt$is_ap) "ap" else "tau"
    if (doubt$kind == "uneven_clusters") doubt$kind <- "absent_clusters"
    if (isTRUE(doubt$refuses_ties)) doubt$kind <- "tied_splits"
    retired <- retired_findings[vapply(retired_kinds, is.element, NA, el = doubt$kind)]
    if (length(retired) == 0L && doubt$kind != "input") {
      return(doubt)
    }
    names <- c(doubt[["names"]], doubt$some$first, doubt[["name"]])
    list(
      kind = "retired", finding = c(doubt$finding, retired)[[1L]], names = names,
      whose = doubt$whose, ahead = doubt$ahead, behind = doubt$behind, undoes = c(
        if (doubt$kind %in% c(undoing_kinds, "unequal_cells")) "enough",
        if (doubt$kind %in% undoing_kinds) "too few"
      )
    )
  })
  if (length(upgraded) > 0L) upgraded
}

# The kinds of doubt that are no longer found, by the line that stands for them.
retired_kinds <- list(
  "Ranks or p-values may have been weighed from the wrong end" = c("small_is_best", "all_ranks"),
  "Items of rank 0 were ranked first" = "zero_ranks",
  "The rankings may be in the rows, but the columns were compared" = "ballots",
  "The table has a total or a mean among its scores" = "totals",
  "A column of ids or ranks was taken as scores" = c("counting_columns", "ranking_columns"),
  "A column that seemed to hold ids was left out" = "id_columns",
  "A column lies far outside the others" = "far_columns",
  "The truth is a candidate, or the mean of some" = c("averaged_truth", "restated_truth"),
  "A key is blank or missing, or has two spellings" = c("blank_key", "twin_keys", "missing_group"),
  "The groups of the table were pooled" = "ignored_groups",
  "Some items have several rows" = c("repeated_item", "repeated_cells"),
  "Items have their clusters unequally often" = "unequal_cells",
  "The names of the items differ, and they were paired by position" = "other_names",
  "The lists were not cut to their top k" = "uncut_lists",
  "Two lists were permuted without their catalogue, so the p-value is wrong" = "union_in_test",
  "A sum in the formula may have been misread" = c("sum_as_terms", "terms_as_sum", "sum_on_left"),
  "An option may have been misread" =
    c("number_as_flag", "hidden_column", "joined_keys", "absent_column"),
  "A lead rests on ties, and is withheld" = "tie_reward",
  "A lead rests on dropped groups, and is withheld" = "constant_groups",
  "Ties can move the chance level, so the comparison may be unfair" = "chance_levels",
  "A difference is the same in every group, so its p-value is NA" = "constant_difference",
  "All rankings agree equally well, so the interval is too narrow" = "equal_rankings",
  "Many splits have tied means, and were left out" = "tied_splits"
)
retired_findings <- paste0(names(retired_kinds), ".")

# Those that withhold any verdict on stability.
undoing_kinds <- c(
  "totals", "far_columns", "counting_columns", "ranking_columns", "zero_ranks", "all_ranks",
  "small_is_best", "tied_splits"
)

word_narrow_intervals <- function(doubt) {
  word_interval_doubt(sprintf("The interval of %s may be too narrow.", list_names(doubt$names)))
}

retired_doubts <- list(
  retired = function(doubt) {
    list(finding = c(doubt$finding, sprintf("This concerns %s.", list_names(doubt$names))))
  },
  barely_vary = word_narrow_intervals, often_undefined = word_narrow_intervals
)

# Results from before a reading was checked get its doubt from their tables.
upgrade_comparison <- function(result) {
  about <- attr(result, "about")
  if (is.null(result$estimates$symmetric)) result$estimates$symmetric <- NA_real_
  leads <- significant_leads(result$differences, about$level)
  spot <- if (is.null(about$sample)) find_blind_spot(result$estimates, leads)
  weak <- if (length(about$panel) > NROW(about$members)) find_weak_panel(result$estimates, leads)
  result <- add_doubts(result, c(
    if (!is.null(spot)) list(c(kind = "blind_spot", about$weighting["statistic"], spot)),
    if (!is.null(weak)) list(c(kind = "weak_panel", weak))
  ))
  result$differences$verdict <-
    judge_pairs(result$differences, about$level, attr(result, "doubts"), !is.null(about$panel))
  result
}

# Up to format 5, a summary kept a table only against a panel, and withheld nothing by itself.
upgrade_comparison_summary <- function(result) {
  doubts <- attr(result, "doubts")
  panel <- result$against_panel
  if (is.null(result$verdicts) && !is.null(panel)) {
    result$verdicts <- data.frame(
      first = panel$candidate, second = panel_name, panel[interval_columns], p.value = NA_real_,
      p.adjusted = panel$p.adjusted
    )
    weak <- find_weak_panel(result$panel, significant_leads(result$verdicts, level_of(result)))
    if (!is.null(weak)) doubts <- c(doubts, list(c(list(kind = "weak_panel"), weak)))
  }
  if (!is.null(result$verdicts)) {
    verdicts <- judge_pairs(result$verdicts, level_of(result), doubts, !is.null(panel))
    result$verdicts$verdict <- verdicts
    if (!is.null(panel)) result$against_panel$verdict <- verdicts
  }
  is_withheld <- is_undone(result$best$candidate, result$worse, doubts)[seq_along(result$worse)]
  result$withheld <- c(result$withheld, result$worse[is_withheld])
  result$worse <- result$worse[!is_withheld]
  if (any(kinds_of(doubts) %in% c("draws_for_level", "draws_for_pairs"))) {
    result[c("untested", "undecided")] <- list(c(result$untested, result$undecided), character())
  }
  add_doubts(result, doubts)
}

# Format 4 measured only new clusters, and kept only the largest share of splits without an index.
upgrade_stability <- function(result) {
  about <- attr(result, "about")
  for (name in c("against_all", "items_in_rows")) about[[name]] <- isTRUE(about[[name]])
  for (score in names(Filter(function(facts) is.null(facts$curve$undefined), about$scores))) {
    own <- Filter(function(doubt) is_about(doubt, score), attr(result, "doubts"))
    about$scores[[score]]$curve$undefined <- max(0, unlist(lapply(own, `[[`, "share")))
  }
  `attr<-`(result, "about", about)
}

upgrade_stability_summary <- function(result) {
  result <- upgrade_stability(result)
  if (all(needed_columns$summary.tau_stability %in% c(names(result), "verdict"))) {
    is_subset <- attr(result, "about")$against_all
    result$verdict <- judge_sufficiency(result, is_subset, attr(result, "doubts"))
  }
  result
}

upgrades <- list(
  tau_comparison = upgrade_comparison,
  summary.tau_comparison = upgrade_comparison_summary,
  tau_stability = upgrade_stability,
  summary.tau_stability = upgrade_stability_summary,
  tau_test = function(result) {
    attr(result, "about")$is_exact <- startsWith(result$method, "Exact")
    attr(result, "about")$level <- attr(result$conf.int, "conf.level")
    result
  },
  summary.tau_items = function(result) {
    if (is.null(result$costliest[["n"]])) result$costliest$n <- rep(1L, nrow(result$costliest))
    result
  }
)
