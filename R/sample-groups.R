# Each group has its own index: t tests of their mean, paired for differences.
sample_of_groups <- function(task) {
  scores <- task$scores
  context <- task$context
  call <- context$call
  groups <- find_groups(scores$keys$by, scores, context)
  if (groups$lacks_key) {
    warn(
      call, "`by` is missing in some rows, and these count as a group of their own.",
      "If they do not belong together, drop those rows."
    )
  }
  observed <- observe(scores, task$weighting, context, groups)
  refuse_tied_truth(observed$causes, scores, groups, call)
  by_group <- function(values) matrix(values, length(groups$names), length(task$names))
  values <- by_group(observed$estimates)
  used <- !is.na(rowSums(values))
  if (!all(used)) warn_of_dropped_groups(values, observed, groups, task)
  values <- values[used, , drop = FALSE]
  n <- nrow(values)
  mean_of <- function(values) if (n > 0L) colMeans(values) else rep(NA_real_, ncol(values))
  observed$estimates <- mean_of(values)
  observed$symmetric <- mean_of(by_group(observed$symmetric)[used, , drop = FALSE])

  c(observed, list(
    facts = list(kind = "groups", size = n),
    table = data.frame(
      group = rep(groups$names[used], length(task$names)), candidate = rep(task$names, each = n),
      estimate = as.vector(values)
    ),
    infer = function(contrasts) {
      se <- summarise_contrasts(values, contrasts, context)$sd / sqrt(n)
      t_intervals(replace(contrasts, "limit", Inf), se, n - 1, task$design$level)
    },
    check = function(estimates, differences) {
      if (n < 2L) {
        warn(call, "There are fewer than 2 groups, so intervals and p-values are NA.")
      } else if (anyNA(differences$p.value)) {
        warn(call, "A difference is the same in every group, so its p-value is NA.")
      }
    }
  ))
}

warn_of_dropped_groups <- function(values, observed, groups, task) {
  undefined <- colSums(is.na(values))
  worst <- order(-undefined)[seq_len(sum(undefined > 0))]
  counts <- sprintf("%d for `%s`", undefined[worst], task$names[worst])
  causes <- describe_causes(observed$causes, task$scores, observed$plan$statistic)
  warn(
    task$context$call,
    sprintf(
      "%s of %s groups lack an index for some candidate, and are dropped for all: %s.",
      big_number(sum(is.na(rowSums(values)))), big_number(nrow(values)), enumerate(counts)
    ),
    list_group_causes(causes, groups),
    if (length(worst) < ncol(values)) "To keep more, leave out the candidates that lack the most."
  )
}
