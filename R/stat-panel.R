# A panel of several columns as the truth of a comparison.

panel_name <- "(panel)"

is_panel <- function(scores) {
  scores$x$width > 1L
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

check_panel <- function(scores, call) {
  if (scores$use == "pairwise.complete.obs") {
    abort(
      call, "A panel cannot be combined with `use = \"pairwise.complete.obs\"`.",
      "Its members and the candidates must be judged on the same rows: use `\"complete.obs\"`."
    )
  }
  members <- split_side(scores$x)
  candidates <- split_side(scores$y)
  for (i in seq_along(members)) {
    others <- c(members[seq_len(i - 1L)], candidates)
    same <- Position(function(other) is_same_column(members[[i]], other), others)
    if (!is.na(same)) {
      abort(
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
