# What a summary says of each candidate against a panel.

judge_against_panel <- function(comparison, ranked) {
  with_panel <- which(ranked$differences$second == panel_name)
  pairs <- ranked$differences[with_panel, ]
  level <- level_of(comparison)
  is_significant <- pairs$p.adjusted < 1 - level
  verdict <- ifelse(is_significant, ifelse(pairs$estimate > 0, "above", "below"), "undecided")

  # No verdict stands against a doubt that undoes it.
  kinds <- vapply(doubts_of(comparison), `[[`, "", "kind")
  if ("blind_spot" %in% kinds) {
    reversed <- find_blind_spot(ranked$estimates, ranked$differences, level)$reversed
    verdict[with_panel %in% reversed] <- "reversed"
  }
  too_few_draws <- any(kinds %in% c("draws_for_level", "draws_for_pairs"))
  verdict[is.na(verdict) | (too_few_draws & verdict == "undecided")] <- "untested"
  list(
    panel = ranked$estimates[nrow(ranked$estimates), ],
    against_panel = data.frame(
      candidate = pairs$first, pairs[c(interval_columns, "p.adjusted")], verdict,
      borderline = ranked$borderline[with_panel], row.names = NULL
    )
  )
}

panel_verdicts <- c(
  above = "is significantly above the panel", below = "is significantly below the panel",
  undecided = "is not distinguishable from the panel",
  reversed = "is above or below the panel, depending on which ranking supplies the weights",
  untested = "could not be tested against the panel"
)

print_panel_verdicts <- function(summary, digits) {
  panel <- summary$panel
  if (is.na(panel$estimate)) {
    return(write_paragraphs("The members of the panel have no index."))
  }
  level <- format_level(level_of(summary))
  baseline <- c(
    sprintf(
      "A member of the panel agrees with the others at %s, with a %s confidence interval of %s.",
      decimals(panel$estimate, digits), level, format_interval(panel, digits)
    ),
    if (isTRUE(panel$conf.low <= 0)) {
      "That is not clearly above 0, so it says little for a candidate to match or beat the panel."
    }
  )
  write_paragraphs(exdent = 0L, c(paste(baseline, collapse = " "), ""))
  rows <- utils::head(summary$against_panel, screenful)
  gap <- function(values) paste(decimals(abs(values), digits), ifelse(values < 0, "below", "above"))
  gaps <- sprintf(": an estimated %s, and at worst %s", gap(rows$estimate), gap(rows$conf.low))
  only_unadjusted <- rows$verdict == "undecided" & (rows$conf.low > 0 | rows$conf.high < 0)
  write_paragraphs(paste0(
    rows$candidate, " ", panel_verdicts[rows$verdict],
    ifelse(only_unadjusted, " once the number of pairs is allowed for", ""),
    ifelse(is.na(rows$conf.low), "", gaps), "."
  ))
  count_the_rest(nrow(summary$against_panel) - nrow(rows), "candidate", "against_panel")
  remarks <- c(
    "The verdicts rest on Holm-adjusted p-values.",
    sprintf("\"At worst\" is the lower end of the %s interval, which is not adjusted.", level),
    if (any(rows$verdict == "undecided")) "\"Not distinguishable\" does not mean \"as good\".",
    if (length(attr(summary, "doubts")) > 0L) "See also the caution below."
  )
  write_paragraphs(exdent = 0L, c("", paste(remarks, collapse = " ")))
}
