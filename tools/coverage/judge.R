# A method has `compare`, which gives the intervals for a design's data, and `index`, which gives
# the two candidates' values without them.

new_method <- function(compare, index, ...) {
  list(
    compare = function(data) {
      # The default, but for the largest samples, which would take hours with it.
      draws <- if (nrow(data) > 1000L && is.null(data$group)) 399 else 1999
      keys <- as.list(data) # which may lack a key
      compare(
        I(data$truth), I(data[c("a", "b")]), ...,
        by = keys$group, cluster = keys$cluster, item = keys$item, B = draws, threads = 1
      )
    },
    index = function(data) {
      scores <- cbind(data$truth, data$a, data$b)
      if (!is.null(data$item)) scores <- round(rowsum(scores, data$item), 9)
      if (!is.null(data$group)) scores <- scores[data$group == 1L, ]
      of_column <- function(j) index(scores[, 1L], scores[, j], ..., threads = 1)
      c(of_column(2L), of_column(3L))
    }
  )
}

by_somers <- function(...) {
  somers <- function(...) {
    pairs <- weightedtau::tau_pairs(..., rank = "x", rank_ties = "average")
    (pairs$concordant - pairs$discordant) / (pairs$concordant + pairs$discordant + pairs$tied_y)
  }
  new_method(weightedtau::weighted_tau_compare, somers, ...)
}

by_ap <- function(ties = "a") {
  new_method(weightedtau::ap_cor_compare, weightedtau::ap_cor, ties = ties)
}

# For the first candidate alone.
by_test <- function() {
  test <- function(x, y, ...) {
    bounds <- weightedtau::weighted_tau_test(x, y$a, conf.level = 0.95, B = 1, threads = 1)$conf.int
    list(
      estimates = data.frame(conf.low = c(bounds[1L], NA, NA), conf.high = c(bounds[2L], NA, NA))
    )
  }
  new_method(test, function(...) weightedtau::weighted_tau(..., rank_ties = "average"))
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

# The `measures` in percent. Coverage is that of the intervals that are given.
judge <- function(design, method, samples) {
  expected <- colMeans(simulate(-seq_len(5L * samples), design, method$index), na.rm = TRUE)
  expected[3L] <- if (design$equally_good) 0 else expected[1L] - expected[2L]
  shares <- colMeans(na.rm = TRUE, simulate(seq_len(samples), design, function(data) {
    warnings <- ""
    result <- withCallingHandlers(method$compare(data), weightedtau_warning = function(warning) {
      warnings <<- paste(warnings, conditionMessage(warning))
    })
    tables <- result[c("estimates", "differences")]
    ends <- do.call(rbind, lapply(tables, `[`, c("conf.low", "conf.high")))
    covered <- ends$conf.low <= expected & expected <= ends$conf.high
    c(covered, grepl("verdict depends", warnings), grepl("may be unreliable", warnings))
  }))
  100 * c(min(shares[1:2], na.rm = TRUE), 1 - shares[3L], shares[4:5])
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
