# Every public function in each of its forms, beside what base R offers for the nearest question.
# Base R has nothing for shards that do not fit in memory, so these are read whole.
# cor(method = "kendall") takes quadratic time, so beyond 1,000 items cor.fk() stands in for it.

form_data <- function(n) {
  wide <- data.frame(a = rexp(n))
  wide$b <- round(wide$a + rnorm(n), 1)
  wide$c <- wide$a * runif(n)
  wide$group <- rep_len(seq_len(max(2, n / 50)), n)
  ids <- sprintf("id%d", sample.int(2 * n))
  long <- data.frame(score = unlist(wide[1:3]), id = ids[seq_len(n)], rater = rep(1:3, each = n))
  topics <- matrix(rnorm(20 * n) + wide$a, n)
  runs <- data.frame(x = c(topics[, 1:5]), y = c(topics[, 6:10]), z = c(topics[, 11:15]))
  runs[c("id", "topic")] <- list(seq_len(n), rep(1:5, each = n))
  shards <- vapply(split(wide[1:2], 1:2), FUN.VALUE = "", function(shard) {
    saveRDS(shard, path <- tempfile(), compress = FALSE)
    path
  })
  file <- tempfile()
  writeBin(wide$a, file, endian = "big")
  kendall <- if (n > 1000) pcaPP::cor.fk else function(...) cor(..., method = "kendall")
  m <- as.matrix(wide[1:3])
  list(
    n = n, d = wide, m = m, gaps = replace(m, 2L, NA), a = wide$a, b = wide$b, long = long,
    runs = runs, topics = topics, file = file, first = ids[seq_len(n)], second = sample(ids, n),
    shards = shards, kendall = kendall, draws = if (n > 1000) 19 else 199,
    against = function(x, y) if (n > 1000) apply(y, 2L, kendall, x) else kendall(x, y),
    complete = function(x) if (n > 1000) kendall(na.omit(x)) else kendall(x, use = "complete.obs"),
    pairwise = function(x) if (n > 1000) kendall(na.omit(x)) else kendall(x, use = "pairwise")
  )
}

paired_tests <- function(values) {
  list(t.test(values[1L, ]), t.test(values[2L, ]), t.test(values[1L, ] - values[2L, ]))
}

every_order <- function(n) {
  all <- as.matrix(expand.grid(rep(list(seq_len(n)), n)))
  all[apply(all, 1L, anyDuplicated) == 0L, ]
}

