# Many small rankings: in one call, and in a call each.

grouped_rows <- function(sizes) {
  c(untied_pair(sum(sizes)), list(id = rep(seq_along(sizes), sizes)))
}

grouped_call <- function(rows, ...) {
  function() weightedtau::weighted_tau(rows$x, rows$y, by = rows$id, ...)
}

race_data_table <- function(work, rows, target) {
  table <- data.table::as.data.table(rows)
  # At the top level, where data.table's own indexing applies.
  each_group <- quote(table[, pcaPP::cor.fk(x, y), keyby = "id"]$V1)
  theirs <- function() eval(each_group, list(table = table), globalenv())
  check_agreement(grouped_call(rows, weigher = "constant")(), theirs(), "data.table")
  times <- median_seconds(list(grouped_call(rows), theirs), 3L)
  report_speedup(work, times[1L], times[2L], "data.table with cor.fk", target)
}

benchmark_groups <- function() {
  if (has_peer("pcaPP")) benchmark_short_calls()
  rows <- grouped_rows(sample(20:100, 1e5, replace = TRUE))
  if (has_peer("pcaPP") && has_peer("data.table")) {
    race_data_table("100,000 groups, integer keys in order", rows, 13)
    rows <- lapply(rows, `[`, sample(length(rows$x)))
    rows$id <- paste0("query", rows$id)
    race_data_table("100,000 groups, shuffled, text keys", rows, 8)
  }
  for (size in c(1L, 10L)) {
    calls <- lapply(c(1e6, 1e5), function(count) grouped_call(grouped_rows(rep(size, count))))
    times <- suppressWarnings(median_seconds(calls, 5L))
    work <- sprintf("1e6 groups of %d", size)
    report_cost(work, times[1L], 10 * times[2L], "1e5 groups, group for group", 1.6)
    if (can_measure_memory()) {
      # In a new process, which has no kept memory to use again.
      setup <- bquote(rows <- c(untied_pair(1e6 * .(size)), list(id = rep(1:1e6, each = .(size)))))
      bytes <- peaks_in_new_process(setup, quote(weighted_tau(rows$x, rows$y, by = rows$id))) / 1e6
      report(work, times[1L], sprintf("%.0f bytes a group", bytes))
    }
  }
}

benchmark_short_calls <- function() {
  tau <- weightedtau::weighted_tau
  cor_fk <- pcaPP::cor.fk
  for (n in c(10, 100, 1000)) {
    # Different data each time, since a CPU can learn the branches of one short input.
    pairs <- replicate(200L, untied_pair(n), simplify = FALSE)
    x <- pairs[[1L]]$x
    y <- pairs[[1L]]$y
    check_agreement(tau(x, y, weigher = "constant"), cor_fk(x, y), "cor.fk")
    times <- median_seconds(list(
      function() for (pair in pairs) cor_fk(pair$x, pair$y),
      function() for (pair in pairs) tau(pair$x, pair$y),
      function() for (pair in pairs) tau(pair$x, pair$y, top_k = 5, decreasing = FALSE)
    )) / length(pairs)
    work <- sprintf("one call, %d items", n)
    report_speedup(work, times[2L], times[1L], "cor.fk", if (n == 1000) 2.5 else 3)
    if (n == 100) {
      report_speedup(paste0(work, ", top_k and decreasing"), times[3L], times[1L], "cor.fk", 2)
    }
  }
}
