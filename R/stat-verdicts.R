# Decides what a comparison may be said to show. Printouts, tables and figures only display this.

panel_name <- "(panel)"

# The one verdict on each pair of candidates, from its adjusted p-value:
#   significant      or, against a panel, `above` or `below`
#   withheld         the same, but one of the `doubts` lists the lead as `ahead` and `behind`
#   not significant
#   untested         there is no p-value, or none could be small enough with this `B`
judge_pairs <- function(pairs, level, doubts, has_panel) {
  lacks_draws <- any(kinds_of(doubts) %in% c("draws_for_level", "draws_for_pairs"))
  is_significant <- pairs$p.adjusted < 1 - level
  verdicts <- c(if (lacks_draws) NA else "not significant", "significant")[is_significant + 1L]
  leads <- which(is_significant)
  of_panel <- leads[has_panel & pairs$second[leads] == panel_name]
  verdicts[of_panel] <- c("below", "above")[(pairs$estimate[of_panel] > 0) + 1L]
  if (length(doubts) > 0L) {
    verdicts[leads[is_undone(pairs$first[leads], pairs$second[leads], doubts)]] <- "withheld"
  }
  replace(verdicts, is.na(verdicts), "untested")
}

is_undone <- function(first, second, doubts) {
  listed <- function(side) unlist(lapply(doubts, `[[`, side))
  undone <- paste(listed("ahead"), listed("behind"), sep = "\n")
  paste(first, second, sep = "\n") %in% undone | paste(second, first, sep = "\n") %in% undone
}

# Of each significant pair, which candidate is `ahead` and which `behind`.
significant_leads <- function(differences, level) {
  rows <- which(differences$p.adjusted < 1 - level)
  ahead <- differences$first[rows]
  behind <- differences$second[rows]
  back <- differences$estimate[rows] <= 0
  list(ahead = replace(ahead, back, behind[back]), behind = replace(behind, back, ahead[back]))
}

leads_over_panel <- function(leads) {
  lapply(leads, `[`, leads$behind == panel_name)
}

# How far outside the interval the symmetric index must lie. Ordinary noise seldom takes it there.
symmetric_margin <- 0.15

# Where the symmetric index tells another story: the candidates whose interval it lies `far` from,
# with both of their values, and the `leads` that it reverses. NULL if there are none.
find_blind_spot <- function(estimates, leads) {
  symmetric <- estimates$symmetric
  distance <- pmax.int(estimates$conf.low - symmetric, symmetric - estimates$conf.high)
  far <- which(distance > symmetric_margin)
  reversed <- which(symmetric_gaps(estimates, leads$ahead, leads$behind) < 0)
  if (length(far) + length(reversed) > 0L) {
    list(
      far = estimates$candidate[far], estimate = estimates$estimate[far],
      symmetric = symmetric[far], ahead = leads$ahead[reversed], behind = leads$behind[reversed]
    )
  }
}

symmetric_gaps <- function(estimates, first, second) {
  symmetric <- estimates$symmetric
  symmetric[match(first, estimates$candidate)] - symmetric[match(second, estimates$candidate)]
}

# It is no feat to beat members who do not agree. The panel's row is the last of the `estimates`.
find_weak_panel <- function(estimates, leads) {
  panel <- estimates[nrow(estimates), ]
  if (isTRUE(panel$conf.low <= 0)) {
    c(leads_over_panel(leads), panel[interval_columns])
  }
}

# One careless member lowers the panel's agreement more than a candidate's.
find_odd_member <- function(members, leads) {
  above <- leads_over_panel(leads)
  odd <- which(members$others > 0 & members$estimate < members$others / 2)
  if (length(above$ahead) > 0L && length(odd) > 0L) {
    c(above, members[odd[which.min(members$estimate[odd])], ])
  }
}
