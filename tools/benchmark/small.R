# Small tables, formulas and options, beside the faster of cor.fk() and base R.

race_small <- function(work, inputs, ours, ...) {
  scope <- list2env(inputs, parent = globalenv())
  # The loop stands in for a user's, and hides the cost of timing.
  looped <- lapply(c(ours, ...), function(code) {
    compiler::cmpfun(as.function(list(bquote(for (i in 1:20) .(code))), envir = scope))
  })
  times <- median_seconds(looped, 3L, 0.03) / 20
  peer <- 1L + which.min(times[-1L])
  report_speedup(work, times[1L], times[peer], deparse(list(...)[[peer - 1L]][[1L]]), 2)
}

race_small_table <- function(rows, columns, is_tied) {
  m <- 3 * rnorm(rows) + matrix(rnorm(rows * columns), rows)
  colnames(m) <- letters[seq_len(columns)]
  if (is_tied) m <- round(m)
  tables <- list(m = m, d = as.data.frame(m))
  size <- paste0(rows, " x ", columns, if (is_tied) ", tied")
  for (index in c(quote(weighted_tau), quote(ap_cor))) {
    for (table in c(quote(m), quote(d))) {
      race_small(
        paste0(index, "(), ", class(eval(table, tables))[1L], " of ", size), tables,
        bquote(.(index)(.(table))),
        bquote(cor.fk(.(table))), bquote(cor(.(table), method = "kendall"))
      )
    }
  }
  if (columns == 2L) {
    race_small(
      paste("weighted_tau(), formula of", size), tables, quote(weighted_tau(a ~ b, d)),
      quote(cor.test(~ a + b, d, method = "kendall", exact = FALSE))
    )
  }
}

calls_with_options <- alist(
  weighted_tau(x, y), weighted_tau(x, y, weigher = own), weighted_tau(x, y, rank = ranks),
  weighted_tau(grades, y), weighted_tau(x, y, weights = ranks), ap_cor(x, y, ties = "b"),
  weighted_tau(x, y, combine = "mult"), weighted_tau(gaps, y, use = "complete.obs"),
  weighted_tau(x, y, weigher = list(upper = own, lower = own))
)

benchmark_small <- function() {
  if (!has_peer("pcaPP")) {
    return(invisible())
  }
  library(pcaPP)
  race_tie_rule()
  for (size in list(c(5, 2), c(10, 3), c(20, 2), c(50, 5), c(200, 2), c(200, 10))) {
    for (is_tied in c(FALSE, TRUE)) race_small_table(size[1L], size[2L], is_tied)
  }
  for (n in c(30, 200)) {
    pair <- untied_pair(n)
    inputs <- c(pair, list(
      own = function(r) 1 / r, ranks = sample(n), gaps = replace(pair$x, 3L, NA),
      grades = cut(pair$x, n / 2, ordered_result = TRUE)
    ))
    for (call in calls_with_options) {
      race_small(paste(n, deparse1(call)), inputs, call, quote(cor.fk(x, y)))
    }
    tied <- lapply(pair, function(scores) round(3 * scores))
    race_small(paste(n, "tied items"), tied, quote(weighted_tau(x, y)), quote(cor.fk(x, y)))
  }
}

# What the look at the rule for ties adds, where it has to take the index twice.
race_tie_rule <- function() {
  scales <- score_table(1e6, 2, "scales")
  times <- median_seconds(list(tau_call(scales), tau_call(scales, rank_ties = "lexicographic")))
  report_cost("1e6 x 2, 5-point scales", times[1L], times[2L], "a stated rule", 1.33)
}
