# A long table with a bar, beside widening it first.

benchmark_tables <- function() {
  if (!has_peer("tidyr")) {
    return(invisible())
  }
  for (raters in c(10, 1000)) {
    long <- long_ratings(1e6 / raters, raters)
    widened <- function() {
      wide <- tidyr::pivot_wider(long, names_from = "rater", values_from = "score")
      weightedtau::weighted_tau_agreement(wide, item = "item")
    }
    with_bar <- function() weightedtau::weighted_tau_agreement(score ~ item | rater, long)
    check_agreement(with_bar()$overall$estimate, widened()$overall$estimate, "pivot_wider()")
    times <- median_seconds(list(with_bar, widened), 5L)
    work <- sprintf("a bar on 1e6 rows, %d raters", raters)
    report_cost(work, times[1L], times[2L], "pivot_wider() and the wide call", 1)
  }
}

# With text keys, in a random order.
long_ratings <- function(items, raters) {
  long <- expand.grid(
    item = sprintf("item %d", seq_len(items)), rater = sprintf("rater %d", seq_len(raters)),
    stringsAsFactors = FALSE
  )
  long$score <- rnorm(items) + rnorm(nrow(long))
  long[sample(nrow(long)), ]
}
