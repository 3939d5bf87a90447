# The forest plot of a comparison.

#' @rdname tau_comparison
#' @export
plot.tau_comparison <- function(x, ..., which = c("estimates", "differences", "groups")) {
  forest <- forest_figure(open_result(x), which, sys.call())
  fitted_plot(forest$caption, draw_forest(forest, ...), ...)
  invisible(x)
}

#' @rdname autoplot.tau_comparison
#' @method autoplot tau_comparison
#' @exportS3Method ggplot2::autoplot tau_comparison
autoplot.tau_comparison <- function(object, # nolint: object_name_linter.
                                    which = "estimates", ...) {
  object <- open_for_method(object, ...)
  ggplot_forest(forest_figure(object, which, sys.call()))
}

forest_figure <- function(comparison, which, call) {
  which <- check_choice(which, "which", call, comparison_tables)
  table <- comparison_table(comparison, which, call)
  if (which == "differences" && nrow(table) == 0L) {
    stop_in(call, "There is nothing to plot: one candidate has no differences.")
  }
  doubts <- doubts_of(comparison, comparison_doubts)
  check_plottable(!all(is.na(table$estimate)), doubts, call)
  ranked <- best_first(comparison)
  level <- level_of(comparison)
  spot <- find_blind_spot(ranked$estimates, significant_leads(ranked$differences, level))
  is_pair <- which == "differences"
  rows <- if (is_pair) pair_rows(ranked, spot) else candidate_rows(ranked, spot)
  groups <- if (which == "groups") scatter_groups(table, ranked$estimates$candidate)
  shows_panel <- has_panel(comparison) && !is_pair
  if (shows_panel) rows$pch[nrow(rows)] <- baseline_symbol
  values <- unlist(rows[c(interval_columns, "symmetric")], use.names = FALSE)
  is_apart <- has_own_samples(ranked)
  list(
    rows = rows, groups = groups, names = ranked$estimates$candidate,
    sizes = if (is_apart) sprintf(" (n = %s)", big_number(ranked$estimates$n)),
    table = ranked[[if (is_pair) "differences" else "estimates"]],
    baseline = if (shows_panel) rows$estimate[nrow(rows)],
    noun = if (is_pair) "pair" else "candidate",
    limits = range(values, groups$estimate, if (is_pair) 0, na.rm = TRUE),
    titles = title_forest(comparison, level, is_pair),
    caption = c(
      caption_forest(which, shows_panel, is_apart),
      caption_withheld(ranked$differences), caption_blind_spot(spot), word_briefly(doubts)
    )
  )
}

has_own_samples <- function(ranked) {
  nrow(ranked$differences) > 0L && all(is.na(ranked$differences$estimate)) &&
    sum(!is.na(ranked$estimates$estimate)) > 1L
}

caption_forest <- function(which, shows_panel, is_apart) {
  c(
    switch(which,
      differences = "Filled points are significant after Holm's adjustment.",
      groups = "Grey points are the groups, and the intervals are of their mean."
    ),
    if (shows_panel) "The diamond and the line show how well the panel's members agree.",
    if (is_apart) "Each candidate is judged on its own items, so they cannot be compared."
  )
}

candidate_rows <- function(ranked, spot) {
  own <- ranked$estimates
  is_marked <- own$candidate %in% c(spot$far, spot$ahead, spot$behind)
  data.frame(
    first = seq_len(nrow(own)), second = NA_integer_, own[interval_columns], pch = 16L,
    symmetric = replace(own$symmetric, !is_marked, NA)
  )
}

verdict_symbols <- c(
  significant = 16L, above = 16L, below = 16L, withheld = 22L,
  `not significant` = 21L, untested = 21L
)

pair_rows <- function(ranked, spot) {
  pairs <- ranked$differences
  places <- lapply(pairs[c("first", "second")], match, ranked$estimates$candidate)
  is_marked <- is_undone(pairs$first, pairs$second, list(spot)) |
    pairs$first %in% spot$far | pairs$second %in% spot$far
  symmetric <- symmetric_gaps(ranked$estimates, pairs$first, pairs$second)
  data.frame(
    places, pairs[interval_columns],
    pch = unname(verdict_symbols[pairs$verdict]),
    symmetric = replace(symmetric, !is_marked, NA)
  )
}

baseline_symbol <- 23L

# The offsets are spread evenly without drawing random numbers. Points that coincide are dropped.
scatter_groups <- function(groups, candidates) {
  golden_ratio <- (1 + sqrt(5)) / 2
  offset <- 0.56 * ((match(groups$group, unique(groups$group)) * golden_ratio) %% 1 - 0.5)
  row <- match(groups$candidate, candidates)
  spots <- complex(real = round(groups$estimate, 3L), imaginary = row + round(offset / 2, 2L))
  data.frame(groups, row, offset)[!duplicated(spots), ]
}

title_forest <- function(comparison, level, is_pair) {
  index <- index_of_result(comparison)
  about <- attr(comparison, "about")
  truth <- if (has_panel(comparison)) "the panel" else about$truth
  quantities <- if (is_pair) {
    c(paste("Difference in", c(index$name, index$label)), "Difference")
  } else {
    of <- if (length(truth) > 0L) paste(" with", shorten_labels(truth, 20L))
    capitalise(c(paste0(c(index$name, index$label), of), index$label))
  }
  level <- format_level(level)
  c(
    sprintf("%s, with %s intervals", quantities[1L], level),
    sprintf("%s, %s CI", quantities[-1L], level)
  )
}

caption_withheld <- function(pairs) {
  pairs <- pairs[pairs$verdict == "withheld", ]
  names <- lapply(pairs[c("first", "second")], shorten_labels, 20L)
  listed <- enumerate(sprintf("%s - %s", names$first, names$second), most = 2L)
  if (nrow(pairs) > 0L) sprintf("The verdict on %s is withheld.", listed)
}

caption_blind_spot <- function(spot) {
  leaders <- unique(spot$ahead)
  if (length(leaders) > 0L) {
    whose <- enumerate(shorten_labels(leaders, 24L), most = 2L)
    sprintf("Crosses show the symmetric index, which reverses the lead of %s.", whose)
  } else if (length(spot$far) > 0L) {
    "Crosses show the symmetric index, where it differs widely."
  }
}
