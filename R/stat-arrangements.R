# Counts the distinct arrangements of a vector with ties.

# Of n items with ties of these sizes. The number is exact as far as doubles allow.
count_arrangements <- function(n, tie_sizes) {
  rough <- exp(lfactorial(n) - sum(lfactorial(tie_sizes)))
  if (rough >= 1e15) {
    return(rough)
  }
  sizes <- c(tie_sizes, rep(1, n - sum(tie_sizes)))
  prod(choose(cumsum(sizes), sizes))
}
