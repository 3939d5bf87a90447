# The other fair readings of the data, which a significant difference must survive. Each doubt lists
# the leads that it undoes, as candidates `ahead` and `behind`, and judge_pairs() withholds those.

# `readings` may have each candidate's estimate by `somers`, its estimate `with_zeros` for the
# groups in which it is constant, and the `members` of a panel.
warn_of_other_readings <- function(tables, readings, design, statistic, call) {
  leads <- significant_leads(tables$differences, design$level)
  doubts <- c(
    if (!design$chose_side) doubt_blind_spot(tables, design$level, statistic),
    doubt_shrunken_leads("tie_reward", leads, tables$estimates, readings$somers),
    doubt_shrunken_leads("constant_groups", leads, tables$estimates, readings$with_zeros),
    if (!is.null(readings$members)) doubt_weak_panel(tables$estimates, leads),
    doubt_odd_member(readings$members, leads)
  )
  for (doubt in doubts) warn_doubts(call, list(doubt))
}

significant_leads <- function(differences, level) {
  as_leads(differences[which(differences$p.adjusted < 1 - level), ])
}

# Which candidate of each pair is `ahead` and which `behind`, and by what `gap`.
as_leads <- function(pairs) {
  is_first <- pairs$estimate > 0
  data.frame(
    ahead = as.character(ifelse(is_first, pairs$first, pairs$second)),
    behind = as.character(ifelse(is_first, pairs$second, pairs$first)), gap = abs(pairs$estimate)
  )
}

# The leads that are less than half as large by these `other` estimates. The numbers are those of
# the one that shrinks most.
doubt_shrunken_leads <- function(kind, leads, estimates, other) {
  of <- function(names) other[match(names, estimates$candidate)]
  other_gaps <- of(leads$ahead) - of(leads$behind)
  undone <- if (!is.null(other)) which(other_gaps < leads$gap / 2)
  undone <- undone[order((other_gaps - leads$gap)[undone])]
  if (length(undone) > 0L) {
    new_doubt(
      reading_doubts, kind,
      ahead = leads$ahead[undone], behind = leads$behind[undone], gap = leads$gap[undone[1L]],
      other = other_gaps[undone[1L]]
    )
  }
}

# It is no feat to beat members who do not agree. The panel's row is the last of the `estimates`.
doubt_weak_panel <- function(estimates, leads) {
  panel <- estimates[nrow(estimates), ]
  if (isTRUE(panel$conf.low <= 0)) {
    above <- leads[leads$behind == panel_name, ]
    new_doubt(
      reading_doubts, "weak_panel",
      ahead = above$ahead, behind = above$behind, estimate = panel$estimate,
      conf.low = panel$conf.low, conf.high = panel$conf.high
    )
  }
}

# One careless member lowers the panel's agreement more than a candidate's.
doubt_odd_member <- function(members, leads) {
  above <- leads[leads$behind == panel_name, ]
  odd <- which(members$others > 0 & members$estimate < members$others / 2)
  if (nrow(above) > 0L && length(odd) > 0L) {
    worst <- members[odd[which.min(members$estimate[odd])], ]
    new_doubt(
      reading_doubts, "odd_member",
      ahead = above$ahead, behind = above$behind, member = worst$member, estimate = worst$estimate,
      others = worst$others
    )
  }
}

# How far outside the interval the symmetric index must lie. Ordinary noise seldom takes it there.
symmetric_margin <- 0.15

# Where the symmetric index tells another story: the rows of the estimates that it lies `far` from,
# and those of the significant differences that it has `reversed`.
find_blind_spot <- function(estimates, differences, level) {
  symmetric <- estimates$symmetric
  outside <- pmax(estimates$conf.low - symmetric, symmetric - estimates$conf.high)
  significant <- which(differences$p.adjusted < 1 - level)
  gaps <- symmetric_gaps(estimates, differences$first[significant], differences$second[significant])
  list(
    far = which(outside > symmetric_margin),
    reversed = significant[which(gaps * differences$estimate[significant] < 0)]
  )
}

symmetric_gaps <- function(estimates, first, second) {
  symmetric_of <- function(names) estimates$symmetric[match(names, estimates$candidate)]
  symmetric_of(first) - symmetric_of(second)
}

