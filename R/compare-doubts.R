# What may make a comparison undecidable, and the words for it.

doubt_dropped_groups <- function(values, names, causes) {
  undefined <- colSums(is.na(values))
  worst <- order(-undefined)[seq_len(sum(undefined > 0))]
  new_doubt(
    comparison_doubts, "dropped_groups",
    dropped = sum(is.na(rowSums(values))), groups = nrow(values), names = names[worst],
    counts = undefined[worst], in_all = length(worst) == ncol(values), causes = causes
  )
}

# `pairs` is the size of the largest family in Holm's method.
doubt_draws <- function(pairs, design) {
  needed <- least_draws(max(1, pairs), design$level)
  if (design$draws >= least_draws(1, design$level) && design$draws < needed) {
    new_doubt(
      comparison_doubts, "draws_for_pairs",
      pairs = pairs, draws = design$draws, level = design$level, needed = needed
    )
  }
}

# The other fair readings of the data, which a significant difference must survive. A panel has
# `members`.
doubt_leads <- function(tables, members, design, statistic) {
  leads <- significant_leads(tables$differences, design$level)
  doubt <- function(kind, found, ...) {
    if (!is.null(found)) do.call(new_doubt, c(list(comparison_doubts, kind), found, ...))
  }
  c(
    if (!design$chose_side) {
      doubt("blind_spot", find_blind_spot(tables$estimates, leads), statistic = statistic)
    },
    if (!is.null(members)) doubt("weak_panel", find_weak_panel(tables$estimates, leads)),
    if (!is.null(members)) doubt("odd_member", find_odd_member(members, leads))
  )
}

comparison_doubts <- list(
  dropped_groups = function(doubt) {
    counts <- sprintf("%d for `%s`", doubt$counts, doubt$names)
    list(
      finding = c(
        sprintf(
          "%s of %s groups lack an index for some candidate, and are dropped for all: %s.",
          big_number(doubt$dropped), big_number(doubt$groups), enumerate(counts)
        ),
        word_group_causes(doubt$causes)
      ),
      advice = if (!doubt$in_all) "To keep more, leave out the candidates that lack the most."
    )
  },
  draws_for_pairs = function(doubt) {
    list(
      finding = c(sprintf(
        "With %s pairs of candidates and `B` = %s, no `p.adjusted` can be below %.4g.",
        big_number(doubt$pairs), big_number(doubt$draws), 1 - doubt$level
      ), word_needed_draws(doubt$needed, ", or compare fewer candidates")),
      brief = "B is too small for any pair to be significant"
    )
  },
  blind_spot = function(doubt) word_blind_spot(doubt),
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
