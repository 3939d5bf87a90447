# Wide matrices of short rankings, and counts, beside the fastest implementation of Kendall's tau.

benchmark_wide <- function() {
  kinds <- c("untied", "scales")
  shapes <- rbind(
    expand.grid(rows = c(10, 20, 50), columns = 2000, kind = kinds, missing = 0),
    data.frame(rows = 100, columns = 1000, kind = c(kinds, "counts"), missing = 0),
    expand.grid(rows = c(20, 50, 100), columns = 1000, kind = kinds, missing = 5),
    data.frame(rows = 20000, columns = 100, kind = c("untied", "counts"), missing = 0)
  )
  for (i in seq_len(nrow(shapes))) {
    table <- score_table(shapes$rows[i], shapes$columns[i], as.character(shapes$kind[i]))
    table <- with_gaps(table[, apply(table, 2L, sd) > 0], shapes$missing[i] / 100)
    gaps <- if (anyNA(table)) sprintf(", %d%% missing", shapes$missing[i])
    race_matrix_corr(paste0(nrow(table), " x ", ncol(table), ", ", shapes$kind[i], gaps), table)
  }
  for (rows in c(20, 50, 100)) {
    scales <- score_table(rows, 1000, "scales")
    ours <- function() suppressWarnings(weightedtau::weighted_tau(scales))
    times <- median_seconds(list(with_switch("cpu", "sse42", ours), ours), 9L)
    report_cost(sprintf("%d x 1000, scales, SSE4.2", rows), times[1L], times[2L], "AVX2", 1.25)
  }
}

# The other peers are far slower on such tables.
race_matrix_corr <- function(work, table) {
  ours <- function(...) weightedtau::weighted_tau(table, use = "pairwise.complete.obs", ...)
  if (!has_peer("matrixCorr")) {
    return(report(work, median_seconds(list(function() suppressWarnings(ours())), 5L), "no peer"))
  }
  peer <- function() {
    method <- if (anyNA(table)) "pairwise" else "error"
    unclass(matrixCorr::kendall_tau(table, na_method = method, n_threads = 2L))
  }
  check_kendall(ours(weigher = "constant"), list(matrixCorr = peer), "matrixCorr")
  # R's garbage collection of the large results would otherwise fall on either side by chance.
  alone <- function(run) {
    gc()
    gc.time(TRUE)
    collecting <- gc.time()[3L]
    seconds(run) - (gc.time()[3L] - collecting)
  }
  times <- apply(
    replicate(9L, c(alone(function() suppressWarnings(ours())), alone(peer))), 1L, median
  )
  report_speedup(work, times[1L], times[2L], "matrixCorr", 3)
}
