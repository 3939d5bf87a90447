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
    pairs <- tables$differences[spot$reversed, ]
    leads <- pairs$estimate > 0
    new_doubt(
      comparison_doubts, "blind_spot",
      far = estimates$candidate[spot$far], estimate = estimates$estimate[spot$far],
      symmetric = estimates$symmetric[spot$far], statistic = statistic,
      ahead = ifelse(leads, pairs$first, pairs$second),
      behind = ifelse(leads, pairs$second, pairs$first)
    )
  }
}

# Results from before doubts were kept still show the blind spot, as their tables have it.
doubts_of_comparison <- function(comparison) {
  if (!has_old_form(comparison) || is.null(comparison$estimates$symmetric)) {
    return(doubts_of(comparison, comparison_doubts))
  }
  doubt_blind_spot(comparison, level_of(comparison), statistic_of_result(comparison))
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
  },
  blind_spot = function(doubt) word_blind_spot(doubt)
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
