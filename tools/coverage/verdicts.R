# How often a false verdict against a panel stands, and how often a true one is withheld.

# Each design draws three raters and a judge. `true` is the verdict that the judge deserves, if
# any, and `false` the one that it must not get.
verdict_designs <- function(n = 300) {
  design <- function(draw, true, false) {
    draw_scores <- function() draw(rnorm(n), function(quality, sd) quality + rnorm(n, sd = sd))
    list(draw = draw_scores, true = true, false = false)
  }
  coarse <- function(scores) findInterval(scores, c(-0.5, 0.5))
  raters <- function(rate) replicate(3L, rate())
  list(
    "Three-point raters, a perfect judge" = design(function(q, noisy) {
      cbind(raters(function() coarse(noisy(q, 0.2))), q)
    }, NA, "below"),
    "A rater whose ties are broken at random" = design(function(q, noisy) {
      cbind(raters(function() coarse(noisy(q, 0.5))), coarse(noisy(q, 0.5)) + runif(n) / 2)
    }, NA, c("above", "below")),
    "A careless member, a worse judge" = design(function(q, noisy) {
      cbind(round(cbind(noisy(q, 0.5), noisy(q, 0.5), sample(noisy(q, 0.5)), noisy(q, 1))))
    }, NA, "above"),
    "Three-point raters, a really worse judge" = design(function(q, noisy) {
      cbind(raters(function() coarse(noisy(q, 0.5))), noisy(q, 2))
    }, "below", "above"),
    "Rounded scores, a really worse judge" = design(function(q, noisy) {
      round(cbind(raters(function() noisy(q, 0.5)), noisy(q, 1.5)))
    }, "below", "above"),
    "Rounded scores, a really better judge" = design(function(q, noisy) {
      cbind(raters(function() round(noisy(q, 1))), noisy(q, 0.1))
    }, "above", "below")
  )
}

print_panel_verdicts <- function(samples) {
  cat("\nVerdicts against a panel of three on 300 items, in percent:\n\n")
  print_row("Design", "False by the p-value alone", "False and standing", "True but withheld")
  designs <- verdict_designs()
  for (name in names(designs)) {
    design <- designs[[name]]
    found <- simulate(seq_len(samples), design, function(data) {
      result <- weightedtau::weighted_tau_compare(data[, 1:3], data[, 4L], B = 499, threads = 1)
      pair <- summary(result)$against_panel
      side <- if (pair$p.adjusted >= 0.05) "none" else if (pair$estimate > 0) "above" else "below"
      c(side, pair$verdict)
    })
    is_true <- found[, 1L] %in% design$true
    percent <- function(flags) if (length(flags) > 0L) sprintf("%.1f", 100 * mean(flags)) else ""
    print_row(
      name, percent(found[, 1L] %in% design$false), percent(found[, 2L] %in% design$false),
      percent(found[is_true, 2L] != design$true)
    )
  }
}

# A noisy candidate without bias, against a quiet one whose bias gives it the same expected index.
print_biased_null <- function(samples, systems = 20, topics = 50) {
  quality <- qnorm(ppoints(systems))
  set.seed(1)
  direction <- rnorm(systems)
  design_for <- function(bias) {
    new_design(function() {
      noise <- function(sd) rnorm(systems * topics, sd = sd)
      truth <- quality + noise(1)
      with_keys(
        cbind(truth, truth + noise(3), truth + bias * direction + noise(0.3)), systems, topics
      )
    })
  }
  gap <- function(bias) {
    diff(colMeans(simulate(-seq_len(3000), design_for(bias), by_somers()$index)))
  }
  bias <- uniroot(gap, c(0.05, 2), tol = 1e-3)$root
  rejects <- simulate(seq_len(samples), design_for(bias), function(data) {
    by_somers()$compare(data)$differences$p.value < 0.05
  })
  cat(sprintf(
    "\nA noisy against a biased candidate, %d systems on %d topics: %.1f%% false positives\n",
    systems, topics, 100 * mean(rejects)
  ))
}
