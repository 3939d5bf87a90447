# Timing, memory and reporting.

seconds <- function(run, times = 1L) {
  start <- Sys.time()
  for (i in seq_len(times)) run()
  as.double(Sys.time() - start, units = "secs") / times
}

# The median time of each function. They take turns, so that a busy spell slows them all alike.
# A turn is one call, and then more of them back to back for `least` seconds. The first
# calls are kept apart, as the attribute "first": they may have to get memory from the system.
median_seconds <- function(contenders, rounds = 7L, least = 0.2) {
  turn <- function(run) {
    first <- seconds(run)
    c(first, seconds(run, ceiling(least / max(first, 1e-4))))
  }
  times <- replicate(rounds, vapply(contenders, turn, c(0, 0)))
  medians <- apply(times, 1:2, median)
  structure(medians[2L, ], first = medians[1L, ])
}

check_agreement <- function(ours, theirs, peer, tolerance = 1e-9) {
  gap <- max(abs(as.vector(ours) - as.vector(theirs)))
  if (!isTRUE(gap <= tolerance)) {
    stop(sprintf("%s gives another value; the difference is %g.", peer, gap), call. = FALSE)
  }
}

memory_bytes <- function(field) {
  line <- grep(paste0("^", field), readLines("/proc/self/status"), value = TRUE)
  1024 * as.double(gsub("[^0-9]", "", line))
}

can_measure_memory <- function() {
  file.exists("/proc/self/clear_refs")
}

# The most resident memory that `run` adds to this process.
peak_bytes <- function(run) {
  gc()
  writeLines("5", "/proc/self/clear_refs")
  before <- memory_bytes("VmRSS")
  run()
  memory_bytes("VmHWM") - before
}

# A new R process, with the benchmark's functions and the package from the `library`.
start_process <- function(library = NULL) {
  process <- parallel::makePSOCKcluster(1L, master = "127.0.0.1")
  parallel::clusterExport(process, as.character(utils::lsf.str(globalenv())))
  run_in(process, bquote(library(weightedtau, lib.loc = .(library))))
  process
}

run_in <- function(process, code) {
  parallel::clusterCall(process, eval, code, envir = globalenv())[[1L]]
}

format_time <- function(time) {
  if (is.na(time)) {
    return("")
  }
  unit <- findInterval(time, c(1e-3, 1)) + 1L
  paste(signif(time * c(1e6, 1e3, 1)[unit], 3), c("us", "ms", "s")[unit])
}

report <- function(work, time, figure, target = "", met = NA) {
  verdict <- if (is.na(met)) "" else if (met) " (met)" else " (MISSED)"
  cat(sprintf("| %s | %s | %s | %s%s |\n", work, format_time(time), figure, target, verdict))
}

report_speedup <- function(work, time, peer_time, peer, at_least = NA, note = "") {
  figure <- sprintf(
    "%.3g x as fast as %s (%s)%s", peer_time / time, peer, format_time(peer_time), note
  )
  target <- if (is.na(at_least)) "" else sprintf("at least %g", at_least)
  report(work, time, figure, target, peer_time / time >= at_least)
}

report_cost <- function(work, time, base_time, base, at_most) {
  figure <- sprintf("%.2f x the time of %s", time / base_time, base)
  target <- if (is.na(at_most)) "" else sprintf("at most %g", at_most)
  report(work, time, figure, target, time / base_time <= at_most)
}

describe_machine <- function() {
  cpu <- if (file.exists("/proc/cpuinfo")) readLines("/proc/cpuinfo")
  cpu <- c(grep("^model name", cpu, value = TRUE), R.version$arch)
  cat(R.version.string, "on", sub(".*: ", "", cpu[1L]), "with", parallel::detectCores(), "cores\n")
}

# Untied normal scores with a Kendall's tau of about 0.5.
untied_pair <- function(n) {
  x <- rnorm(n)
  list(x = x, y = x + rnorm(n))
}

# Real scores nearly always have a few ties. Here one in a thousand is tied with another.
with_few_ties <- function(scores) {
  pairs <- matrix(sample.int(length(scores), 2L * ceiling(length(scores) / 2000)), 2L)
  replace(scores, pairs[1L, ], scores[pairs[2L, ]])
}

ordinary_pair <- function(n) {
  lapply(untied_pair(n), with_few_ties)
}

# Whole numbers with a long tail, half of them 0, like indegrees.
heavily_tied <- function(x) {
  floor(exp(1.5 * x))
}

# Independent normal scores, 5-point scales, or counts as from RNA sequencing.
score_table <- function(rows, columns, kind = "untied") {
  size <- rows * columns
  matrix(nrow = rows, switch(kind,
    untied = rnorm(size),
    scales = as.double(sample(5L, size, replace = TRUE)),
    counts = as.double(rnbinom(size, mu = rlnorm(rows, 2, 2), size = 5))
  ))
}

with_gaps <- function(table, share = 0.05) {
  replace(table, sample(length(table), share * length(table)), NA)
}
