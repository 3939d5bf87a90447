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
  found <- list_causes(causes, sides, statistic, groups)
  if (is.null(groups)) {
    for (cause in found) doubt(call, "undefined", cause = cause, partly = partly)
  } else {
    doubt(call, "undefined_groups", causes = found)
  }
}

# For each cause that was met, its `status`, some of its `groups`, and what word_cause() needs.
list_causes <- function(causes, sides, statistic, groups) {
  cause <- function(status, statuses = status, facts = NULL) {
    met <- causes[intersect(statuses, names(causes))]
    if (length(met) > 0L) {
      list(c(list(status = status, groups = some_of(groups, groups_with(met))), facts))
    }
  }
  constant <- culprits(causes$constant_x$x, causes$constant_y$y, sides)
  c(
    cause("too_few"),
    cause("constant", c("constant_x", "constant_y"), list(columns = constant)),
    cause("zero_norm", facts = list(statistic = statistic))
  )
}

groups_with <- function(causes) {
  sort(unique(unlist(lapply(causes, `[[`, "groups"), use.names = FALSE)))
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
