# What each special path of the core gains, on work that it is meant for.

# Runs `run` with one of the package's switches for tests set.
with_switch <- function(name, value, run) {
  function() {
    switches <- asNamespace("weightedtau")$overrides
    before <- switches[[name]]
    switches[[name]] <- value
    on.exit(switches[[name]] <- before)
    run()
  }
}

benchmark_paths <- function() {
  pair <- untied_pair(1e6)
  scales <- lapply(pair, function(v) ceiling(5 * pnorm(v / sd(v))))
  on_scales <- tau_call(scales$x, scales$y)
  small <- untied_pair(1e5)
  in_groups <- function(size) tau_call(small$x, small$y, 1, by = rep(1:(1e5 / size), each = size))
  lists <- weightedtau::align_scores(1:100, 51:150, .items = 1e5)
  top_lists <- replace(score_table(5000, 100), sample(5e5, 4e5), NA)
  cases <- list(
    item_masks = tau_call(score_table(20, 500)),
    pair_clumps = tau_call(score_table(2e4, 20, "counts")),
    clumps = on_scales, fixed_width_hash = on_scales,
    closed_gap = in_groups(1000),
    one_tree = tau_call(small$x, small$y, 1),
    untied_sums = tau_call(matrix(rnorm(1e5), 1000), threads = 1),
    few_ties = tau_call(apply(matrix(rnorm(4e6), 1e6), 2L, with_few_ties)),
    product_tree = tau_call(pair$x, pair$y, combine = "multiplicative"),
    sparse_draws = function() weightedtau::weighted_tau_test(~., lists, use = "na.last", B = 999),
    untied_halves = function() weightedtau::tau_permutations(1:11),
    untied_lists = function() weightedtau::rbo(top_lists),
    unit_diagonal = tau_call(matrix(rnorm(5e5), ncol = 5))
  )
  for (path in names(cases)) {
    without <- with_switch("paths", setNames(FALSE, path), cases[[path]])
    times <- median_seconds(list(cases[[path]], without), 9L)
    report_speedup(path, times[1L], times[2L], "without it", 1.05)
  }
}
