# Warnings that the weights of a comparison may favour a candidate.

# Within any group, if there are groups.
has_ties <- function(column, groups, context) {
  keys <- list(cpp_count_better(column, FALSE, context))
  keys$group <- groups$of_row
  length(cpp_distinct_rows(keys, context)$first) < length(keys[[1L]])
}

# For each column of a side.
find_tied <- function(side, groups, context) {
  vapply(as_vectors(side$blocks), has_ties, NA, groups, context)
}

warn_of_chance_levels <- function(sample, names, context) {
  if (length(names) < 2L) {
    return(invisible())
  }
  plan <- sample$plan
  scores <- sample$scores
  is_truth_tied <- function() any(find_tied(scores$x, sample$groups, context))
  if (index_of(plan)$minds_ties(plan, scores$n, is_truth_tied())) {
    is_tied <- find_tied(scores$y, sample$groups, context)
    tied <- names[c(is_tied, if (is_panel(scores)) is_truth_tied())]
    if (length(tied) > 0L) {
      doubt(context$call, "chance_levels", names = tied, statistic = plan$statistic)
    }
  }
}

# How far outside the interval the symmetric index must lie. Ordinary noise seldom takes it there.
symmetric_margin <- 0.15

# Where the symmetric index tells another story: the rows of the estimates that it lies `far` from,
# and those of the significant differences that it has `reversed`.
find_blind_spot <- function(estimates, differences, level) {
  symmetric <- estimates$symmetric
  outside <- pmax(estimates$conf.low - symmetric, symmetric - estimates$conf.high)
  significant <- which(differences$p.adjusted < 1 - level)
  gaps <- symmetric_gaps(estimates, differences$first[significant], differences$second[significant])
  list(
    far = which(outside > symmetric_margin),
    reversed = significant[which(gaps * differences$estimate[significant] < 0)]
  )
}

symmetric_gaps <- function(estimates, first, second) {
  symmetric_of <- function(names) estimates$symmetric[match(names, estimates$candidate)]
  symmetric_of(first) - symmetric_of(second)
}

doubt_blind_spot <- function(estimates, differences, level, statistic) {
  spot <- find_blind_spot(estimates, differences, level)
  if (any(lengths(spot) > 0L)) {
    pairs <- differences[spot$reversed, ]
    leads <- pairs$estimate > 0
    new_doubt(
      "blind_spot",
      far = estimates$candidate[spot$far], estimate = estimates$estimate[spot$far],
      symmetric = estimates$symmetric[spot$far], statistic = statistic,
      ahead = ifelse(leads, pairs$first, pairs$second),
      behind = ifelse(leads, pairs$second, pairs$first)
    )
  }
}
