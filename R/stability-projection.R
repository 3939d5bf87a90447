# Reads a measured curve of stability: between its sizes, and beyond them.

curve_columns <- c("estimate", "low", "high")

# The rows of a measured `curve` at these `sizes`, or beyond its end their projection.
curve_at <- function(curve, sizes, projects) {
  half <- max(curve$size)
  value_at <- function(values) {
    beyond <- if (projects) project(values[length(values)], sizes / half) else NA_real_
    ifelse(sizes <= half, values[match(sizes, curve$size)], beyond)
  }
  data.frame(size = sizes, lapply(curve[curve_columns], value_at))
}

# The Spearman-Brown formula for `times` as many clusters, on Greiner's scale.
project <- function(index, times) {
  if (!isTRUE(index > 0)) {
    return(index)
  }
  rho <- sinpi(index / 2)
  asin(pmin(times * rho / (1 + (times - 1) * rho), 1)) * 2 / pi
}

# On this scale the formula is a straight line of slope 1 against the logarithm of the size.
log_odds <- function(index) {
  stats::qlogis(sinpi(index / 2))
}

# The size from which the `values` of a measured curve stay at the `target` or above it. Subsets
# that are compared with all of a `total` count for more as they near it, and the 1 there
# says nothing of the sizes before it.
clusters_needed <- function(values, sizes, target, projects, total = Inf) {
  last <- length(values)
  below <- max(0L, which(is.na(values) | values < target))
  if (below == last) {
    if (!projects || is.na(values[last])) {
      return(NA_real_)
    }
    times <- if (values[last] > 0) exp(log_odds(target) - log_odds(values[last])) else Inf
    return(ceiling(times * sizes[last]))
  }
  if (below == 0L || is.na(values[below]) || sizes[below + 1L] == total) {
    return(sizes[below + 1L])
  }
  interpolate_size(values[below + 0:1], sizes[below + 0:1], target, total)
}

# Where the curve reaches the `target`, between two `sizes` at which it has the values `ends`.
interpolate_size <- function(ends, sizes, target, total) {
  is_straight <- ends[1L] > 0 && ends[2L] < 0.999
  scale <- if (is_straight) log_odds else identity
  share <- (scale(target) - scale(ends[1L])) / diff(scale(ends))
  if (!is_straight) total <- Inf
  worth <- sizes / (1 - sizes / total)
  worth <- worth[1L] * (worth[2L] / worth[1L])^share
  ceiling(worth / (1 + worth / total) - 1e-9)
}

# The same, of the sizes that were measured. The ends of a range move in steps, which no
# interpolation can place.
first_size_reaching <- function(values, sizes, target) {
  sizes[max(0L, which(is.na(values) | values < target)) + 1L]
}
