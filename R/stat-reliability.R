# Says when the intervals from a sample cannot be trusted.

# The limits of the bootstrap, which `vignette("methods")` shows by simulation.
fewest <- c(rows = 30, effective = 9, clusters = 25, items = 15, effective_in_clusters = 3)

# With fewer there is no interval. Those of fewer rows cover under 85% there.
fewest_for_interval <- c(rows = 10, clusters = 3)

# With fewer, t intervals of the groups' values cover too seldom.
fewest_groups <- 8

# Of the `count` of a sample's `units`, and of the `effective` number of those that are `weighed`.
doubt_size <- function(count, units, effective, weighed = units) {
  least <- c(no_interval = fewest_for_interval[[units]], small_sample = fewest[[units]])
  kind <- names(which(count < least))[1L]
  noun <- c(rows = "item", clusters = "cluster")
  needed <- fewest[[if (units == "rows") "effective" else "effective_in_clusters"]]
  c(
    if (!is.na(kind)) {
      new_doubt(sample_doubts, kind, count = count, noun = noun[[units]], least = least[[kind]])
    },
    if (effective < needed && (is.na(kind) || units != "rows")) {
      noun <- noun[[weighed]]
      new_doubt(sample_doubts, "steep_weights", effective = effective, noun = noun, least = needed)
    }
  )
}

doubt_no_width <- function(names) {
  if (length(names) > 0L) new_doubt(sample_doubts, "no_width", names = names)
}

# `intervals` has a row for each of the estimates with these `names`.
doubt_sample <- function(sample, intervals, names) {
  no_width <- doubt_no_width(names[intervals$has_no_width])
  if (sample$facts$kind == "groups") {
    return(c(sample$doubts, no_width))
  }
  defined <- !is.na(intervals$estimate)
  is_too_small <- kinds_of(sample$doubts) == "no_interval"
  if (!any(defined) || any(is_too_small)) {
    return(if (any(defined)) sample$doubts[is_too_small])
  }
  often <- names[intervals$is_often_undefined]
  undefined <- if (length(often) > 0L) new_doubt(sample_doubts, "rests_on_few", names = often)
  c(sample$doubts, undefined, no_width)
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
  rests_on_few = function(doubt) {
    list(
      finding = sprintf(
        "There is no interval for %s, since so few scores differ from the rest that %s.",
        list_names(doubt$names), "many resamples have no index"
      ),
      brief = "what rests on very few scores has no interval"
    )
  },
  tied_products = function(doubt) {
    word_interval_doubt("With multiplicative weights and a tied truth, they can be too narrow.")
  },
  draws_for_level = function(doubt) {
    word_interval_doubt("`B` is too small for this `conf.level`.", word_needed_draws(doubt$needed))
  },
  no_interval = function(doubt) {
    list(
      finding = sprintf(
        "The sample has only %s, and an interval needs at least %d, so there is none.",
        count_of(doubt$count, doubt$noun), doubt$least
      ),
      brief = "the sample is too small for intervals"
    )
  },
  no_width = function(doubt) {
    list(
      finding = sprintf(
        "There is no interval for %s, since nothing in the sample shows how it would vary.",
        list_names(doubt$names)
      ),
      brief = "what does not vary in the sample has no interval"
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
