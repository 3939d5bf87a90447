# Takes each candidate's index with a truth or a panel, over all the rows or in each group.

panel_name <- "(panel)"

# As cpp_correlate(): the index of each candidate, or of each group and candidate.
correlate_candidates <- function(scores, plan, groups, context) {
  if (is_panel(scores)) {
    return(correlate_with_panel(scores, plan, groups, context))
  }
  cpp_correlate(scores, plan, groups, list(), context)
}

# Gives the `estimates` and the `symmetric` index. With groups these are means over the `used` ones,
# in which every candidate has an index, and `values` has a row for each of all the groups.
observe <- function(scores, names, weighting, context) {
  call <- context$call
  groups <- groups_of(scores)
  plan <- build_plan(weighting, scores, call, longest_ranking(scores, groups))
  found <- correlate_candidates(scores, plan, groups, context)
  refuse_tied_truth(found$causes, scores, groups, call)
  values <- matrix(found$value, count_groups(groups), length(names))
  used <- is.null(groups) | !is.na(rowSums(values))
  if (is.null(groups)) {
    warn_of_causes(found$causes, scores, call, weighting$statistic, partly = length(names) > 1L)
  } else if (!all(used)) {
    causes <- list_causes(found$causes, scores, weighting$statistic, groups)
    warn_doubts(call, doubt_dropped_groups(values, names, causes))
  }
  observed <- list(
    estimates = mean_of_rows(values, used), values = values, used = used, plan = plan,
    among = if (is_panel(scores)) mean_of_rows(found$among, used)
  )
  side <- index_of(plan)$symmetric
  observed$symmetric <- if (identical(plan[names(side)], side)) {
    observed$estimates
  } else if (is.null(plan$item_weights)) {
    observe_again(scores, observed, side, context)
  } else {
    rep(NA_real_, length(names))
  }
  observed
}

# The estimates on the same groups, with some other `options` of the plan.
observe_again <- function(scores, observed, options, context) {
  plan <- replace(observed$plan, names(options), options)
  values <- correlate_candidates(scores, plan, groups_of(scores), context)$value
  mean_of_rows(array(values, dim(observed$values)), observed$used)
}

mean_of_rows <- function(values, rows) {
  if (any(rows)) colMeans(values[rows, , drop = FALSE]) else rep(NA_real_, ncol(values))
}

# For warn_of_other_readings(). Only significant differences need Somers' D.
observe_readings <- function(scores, observed, has_leads, design, context) {
  values <- observed$values
  tries_somers <- has_leads && observed$plan$statistic == "tau" && !design$chose_index
  list(
    somers = if (tries_somers) observe_again(scores, observed, list(statistic = "somers"), context),
    # Where no candidate has an index, the truth is at fault.
    with_zeros = if (!all(observed$used)) {
      mean_of_rows(replace(values, is.na(values), 0), rowSums(!is.na(values)) > 0L)
    },
    members = if (is_panel(scores)) tabulate_members(observed$among, scores$input)
  )
}

# Each member's mean index with the others, and that of the `others` among themselves.
tabulate_members <- function(among, input) {
  names <- name_candidates(input, 1L)
  count <- length(names)
  among <- `diag<-`(matrix(among, count), 0)
  own <- rowSums(among) + colSums(among)
  others <- if (count > 2L) (sum(among) - own) / (count - 1) / (count - 2) else NA_real_
  data.frame(member = names, estimate = own / 2 / (count - 1), others)
}

tabulate_groups <- function(observed, groups, names) {
  data.frame(
    group = rep(groups$names[observed$used], length(names)),
    candidate = rep(names, each = sum(observed$used)),
    estimate = as.vector(observed$values[observed$used, ])
  )
}

# As cpp_correlate() on one truth, but each value is a mean over the members, and the panel's own
# comes last. `among` has a row for each group, with the members' matrix.
correlate_with_panel <- function(scores, plan, groups, context) {
  members <- scores$x$width
  count <- count_groups(groups)
  found <- cpp_correlate(scores, plan, groups, list(), context)
  among <- cpp_correlate(replace(scores, "y", list(NULL)), plan, groups, list(), context)$value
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

check_panel <- function(scores, call) {
  if (scores$use == "pairwise.complete.obs") {
    stop_in(
      call, "A panel cannot be combined with `use = \"pairwise.complete.obs\"`.",
      "Its members and the candidates must be judged on the same rows: use `\"complete.obs\"`."
    )
  }
  # Only columns with the same scores need a look at their names.
  values <- lapply(as_vectors(all_blocks(scores)), as_doubles)
  copies <- which(duplicated(values) | duplicated(values, fromLast = TRUE))
  columns <- if (length(copies) > 0L) c(split_side(scores$x), split_side(scores$y))
  members <- scores$x$width
  for (i in copies[copies <= members]) {
    # Two members without names may well agree exactly.
    is_named <- any(nzchar(columns[[i]]$columns))
    others <- copies[copies > members | (is_named & copies < i)]
    same <- Find(function(j) is_same_column(columns[[i]], columns[[j]]), others)
    if (!is.null(same)) {
      stop_in(
        call,
        sprintf(
          "%s is in the panel, and is also %s.", capitalise(columns[[i]]$label),
          if (same <= members) "another of its members" else "a candidate"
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
