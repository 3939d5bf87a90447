# Makes and stacks data frames, picks rows and pairs of columns, and keeps values within limits.

# As list2DF(), whose checks would be a tenth of a small call.
as_table <- function(columns) {
  rows <- .set_row_names(length(columns[[1L]]))
  `attributes<-`(columns, list(names = names(columns), class = "data.frame", row.names = rows))
}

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

# The places of the diagonal among the entries of a square matrix.
diagonal_of <- function(width) {
  seq.int(1, width^2, by = width + 1)
}

clamp <- function(values, limits) {
  pmin.int(pmax.int(values, limits[1L]), limits[2L])
}

mean_or_na <- function(sums, counts) {
  sums[counts == 0] <- NA
  sums / counts
}
