# Says when the intervals from a sample cannot be trusted.

# The limits of the bootstrap, which `vignette("methods")` shows by simulation.
fewest <- c(rows = 30, effective = 9, clusters = 25, items = 15, effective_in_clusters = 3)

# With fewer, t intervals of the groups' values cover too seldom.
fewest_groups <- 8

doubt_count <- function(count, noun, least) {
  if (count < least) {
    new_doubt(sample_doubts, "small_sample", count = count, noun = noun, least = least)
  }
}

doubt_effective_size <- function(effective, noun, least) {
  if (effective < least) {
    new_doubt(sample_doubts, "steep_weights", effective = effective, noun = noun, least = least)
  }
}

# The candidates whose means are the truth's own. That is how people ask about stability.
find_restated_truth <- function(scores) {
  means <- scores$means
  sums <- function(j) rowsum(means$columns[[j]], means$items$of_row)
  has_same_means <- function(j) {
    identical(scores$y$blocks[[j]], scores$x$blocks[[1L]]) &&
      isTRUE(all.equal(sums(1L), sums(j + 1L), tolerance = 1e-6))
  }
  has_one_truth <- !is.null(scores$y) && !is_panel(scores)
  if (has_one_truth) which(vapply(seq_len(scores$y$width), has_same_means, NA))
}

# `intervals` has a row for each of the estimates with these `names`.
warn_of_sample <- function(sample, intervals, names, call) {
  if (sample$facts$kind == "groups") {
    for (doubt in sample$doubts) warn_doubts(call, list(doubt))
    return(invisible())
  }
  defined <- !is.na(intervals$estimate)
  doubt_those <- function(kind, which) {
    if (length(which) > 0L) new_doubt(sample_doubts, kind, names = names[which])
  }
  is_narrow <- intervals$conf.high - intervals$conf.low < 2 / sample$steps
  doubts <- c(
    doubt_those("restated_truth", sample$restated), sample$doubts,
    doubt_those("often_undefined", which(defined & colMeans(is.na(sample$values)) > 0.025)),
    doubt_those("barely_vary", which(defined & is_narrow))
  )
  if (any(defined)) warn_doubts(call, doubts)
}

sample_doubts <- list(
  small_sample = function(doubt) {
    word_interval_doubt(sprintf(
      "The sample has only %s, and a reliable interval needs at least %d.",
      count_of(doubt$count, doubt$noun), doubt$least
    ))
  },
  steep_weights = function(doubt) {
    word_interval_doubt(advice = "Use a flatter `weigher` or a larger `top_k`.", sprintf(
      "These weights leave an effective sample size of %.1f %ss, and %s %d.",
      floor(10 * doubt$effective) / 10, doubt$noun, "a reliable interval needs at least",
      doubt$least
    ))
  },
  often_undefined = function(doubt) {
    word_interval_doubt(sprintf(
      "The index of %s is undefined in many resamples.", list_names(doubt$names)
    ))
  },
  barely_vary = function(doubt) {
    word_interval_doubt(sprintf(
      "The resamples of %s barely vary, and cannot show rare cases that the sample lacks.",
      list_names(doubt$names)
    ))
  },
  tied_products = function(doubt) {
    word_interval_doubt(
      "With multiplicative weights and ties in the truth, intervals can be too narrow."
    )
  },
  draws_for_level = function(doubt) {
    word_interval_doubt("`B` is too small for this `conf.level`.", word_needed_draws(doubt$needed))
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
  missing_group = function(doubt) {
    list(
      finding = "`by` is missing in some rows, and these count as a group of their own.",
      advice = "If they do not belong together, drop those rows."
    )
  },
  one_group = function(doubt) {
    list(finding = "There are fewer than 2 groups, so intervals and p-values are NA.")
  }
)

word_interval_doubt <- function(finding, advice = NULL) {
  list(
    heading = "The confidence intervals may be unreliable.", finding = finding, advice = advice,
    brief = "the intervals may be unreliable"
  )
}

word_needed_draws <- function(needed, otherwise = "") {
  sprintf("Set `B` to at least %.0f%s.", needed, otherwise)
}
