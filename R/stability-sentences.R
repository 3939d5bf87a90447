# The two answers that the summary of stability gives for one `row`.

word_agreement <- function(row, about, digits) {
  facts <- about$scores[[row$score]]
  halves <- facts$curve[facts$curve$size == row$clusters %/% 2L, ]
  value <- function(at) {
    ends <- decimals(c(at$low, at$high), digits)
    range <- if (!is.na(at$low)) sprintf(" (range %s to %s)", ends[1L], ends[2L])
    paste0(decimals(at$estimate, digits), range)
  }
  is_subset <- isTRUE(about$against_all)
  question <- sprintf(
    if (is_subset) "Would half of these %s %s rank" else "Would %s other %s rank",
    big_number(row$clusters), name_units(about, "cluster")
  )
  question <- sprintf(
    "%s the %s %s the same way?", question, big_number(facts$items$count), name_units(about, "item")
  )
  measured <- sprintf("halves of %s each", big_number(halves$size))
  paste(question, if (is.na(halves$estimate)) {
    "This cannot be told, since no split has an index."
  } else if (is_subset) {
    sprintf(
      "The ranking by a random %s of them agrees with that by all at %s on average.",
      big_number(halves$size), value(halves)
    )
  } else if (is.na(row$estimate)) {
    sprintf(
      "Two %s agree at %s on average. Under these weights, that cannot be projected to all %s.",
      measured, value(halves), big_number(row$clusters)
    )
  } else {
    paste(
      sprintf("The expected agreement is about %s.", value(row)),
      sprintf("It is projected from %s, which agree at", measured),
      paste0(decimals(halves$estimate, digits), ".")
    )
  })
}

round_number <- function(count) {
  big_number(signif(count, 2L))
}

word_needed <- function(row, about, verdict) {
  goal <- sprintf("an agreement of %.7g", about$target)
  number <- function() paste0("about ", round_number(row$needed), word_needed_range(row))
  switch(verdict$needed,
    no_index = "This cannot be told, since the subsets have no index.",
    few_clusters = sprintf("It takes at least %d clusters to estimate that.", fewest_for_range),
    unreached =
      sprintf("The halves do not reach %s, and there is no projection beyond them.", goal),
    no_agreement =
      sprintf("The halves show no agreement, so no number can be said to reach %s.", goal),
    far = sprintf(
      "It would take more than %s to reach %s: as a rough guide only, %s. %s",
      big_number(4 * row$clusters), goal, number(), word_sufficiency(row, verdict)
    ),
    known = if (isTRUE(about$against_all)) {
      word_subset_needed(row, about, verdict)
    } else {
      sprintf("It takes %s to reach %s. %s", number(), goal, word_sufficiency(row, verdict))
    }
  )
}

word_needed_range <- function(row) {
  ends <- c(row$needed.low, row$needed.high)
  if (all(is.finite(ends))) {
    sprintf(" (range %s to %s)", round_number(ends[1L]), round_number(ends[2L]))
  } else if (is.finite(ends[1L])) {
    sprintf(" (at least %s)", round_number(ends[1L]))
  }
}

word_sufficiency <- function(row, verdict) {
  here <- sprintf("the %s here are", big_number(row$clusters))
  switch(verdict$sufficiency,
    unknown = sprintf("So we cannot tell whether %s enough.", here),
    withheld = sprintf("Because of the caution below, we cannot tell whether %s enough.", here),
    sprintf("So %s probably %s.", here, verdict$sufficiency)
  )
}

# These numbers are of this very table, so they are given in full.
word_subset_needed <- function(row, about, verdict) {
  if (verdict$sufficiency == "withheld") {
    return("Because of the caution below, we cannot tell.")
  }
  paste0(
    sprintf(
      "It takes about %s of the %s to reach an agreement of %.7g on average",
      big_number(row$needed), big_number(row$clusters), about$target
    ),
    if (!is.na(row$needed.high)) {
      sprintf(
        ", and about %s for %s of the subsets to reach it",
        big_number(row$needed.high), format_level((1 + about$level) / 2)
      )
    }, "."
  )
}

word_stability_footer <- function(about) {
  is_subset <- isTRUE(about$against_all)
  splits <- count_of(about$draws, if (is_subset) "random subset" else "random split")
  c(
    "An agreement of 1 means the same order, and 0 means unrelated orders.",
    sprintf("The ranges come from the central %s of %s.", format_level(about$level), splits),
    if (!is_subset) "They are for the expected agreement, not for one new collection.",
    if (is_subset) {
      "A subset is part of the whole. For new clusters, which takes more, set `against = \"new\"`."
    } else {
      "For how few of these clusters keep this ranking, set `against = \"all\"`."
    }
  )
}

# A table with its items in the rows is as common as the other kind.
word_other_way_round <- function(about) {
  facts <- about$scores[[1L]]
  halves <- facts$curve$estimate[facts$curve$size == facts$clusters %/% 2L]
  is_tall <- isTRUE(about$has_row_names) && facts$clusters >= 10 * facts$items$count
  if (isTRUE(about$is_guessed) && (is_tall || isTRUE(halves < 0.1))) {
    key <- if (about$has_row_names) "rownames(%s)" else "seq_len(nrow(%s))"
    sprintf(
      "The columns were ranked. If the rows are what is ranked, repeat the call with `item = %s`.",
      sprintf(key, names(about$scores)[1L])
    )
  }
}
