# Several rankings and no single truth: the intervals of an agreement, and of a candidate minus a
# panel.

# Each draws `count` rankings of the same items.
ranking_designs <- function() {
  rankings <- function(items, noise, coarsen = identity) {
    quality <- qnorm(ppoints(items))
    function(count) coarsen(quality + sapply(noise(count), function(sd) rnorm(items, sd = sd)))
  }
  alike <- function(sd) function(count) rep(sd, count)
  list(
    "20 items, little noise" = rankings(20, alike(0.3)),
    "20 items, much noise" = rankings(20, alike(2)),
    "200 items" = rankings(200, alike(1)),
    "5-point scales" = rankings(50, alike(1), function(x) pmin(pmax(round(x), -2), 2)),
    "Rankings of unequal quality" = rankings(50, function(count) runif(count, 0.3, 1.5)),
    "One ranking in ten is junk" = rankings(50, function(count) 0.3 + 99 * (runif(count) < 0.1))
  )
}

# `use` gives an estimate and its interval. The mean of the estimates is what they should cover.
coverage_of <- function(draw, use, samples) {
  found <- simulate(seq_len(samples), new_design(draw), function(data) {
    unlist(use(data)[c("estimate", "conf.low", "conf.high")])
  })
  expected <- mean(found[, 1L])
  sprintf("%.1f", 100 * mean(found[, 2L] <= expected & expected <= found[, 3L], na.rm = TRUE))
}

# Three raters, a judge just like them and a better one.
rated_systems <- function(systems, topics, noise) {
  function() {
    quality <- rep(qnorm(ppoints(systems)), topics) + rep(rnorm(topics), each = systems)
    sds <- noise * c(h1 = 1, h2 = 1, h3 = 1, alike = 1, better = 0.5)
    data.frame(
      lapply(sds, function(sd) quality + rnorm(systems * topics, sd = sd)),
      system = seq_len(systems), topic = rep(seq_len(topics), each = systems)
    )
  }
}

print_several <- function(samples) {
  counts <- c(3, 5, 10, 30)
  cat("\nCoverage of the jackknife, in percent:\n\n")
  print_row("Design", paste(counts, "rankings"))
  designs <- ranking_designs()
  overall <- function(data, ...) {
    weightedtau::weighted_tau_agreement(I(data), ..., threads = 1)$overall
  }
  for (name in names(designs)) {
    of_count <- function(count) coverage_of(function() designs[[name]](count), overall, samples)
    print_row(name, vapply(counts, of_count, ""))
  }

  in_means <- function(data) list(item = data$system, cluster = data$topic)
  samplings <- list(
    "100 rows" = list(rated_systems(1, 100, 1), function(data) list()),
    "30 groups of 10" = list(rated_systems(10, 30, 1), function(data) list(by = data$topic)),
    "50 pooled clusters" = list(rated_systems(5, 50, 1), function(data) list(cluster = data$topic)),
    "10 systems, 100 topics" = list(rated_systems(10, 100, 5), in_means),
    "30 systems, 25 topics" = list(rated_systems(30, 25, 3), in_means)
  )
  cat("\nCoverage with three raters, in percent:\n\n")
  print_row("Sample", "Agreement", "A judge like them minus the panel", "A better judge")
  for (name in names(samplings)) {
    keys <- samplings[[name]][[2L]]
    cover <- function(use) coverage_of(samplings[[name]][[1L]], use, samples)
    minus_panel <- function(judge) {
      cover(function(data) {
        arguments <- c(list(I(data[1:3]), I(data[[judge]]), threads = 1), keys(data))
        do.call(weightedtau::weighted_tau_compare, arguments)$differences
      })
    }
    agreement <- function(data) do.call(overall, c(list(data[1:3]), keys(data)))
    print_row(
      name, if (name == "100 rows") "" else cover(agreement), minus_panel("alike"),
      minus_panel("better")
    )
  }
}
