# What surrounds the index: resampling, tests of lists and many candidates.

# The loop's time is scaled up from as many resamples as take it a second or two.
race_resampling <- function(work, x, candidates) {
  n <- length(x)
  resample <- function(i) {
    rows <- sample.int(n, replace = TRUE)
    truth <- x[rows]
    c(pcaPP::cor.fk(truth, candidates[rows, 1L]), pcaPP::cor.fk(truth, candidates[rows, 2L]))
  }
  looped <- min(1999, ceiling(4e6 / n))
  times <- apply(MARGIN = 1L, FUN = median, replicate(if (n > 1e5) 3L else 7L, c(
    seconds(function() suppressWarnings(weightedtau::weighted_tau_compare(x, candidates))),
    seconds(function() vapply(seq_len(looped), resample, c(0, 0))) * 1999 / looped
  )))
  report_speedup(paste("comparison of 2 candidates,", work), times[1L], times[2L], "a loop", 16)
}

benchmark_waits <- function(csv) {
  if (!has_peer("pcaPP")) {
    return(invisible())
  }
  pair <- untied_pair(1e6)
  lists <- weightedtau::align_scores(1:100, 51:150, .items = 1e6)
  truth <- rnorm(50)
  many <- truth + matrix(rnorm(50 * 300), 50)
  times <- median_seconds(rounds = 5L, list(
    function() pcaPP::cor.fk(pair$x, pair$y),
    function() weightedtau::weighted_tau_test(~., lists, use = "na.last", top_k = 100),
    function() suppressWarnings(weightedtau::weighted_tau_compare(truth, many))
  ))
  report_cost("test of two top-100 lists among 1e6", times[2L], times[1L], "cor.fk at 1e6", 5)
  report_cost("comparison of 300 candidates on 50 items", times[3L], times[1L], "cor.fk at 1e6", 10)

  x <- with_few_ties(rnorm(1000))
  y <- with_few_ties(rnorm(1000))
  times <- median_seconds(rounds = 5L, list(
    function() weightedtau::weighted_tau_test(x, y),
    function() for (i in seq_len(9999)) pcaPP::cor.fk(x, y)
  ))
  report_speedup("test of 1,000 items", times[1L], times[2L], "9,999 calls of cor.fk", 9)

  for (n in c(1e3, 1e5)) {
    x <- with_few_ties(rnorm(n))
    candidates <- apply(cbind(x + rnorm(n), x + 2 * rnorm(n)), 2L, with_few_ties)
    race_resampling(sprintf("1e%d items", log10(n)), x, candidates)
  }
  for (file in csv) {
    table <- read_score_table(file)
    race_resampling(basename(file), table[, 1L], table[, 2:3])
  }
}
