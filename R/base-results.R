bind_rows <- function(frames) {
  do.call(rbind, c(unname(frames), make.row.names = FALSE))
}

# Whether a result, after any subsetting, still has what its methods need.
has_results <- function(result, columns) {
  is.data.frame(result) && all(columns %in% names(result)) && nrow(result) > 0L
}

new_result <- function(columns, class) {
  structure(list2DF(columns), class = c(class, "data.frame"))
}

# The name of a weighting's index, itself named by its symbol.
name_index <- function(weighting) {
  is_ap <- weighting$statistic == "ap"
  if (is_ap) c(tau_AP = "AP correlation") else c(tau_w = "weighted Kendall's tau")
}
