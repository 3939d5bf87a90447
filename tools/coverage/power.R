# How often a real difference between two candidates is found.

# For each pair of candidates, the percentage of samples with a p-value below 0.05.
power_by_pair <- function(design, compare, samples) {
  p <- simulate(seq_len(samples), design, function(data) {
    scores <- data[setdiff(names(data), c("item", "cluster"))]
    keys <- as.list(data) # which may lack a key
    result <- compare(
      I(scores[[1L]]), I(scores[-1L]), item = keys$item, cluster = keys$cluster, threads = 1
    )
    pairs <- result$differences
    setNames(pairs$p.value, paste(pairs$first, "and", pairs$second))
  })
  100 * colMeans(p < 0.05 & !is.na(p))
}

# All the measures of a long table, of which the first is the truth.
drawn_measures <- function(table, topics) {
  force(topics)
  measures <- lapply(table[-(1:2)], tapply, table[1:2], mean)
  systems <- nrow(measures[[1L]])
  new_design(equally_good = FALSE, function() {
    drawn <- sample(ncol(measures[[1L]]), topics, replace = TRUE)
    scores <- lapply(measures, function(measure) c(measure[, drawn]))
    data.frame(scores, item = seq_len(systems), cluster = rep(seq_len(topics), each = systems))
  })
}

print_power <- function(files, samples) {
  designs <- list(
    "50 rows, noise of sd 0.6 and 1.2" = new_design(function() noisy(50, 0.6, 1.2), FALSE),
    "400 rows, noise of sd 0.6 and 1.2" = new_design(function() noisy(400, 0.6, 1.2), FALSE)
  )
  for (file in files) {
    table <- read.csv(file)
    for (topics in if (!is.numeric(table[[1L]])) c(25, 100)) {
      designs[[sprintf("%s, %d topics", basename(file), topics)]] <- drawn_measures(table, topics)
    }
  }
  cat("\nPower, in percent:\n\n")
  print_row("Design", "Candidates", "Somers' D", "AP")
  for (name in names(designs)) {
    tau <- power_by_pair(designs[[name]], weightedtau::weighted_tau_compare, samples)
    ap <- power_by_pair(designs[[name]], weightedtau::ap_cor_compare, samples)
    for (pair in names(tau)) print_row(name, pair, sprintf("%.1f", c(tau[[pair]], ap[[pair]])))
  }
}
