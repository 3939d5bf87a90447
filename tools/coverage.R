# Shows by simulation how often the intervals of the comparisons cover what they should.
# Usage: Rscript tools/coverage.R [coverage] [limits] [--csv=FILE] [--samples=2000] [--installed]
#
#   coverage     the default weighting, at 12, 50, 400 and 5,000 items
#   limits       few items, steep weights and AP correlation
#   --csv        also draw rows from this file: its first numeric column is the truth, and the next
#                two are the candidates
#   --installed  use the installed package instead of building the checkout
#
# With 2,000 samples, the two sections take about 35 minutes on two cores.

script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
root <- dirname(dirname(normalizePath(gsub("~+~", " ", script, fixed = TRUE))))
source(file.path(root, "tools", "setup.R"))

arguments <- commandArgs(trailingOnly = TRUE)
option <- function(name) sub("^[^=]*=", "", grep(sprintf("^--%s=", name), arguments, value = TRUE))
samples <- as.integer(c(option("samples"), 2000)[1L])
if (!"--installed" %in% arguments) use_checkout(root)
library(weightedtau)

# A design draws n rows of a truth and two candidates.
noisy <- function(n, first, second = first) {
  truth <- rnorm(n)
  cbind(truth, truth + rnorm(n, sd = first), truth + rnorm(n, sd = second))
}
designs <- list(
  "Normal, weak" = function(n) noisy(n, 2),
  "Normal, strong" = function(n) noisy(n, 0.3),
  "Independent" = function(n) matrix(rnorm(3 * n), n),
  "Independent, one with 3 levels" = function(n) cbind(rnorm(n), sample(3, n, TRUE), rnorm(n)),
  "5-point scales" = function(n) pmin(pmax(round(noisy(n, 1)), -2), 2),
  "Related, one with 3 levels" = function(n) {
    rows <- noisy(n, 1)
    rows[, 2L] <- findInterval(rows[, 2L], c(-0.6, 0.6))
    rows
  }
)
equally_good <- names(designs)[1:5]
for (file in option("csv")) {
  table <- as.matrix(Filter(is.numeric, read.csv(file))[1:3])
  designs[[basename(file)]] <- function(n) table[sample(nrow(table), n, replace = TRUE), ]
}

# The default, but for the largest samples, which would take an hour with it.
draws <- function(x) if (length(x) > 1000L) 399 else 1999

weighted <- function(...) {
  list(
    compare = function(x, y) weighted_tau_compare(x, y, ..., B = draws(x), threads = 1),
    index = function(x, y) weighted_tau(x, y, rank = "x", rank_ties = "average", ..., threads = 1)
  )
}
ap <- function(ties) {
  list(
    compare = function(x, y) ap_cor_compare(x, y, ties = ties, B = draws(x), threads = 1),
    index = function(x, y) ap_cor(x, y, ties = ties, threads = 1)
  )
}

# Each sample has a seed of its own, so the number of cores changes nothing.
simulate <- function(seeds, draw, n, use) {
  one <- function(seed) {
    set.seed(seed)
    rows <- unname(draw(n))
    suppressWarnings(use(rows[, 1L], rows[, -1L]), classes = "weightedtau_warning")
  }
  cores <- if (.Platform$OS.type == "unix") getOption("mc.cores", 2L) else 1L
  do.call(rbind, parallel::mclapply(seeds, one, mc.cores = cores))
}

# In percent: the coverage of the worse-covered candidate, and how often the interval of the
# difference misses. For equally good candidates, that is how often they are called different.
judge <- function(name, n, method) {
  expected <- colMeans(simulate(-seq_len(5L * samples), designs[[name]], n, method$index), TRUE)
  expected[3L] <- if (name %in% equally_good) 0 else expected[1L] - expected[2L]
  covered <- colMeans(na.rm = TRUE, simulate(seq_len(samples), designs[[name]], n, function(x, y) {
    ends <- do.call(rbind, lapply(method$compare(x, y), `[`, c("conf.low", "conf.high")))
    ends$conf.low <= expected & expected <= ends$conf.high
  }))
  sprintf("%.1f / %.1f", 100 * min(covered[1:2]), 100 * (1 - covered[3L]))
}

print_row <- function(...) cat("|", paste(c(...), collapse = " | "), "|\n")

if (!"limits" %in% arguments || "coverage" %in% arguments) {
  sizes <- c(12, 50, 400, 5000)
  print_row("Design", paste(sizes, "items"))
  for (name in names(designs)) print_row(name, vapply(sizes, judge, "", name = name, weighted()))
  p <- simulate(seq_len(samples), function(n) noisy(n, 0.6, 1.2), 50, function(x, y) {
    weighted()$compare(x, y)$differences$p.value
  })
  cat(sprintf("\nPower at 50 items, noise of sd 0.6 and 1.2: %.1f%%\n\n", 100 * mean(p < 0.05)))
}

if (!"coverage" %in% arguments || "limits" %in% arguments) {
  cases <- list(
    "6 items" = list(6, weighted()), "20 items" = list(20, weighted()),
    "30 items" = list(30, weighted()),
    "quadratic" = list(100, weighted(weigher = "quadratic")),
    "top_k = 1" = list(100, weighted(top_k = 1)), "top_k = 10" = list(100, weighted(top_k = 10)),
    "top_k = 25" = list(100, weighted(top_k = 25)),
    "constant" = list(100, weighted(weigher = "constant")),
    "multiplicative" = list(100, weighted(combine = "multiplicative")),
    "AP, weighted" = list(100, ap("weighted")), "AP, a" = list(100, ap("a")),
    "AP, b" = list(100, ap("b"))
  )
  shown <- names(designs)[2:5]
  print_row("Case", shown)
  for (label in names(cases)) {
    print_row(label, vapply(shown, function(name) {
      tied_truth <- label == "AP, a" && name == "5-point scales"
      if (tied_truth) "refused" else judge(name, cases[[label]][[1L]], cases[[label]][[2L]])
    }, ""))
  }
}
