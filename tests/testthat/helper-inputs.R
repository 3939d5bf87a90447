# Correlated scores with about `levels` distinct values each; Inf means no ties.
random_pair <- function(n, levels = c(Inf, Inf)) {
  x <- rnorm(n)
  y <- x * runif(1, -1, 1) + rnorm(n)
  coarsen <- function(v, k) if (is.finite(k)) ceiling(rank(v) * k / n) else v
  list(x = coarsen(x, levels[1]), y = sample_some(coarsen(y, levels[2])))
}

sample_some <- function(v) {
  moved <- which(runif(length(v)) < 0.2)
  v[moved] <- v[moved[sample.int(length(moved))]]
  v
}

tie_patterns <- list(c(Inf, Inf), c(3, Inf), c(Inf, 4), c(2, 3), c(9, 7))

# Calls check(x, y) on a random pair for each pattern of ties.
for_tie_patterns <- function(n, check, patterns = tie_patterns) {
  for (levels in patterns) {
    pair <- random_pair(n, levels)
    despite_ties(check(pair$x, pair$y))
  }
}

# All combinations of the options, as lists of arguments.
option_grid <- function(...) {
  options <- list(...)
  picks <- expand.grid(lapply(options, seq_along))
  lapply(seq_len(nrow(picks)), function(i) Map(`[[`, options, picks[i, ]))
}

uneven_weigher <- function(r) 1 + sin(r)
asymmetric_weigher <- list(upper = function(r) 1 / r, lower = function(r) 1 / sqrt(r - 1))

# Every allowed combination of the weighting options for n items.
weighting_grid <- function(n, combine = c("additive", "multiplicative"), asymmetric = TRUE) {
  symmetric <- c(as.list(names(defined_weighers)), uneven_weigher)
  truth <- sample(c(1, 1, 2.5, Inf, seq_len(n) + 1), n)
  induced <- c("both", "x", "y")
  c(
    option_grid(
      weigher = symmetric, combine = combine, rank = induced, top_k = c(Inf, 3),
      rank_ties = c("lexicographic", "average")
    ),
    option_grid(
      weigher = list("hyperbolic", uneven_weigher), combine = combine, top_k = c(Inf, 3),
      tails = "both", rank_ties = c("lexicographic", "average")
    ),
    option_grid(weigher = symmetric, combine = combine, rank = list(truth), top_k = c(Inf, 5)),
    option_grid(weights = list(rexp(n) * (runif(n) < 0.8)), combine = combine),
    if (asymmetric) {
      option_grid(
        weigher = list(asymmetric_weigher), combine = combine, rank = induced, top_k = c(Inf, 3)
      )
    }
  )
}

# The value of f(x, y, <options>, ...), where an undefined index may warn.
call_with <- function(f, x, y, options, ...) {
  suppressWarnings(do.call(f, c(list(x, y), options, list(...))), classes = "weightedtau_warning")
}

# The example of SciPy's tests.
scipy_x <- c(12, 2, 1, 12, 2)
scipy_y <- c(1, 4, 7, 1, 0)

noisy_candidates <- function(n, noise = c(good = 0.5, poor = 2, fair = 1)) {
  x <- rnorm(n)
  list(x = x, y = vapply(noise, function(sd) x + rnorm(n, sd = sd), x))
}

# A long table of systems and topics, with a truth and two measures of it.
long_table <- function(systems, topics, noise = c(a = 1, b = 3)) {
  table <- expand.grid(system = seq_len(systems), topic = seq_len(topics))
  table$truth <- table$system / systems + rnorm(nrow(table))
  cbind(table, lapply(noise, function(sd) table$truth + rnorm(nrow(table), sd = sd)))
}

# `junk` is the truth but for 15 poor items that it puts first, as closeness does in Vigna's paper.
with_junk_first <- function() {
  set.seed(1)
  truth <- 3000:1
  data.frame(
    truth, junk = replace(truth, 2986:3000, 4000:3986), fair = truth + rnorm(3000, sd = 200)
  )
}

quietly <- function(code) {
  suppressWarnings(code, classes = "weightedtau_warning")
}

# Muffles only the warning that the rule for ties decides the index.
despite_ties <- function(code) {
  withCallingHandlers(code, weightedtau_warning = function(warning) {
    if (identical(kinds_of(warning$doubts), "tie_rule")) invokeRestart("muffleWarning")
  })
}

# The printout as one line, whatever its wrapping.
printed <- function(result, ...) {
  gsub(" +", " ", paste(utils::capture.output(print(result, ...)), collapse = " "))
}

# Three raters of some systems, and three judges.
rated <- function(systems = 16, topics = 30) {
  table <- expand.grid(system = seq_len(systems), topic = seq_len(topics))
  noise <- c(h1 = 1, h2 = 1, h3 = 1, good = 0.01, alike = 1, poor = 30)
  cbind(table, lapply(noise, function(sd) table$system / 8 + rnorm(nrow(table), sd = sd)))
}
