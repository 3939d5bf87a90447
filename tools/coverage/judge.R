# A method has `compare`, which gives the intervals for a design's data, and `index`, which gives
# the two candidates' values without them.

new_method <- function(compare, index, ...) {
  list(
    compare = function(data) {
      # The default, but for the largest samples, which would take hours with it.
      draws <- if (nrow(data) > 1000L) 399 else 1999
      compare(
        data$truth, data[c("a", "b")], ...,
        cluster = data$cluster, item = data$item, B = draws, threads = 1
      )
    },
    index = function(data) {
      scores <- cbind(data$truth, data$a, data$b)
      if (!is.null(data$item)) scores <- round(rowsum(scores, data$item), 9)
      index(scores[, 1L], scores[, -1L], ..., threads = 1)
    }
  )
}

by_tau <- function(...) {
  one_sided <- function(...) weightedtau::weighted_tau(..., rank = "x", rank_ties = "average")
  new_method(weightedtau::weighted_tau_compare, one_sided, ...)
}

# The estimate of a comparison is the only way to Somers' D.
by_somers <- function() {
  compare <- function(...) weightedtau::weighted_tau_compare(..., index = "somers")
  new_method(compare, function(...) compare(..., B = 1)$estimates$estimate)
}

by_ap <- function(...) {
  new_method(weightedtau::ap_cor_compare, weightedtau::ap_cor, ...)
}

# The paper's index, for the first candidate alone.
by_test <- function() {
  test <- function(x, y, ...) {
    bounds <- weightedtau::weighted_tau_test(x, y$a, conf.level = 0.95, B = 1, threads = 1)$conf.int
    list(data.frame(conf.low = bounds[c(1L, 1L, NA)], conf.high = bounds[c(2L, 2L, NA)]))
  }
  new_method(test, function(x, y, ...) weightedtau::weighted_tau(x, y[, c(1L, 1L)], ...))
}

# Each sample has a seed of its own, so the number of cores changes nothing.
simulate <- function(seeds, design, use) {
  one <- function(seed) {
    set.seed(seed)
    suppressWarnings(use(design$draw()), classes = "weightedtau_warning")
  }
  cores <- if (.Platform$OS.type == "unix") getOption("mc.cores", 2L) else 1L
  do.call(rbind, parallel::mclapply(seeds, one, mc.cores = cores))
}

measures <- c(
  "Coverage of the worse-covered candidate",
  "The interval of the difference misses (equally good candidates are called different)",
  "Warnings that the verdict depends on the side",
  "Warnings that the intervals may be unreliable"
)

# The `measures` in percent, or NA where the method refuses the design.
judge <- function(design, method, samples) {
  refused <- function(error) NULL
  if (is.null(tryCatch(simulate(0L, design, method$index), weightedtau_error = refused))) {
    return(rep(NA, length(measures)))
  }
  expected <- colMeans(simulate(-seq_len(5L * samples), design, method$index), na.rm = TRUE)
  expected[3L] <- if (design$equally_good) 0 else expected[1L] - expected[2L]
  shares <- colMeans(na.rm = TRUE, simulate(seq_len(samples), design, function(data) {
    warnings <- ""
    result <- withCallingHandlers(method$compare(data), weightedtau_warning = function(warning) {
      warnings <<- paste(warnings, conditionMessage(warning))
    })
    ends <- do.call(rbind, lapply(result, `[`, c("conf.low", "conf.high")))
    covered <- ends$conf.low <= expected & expected <= ends$conf.high
    c(covered, grepl("verdict depends", warnings), grepl("may be unreliable", warnings))
  }))
  100 * c(min(shares[1:2]), 1 - shares[3L], shares[4:5])
}

print_row <- function(...) {
  cat("|", paste(c(...), collapse = " | "), "|\n")
}

# A table for each of the measures. `cell(row, column)` gives a design and a method.
print_tables <- function(rows, columns, cell, samples) {
  found <- lapply(rows, function(row) {
    sapply(columns, function(column) do.call(judge, c(cell(row, column), samples)))
  })
  for (i in seq_along(measures)) {
    cat("\n", measures[i], ", in percent:\n\n", sep = "")
    print_row("Design", names(columns))
    for (name in names(rows)) print_row(name, sprintf("%.1f", found[[name]][i, ]))
  }
}
