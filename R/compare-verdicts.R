# Decides, as data, which candidate is better. The printouts and the figures only show this.

has_panel <- function(comparison) {
  !is.null(attr(comparison, "about")$panel)
}

is_panel_row <- function(names, comparison) {
  has_panel(comparison) & names == panel_name
}

# The tables in order of merit, with the better candidate first in each pair. `borderline` follows
# the differences. A panel is the baseline: it comes last, and the pairs with it come first.
best_first <- function(comparison) {
  own <- comparison$estimates
  estimates <- own[order(is_panel_row(own$candidate, comparison), -own$estimate), ]
  if (is.null(estimates$symmetric)) estimates$symmetric <- NA_real_ # saved by version 0.2.0
  pairs <- comparison$differences
  place <- function(candidates) match(candidates, estimates$candidate)
  turned <- which(place(pairs$first) > place(pairs$second))
  pairs[turned, c("first", "second")] <- pairs[turned, c("second", "first")]
  pairs[turned, interval_columns] <- -pairs[turned, c("estimate", "conf.high", "conf.low")]
  order <- order(!is_panel_row(pairs$second, comparison), place(pairs$first), place(pairs$second))
  list(
    estimates = estimates, differences = pairs[order, ],
    groups = comparison$groups[order(place(comparison$groups$candidate)), ],
    borderline = order %in% attr(comparison, "about")$borderline
  )
}

# The one verdict on each pair of candidates:
#   different       significantly so, by the adjusted p-value
#   withheld        the same, but a doubt undoes it
#   undecided       not significantly different
#   too_few_draws   nor could it have been, with this `B`
#   untested        there is no p-value
judge_pairs <- function(first, second, is_significant, doubts) {
  lacks_draws <- any(kinds_of(doubts) %in% c("draws_for_level", "draws_for_pairs"))
  otherwise <- if (lacks_draws) "too_few_draws" else "undecided"
  verdicts <- as.character(ifelse(is_significant, "different", otherwise))
  verdicts[is.na(is_significant)] <- "untested"
  replace(verdicts, verdicts == "different" & is_undone(first, second, doubts), "withheld")
}

# By one of the doubts of R/compare-readings.R.
is_undone <- function(first, second, doubts) {
  listed <- function(side) unlist(lapply(doubts, `[[`, side))
  undone <- paste(listed("ahead"), listed("behind"), sep = "\n")
  if (length(undone) == 0L) {
    return(FALSE)
  }
  paste(first, second, sep = "\n") %in% undone | paste(second, first, sep = "\n") %in% undone
}

# The differences in the order of best_first(), each with its `verdict`.
judge_differences <- function(comparison, ranked = best_first(comparison)) {
  pairs <- ranked$differences
  pairs$is_significant <- pairs$p.adjusted < 1 - level_of(comparison)
  doubts <- doubts_of_comparison(comparison)
  pairs$verdict <- judge_pairs(pairs$first, pairs$second, pairs$is_significant, doubts)
  pairs$borderline <- ranked$borderline
  pairs
}

# The same for the best candidate's rivals, by verdict, from the lists that any summary has stored.
judge_rivals <- function(summary, doubts) {
  lists <- summary[c("worse", "withheld", "undecided", "untested")]
  rivals <- as.character(unlist(lists))
  is_significant <- rep(c(TRUE, TRUE, FALSE, NA), lengths(lists))
  split(rivals, judge_pairs(summary$best$candidate, rivals, is_significant, doubts))
}

# Whether a candidate looks good only while the weights are one-sided.
is_one_sided <- function(candidate, doubts) {
  spots <- doubts[kinds_of(doubts) == "blind_spot"]
  candidate %in% unlist(lapply(spots, `[`, c("far", "ahead")))
}

# What a verdict is called in a table. Against a panel it has a side.
name_verdicts <- function(pairs, doubts) {
  side <- ifelse(pairs$second != panel_name, "better", ifelse(pairs$estimate > 0, "above", "below"))
  names <- ifelse(pairs$verdict == "different", side, pairs$verdict)
  is_reversed <- is_undone(pairs$first, pairs$second, doubts[kinds_of(doubts) == "blind_spot"])
  names[names == "withheld" & is_reversed] <- "reversed"
  as.character(replace(names, names == "too_few_draws", "untested"))
}
