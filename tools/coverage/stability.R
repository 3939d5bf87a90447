# How near the projected stability of a ranking comes to the true one.
#
# A population has `draw`, which gives a table of so many topics by systems, and `means`, which
# gives the systems' means over so many new topics.

simulated_population <- function(quality, noise) {
  systems <- length(quality)
  list(
    draw = function(topics) t(quality + matrix(rnorm(systems * topics, sd = noise), systems)),
    means = function(topics) quality + rnorm(systems, sd = noise / sqrt(topics))
  )
}

# The table's topics are drawn with replacement.
real_population <- function(table) {
  draw <- function(topics) table[sample(nrow(table), topics, replace = TRUE), ]
  list(draw = draw, means = function(topics) round(colMeans(draw(topics)), 9))
}

stability_populations <- function(files) {
  quality <- qnorm(ppoints(40))
  populations <- list(
    "40 systems, little noise" = simulated_population(quality, 1.5),
    "40 systems, much noise" = simulated_population(quality, 5),
    "The best 10 of 40 are equal" = simulated_population(pmin(quality, quality[31L]), 1.5),
    "10 systems, well apart" = simulated_population(10:1 / 3, 2)
  )
  for (file in files) {
    table <- read.csv(file)
    measures <- if (is.numeric(table[[1L]])) {
      list(as.matrix(table))
    } else {
      lapply(table[-(1:2)], tapply, table[2:1], mean)
    }
    names <- trimws(paste(basename(file), names(measures)))
    populations[names] <- lapply(measures, real_population)
  }
  populations
}

# At `topics` and at four times as many: the bias, and the percentage of ranges that hold the true
# expected index, among the projections that are given. Last, the percentage that are withheld.
judge_stability <- function(population, topics, method, samples) {
  sizes <- topics * c(1, 4)
  truth <- colMeans(simulate(-seq_len(5L * samples), new_design(function() sizes), function(sizes) {
    vapply(sizes, function(size) method$index(population$means(size), population$means(size)), 0)
  }))
  design <- new_design(function() population$draw(topics))
  colMeans(na.rm = TRUE, simulate(seq_len(samples), design, function(table) {
    found <- method$stability(
      I(unname(table)), cluster = seq_len(topics), size = sizes, B = 499, threads = 1
    )
    kinds <- vapply(attr(found, "doubts"), `[[`, "", "kind")
    holds <- found$low <= truth & truth <= found$high
    c(found$estimate - truth, 100 * holds, 100 * ("back_test" %in% kinds))
  }))
}

print_stability <- function(files, samples) {
  methods <- list(
    "Weighted tau" = list(
      stability = weightedtau::weighted_tau_stability,
      index = function(x, y) weightedtau::weighted_tau(x, y, rank_ties = "average")
    ),
    "AP" = list(
      stability = weightedtau::ap_cor_stability,
      index = function(x, y) weightedtau::ap_cor(x, y, ties = "average")
    )
  )
  populations <- stability_populations(files)
  for (method in names(methods)) {
    cat("\nThe projected stability, by ", method, ":\n\n", sep = "")
    print_row("Table", "T", "Bias at T", "at 4T", "Holds at T", "at 4T", "Withheld")
    for (name in names(populations)) {
      for (topics in c(24, 50, if (grepl("apart", name)) 100)) {
        found <- judge_stability(populations[[name]], topics, methods[[method]], samples)
        print_row(name, topics, sprintf("%+.3f", found[1:2]), sprintf("%.0f", found[3:5]))
      }
    }
  }
}
