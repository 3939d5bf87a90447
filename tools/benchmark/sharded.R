# weighted_tau_sharded() on two worker processes, reading slices of two score files.

write_score_files <- function(n, shard_size) {
  files <- c(x = tempfile(), y = tempfile())
  connections <- lapply(files, file, "wb")
  on.exit(lapply(connections, close))
  for (shard in seq_len(n / shard_size)) {
    Map(writeBin, untied_pair(shard_size), connections, endian = "big")
  }
  files
}

# Not a closure of the benchmark, whose data would otherwise travel to the workers.
slice_reader <- function(files, shard_size) {
  force(files)
  force(shard_size)
  function(skip) list2DF(lapply(files, weightedtau::read_scores, "double", "big", skip, shard_size))
}

# Runs `run` while another process watches the size of `folder`.
peak_folder_bytes <- function(folder, run) {
  done <- tempfile()
  watcher <- parallel::mcparallel({
    most <- 0
    while (!file.exists(done)) {
      files <- list.files(folder, recursive = TRUE, full.names = TRUE)
      most <- max(most, sum(file.size(files), na.rm = TRUE))
      Sys.sleep(0.02)
    }
    most
  })
  tryCatch(run(), finally = file.create(done))
  parallel::mccollect(watcher)[[1L]]
}

benchmark_sharded <- function(sizes = c(2e7, 2e8), shard_size = 5e6) {
  if (!has_peer("future") || !can_measure_memory()) {
    return(cat("Skipping: this needs the future package and Linux.\n"))
  }
  files <- write_score_files(max(sizes), shard_size)
  scratch <- tempfile()
  dir.create(scratch)
  cluster <- parallel::makePSOCKcluster(2L, master = "127.0.0.1")
  old_plan <- future::plan(future::cluster, workers = cluster)
  on.exit({
    future::plan(old_plan)
    parallel::stopCluster(cluster)
    unlink(c(files, scratch), recursive = TRUE)
  })
  read <- slice_reader(files, shard_size)
  runs <- lapply(sizes, function(n) {
    function() weightedtau::weighted_tau_sharded(seq(0, n - 1, shard_size), read, scratch = scratch)
  })
  first <- function(n) lapply(files, weightedtau::read_scores, "double", "big", n = n)
  check_agreement(runs[[1L]](), do.call(tau_call, first(sizes[1L]))(), "weighted_tau()", 1e-12)

  caller_bytes <- peak_bytes(runs[[2L]])
  in_memory <- do.call(tau_call, first(1e7))
  times <- median_seconds(c(runs, in_memory), 3L)
  for (i in seq_along(sizes)) {
    work <- sprintf("%.0e items, 2 workers", sizes[i])
    report_cost(work, times[i], times[3L] * sizes[i] / 1e7, "1e7 in memory, item for item", NA)
    scratch_bytes <- peak_folder_bytes(scratch, runs[[i]]) / sizes[i]
    report(work, times[i], sprintf("%.1f bytes of scratch an item", scratch_bytes))
  }
  report_cost(work, times[2L], times[1L] * sizes[2L] / sizes[1L], "the smaller, item for item", 1.6)
  worker_bytes <- max(unlist(parallel::clusterCall(cluster, memory_bytes, "VmHWM")))
  figure <- sprintf(
    "%.2f GB a worker, %.0f MB added to the caller", worker_bytes / 1e9, caller_bytes / 1e6
  )
  report(work, times[2L], figure, "under 1.5", max(worker_bytes, caller_bytes) < 1.5e9)
}
