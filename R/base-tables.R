# Stacks data frames, picks rows and pairs of columns, and keeps values within limits.

stack_tables <- function(frames) {
  do.call(rbind, c(unname(frames), make.row.names = FALSE))
}

# Up to `most` of `n` rows, evenly spaced.
spaced_rows <- function(n, most) {
  if (n <= most) seq_len(n) else round(seq.int(1, n, length.out = most))
}

# In the order of combn().
all_pairs <- function(count) {
  first <- seq_len(count)
  list(first = rep(first, count - first), second = sequence(count - first, first + 1L))
}

# Each column of `x` with each of `y`, in the order of a matrix.
cross_pairs <- function(x_count, y_count) {
  list(first = rep(seq_len(x_count), y_count), second = rep(seq_len(y_count), each = x_count))
}

clamp <- function(values, limits) {
  pmin(pmax(values, limits[1L]), limits[2L])
}

mean_or_na <- function(sums, counts) {
  replace(sums / counts, counts == 0, NA)
}
