# What may make a comparison unfair or undecidable, and the words for it.

doubt_dropped_groups <- function(values, names, causes) {
  undefined <- colSums(is.na(values))
  worst <- order(-undefined)[seq_len(sum(undefined > 0))]
  new_doubt(
    comparison_doubts, "dropped_groups",
    dropped = sum(is.na(rowSums(values))), groups = nrow(values), names = names[worst],
    counts = undefined[worst], in_all = length(worst) == ncol(values), causes = causes
  )
}

doubt_differences <- function(sample, differences, design) {
  pairs <- nrow(differences)
  needed <- least_draws(max(1, pairs), design$level)
  fits_level <- design$draws >= least_draws(1, design$level)
  if (sample$kind == "groups" && sample$size >= 2L && anyNA(differences$p.value)) {
    new_doubt(comparison_doubts, "constant_difference")
  } else if (sample$kind == "rows" && fits_level && design$draws < needed) {
    new_doubt(
      comparison_doubts, "draws_for_pairs",
      pairs = pairs, draws = design$draws, level = design$level, needed = needed
    )
  }
}

doubt_chance_levels <- function(scores, plan, names, context) {
  is_tied <- function(side) find_tied(side, groups_of(scores), context)
  if (length(names) >= 2L && index_of(plan)$minds_ties(plan, scores$n, any(is_tied(scores$x)))) {
    tied <- names[c(is_tied(scores$y), if (is_panel(scores)) any(is_tied(scores$x)))]
    if (length(tied) > 0L) {
      new_doubt(comparison_doubts, "chance_levels", names = tied, statistic = plan$statistic)
    }
  }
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
  constant_difference = function(doubt) {
    list(finding = "A difference is the same in every group, so its p-value is NA.")
  },
  draws_for_pairs = function(doubt) {
    list(
      finding = sprintf(
        "With %s pairs of candidates and `B` = %s, no `p.adjusted` can be below %.4g.",
        big_number(doubt$pairs), big_number(doubt$draws), 1 - doubt$level
      ),
      advice = word_needed_draws(doubt$needed, ", or compare fewer candidates"),
      brief = "B is too small for any pair to be significant"
    )
  },
  chance_levels = function(doubt) {
    list(
      finding = sprintf(
        "The ties in %s can move the chance level, so the comparison may be unfair.",
        list_names(doubt$names)
      ),
      advice = indices[[doubt$statistic]]$words$fair_ties,
      brief = "ties may make the comparison unfair"
    )
  }
)
