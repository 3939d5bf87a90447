# The package beside an earlier commit of itself. Each runs in a process of its own, in turns.

# `baseline` is a commit, or a library in which one is installed.
baseline_library <- function(root, baseline) {
  if (dir.exists(file.path(baseline, "weightedtau"))) {
    return(normalizePath(baseline))
  }
  folders <- c(sources = tempfile(), library = tempfile())
  lapply(folders, dir.create)
  archive <- tempfile(fileext = ".tar")
  stopifnot(system2("git", shQuote(c("-C", root, "archive", "-o", archive, baseline))) == 0L)
  utils::untar(archive, exdir = folders[["sources"]])
  install_checkout(folders[["sources"]], folders[["library"]])
  folders[["library"]]
}

# The `setup` makes `p`. A `gain` below 1 is the loss that is allowed.
release_case <- function(setup, code, gain = 1 / 1.05) {
  list(setup = bquote(p <- .(substitute(setup))), code = substitute(code), gain = gain)
}

csv_cases <- function(csv) {
  setNames(nm = basename(csv), lapply(csv, function(file) {
    eval(bquote(release_case(read_score_table(.(normalizePath(file))), weighted_tau(p))))
  }))
}

short_cases <- function() {
  wide <- function(rows) {
    columns <- if (rows < 100) 2000 else 1000
    cases <- lapply(c(untied = "untied", "5-point scales" = "scales"), function(kind) {
      setup <- bquote(score_table(.(rows), .(columns), .(kind)))
      eval(bquote(release_case(.(setup), weighted_tau(p))))
    })
    setNames(cases, sprintf("%d x %d, %s", rows, columns, names(cases)))
  }
  unlist(lapply(c(10, 20, 50, 100), wide), recursive = FALSE)
}

release_cases <- list(
  "1e5 groups of 10" = release_case(
    grouped_rows(rep(10, 1e5)), weighted_tau(p$x, p$y, by = p$id)
  ),
  "1e5 groups of 10, graded" = release_case(
    within(grouped_rows(rep(10, 1e5)), x <- findInterval(x, 0:2 / 2)),
    weighted_tau(p$x, p$y, by = p$id)
  ),
  "2e4 groups of 20 to 100" = release_case(
    grouped_rows(sample(20:100, 2e4, TRUE)), weighted_tau(p$x, p$y, by = p$id)
  ),
  "5e4 groups of 15, by a formula" = release_case(
    as.data.frame(grouped_rows(rep(15, 5e4))), weighted_tau(x ~ y, p, by = id)
  ),
  "20,000 x 100 counts" = release_case(score_table(2e4, 100, "counts"), weighted_tau(p)),
  "20,000 x 30 rounded" = release_case(round(score_table(2e4, 30), 3), weighted_tau(p)),
  "500 x 200 rounded" = release_case(round(score_table(500, 200), 1), weighted_tau(p)),
  "stability, 30 items x 50" = release_case(
    score_table(50, 30) + rep(rnorm(30), each = 50), weighted_tau_stability(p)
  ),
  "200 calls of 10 items" = release_case(
    replicate(200L, untied_pair(10), FALSE), for (one in p) weighted_tau(one$x, one$y)
  ),
  "a matrix of 10 x 3" = release_case(matrix(rnorm(30), 10), weighted_tau(p)),
  "1e5 untied" = release_case(untied_pair(1e5), weighted_tau(p$x, p$y)),
  "1e6 untied" = release_case(untied_pair(1e6), weighted_tau(p$x, p$y)),
  "1e6, a few ties" = release_case(ordinary_pair(1e6), weighted_tau(p$x, p$y)),
  "1e7, a few ties" = release_case(ordinary_pair(1e7), weighted_tau(p$x, p$y)),
  "1e6, heavily tied" = release_case(
    lapply(untied_pair(1e6), heavily_tied), weighted_tau(p$x, p$y)
  ),
  "1e6, rounded" = release_case(lapply(untied_pair(1e6), round, 3), weighted_tau(p$x, p$y)),
  "1e6 multiplicative" = release_case(
    untied_pair(1e6), weighted_tau(p$x, p$y, combine = "multiplicative")
  ),
  "1e6 ap_cor" = release_case(untied_pair(1e6), ap_cor(p$x, p$y)),
  "1,000 x 200 untied" = release_case(matrix(rnorm(2e5), 1000), weighted_tau(p)),
  "1e6 x 4 untied" = release_case(matrix(rnorm(4e6), 1e6) + rnorm(1e6), weighted_tau(p)),
  "1e5 groups of 20" = release_case(
    grouped_rows(rep(20, 1e5)), weighted_tau(p$x, p$y, by = p$id)
  ),
  "test, 1,000 untied" = release_case(untied_pair(1000), weighted_tau_test(p$x, p$y)),
  "test, 1e6 untied" = release_case(untied_pair(1e6), weighted_tau_test(p$x, p$y, B = 39)),
  "test, two top-100 lists among 1e5" = release_case(
    align_scores(1:100, 51:150, .items = 1e5), weighted_tau_test(p[, 1], p[, 2], use = "na.last")
  ),
  "test, a top-100 list and an untied truth of 1e5" = release_case(
    list(x = rnorm(1e5), y = sample(c(1:100, double(1e5 - 100)))),
    weighted_tau_test(p$x, p$y, B = 1999)
  ),
  "comparison, 1e4 untied" = release_case(
    matrix(rnorm(3e4), 1e4) + rnorm(1e4), weighted_tau_compare(p[, 1], p[, 2:3])
  ),
  "comparison, 1e4 rounded" = release_case(
    round(matrix(rnorm(3e4), 1e4) + rnorm(1e4), 1), weighted_tau_compare(p[, 1], p[, 2:3])
  ),
  "comparison of means, 100 items x 50" = release_case(
    cbind(matrix(rnorm(15000), 5000) + rnorm(100), 1:100, rep(1:50, each = 100)),
    weighted_tau_compare(p[, 1], p[, 2:3], item = p[, 4], cluster = p[, 5])
  )
)