doubt_blind_spot <- function(tables, level, statistic) {
  estimates <- tables$estimates
  spot <- find_blind_spot(estimates, tables$differences, level)
  if (any(lengths(spot) > 0L)) {
    leads <- as_leads(tables$differences[spot$reversed, ])
    new_doubt(
      reading_doubts, "blind_spot",
      far = estimates$candidate[spot$far], estimate = estimates$estimate[spot$far],
      symmetric = estimates$symmetric[spot$far], statistic = statistic,
      ahead = leads$ahead, behind = leads$behind
    )
  }
}

# With their words. Results from before a reading was checked get its doubt from their tables.
doubts_of_comparison <- function(result) {
  doubts <- doubts_of(result, c(comparison_doubts, reading_doubts))
  about <- attr(result, "about")
  if (has_old_form(result) && !is.null(result$estimates$symmetric)) {
    return(doubt_blind_spot(result, level_of(result), statistic_of_result(result)))
  }
  if (!is.null(about$panel) && is.null(about$members) && !is.null(result$differences)) {
    leads <- significant_leads(result$differences, level_of(result))
    doubts <- c(doubts, doubt_weak_panel(result$estimates, leads))
  }
  doubts
}

# As in "the lead of `a` over `b` is 0.12, but 0.01 ...".
word_shrunken_lead <- function(doubt, reading) {
  others <- length(doubt$ahead) - 1L
  sprintf(
    "The lead of `%s` over `%s` is %s, but %s %s. So its verdict is withheld%s.",
    doubt$ahead[1L], doubt$behind[1L], decimals(doubt$gap, 3L), decimals(doubt$other, 3L), reading,
    if (others > 0L) sprintf(", as for %s", count_of(others, "other pair")) else ""
  )
}

reading_doubts <- list(
  blind_spot = function(doubt) word_blind_spot(doubt),
  tie_reward = function(doubt) {
    list(
      finding = c(
        word_shrunken_lead(doubt, "by Somers' D, which gives no reward for ties"),
        "Compare with `index = \"somers\"`."
      ),
      advice = "If a candidate should gain by its ties, say so with `index = \"tau\"`.",
      brief = "ties may explain a lead"
    )
  },
  constant_groups = function(doubt) {
    list(
      finding = word_shrunken_lead(doubt, "if a constant candidate scores 0 in that group"),
      advice = "`weighted_tau_compare(index = \"somers\")` scores it so, and drops no such group.",
      brief = "dropped groups may explain a lead"
    )
  },
  weak_panel = function(doubt) {
    disagree <- doubt$conf.high < 0
    list(
      finding = c(
        sprintf(
          "The members of the panel %s: their index is %s, with an interval of %s.",
          if (disagree) "disagree" else "do not clearly agree", decimals(doubt$estimate, 3L),
          format_interval(doubt, 3L)
        ),
        "So it means little to match them, and no candidate is called above them."
      ),
      advice = "Raters may still agree on means, as with `item = system, cluster = prompt`.",
      brief = if (disagree) "the panel disagrees" else "the panel does not clearly agree"
    )
  },
  odd_member = function(doubt) {
    list(
      finding = sprintf(
        "`%s` agrees with the other members at %s, and they with each other at %s. %s",
        doubt$member, decimals(doubt$estimate, 3L), decimals(doubt$others, 3L),
        "That lowers the panel, so no candidate is called above it."
      ),
      advice = sprintf("Repeat the call without `%s` in the panel.", doubt$member),
      brief = sprintf("%s agrees little with the rest of the panel", doubt$member)
    )
  }
)

word_blind_spot <- function(doubt) {
  values <- sprintf("%.2f for `%s` (against %.2f)", doubt$symmetric, doubt$far, doubt$estimate)
  behind <- split(as.character(doubt$behind), factor(doubt$ahead, unique(doubt$ahead)))
  leads <- sprintf("`%s` over %s", names(behind), vapply(behind, list_names, ""))
  own <- indices[[doubt$statistic]]$words
  list(
    finding = c(
      "The verdict depends on which ranking supplies the weights.",
      sprintf("The symmetric index is %s.", enumerate(values, most = 4L)),
      sprintf("The symmetric index reverses the lead of %s.", enumerate(leads, "and of", 4L)),
      own$overlooks
    ),
    advice = own$both_sides, brief = NA # a forest plot marks it
  )
}
