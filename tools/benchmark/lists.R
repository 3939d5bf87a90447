# Rank-biased overlap, beside a plain loop over lists that are already split and numbered.

# For two lists of one length, without ties.
rbo_by_hand <- function(x, y, p = 0.9) {
  depths <- seq_along(x)
  agreement <- cumsum(tabulate(pmax(match(x, y), depths), length(x))) / depths
  (1 - p) * sum(agreement * p^(depths - 1)) + agreement[length(x)] * p^length(x)
}

race_lists <- function(topics, runs, depth, catalogue, at_least) {
  lists <- replicate(topics, replicate(runs, sample.int(catalogue, depth), FALSE), FALSE)
  long <- data.frame(
    topic = rep(seq_len(topics), each = runs * depth), rank = seq_len(depth),
    run = rep(sprintf("run%03d", seq_len(runs)), each = depth)
  )
  long$doc <- sprintf("doc-%d-%d", long$topic %% 50L, unlist(lists))
  pairs <- utils::combn(runs, 2L)
  ours <- function() weightedtau::rbo(rank ~ doc | run, long, by = "topic", decreasing = FALSE)
  looped <- function() {
    unlist(lapply(lists, function(own) {
      vapply(
        seq_len(ncol(pairs)), function(i) rbo_by_hand(own[[pairs[1L, i]]], own[[pairs[2L, i]]]), 0
      )
    }))
  }
  check_agreement(ours()$estimate, looped(), "The loop", 1e-12)
  times <- apply(replicate(2L, c(seconds(ours), seconds(looped))), 1L, median)
  work <- sprintf("%g topics of %d runs of %d", topics, runs, depth)
  report_speedup(work, times[1L], times[2L], "a loop", at_least)
  if (can_measure_memory()) {
    call <- quote(rbo(rank ~ doc | run, long, by = "topic", decreasing = FALSE))
    bytes <- peaks_in_new_process(bquote(long <- .(long)), call) / nrow(long)
    report(work, NA, sprintf("%.0f bytes a row", bytes))
  }
}

benchmark_lists <- function() {
  race_lists(50, 100, 1000, 20000, 5)
  race_lists(1e5, 2, 10, 30, 2)
  ids <- replicate(2L, sample(month.name, 10L), FALSE)
  times <- median_seconds(list(
    function() weightedtau::rbo(ids[[1L]], ids[[2L]]),
    function() weightedtau::align_scores(ids[[1L]], ids[[2L]])
  ))
  report_cost("two lists of ten text ids", times[1L], times[2L], "align_scores()", NA)
}
