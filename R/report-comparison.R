# What the printout, the summary and the plots of a comparison share.
#
# Its attribute `about` has the `index`, the `level`, the `weighting`, the `sample`, the counts
# `ranked_last`, the `borderline` rows of the differences, and the members of any `panel`. Up to
# version 0.3.0 it had only text.

has_old_form <- function(comparison) {
  is.character(attr(comparison, "about")$level)
}

level_of <- function(comparison) {
  level <- attr(comparison, "about")$level
  if (has_old_form(comparison)) as.double(chartr(",%", ". ", level)) / 100 else level
}

# Results from before doubts were kept still show the blind spot, as their tables have it.
doubts_of <- function(comparison) {
  if (!has_old_form(comparison) || is.null(comparison$estimates$symmetric)) {
    return(attr(comparison, "doubts"))
  }
  doubt_blind_spot(
    comparison$estimates, comparison$differences, level_of(comparison),
    statistic_of_result(comparison)
  )
}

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

print_heading <- function(comparison) {
  about <- attr(comparison, "about")
  write_paragraphs(if (has_old_form(comparison)) {
    c(about$title, about$sample, about$weights, about$notes)
  } else {
    c(
      sprintf(
        "Agreement with %s, by %s", if (has_panel(comparison)) "a panel" else "the truth",
        index_of_result(comparison)$name
      ),
      sprintf("Panel: %s, each in turn as the truth", enumerate(about$panel)),
      paste("Sample:", describe_sample(about$sample)),
      paste("Weights:", describe_weights(about$weighting)), note_sample(about$sample),
      note_ranked_last(about$ranked_last)
    )
  })
  cat("\n")
}

note_ranked_last <- function(counts) {
  if (length(counts) > 0L) sprintf("Missing scores were ranked last: %s.", list_missing(counts))
}

describe_sample <- function(sample) {
  resamples <- if (!is.null(sample$draws)) count_of(sample$draws, "bootstrap resample")
  paste0(if (isTRUE(sample$apart)) "each candidate's own, of up to ", switch(sample$kind,
    rankings = paste0(
      count_of(sample$size, "ranking"),
      if (sample$size >= 3L) ", with a jackknife" else ", which is too few for an interval"
    ),
    groups = sprintf(
      "%s, with %s of the mean", count_of(sample$size, "group"),
      if (isFALSE(sample$is_paired)) "a t test" else "paired t tests"
    ),
    rows = sprintf("%s, with %s", count_of(sample$size, "item"), resamples),
    clusters = sprintf(
      "%s with %s rows in all, and %s; single rows are ranked, and `item` would rank means",
      count_of(sample$size, "cluster"), big_number(sample$rows), resamples
    ),
    means = sprintf(
      "%s, with %s; %s are ranked by their means",
      count_of(sample$size, "cluster"), resamples, count_of(sample$items, "item")
    )
  ))
}

# With fewer, t intervals of the groups' values cover too seldom.
fewest_groups <- 8

note_sample <- function(sample) {
  c(
    if (isTRUE(sample$repeats)) {
      "Some items have several rows in a cluster, and each row counts in the mean."
    },
    if (isTRUE(sample$apart)) {
      "Each candidate is judged on its own items, so their differences cannot be tested."
    },
    if (sample$kind == "groups" && sample$size >= 2 && sample$size < fewest_groups) {
      sprintf("With fewer than %d groups, the intervals can be too narrow.", fewest_groups)
    }
  )
}

weight_sources <- c(
  x = "the truth's ranks", y = "each candidate's ranks", given = "the given ranks",
  both = "the ranks of the truth and of each candidate"
)

describe_weights <- function(facts, sources = weight_sources) {
  index <- index_of(facts)
  index$describe(facts, if (length(sources) == 1L) sources else sources[[index$source(facts)]])
}

note_borderline <- function(pairs) {
  sprintf(
    "The adjusted p-value of %s is within Monte Carlo error of the level, %s",
    enumerate(paste(pairs$first, "-", pairs$second), most = 3L),
    "so another seed could change the verdict. Raise `B` to settle it."
  )
}
