# The words for doubts about a sample, its intervals and its verdicts.

sample_doubts <- list(
  small_sample = function(doubt) {
    about_intervals(sprintf(
      "The sample has only %s, and a reliable interval needs at least %d.",
      count_of(doubt$count, doubt$noun), doubt$least
    ))
  },
  few_means = function(doubt) {
    list(
      finding = c(
        sprintf("With only %s, the index moves in large steps.", count_of(doubt$count, "item")),
        "In our simulation, such intervals were mostly too wide, and seldom too narrow."
      ),
      brief = "with few items the intervals tend to be too wide"
    )
  },
  steep_weights = function(doubt) {
    about_intervals(advice = "Use a flatter `weigher` or a larger `top_k`.", sprintf(
      "These weights leave an effective sample size of %.1f %ss, and %s %d.",
      floor(10 * doubt$effective) / 10, doubt$noun, "a reliable interval needs at least",
      doubt$least
    ))
  },
  often_undefined = function(doubt) {
    about_intervals(sprintf(
      "The index of %s is undefined in many resamples.", list_names(doubt$names)
    ))
  },
  barely_vary = function(doubt) {
    about_intervals(sprintf(
      "The resamples of %s barely vary, and cannot show rare cases that the sample lacks.",
      list_names(doubt$names)
    ))
  },
  tied_products = function(doubt) {
    about_intervals(
      "With multiplicative weights and ties in the truth, intervals can be too narrow."
    )
  },
  draws_for_level = function(doubt) {
    about_intervals("`B` is too small for this `conf.level`.", advise_draws(doubt$needed))
  },
  draws_for_pairs = function(doubt) {
    list(
      finding = sprintf(
        "With %s pairs of candidates and `B` = %s, no `p.adjusted` can be below %.4g.",
        big_number(doubt$pairs), big_number(doubt$draws), 1 - doubt$level
      ),
      advice = advise_draws(doubt$needed, ", or compare fewer candidates"),
      brief = "B is too small for any pair to be significant"
    )
  },
  blind_spot = function(doubt) word_blind_spot(doubt),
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
  absent_clusters = function(doubt) {
    list(
      finding = sprintf("Some clusters have no row for %s.", label_some(doubt, "item")),
      advice = "Their means are over the other clusters, which may be easier or harder.",
      brief = "some items lack some clusters"
    )
  },
  restated_truth = function(doubt) {
    list(
      finding = paste(
        sprintf("The truth has the same means as %s, so the index is 1.", list_names(doubt$names)),
        "For the agreement with other clusters, use `weighted_tau_stability()` or",
        "`ap_cor_stability()`."
      ),
      brief = "the truth is compared with itself"
    )
  },
  averaged_truth = function(doubt) {
    members <- backticked_if_needed(doubt$names)
    if (length(members) > 6L) members <- c(members[1:5], "...")
    list(
      finding = c(
        sprintf(
          "The truth is the mean or sum of %s, so their agreement with it is inflated.",
          list_names(doubt$names)
        ),
        sprintf("To score them against each other, write `cbind(%s) ~ others`.", toString(members))
      ),
      advice = "If there are no other candidates, use `weighted_tau_agreement()`.",
      brief = "the truth is the mean of some candidates"
    )
  },
  undefined_pairs = function(doubt) {
    list(
      finding = c(
        sprintf(
          "%s of %s pairs of rankings%s have no index, and are left out of the means.",
          big_number(doubt$count), big_number(doubt$pairs),
          if (doubt$in_groups) " within groups" else ""
        ),
        sprintf("%s.", vapply(doubt$causes, word_cause, ""))
      ),
      brief = "some pairs have no index"
    )
  },
  equal_rankings = function(doubt) {
    about_intervals(
      "Every ranking agrees equally well with the rest, so nothing shows how others would vary."
    )
  },
  missing_group = function(doubt) {
    list(
      finding = "`by` is missing in some rows, and these count as a group of their own.",
      advice = "If they do not belong together, drop those rows."
    )
  },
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
  one_group = function(doubt) {
    list(finding = "There are fewer than 2 groups, so intervals and p-values are NA.")
  },
  constant_difference = function(doubt) {
    list(finding = "A difference is the same in every group, so its p-value is NA.")
  }
)

about_intervals <- function(finding, advice = NULL) {
  list(
    heading = "The confidence intervals may be unreliable.", finding = finding, advice = advice,
    brief = "the intervals may be unreliable"
  )
}

advise_draws <- function(needed, otherwise = "") {
  sprintf("Set `B` to at least %.0f%s.", needed, otherwise)
}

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