# Ours, and then the alternative.
form_calls <- alist(
  weighted_tau(a, b), kendall(a, b),
  weighted_tau(m), kendall(m),
  weighted_tau(d[1:3]), kendall(d[1:3]),
  weighted_tau(a, m[, 2:3]), against(a, m[, 2:3]),
  weighted_tau(gaps, use = "complete.obs"), complete(gaps),
  weighted_tau(gaps, use = "pairwise"), pairwise(gaps),
  weighted_tau(a ~ b, d), kendall(model.frame(a ~ b, d)),
  weighted_tau(a ~ I(-b), d), kendall(model.frame(a ~ I(-b), d)),
  weighted_tau(a ~ pmax(b, 0), d), kendall(model.frame(a ~ pmax(b, 0), d)),
  weighted_tau(a ~ b, d, weights = c), kendall(model.frame(a ~ b, d, weights = c)[1:2]),
  weighted_tau(a, b, by = d$group), by(d, d$group, function(g) kendall(g$a, g$b)),
  weighted_tau(m, by = d$group), by(d[1:3], d$group, kendall),
  weighted_tau(a ~ b, d, by = group), by(d, d$group, function(g) kendall(g$a, g$b)),
  weighted_tau(score ~ id | rater, long), kendall(unclass(xtabs(score ~ id + rater, long))),
  weighted_tau(x ~ y, runs, item = id, cluster = topic),
  kendall(aggregate(cbind(x, y) ~ id, runs, mean)[-1L]),
  weighted_gamma(a, b), kendall(a, b),
  ap_cor(a, b), kendall(a, b),
  ap_cor(m), kendall(m),
  rbo(first, second), rbo_by_hand(first, second),
  rbo(a, b), rbo_by_hand(order(-a), order(-b)),
  rbo(score ~ id | rater, long),
  combn(with(long[order(-long$score), ], split(id, rater)), 2L, \(l) rbo_by_hand(l[[1L]], l[[2L]])),
  tau_pairs(a, b), table(sign(outer(a, a, "-")), sign(outer(b, b, "-"))),
  tau_items(a, b), data.frame(rank(-a), rank(-b), rowSums(outer(a, a, "<") != outer(b, b, "<"))),
  tau_profile(a, b), sapply(unique(round(n^(5:20 / 20))), function(k) kendall(a[1:k], b[1:k])),
  weighted_tau_test(a, b, B = draws), replicate(draws, kendall(a, sample(b))),
  ap_cor_test(a ~ b, d, B = draws), replicate(draws, kendall(a, sample(b))),
  weighted_tau_compare(a ~ b + c, d, B = draws), replicate(draws, kendall(m[sample(n, n, TRUE), ])),
  ap_cor_compare(a, m[, 2:3], B = draws), replicate(draws, kendall(m[sample(n, n, TRUE), ])),
  weighted_tau_compare(x ~ y + z, runs, by = topic),
  paired_tests(sapply(split(runs, runs$topic), \(g) c(kendall(g$x, g$y), kendall(g$x, g$z)))),
  weighted_tau_agreement(m), t.test(kendall(m)[c(2, 3, 6)]),
  weighted_tau_agreement(~ x + y + z, runs, by = topic),
  t.test(by(runs[1:3], runs$topic, function(g) mean(kendall(g)[c(2, 3, 6)]))),
  ap_cor_agreement(score ~ id | rater, long),
  t.test(kendall(unclass(xtabs(score ~ id + rater, long)))[c(2, 3, 6)]),
  weighted_tau_stability(topics, item = seq_len(n), B = draws),
  replicate(4 * draws, kendall(rowMeans(topics[, sample(10, 5)]), rowMeans(topics[, 11:15]))),
  ap_cor_stability(x ~ id | topic, runs, B = draws),
  replicate(2 * draws, kendall(topics[, sample(2, 1)], rowMeans(topics[, 4:5]))),
  tau_permutations(a[1:5]), apply(every_order(5L), 1L, function(y) cor(1:5, y, method = "kendall")),
  weighted_tau_sharded(shards), kendall(do.call(rbind, lapply(shards, readRDS))),
  align_scores(first, second), merge(data.frame(first, a), data.frame(second, b), 1, 1, all = TRUE),
  read_scores(file, "double", "big"), readBin(file, "double", n, endian = "big"),
  read_scores(file, "double", "big", n = n / 2), readBin(file, "double", n / 2, endian = "big")
)

benchmark_forms <- function() {
  if (!has_peer("pcaPP")) {
    return(invisible())
  }
  sizes <- c(10, 1000, 1e5)
  data <- lapply(sizes, form_data)
  cat("| Call |", paste(sizes, "items |"), "\n")
  for (i in seq(1L, length(form_calls), by = 2L)) {
    cells <- vapply(data, FUN.VALUE = "", function(scope) {
      # A table of all pairs would not fit.
      calls <- form_calls[i + 0:(scope$n <= 1000 || !"outer" %in% all.names(form_calls[[i + 1L]]))]
      runs <- lapply(calls, function(code) function() suppressWarnings(eval(code, scope)))
      # One garbage collection can outweigh a round of a quick call.
      times <- median_seconds(runs, if (seconds(runs[[length(runs)]]) < 0.01) 9L else 1L, 0.02)
      sprintf("%s, %g x", format_time(times[1L]), signif(times[2L] / times[1L], 2L))
    })
    cat("|", paste(c(deparse1(form_calls[[i]]), cells), "|"), "\n")
  }
}
