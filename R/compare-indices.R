# Takes each candidate's index with a truth or a panel, over all the rows or in each group.

panel_name <- "(panel)"

# The index of each candidate, or of each group and candidate, and the same under both rankings.
observe <- function(scores, weighting, context, groups = NULL) {
  plan <- build_plan(weighting, scores, context$call, longest_ranking(scores, groups))
  index <- function(plan) {
    if (is_panel(scores)) {
      return(correlate_with_panel(scores, plan, groups, context))
    }
    cpp_correlate(scores, plan, groups, list(), context)
  }
  result <- index(plan)
  side <- index_of(plan)$symmetric
  symmetric <- if (identical(plan[names(side)], side)) {
    result$value
  } else if (is.null(plan$item_weights)) {
    index(replace(plan, names(side), side))$value
  } else {
    rep(NA_real_, length(result$value))
  }
  refuse_tied_truth(result$causes, scores, groups, context$call)
  list(estimates = result$value, symmetric = symmetric, causes = result$causes, plan = plan)
}

# The index of all the `scores`, with a warning where it is undefined.
observe_whole <- function(scores, weighting, context) {
  observed <- observe(scores, weighting, context)
  partly <- length(observed$estimates) > 1L
  warn_of_causes(observed$causes, scores, context$call, weighting$statistic, partly)
  observed
}

# The means over the groups in which every candidate has an index, and their own `values`.
observe_groups <- function(scores, names, weighting, context) {
  groups <- groups_of(scores)
  observed <- observe(scores, weighting, context, groups)
  by_group <- function(values) matrix(values, length(groups$names), length(names))
  values <- by_group(observed$estimates)
  used <- !is.na(rowSums(values))
  if (!all(used)) {
    causes <- list_causes(observed$causes, scores, weighting$statistic, groups)
    warn_doubts(context$call, doubt_dropped_groups(values, names, causes))
  }
  values <- values[used, , drop = FALSE]
  mean_of <- function(values) if (any(used)) colMeans(values) else rep(NA_real_, ncol(values))
  list(
    estimates = mean_of(values), values = values, plan = observed$plan,
    symmetric = mean_of(by_group(observed$symmetric)[used, , drop = FALSE]),
    table = data.frame(
      group = rep(groups$names[used], length(names)), candidate = rep(names, each = sum(used)),
      estimate = as.vector(values)
    )
  )
}

# As cpp_correlate() on one truth, but each value is a mean over the members, and the panel's own
# comes last.
correlate_with_panel <- function(scores, plan, groups, context) {
  members <- scores$x$width
  count <- count_groups(groups)
  found <- cpp_correlate(scores, plan, groups, list(), context)
  among <- cpp_correlate(replace(scores, "y", list(NULL)), plan, groups, list(), context)$value
  of_candidates <- aperm(array(found$value, c(count, members, scores$y$width)), c(2L, 1L, 3L))
  of_members <- matrix(among, count, members^2)[, diag(members) == 0, drop = FALSE]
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

check_panel <- function(scores, call) {
  if (scores$use == "pairwise.complete.obs") {
    stop_in(
      call, "A panel cannot be combined with `use = \"pairwise.complete.obs\"`.",
      "Its members and the candidates must be judged on the same rows: use `\"complete.obs\"`."
    )
  }
  members <- split_side(scores$x)
  candidates <- split_side(scores$y)
  for (i in seq_along(members)) {
    others <- c(members[seq_len(i - 1L)], candidates)
    # Two members without names may well agree exactly.
    may_repeat <- seq_along(others) >= i | any(nzchar(members[[i]]$columns))
    same <- which(may_repeat & vapply(others, is_same_column, NA, members[[i]]))[1L]
    if (!is.na(same)) {
      stop_in(
        call,
        sprintf(
          "%s is in the panel, and is also %s.", capitalise(members[[i]]$label),
          if (same < i) "another of its members" else "a candidate"
        ),
        "A ranking that is scored against itself looks too good. Give each column once.",
        "The row \"(panel)\" shows what a member scores against the others."
      )
    }
  }
}

# Two different names may hold the same scores by chance.
is_same_column <- function(a, b) {
  length(unique(setdiff(c(a$columns, b$columns), ""))) <= 1L &&
    identical(as_doubles(a$blocks[[1L]]), as_doubles(b$blocks[[1L]]))
}
