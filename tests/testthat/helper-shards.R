# Uneven shards, some of them empty.
cut_into_shards <- function(x, y, count = 4) {
  shard <- factor(sort(sample(count, length(x), TRUE, prob = stats::runif(count)^3)), 0:count)
  unname(split(data.frame(x, y), shard))
}

sharded <- function(shards, ..., partition_size = 20) {
  weighted_tau_sharded(shards, identity, ..., partition_size = partition_size)
}

# Scores that strain the partitioning: huge ties, sorted input, perfect agreement.
awkward_pairs <- function(n) {
  noise <- stats::rnorm(n)
  half <- function(v) ifelse(stats::runif(n) < 0.5, 0, v)
  list(
    list(x = half(noise), y = stats::rnorm(n)), list(x = noise, y = half(round(noise))),
    list(x = half(1), y = half(1)), list(x = sort(noise), y = sort(round(noise, 1))),
    list(x = seq_len(n), y = -seq_len(n)), list(x = c(1, rep(0, n - 1)), y = c(rep(0, n - 1), 1))
  )
}

expect_sharded_agrees <- function(pairs, grid, partition_size = 20) {
  for (pair in pairs) {
    shards <- cut_into_shards(pair$x, pair$y)
    in_shards <- function(o) do.call(sharded, c(list(shards, partition_size = partition_size), o))
    expect_close(
      despite_ties(vapply(grid, in_shards, 0)),
      vapply(grid, function(o) call_with(weighted_tau, pair$x, pair$y, o), 0)
    )
  }
}

with_plan <- function(strategy, ..., code) {
  old <- future::plan(strategy, ...)
  on.exit(future::plan(old))
  code
}

new_folder <- function() {
  folder <- tempfile()
  dir.create(folder)
  folder
}

files_in <- function(folder) {
  list.files(folder, recursive = TRUE, include.dirs = TRUE, full.names = TRUE)
}
