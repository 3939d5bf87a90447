# Finds scores that are the mean or the sum of other scores.

# Under this chance of arising from ordinary scores, a row or a column is taken for a total.
total_chance <- 2e-4
total_labels <- "^ *(grand )?(total|sum|mean|average|avg|all|overall)\\b"

refuse_total_row <- function(frame, name, call) {
  n <- nrow(frame)
  columns <- .subset(frame, which(vapply(frame, is.numeric, NA) & lengths(frame) == n))
  if (n < 4L || length(columns) == 0L) {
    return(invisible())
  }
  chances <- vapply(utils::head(columns, 20L), chance_of_total, c(sum = 0, mean = 0))
  chances <- chances[, !is.nan(chances[1L, ]), drop = FALSE]
  fitting <- rowSums(!is.na(chances))
  for (kind in names(which(fitting > 0 & 2 * fitting >= ncol(chances)))) {
    chance <- prod(chances[kind, ], choose(ncol(chances), fitting[[kind]]), na.rm = TRUE)
    labels <- c(name_items(frame)[n], lapply(Filter(is_text, frame), function(x) as_text(x[n])))
    if (chance < total_chance || any(grepl(total_labels, labels, TRUE, useBytes = TRUE))) {
      stop_in(
        call, sprintf("The last row of %s is the %s of the other rows.", name, kind),
        "* If it is no item, leave it out, as with `head(data, -1)`.",
        "* If it is one, wrap the table in `I()`."
      )
    }
  }
}

# Whether a column's last value is the sum of the others, and whether it is their mean: NA if it is
# not, and otherwise roughly how often a score would come that near. NaN if it cannot tell.
chance_of_total <- function(column) {
  n <- length(column)
  last <- as_doubles(column[n])
  some <- as_doubles(column[spaced_rows(n - 1L, 1000L)])
  some <- some[!is.na(some)]
  centre <- mean(some)
  spread <- sqrt(mean((some - centre)^2))
  if (!isTRUE(is.finite(last) && spread > 0)) {
    return(c(NaN, NaN))
  }
  is_outside <- last < min(some) || last > max(some)
  # A sample shows that most last rows are neither, which spares a long column its sum.
  if (!is_outside && n > 1000L && abs(last - centre) > 0.2 * spread) {
    return(c(NA, NA))
  }
  values <- as_doubles(column)
  count <- n - 1 - if (anyNA(values)) sum(is.na(values)) else 0
  targets <- (sum(values, na.rm = TRUE) - last) / c(1, count)
  # Whole scores are exact. Others may have been rounded after they were added up.
  unit <- last_decimal(some)
  tolerance <- last_decimal(last) / 2 + unit * (unit < 1) * c(sqrt(count), 0.5) + 1e-9 * abs(last)
  chance <- pmin(1, 2 * tolerance / (spread + abs(targets - centre))) / if (is_outside) n else 1
  replace(chance, !abs(last - targets) <= tolerance, NA)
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
    units <- apply(members[, seq_len(min(50L, ncol(members))), drop = FALSE], 2L, last_decimal)
    step <- last_decimal(truth) / terms
    chance <- 2 * stats::pnorm((max(gaps) + min(step, mean(units) / counts) / 2) / noise) - 1
    chance^length(truth) < total_chance &&
      all(gaps <= (step + mean(units * (units < 1))) / 2 + 1e-9 * abs(mean))
  }
  fits(1) || fits(counts)
}

# The unit to which the values seem to be rounded: 1, 0.1, ..., or 0.
last_decimal <- function(values) {
  values <- values[!is.na(values)]
  is_rounded <- function(digits) all(abs(values - round(values, digits)) <= 1e-12 * abs(values))
  10^-c(Find(is_rounded, 0:8), Inf)[1L]
}

# A few rows with the most scores. They are enough to show a total.
fullest_rows <- function(table) {
  rows <- order(rowSums(is.na(table)))
  table[utils::head(rows, if (ncol(table) > 200L) 10L else 50L), , drop = FALSE]
}

# The columns that are the sum or the mean of the others, of which a table may have both.
find_totals <- function(table) {
  # Among ranks, 3 = 1 + 2 is no total.
  if (ncol(table) < 3L || (ncol(table) == 3L && holds_ranks_by_row(table))) {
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
  sort(Find(holds, guesses))
}
