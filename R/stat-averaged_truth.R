# Finds a truth that is the mean or the sum of some of its candidates.

# A regression on more candidates than this would take longer than their comparison.
most_regressed <- 200L

# People score raters against their own mean, which flatters them.
warn_of_averaged_truth <- function(scores, names, call) {
  if (is_panel(scores) || length(names) < 2L) {
    return(invisible())
  }
  some <- round(seq(1, scores$n, length.out = min(scores$n, 500L)))
  values <- finite_rows(keep_rows(scores, some))
  for (members in guess_members(values)) {
    holds_in <- function(values) is_mean_or_sum(values[, 1L], values[, members + 1L, drop = FALSE])
    if (holds_in(values) && holds_in(finite_rows(scores))) {
      return(doubt(call, "averaged_truth", names = names[members]))
    }
  }
}

# A matrix of the truth and the candidates.
finite_rows <- function(scores) {
  values <- do.call(cbind, lapply(as_vectors(all_blocks(scores)), as_doubles))
  values[is.finite(rowSums(values)), , drop = FALSE]
}

# All the candidates, and those that stand out in a regression of the truth.
guess_members <- function(values) {
  all <- seq_len(ncol(values) - 1L)
  slopes <- if (length(all) <= most_regressed && nrow(values) > length(all) + 2L) {
    qr.coef(qr(values[, -1L]), values[, 1L])
  }
  guesses <- list(which(slopes > max(0, slopes, na.rm = TRUE) / 2), all)
  Filter(function(members) length(members) >= 2L && nrow(values) >= 4L, unique(guesses))
}

is_mean_or_sum <- function(truth, members) {
  counts <- rowSums(!is.na(members))
  mean <- rowMeans(members, na.rm = TRUE)
  spread <- sqrt(mean((members - mean)^2, na.rm = TRUE))
  fits <- function(terms) {
    gaps <- abs(truth / terms - mean)
    # The mean of good judges is near the truth too, but not much nearer than their noise explains.
    sqrt(mean(gaps^2)) < 0.6 * spread / sqrt(ncol(members) - 1) &&
      all(gaps <= rounding_of_mean(truth, members, terms) + 1e-9 * abs(mean))
  }
  isTRUE(fits(1)) || isTRUE(fits(counts))
}

# Whole scores are exact, but a mean of them may have been rounded.
rounding_of_mean <- function(truth, members, terms) {
  units <- apply(members[, seq_len(min(50L, ncol(members))), drop = FALSE], 2L, last_decimal)
  (last_decimal(truth) / terms + mean(units * (units < 1))) / 2
}

# The unit to which the values seem to be rounded: 1, 0.1, ..., or 0.
last_decimal <- function(values) {
  values <- values[!is.na(values)]
  is_rounded <- function(digits) all(abs(values - round(values, digits)) <= 1e-12 * abs(values))
  10^-c(Find(is_rounded, 0:8), Inf)[1L]
}
