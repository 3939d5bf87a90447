# The two answers of a summary of stability, for one `row` of it.

word_agreement <- function(row, about, digits) {
  curve <- about$scores[[row$score]]$curve
  halves <- curve[nrow(curve), ]
  value <- function(at) {
    ends <- decimals(c(at$low, at$high), digits)
    paste0(decimals(at$estimate, digits), word_range(ends, !is.na(at$low)))
  }
  measured <- sprintf("halves of %s each", count_of(halves$size, "cluster"))
  paste("Would other data give the same ranking?", if (is.na(halves$estimate)) {
    "This cannot be told, since no split has an index."
  } else if (is.na(row$estimate)) {
    sprintf(
      "The rankings from two %s agree at %s. %s all %s.", measured, value(halves),
      "With a finite `top_k`, that cannot be projected to", big_number(row$clusters)
    )
  } else {
    sprintf(
      "The rankings from two independent collections of %s each would agree at about %s. %s %s.",
      count_of(row$clusters, "cluster"), value(row),
      sprintf("This is projected from %s, which agree at", measured),
      decimals(halves$estimate, digits)
    )
  })
}

word_range <- function(ends, has_range = TRUE) {
  if (has_range) sprintf(" (range %s to %s)", ends[1L], ends[2L]) else ""
}

word_needed <- function(row, about) {
  most <- 4 * row$clusters
  goal <- sprintf("an agreement of %.7g", about$target)
  rounded <- function(count) {
    if (max(count, row$needed, na.rm = TRUE) > most) signif(count, 2L) else count
  }
  word <- function(count) if (is.finite(count)) big_number(rounded(count)) else "an unknown number"
  range <- word_range(vapply(c(row$needed.low, row$needed.high), word, ""))
  paste("How many clusters are enough?", if (row$clusters < fewest_for_range) {
    sprintf("It takes at least %d clusters to estimate that.", fewest_for_range)
  } else if (is.na(row$needed)) {
    sprintf("The halves do not reach %s, and there is no projection beyond them.", goal)
  } else if (is.infinite(row$needed)) {
    sprintf("The halves show no agreement, so no number of clusters can be said to reach %s.", goal)
  } else if (row$needed > most) {
    sprintf(
      "It would take more than %s to reach %s, over four times as many as there are. %s",
      big_number(most), goal, sprintf("As a rough guide only, about %s%s.", word(row$needed), range)
    )
  } else {
    sprintf(
      "It takes about %s%s to reach %s, so the %s here are probably %s.", word(row$needed), range,
      goal, big_number(row$clusters), if (row$needed <= row$clusters) "enough" else "too few"
    )
  })
}
