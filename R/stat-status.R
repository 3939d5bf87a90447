# Why an index is undefined, from the name of its status. "ok" and "missing" need no word.
report_status <- function(status, sides, call, statistic = "tau", partly = FALSE) {
  if (status != "ok") {
    causes <- structure(list(list(x = 1L, y = 1L)), names = status)
    report_causes(causes, sides, call, statistic, partly)
  }
}

# `causes` has, for each status met, the columns of `x` and `y` and the groups that met it.
report_causes <- function(causes, sides, call, statistic, partly, groups = NULL) {
  if (length(causes) == 0L) {
    return(invisible())
  }
  refuse_tied_truth(causes, sides, groups, call)
  found <- describe_causes(causes, sides, statistic)
  if (is.null(groups)) {
    outcome <- if (partly) "some results are NA" else "the result is NA"
    for (cause in found) warn(call, sprintf("%s, so %s.", cause$text, outcome))
  } else {
    warn(call, "Some groups have no index, and give NA.", list_group_causes(found, groups))
  }
}

# For each cause, its `text` and its `groups`.
describe_causes <- function(causes, sides, statistic) {
  constant <- enumerate(culprits(causes$constant_x$x, causes$constant_y$y, sides))
  zero_norm <- if (statistic == "gamma") {
    "No pair that is untied in both vectors has any weight"
  } else {
    "No untied pair of items has any weight"
  }
  cause <- function(text, statuses) {
    met <- causes[intersect(statuses, names(causes))]
    if (length(met) > 0L) list(list(text = text, groups = groups_with(met)))
  }
  c(
    cause("There are fewer than 2 items to compare", "too_few"),
    cause(sprintf("The scores in %s are constant", constant), c("constant_x", "constant_y")),
    cause(zero_norm, "zero_norm")
  )
}

groups_with <- function(causes) {
  sort(unique(unlist(lapply(causes, `[[`, "groups"), use.names = FALSE)))
}

list_group_causes <- function(found, groups) {
  line <- function(cause) sprintf("%s in %s.", cause$text, label_groups(groups, cause$groups))
  vapply(found, line, "")
}

# As in: 7 groups ("a", "b", "c", ...).
label_groups <- function(groups, which) {
  label_some(some_of(groups, which), "group")
}

some_of <- function(groups, which) {
  list(count = length(which), first = groups$names[utils::head(which, 3L)])
}

label_some <- function(some, noun) {
  shown <- c(quoted(some$first), if (some$count > 3L) "...")
  sprintf("%s (%s)", count_of(some$count, noun), toString(shown))
}

# Labels for some columns of `x` and some of `y`.
culprits <- function(in_x, in_y, sides) {
  if (is.null(sides$y)) {
    in_x <- sort(union(in_x, in_y))
    in_y <- NULL
  }
  c(
    if (length(in_x) > 0L) label_columns(sides$x, in_x),
    if (length(in_y) > 0L) label_columns(sides$y, in_y)
  )
}

refuse_tied_truth <- function(causes, sides, groups, call) {
  tied <- culprits(causes$tied_x$x, causes$tied_y$y, sides)
  if (length(tied) > 0L) {
    if (!is.null(groups)) {
      tied <- paste(tied, "in", label_groups(groups, groups_with(causes[c("tied_x", "tied_y")])))
    }
    abort(
      call,
      sprintf("`ties = \"a\"` needs a truth without ties, but there are ties in %s.", tied[1L]),
      "Use `ties = \"b\"` or `ties = \"weighted\"`."
    )
  }
}
