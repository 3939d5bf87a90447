# Takes each candidate's index with a truth or a panel, over all the rows or in each group.

# Gives the `estimates`, the `symmetric` index, and whether Somers' D `is_tau` throughout. With
# groups these are means over the `used` ones, in which every candidate has an index, and `values`
# has a row for each of all the groups.
observe <- function(scores, names, weighting, context) {
  groups <- groups_of(scores)
  plan <- build_plan(weighting, scores, context$call, longest_ranking(scores, groups))
  correlate_candidates <- if (is_panel(scores)) correlate_with_panel else take_index
  found <- correlate_candidates(scores, plan, groups, context)
  values <- matrix(found$value, count_groups(groups), length(names))
  used <- is.null(groups) | !is.na(rowSums(values))
  values_with <- function(options) {
    if (identical(plan[names(options)], options)) {
      return(values)
    }
    plan[names(options)] <- options
    array(correlate_candidates(scores, plan, groups, context)$value, dim(values))
  }
  has_sides <- is.null(plan$item_weights)
  symmetric <- if (has_sides) values_with(index_of(plan)$symmetric) else NA * values
  # Under AP's "a" a constant candidate scores 0, whichever side supplies the weights.
  if (plan$statistic == "ap") symmetric[is.na(symmetric) & !is.na(values)] <- 0
  count <- sum(used)
  mean_of <- function(all) mean_or_na(.colSums(all[used, ], count, ncol(all)), count)
  list(
    estimates = mean_of(values), symmetric = mean_of(symmetric),
    values = values, used = used, among = if (is_panel(scores)) mean_of(found$among),
    is_tau = plan$statistic == "somers" && !shows_ties(scores, groups) &&
      identical(values, values_with(list(statistic = "tau"))),
    doubts = if (is.null(groups) && anyNA(values)) {
      doubt_causes(found$causes, scores, plan$statistic, partly = length(names) > 1L)
    } else if (!all(used)) {
      doubt_dropped_groups(values, names, list_causes(found$causes, scores, plan$statistic, groups))
    }
  )
}

# A glance at the first column of each block in the first group, which spares most tied scores a
# second index.
shows_ties <- function(scores, groups) {
  rows <- if (is.null(groups)) seq_len(scores$n) else which(groups$of_row == 0L)
  for (block in all_blocks(scores)) {
    first <- .subset(block, rows[seq_len(min(length(rows), 1000L))])
    if (anyDuplicated(first, incomparables = NA) > 0L) return(TRUE)
  }
  FALSE
}

# Each member's mean index with the others, and that of the `others` among themselves.
tabulate_members <- function(among, names) {
  count <- length(names)
  among <- `diag<-`(matrix(among, count), 0)
  own <- rowSums(among) + colSums(among)
  others <- if (count > 2L) (sum(among) - own) / (count - 1) / (count - 2) else NA_real_
  data.frame(member = names, estimate = own / 2 / (count - 1), others)
}

tabulate_groups <- function(observed, groups, names) {
  as_table(list(
    group = rep(groups$names[observed$used], length(names)),
    candidate = rep(names, each = sum(observed$used)),
    estimate = as.vector(observed$values[observed$used, ])
  ))
}

# As take_index() on one truth, but each value is a mean over the members, and the panel's own
# comes last. `among` has a row for each group, with the members' matrix.
correlate_with_panel <- function(scores, plan, groups, context) {
  members <- scores$x$width
  count <- count_groups(groups)
  found <- take_index(scores, plan, groups, context)
  among <- take_index(replace(scores, "y", list(NULL)), plan, groups, context)$value
  of_candidates <- aperm(array(found$value, c(count, members, scores$y$width)), c(2L, 1L, 3L))
  found$among <- matrix(among, count, members^2)
  of_members <- found$among[, diag(members) == 0, drop = FALSE]
  found$value <- c(colMeans(of_candidates), rowMeans(of_members))
  found
}

# Each candidate against each column of the truth, and last a panel's members against each other.
pool_candidates <- function(scores) {
  members <- scores$x$width
  first <- rep(seq_len(members), members + scores$y$width)
  second <- rep(seq_len(members + scores$y$width), each = members)
  result <- ifelse(second > members, second - members, scores$y$width + 1L)
  differ <- first != second
  new_pooling(first[differ], second[differ], result[differ])
}
