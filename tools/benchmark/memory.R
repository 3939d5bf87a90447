# Memory over many calls, each case in a new process.

# The peak that `calls` calls of `code` add to a process that has run `setup`, after each of them.
peaks_in_new_process <- function(setup, code, calls = 1L) {
  fresh <- start_process()
  on.exit(parallel::stopCluster(fresh))
  run_in(fresh, bquote({
    .(setup)
    gc()
    writeLines("5", "/proc/self/clear_refs")
    before <- memory_bytes("VmRSS")
    vapply(seq_len(.(calls)), function(call) {
      suppressWarnings(.(code))
      memory_bytes("VmHWM") - before
    }, 0)
  }))
}

benchmark_memory <- function() {
  if (!can_measure_memory()) {
    return(cat("Skipping: this system does not report peak memory.\n"))
  }
  untied <- quote(pair <- untied_pair(5e6))
  cases <- list(
    "untied" = untied,
    "heavily tied x" = bquote(pair$x <- heavily_tied((.(untied))$x)),
    "both rounded" = bquote(pair <- lapply(.(untied), round, 3))
  )
  for (name in names(cases)) {
    for (threads in 1:2) {
      code <- bquote(weighted_tau(pair$x, pair$y, threads = .(threads)))
      peaks <- peaks_in_new_process(cases[[name]], code, 30L)
      growth <- peaks[30L] / peaks[1L]
      figure <- sprintf("%.2f x the peak of the first (%.0f MB)", growth, peaks[1L] / 1e6)
      work <- sprintf("30 calls, 5e6 %s, threads = %d", name, threads)
      report(work, NA, figure, "at most 1.3", growth <= 1.3)
    }
  }
  megabytes <- function(setup, code) peaks_in_new_process(setup, code) / 1e6
  product <- quote(weighted_tau(pair$x, pair$y, combine = "multiplicative"))
  report("5e6 multiplicative", NA, sprintf("%.0f bytes an item", megabytes(untied, product) / 5))
  twins <- quote(pair <- lapply(untied_pair(2.5e6), rep, 2))
  bytes <- megabytes(twins, quote(weighted_tau(pair$x, pair$y))) / 5
  report("5e6 in ties of two", NA, sprintf("%.0f bytes an item", bytes))
}
