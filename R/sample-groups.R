# Each group has its own index: t tests of their mean, paired for differences.
sample_of_groups <- function(task) {
  scores <- task$scores
  context <- task$context
  call <- context$call
  groups <- find_groups(scores$keys$by, scores, context)
  if (groups$lacks_key) doubt(call, "missing_group")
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
        doubt(call, "one_group")
      } else if (anyNA(differences$p.value)) {
        doubt(call, "constant_difference")
      }
    }
  ))
}

warn_of_dropped_groups <- function(values, observed, groups, task) {
  undefined <- colSums(is.na(values))
  worst <- order(-undefined)[seq_len(sum(undefined > 0))]
  doubt(
    task$context$call, "dropped_groups",
    dropped = sum(is.na(rowSums(values))), groups = nrow(values), names = task$names[worst],
    counts = undefined[worst], in_all = length(worst) == ncol(values),
    causes = list_causes(observed$causes, task$scores, observed$plan$statistic, groups)
  )
}
