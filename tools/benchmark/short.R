# Wide matrices of short rankings, and counts, beside the fastest implementation of Kendall's tau.

benchmark_short <- function() {
  shapes <- rbind(
    expand.grid(rows = c(10, 20, 50), columns = 2000, kind = c("untied", "scales")),
    data.frame(rows = 100, columns = 1000, kind = c("untied", "scales", "counts")),
    data.frame(rows = 20000, columns = 100, kind = c("untied", "counts"))
  )
  for (i in seq_len(nrow(shapes))) {
    table <- score_table(shapes$rows[i], shapes$columns[i], as.character(shapes$kind[i]))
    table <- table[, apply(table, 2L, sd) > 0]
    work <- sprintf("%d x %d, %s", nrow(table), ncol(table), shapes$kind[i])
    # The other peers are far slower on such tables.
    if (!has_peer("matrixCorr")) {
      report(work, median_seconds(list(tau_call(table)), 5L), "no peer")
      next
    }
    peer <- kendall_peers(table)["matrixCorr"]
    check_kendall(weightedtau::weighted_tau(table, weigher = "constant"), peer, "matrixCorr")
    times <- median_seconds(c(tau_call(table), peer), 5L)
    report_speedup(work, times[1L], times[2L], "matrixCorr", 2)
  }
}
