# Says why an index is undefined.

# From the name of the core's status. "ok" and "missing" need no word.
doubt_status <- function(status, sides, partly = FALSE) {
  causes <- if (status != "ok") structure(list(list(x = 1L, y = 1L)), names = status)
  doubt_causes(causes, sides, "tau", partly)
}

# `causes` has, for each status met, the columns of `x` and `y` and the groups that met it.
doubt_causes <- function(causes, sides, statistic, partly, groups = NULL) {
  if (length(causes) == 0L) {
    return(NULL)
  }
  found <- list_causes(causes, sides, statistic, groups)
  if (!is.null(groups)) {
    return(new_doubt(status_doubts, "undefined_groups", causes = found))
  }
  doubt <- function(cause) new_doubt(status_doubts, "undefined", cause = cause, partly = partly)
  unlist(lapply(found, doubt), recursive = FALSE)
}

# For each cause that was met, its `status`, some of its `groups`, and what word_cause() needs.
list_causes <- function(causes, sides, statistic, groups) {
  cause <- function(status, statuses = status, facts = NULL) {
    met <- causes[intersect(statuses, names(causes))]
    if (length(met) > 0L) {
      list(c(list(status = status, groups = some_of(groups, groups_with(met))), facts))
    }
  }
  constant <- label_both_sides(causes$constant_x$x, causes$constant_y$y, sides)
  empty <- label_both_sides(causes$empty_x$x, causes$empty_y$y, sides)
  c(
    cause("too_few"),
    cause("constant", c("constant_x", "constant_y"), list(columns = constant)),
    cause("empty", c("empty_x", "empty_y"), list(columns = empty)),
    cause("zero_norm", facts = list(statistic = statistic))
  )
}

groups_with <- function(causes) {
  sort(unique(unlist(lapply(causes, `[[`, "groups"), use.names = FALSE)))
}

# As in cor(), an NA that comes from missing scores gets no warning.
doubt_missing_scores <- function(scores) {
  if (scores$use == "everything" && has_gaps(scores)) {
    lacking <- lapply(scores[c("x", "y")], function(side) {
      which(count_missing(scores, as_vectors(side$blocks)) > 0)
    })
    new_doubt(
      status_doubts, "missing_scores", columns = label_both_sides(lacking$x, lacking$y, scores)
    )
  }
}

status_doubts <- list(
  undefined = function(doubt) {
    outcome <- if (doubt$partly) "some results are NA" else "the result is NA"
    list(finding = sprintf("%s, so %s.", word_cause(doubt$cause), outcome))
  },
  undefined_groups = function(doubt) {
    list(finding = c("Some groups have no index, and give NA.", word_group_causes(doubt$causes)))
  },
  missing_scores = function(doubt) {
    list(
      finding = c(
        sprintf("Some scores are missing in %s, so the index is NA.", enumerate(doubt$columns)),
        "If they were not measured, `use = \"complete.obs\"` drops those items.",
        "If they are absent from top-k lists, set `use = \"union\"`."
      ),
      brief = "missing scores leave a curve out; see `use`"
    )
  }
)

# A `cause` is one of those from list_causes().
word_cause <- function(cause) {
  switch(cause$status,
    too_few = "There are fewer than 2 items to compare",
    constant = sprintf("The scores in %s are constant", enumerate(cause$columns)),
    empty = sprintf("There is an empty list in %s", enumerate(cause$columns)),
    zero_norm = indices[[cause$statistic]]$words$no_weight
  )
}

word_group_causes <- function(causes) {
  line <- function(cause) sprintf("%s in %s.", word_cause(cause), label_some(cause$groups, "group"))
  vapply(causes, line, "")
}
