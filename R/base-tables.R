# Makes and inspects data frames, and lists pairs of their columns.

stack_tables <- function(frames) {
  do.call(rbind, c(unname(frames), make.row.names = FALSE))
}

# Whether a result, after any subsetting, still has what its methods need.
has_columns <- function(result, columns) {
  is.data.frame(result) && all(columns %in% names(result))
}

has_results <- function(result, columns) {
  has_columns(result, columns) && nrow(result) > 0L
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
