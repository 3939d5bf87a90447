# Timing, memory and reporting.

seconds <- function(run, times = 1L) {
  start <- Sys.time()
  for (i in seq_len(times)) run()
  as.double(Sys.time() - start, units = "secs") / times
}

# The median time of each function. They take turns, so that a busy spell slows them all alike.
# Within a round, a short call is repeated for about a fifth of a second.
median_seconds <- function(contenders, rounds = 7L) {
  repeats <- vapply(contenders, function(run) ceiling(0.2 / max(seconds(run), 1e-4)), 0)
  times <- replicate(rounds, mapply(seconds, contenders, repeats))
  apply(matrix(times, length(contenders), dimnames = list(names(contenders))), 1L, median)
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

format_time <- function(time) {
  unit <- findInterval(time, c(1e-3, 1)) + 1L
  paste(signif(time * c(1e6, 1e3, 1)[unit], 3), c("us", "ms", "s")[unit])
}

report <- function(work, time, figure, target = "", met = NA) {
  verdict <- if (is.na(met)) "" else if (met) " (met)" else " (MISSED)"
  cat(sprintf("| %s | %s | %s | %s%s |\n", work, format_time(time), figure, target, verdict))
}

report_speedup <- function(work, time, peer_time, peer, at_least = NA) {
  figure <- sprintf("%.1f x as fast as %s (%s)", peer_time / time, peer, format_time(peer_time))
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

# Whole numbers with a long tail, half of them 0, like indegrees.
heavily_tied <- function(x) {
  floor(exp(1.5 * x))
}
