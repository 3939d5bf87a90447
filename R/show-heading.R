# The lines of a printout that describe a result's sample and weights.

# From the `about` of a result that has a sample. `...` is for describe_weights().
word_method <- function(about, ...) {
  c(
    if (!is.null(about$sample)) {
      c(
        paste("Sample:", describe_sample(about$sample)),
        paste("Weights:", describe_weights(about$weighting, ...)), word_sample_notes(about$sample)
      )
    },
    word_notes(about$notes)
  )
}

# What a printout says of how the scores were read.
note_input <- function(scores, weighting) {
  has_note <- scores$use == "na.last" && weighting$statistic != "rbo"
  missing <- if (has_note) missing_by_column(scores)
  list(averages_cells = isTRUE(scores$repeats), ranked_last = missing)
}

word_notes <- function(notes) {
  c(
    notes$lines, if (isTRUE(notes$averages_cells)) averaged_cells,
    if (length(notes$ranked_last) > 0L) {
      sprintf("Missing scores were ranked last: %s.", list_missing(notes$ranked_last))
    }
  )
}

averaged_cells <- "Some rows repeat a cell of the table, and their mean was taken."

# The same as columns of glance().
glance_method <- function(result) {
  sample <- attr(result, "about")$sample
  list(
    conf.level = level_of(result), index = index_of_result(result)$name,
    sample = c(sample$kind, NA_character_)[1L],
    cautions = length(attr(result, "doubts"))
  )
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
      "%s, with %s of the means of %s",
      count_of(sample$size, "cluster"), resamples, count_of(sample$items, "item")
    )
  ))
}

word_sample_notes <- function(sample) {
  c(
    if (sample$kind == "means" && sample$items < fewest[["items"]]) {
      sprintf("With only %s, the intervals tend to be too wide.", count_of(sample$items, "item"))
    },
    if (isTRUE(sample$averages_cells)) averaged_cells,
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
