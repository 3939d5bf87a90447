# Counts the distinct arrangements of a vector with ties.

# The number of distinct arrangements of n items with ties of these sizes, as a power of ten.
log10_arrangements <- function(n, tie_sizes) {
  (lfactorial(n) - sum(lfactorial(tie_sizes))) / log(10)
}

# The number itself: exact as far as doubles allow, and Inf from 10^15.
count_arrangements <- function(n, tie_sizes) {
  if (log10_arrangements(n, tie_sizes) >= 15) {
    return(Inf)
  }
  sizes <- c(tie_sizes, rep(1, n - sum(tie_sizes)))
  prod(choose(cumsum(sizes), sizes))
}

format_arrangements <- function(n, tie_sizes) {
  count <- count_arrangements(n, tie_sizes)
  if (is.finite(count)) {
    return(big_number(count))
  }
  digits <- log10_arrangements(n, tie_sizes)
  sprintf("about %.1fe+%.0f", 10^(digits %% 1), floor(digits))
}
