# Finds scores that are the mean or the sum of other scores.

# A regression on more candidates than this would take longer than their comparison.
most_regressed <- 200L

# People score raters against their own mean, which flatters them.
doubt_averaged_truth <- function(scores, ...) {
  if (!identical(scores$input$shape, "candidates") || is_panel(scores) || scores$y$width < 2L) {
    return(NULL)
  }
  values <- finite_rows(keep_rows(scores, spaced_rows(scores$n, 500L)))
  for (members in guess_members(values)) {
    holds_in <- function(values) is_mean_or_sum(values[, 1L], values[, members + 1L, drop = FALSE])
    if (holds_in(values) && holds_in(finite_rows(scores))) {
      names <- name_candidates(scores$input)[members]
      return(new_doubt(total_doubts, "averaged_truth", names = names))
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
  counts <- if (anyNA(members)) rowSums(!is.na(members)) else ncol(members)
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

# A few rows (`margin` 1) or columns with the most scores, as rows. They are enough to show a total.
fullest_lines <- function(table, margin, lines = seq_len(dim(table)[margin])) {
  count <- if (margin == 1L) rowSums else colSums
  if (anyNA(table)) lines <- lines[order(count(is.na(table))[lines])]
  lines <- utils::head(lines, if (dim(table)[-margin] > 200) 10L else 50L)
  if (margin == 1L) table[lines, , drop = FALSE] else t(table[, lines, drop = FALSE])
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

total_doubts <- list(
  averaged_truth = function(doubt) {
    members <- backticked_if_needed(doubt$names)
    if (length(members) > 6L) members <- c(members[1:5], "...")
    list(
      finding = c(
        sprintf(
          "The truth is the mean or sum of %s, so their agreement with it is inflated.",
          list_names(doubt$names)
        ),
        sprintf("To score them against each other, write `cbind(%s) ~ others`.", toString(members))
      ),
      advice = "If there are no other candidates, use `weighted_tau_agreement()`.",
      brief = "the truth is the mean of some candidates"
    )
  },
  totals = function(doubt) {
    too_high <- "the agreement can look too high"
    list(
      finding = sprintf(
        "The table has a total or mean of its other %ss, %s, so %s.",
        doubt$noun, enumerate(quoted(doubt$some$first)),
        if (doubt$noun %in% c("item", "cluster")) "the ranking looks too stable" else too_high
      ),
      advice = "Leave it out of the table.", brief = "the table has a total or a mean"
    )
  }
)
