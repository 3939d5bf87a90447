# Finds scores that are the mean or the sum of other scores.

# Under this chance of arising from ordinary scores, a column is taken for a total.
total_chance <- 2e-4

refuse_total_row <- function(frame, name, call) {
  kind <- cpp_total_row(frame)
  if (!is.null(kind)) {
    stop_in(
      call, sprintf("The last row of %s is the %s of the other rows.", name, kind),
      "* If it is no item, leave it out, as with `head(data, -1)`.",
      "* If it is one, wrap the table in `I()`."
    )
  }
}

is_mean_or_sum <- function(truth, members) {
  counts <- if (anyNA(members)) rowSums(!is.na(members)) else ncol(members)
  mean <- rowMeans(members, na.rm = TRUE)
  # The mean of good judges is near the truth too, but not much nearer than their noise explains.
  noise <- sqrt(mean((members - mean)^2, na.rm = TRUE) / (ncol(members) - 1))
  fits <- function(terms) {
    gaps <- abs(truth / terms - mean)
    if (!isTRUE(sqrt(mean(gaps^2)) < 0.6 * noise)) {
      return(FALSE)
    }
    # Whole scores are exact, but a mean of them may have been rounded.
    units <- apply(members, 2L, cpp_last_decimal)
    step <- cpp_last_decimal(truth) / terms
    chance <- 2 * stats::pnorm((max(gaps) + min(step, mean(units) / counts) / 2) / noise) - 1
    chance^length(truth) < total_chance &&
      all(gaps <= (step + mean(units * (units < 1))) / 2 + 1e-9 * abs(mean))
  }
  fits(1) || fits(counts)
}

# A few rows with the most scores. They are enough to show a total.
fullest_rows <- function(table) {
  rows <- order(rowSums(is.na(table)))
  table[utils::head(rows, if (ncol(table) > 200L) 10L else 50L), , drop = FALSE]
}

# The columns that are the sum or the mean of the others, of which a table may have both.
find_totals <- function(table) {
  if (ncol(table) < 3L) {
    return(integer())
  }
  sums <- rowSums(table, na.rm = TRUE)
  sizes <- rowSums(!is.na(table))
  nearest <- function(share) which.min(colMeans((table - sums * share)^2, na.rm = TRUE))
  # What share of a row's sum each would have.
  both <- 1 / (2 * sizes - 3)
  guesses <- list(c(nearest(both), nearest(both * (sizes - 2))), nearest(1 / 2), nearest(1 / sizes))
  holds <- function(totals) {
    members <- table[, -totals, drop = FALSE]
    is_total <- function(j) {
      known <- is.finite(table[, j]) & sizes - length(totals) >= 2L
      sum(known) >= 4L && is_mean_or_sum(table[known, j], members[known, , drop = FALSE])
    }
    length(totals) > 0L && !anyDuplicated(totals) && all(vapply(totals, is_total, NA))
  }
  totals <- Find(holds, guesses)
  # Among ranks, 3 = 1 + 2 is no total.
  if (length(totals) > 0L && !(ncol(table) == 3L && holds_ranks_by_row(table))) sort(totals)
}
