# Warnings that the weights of a comparison may favour a candidate.

# Within any group, if there are groups.
has_ties <- function(column, groups, context) {
  keys <- list(cpp_count_better(column, FALSE, context))
  keys$group <- groups$of_row
  length(cpp_distinct_rows(keys, context)$first) < length(keys[[1L]])
}

warn_of_chance_levels <- function(sample, names, context) {
  if (length(names) < 2L) {
    return(invisible())
  }
  plan <- sample$plan
  scores <- sample$scores
  if (plan$statistic == "ap") {
    exposed <- plan$ties != "a"
    remedy <- "Use `ties = \"a\"` if the truth has no ties, or else `weighted_tau_compare()`."
  } else {
    flat <- identical(plan$weigher, "constant") && plan$top_k >= scores$n
    exposed <- plan$rank_ties == "lexicographic" && plan$rank != "given" && !flat &&
      (plan$rank != "x" || has_ties(scores$x$blocks[[1L]], sample$groups, context))
    remedy <- "The defaults, `rank = \"x\"` and `rank_ties = \"average\"`, are free of this."
  }
  tied <- if (exposed) names[vapply(as_vectors(scores$y$blocks), has_ties, NA, sample$groups, context)]
  if (length(tied) > 0L) {
    text <- "The ties in %s can move the chance level, so the comparison may be unfair."
    warn(context$call, sprintf(text, enumerate(backticked(tied))), remedy)
  }
}

# How far outside the interval the symmetric index must lie. Ordinary noise seldom takes it there.
symmetric_margin <- 0.15

warn_of_blind_spot <- function(estimates, differences, pairs, task) {
  symmetric <- estimates$symmetric
  outside <- pmax(estimates$conf.low - symmetric, symmetric - estimates$conf.high)
  far <- which(outside > symmetric_margin)
  gaps <- symmetric[pairs$first] - symmetric[pairs$second]
  significant <- differences$p.adjusted < 1 - task$design$level
  reversed <- which(significant & gaps * differences$estimate < 0)
  if (length(far) == 0L && length(reversed) == 0L) {
    return(invisible())
  }
  versus <- sprintf("`%s` and `%s`", differences$first[reversed], differences$second[reversed])
  values <- sprintf(
    "%.2f for `%s` (against %.2f)", symmetric[far], task$names[far], estimates$estimate[far]
  )
  warn(
    task$context$call, "The verdict depends on which ranking supplies the weights.",
    sprintf("The symmetric index is %s.", enumerate(values, most = 4L)),
    sprintf("The symmetric index reverses the order of %s.", enumerate(versus, "and of", 4L)),
    if (task$weighting$statistic == "ap") {
      c(
        "By default a candidate loses little by putting the truth's best items last.",
        "Set `symmetric = TRUE` to count that too, or `symmetric = FALSE` to keep the default."
      )
    } else {
      c(
        "By default a candidate loses little by putting poor items first.",
        "Set `rank = \"both\"` to count that too, or `rank = \"x\"` to keep the default."
      )
    }
  )
}
