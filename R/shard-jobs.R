# The workers' side of the sharded index. Each job takes the `setup` of the call, with the user's
# `read` or `weigher` if it needs one, and a `writer` number that no other running job has. Errors
# are raised without a call, and the caller adds its own.

# With this many samples for each partition, its size has a standard deviation under 5 percent.
samples_per_partition <- 512

survey_shard <- function(job, setup) {
  scores <- read_shard(job, setup)
  count_partitions(scores$n, setup, NULL) # before the sample can grow too large
  stride <- max(1, setup$fill %/% samples_per_partition)
  list(
    size = as.double(scores$n), has_missing = scores$has_missing, types = scores$types,
    columns = scores$columns, label = label_shard(job),
    sample = cpp_sample_shard(scores, job$index, stride)
  )
}

deal_shard <- function(job, setup, lines) {
  scores <- read_shard(job, setup)
  newly_missing <- scores$has_missing && setup$use == "everything"
  if (scores$n != job$size || !identical(scores$types, job$types) || newly_missing) {
    stop_in(NULL, sprintf("Reading %s again gave different data.", label_shard(job)))
  }
  paths <- dealt_file(setup$scratch, setup$writer, seq_len(length(lines$x_tie) + 1L))
  slices <- cpp_deal_shard(scores, job$index, lines$packed, paths, job_context(setup))
  c(slices, writer = setup$writer)
}

count_column <- function(job, setup, column_lines, band_lines) {
  job$slices$path <- dealt_file(setup$scratch, job$slices$writer, job$column)
  job$path <- column_file(setup$scratch, job$column)
  summary <- cpp_count_column(
    job, column_lines, band_lines, job_weigher(setup), setup$top_k, job_context(setup)
  )
  unlink(unique(job$slices$path), expand = FALSE)
  summary
}

weigh_band <- function(job, setup, grid) {
  job$slices$path <- column_file(setup$scratch, seq_along(job$slices$size))
  cpp_weigh_band(job, grid, job_weigher(setup), setup$top_k, setup$rank, job_context(setup))
}

job_weigher <- function(setup) {
  if (!is.function(setup$weigher)) {
    return(setup$weigher)
  }
  function(ranks) weigh_top_ranks(setup$weigher, ranks, setup$top_k, NULL)
}

job_context <- function(setup) {
  new_context(NULL, setup$threads, activity = NULL)
}