# The gains are those over version 0.5.0.
gap_cases <- function() {
  shapes <- expand.grid(
    rows = c(20, 50, 100), kind = c("untied", "scales"), stringsAsFactors = FALSE
  )
  cases <- Map(shapes$rows, shapes$kind, f = function(rows, kind) {
    setup <- bquote(with_gaps(score_table(.(rows), 1000, .(kind))))
    eval(bquote(release_case(.(setup), weighted_tau(p, use = "pairwise"), 2)))
  })
  setNames(cases, sprintf("%d x 1,000, %s, 5%% missing", shapes$rows, shapes$kind))
}

other_gap_cases <- list(
  "1,000 top-10 lists of 100 items" = release_case(
    top_lists(100, 1000), weighted_tau(p, use = "union", top_k = 10), 1.5
  ),
  "1,000 top-10 lists of 30 items" = release_case(
    top_lists(30, 1000), weighted_tau(p, use = "union", top_k = 10), 1.5
  ),
  "means of 200 items, 80 columns with gaps" = release_case(
    with_gaps(score_table(1000, 80), 0.01),
    weighted_tau(p, item = rep(1:200, 5), cluster = rep(1:5, each = 200), use = "pairwise"), 10
  )
)

# What the checks of the input may cost, beside version 0.5.0.
check_cases <- list(
  "1e5 text groups of 10" = release_case(
    long_ratings(1e5, 10), weighted_tau(score ~ I(score^2), p, by = item), 1 / 1.1
  ),
  "1e5 text items in 10 clusters" = release_case(
    long_ratings(1e5, 10), weighted_tau(score ~ I(score^2), p, item = item, cluster = rater),
    1 / 1.1
  ),
  "agreement, 1,000 rankings of 100" = release_case(
    score_table(100, 1000), weighted_tau_agreement(p), 1 / 1.1
  ),
  "agreement, 5 ratings of 1e6" = release_case(
    score_table(1e6, 5, "scales"), weighted_tau_agreement(p), 1 / 1.1
  ),
  "stability, 100 items x 1e4" = release_case(
    score_table(1e4, 100), weighted_tau_stability(p, B = 99), 1 / 1.1
  ),
  "stability against all, 50 items x 200" = release_case(
    score_table(200, 50) + rep(rnorm(50), each = 200),
    summary(weighted_tau_stability(p, against = "all")), 1 / 2
  ),
  "10 plain items" = release_case(untied_pair(10), for (i in 1:200) weighted_tau(p$x, p$y)),
  "100 plain items, a weigher" = release_case(
    untied_pair(100), weighted_tau(p$x, p$y, weigher = sqrt)
  ),
  "1e4 plain items" = release_case(untied_pair(1e4), weighted_tau(p$x, p$y))
)

# Many short turns, since a difference of 5% is smaller than the swings of a shared machine.
race_release <- function(work, case, libraries) {
  processes <- lapply(libraries, start_process)
  on.exit(lapply(processes, parallel::stopCluster))
  lapply(processes, run_in, bquote({
    set.seed(1)
    .(case$setup)
    run <- function() suppressWarnings(.(case$code))
  }))
  bytes <- if (can_measure_memory()) vapply(processes, run_in, 0, quote(peak_bytes(run))) else NA
  slowest <- max(vapply(processes, run_in, 0, quote(seconds(run))))
  turn <- bquote(seconds(run, .(ceiling(0.05 / slowest))))
  rounds <- min(41, max(5, ceiling(6 / slowest)))
  times <- apply(replicate(rounds, vapply(processes, run_in, 0, turn)), 1L, median)
  memory <- sprintf(", %.0f MB against %.0f", bytes[1L] / 1e6, bytes[2L] / 1e6)
  report_speedup(work, times[1L], times[2L], "the baseline", round(case$gain, 2L), memory)
}

benchmark_release <- function(root, baseline, cases) {
  if (length(baseline) == 0L) {
    return(cat("Skipping: give a commit as --baseline.\n"))
  }
  libraries <- list(NULL, baseline_library(root, baseline))
  for (work in names(cases)) race_release(work, cases[[work]], libraries)
}
