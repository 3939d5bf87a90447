# The sentences that the printouts of stability are made of. A `row` is one of its summary.

word_stability_question <- function(row, about) {
  key <- about$key_names$cluster
  size <- if (is.null(key)) name_units(about, "cluster") else sprintf("(%s)", list_names(key))
  noun <- if (is.null(about$key_names$item)) name_units(about, "item") else "items"
  sprintf(
    "With %s sample of %s %s, would the %s %s keep their order?",
    if (about$against_all) "half of the" else "a new", big_number(row$clusters), size,
    big_number(about$scores[[row$score]]$items$count), noun
  )
}

halves_of <- function(row, about) {
  curve <- about$scores[[row$score]]$curve
  curve[curve$size == row$clusters %/% 2L, ]
}

word_agreement <- function(row, about, digits) {
  halves <- halves_of(row, about)
  value <- function(at) {
    ends <- if (!is.na(at$low)) word_ends(decimals(c(at$low, at$high), digits))
    paste0(decimals(at$estimate, digits), ends)
  }
  size <- big_number(halves$size)
  verdict <- judge_halves(halves)
  if (verdict == "no_index") {
    "This cannot be told, since no split has an index."
  } else if (about$against_all) {
    sprintf("A random %s of them agree with all at %s on average.", size, value(halves))
  } else if (verdict != "agree") {
    why <- " They mirror each other, as they must if the items' overall means are equal."
    paste0("Two halves show no agreement.", if (verdict == "mirrored") why)
  } else if (is.na(row$estimate)) {
    text <- "Two halves of %s agree at %s on average. There is no projection."
    sprintf(text, size, value(halves))
  } else {
    text <- "The expected agreement is about %s, projected from %s for halves of %s."
    sprintf(text, value(row), decimals(halves$estimate, digits), size)
  }
}

# For the two `ends` of a range as text, of which any may be missing.
word_ends <- function(ends) {
  if (!anyNA(ends)) {
    sprintf(" (range %s to %s)", ends[1L], ends[2L])
  } else if (!all(is.na(ends))) {
    sprintf(" (at %s %s)", if (is.na(ends[1L])) "most" else "least", ends[!is.na(ends)])
  }
}

format_rough <- function(counts) {
  big_number(signif(counts, 2L))
}

word_needed <- function(row, about) {
  goal <- sprintf("an agreement of %.7g", about$target)
  number <- function() {
    paste0("about ", format_rough(row$needed), word_ends(format_rough(quotable_ends(row, about))))
  }
  switch(judge_needed(row, about$against_all),
    no_index = NULL,
    few_clusters = sprintf(
      "It takes at least %d clusters to tell how many are enough.", fewest_for_range
    ),
    unreached =
      sprintf("The halves do not reach %s, and there is no projection beyond them.", goal),
    no_agreement = sprintf("So no number of clusters can be said to reach %s.", goal),
    far = sprintf(
      "It would take more than %s to reach %s: as a rough guide only, %s. %s",
      big_number(4 * row$clusters), goal, number(), word_sufficiency(row)
    ),
    known = if (about$against_all) {
      word_subset_needed(row, about)
    } else {
      sprintf("It takes %s to reach %s. %s", number(), goal, word_sufficiency(row))
    }
  )
}

word_sufficiency <- function(row) {
  here <- sprintf("the %s here are", big_number(row$clusters))
  switch(row$verdict,
    `cannot tell` = sprintf("So we cannot tell whether %s enough.", here),
    withheld = sprintf("The verdict on whether %s enough is withheld: see the caution.", here),
    sprintf("So %s probably %s.", here, row$verdict)
  )
}

# These numbers are of this very table, so they are given in full.
word_subset_needed <- function(row, about) {
  if (row$verdict == "withheld") {
    return("The verdict on how many are enough is withheld: see the caution.")
  }
  c(
    sprintf(
      "It takes about %s of the %s to reach an agreement of %.7g on average.",
      big_number(row$needed), big_number(row$clusters), about$target
    ),
    if (isTRUE(row$needed.high < row$clusters)) {
      share <- format_level((1 + about$level) / 2)
      sprintf("With %s, at least %s of the subsets reach it.", big_number(row$needed.high), share)
    } else if (!is.na(row$needed.high)) {
      "Some subsets of any size fall short of it."
    }
  )
}

# What the range means at these `sizes`, as a sentence about its `subject`.
word_range <- function(subject, sizes, about) {
  level <- format_level(about$level)
  half <- max(vapply(about$scores, `[[`, 0, "clusters")) %/% 2L
  single <- sprintf("holds %s of single pairs of collections", level)
  expected <- sprintf("is a rough %s interval for the expected agreement", level)
  if (about$against_all) {
    sprintf("%s holds %s of the subsets.", subject, level)
  } else if (all(sizes >= half)) {
    sprintf("%s %s.", subject, expected)
  } else if (all(sizes < half / 2)) {
    sprintf("%s %s.", subject, single)
  } else {
    sprintf("%s %s at small sizes. From %s on, it %s.", subject, single, big_number(half), expected)
  }
}

# The two questions have very different answers.
word_other_question <- function(about) {
  if (about$against_all) {
    "For new clusters, which takes more, set `against = \"new\"`."
  } else {
    "For how few of these clusters keep this ranking, set `against = \"all\"`."
  }
}
