# Shows by simulation how often the confidence intervals cover what they should, how often a
# difference is found, and how well the stability of a ranking is projected.
# Usage: Rscript tools/coverage.R [section ...] [--rows=FILE] [--topics=FILE ...] [--samples=1000]
#                                 [--installed]
#
#   rows         independent rows and the default weighting, at 12, 50, 400 and 5,000 items
#   limits       few items, steep weights and AP correlation
#   tests        the `conf.level` of the tests
#   clusters     systems ranked by their means, and pooled clusters
#   power        how often unequal candidates are told apart
#   several      the agreement of several rankings, and a panel as the truth
#   verdicts     false and withheld verdicts against a panel, and a biased candidate
#   somers       the intervals of Somers' D
#   stability    the bias and the range of the projection
#   --rows       also draw rows from this CSV file: its first numeric column is the truth, and the
#                next two are the candidates
#   --topics     also draw topics from this CSV file: a long table of the system, the topic, the
#                truth and two or more candidates, or a numeric table of topics by systems
#   --installed  use the installed package instead of building the checkout
#
# All sections take about 40 minutes on two cores.

script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
root <- dirname(dirname(normalizePath(gsub("~+~", " ", script, fixed = TRUE))))
source(file.path(root, "tools", "setup.R"))
invisible(lapply(Sys.glob(file.path(root, "tools", "coverage", "*.R")), source))

arguments <- commandArgs(trailingOnly = TRUE)
option <- function(name) sub("^[^=]*=", "", grep(sprintf("^--%s=", name), arguments, value = TRUE))
samples <- as.integer(c(option("samples"), 1000)[1L])
sections <- c(
  "rows", "limits", "tests", "clusters", "power", "several", "verdicts", "somers", "stability"
)
wanted <- grep("^--", arguments, value = TRUE, invert = TRUE)
wanted <- if (length(wanted) > 0L) match.arg(wanted, sections, several.ok = TRUE) else sections
if (!"--installed" %in% arguments) use_checkout(root)
library(weightedtau)

designs <- row_designs(option("rows"))
print_section <- function(rows, columns, cell) print_tables(rows, columns, cell, samples)

if ("rows" %in% wanted) {
  sizes <- c("12 items" = 12, "50 items" = 50, "400 items" = 400, "5,000 items" = 5000)
  print_section(designs, sizes, function(design, n) list(design(n), by_tau()))
}

if ("limits" %in% wanted) {
  cases <- list(
    "6 items" = list(6, by_tau()), "20 items" = list(20, by_tau()),
    "30 items" = list(30, by_tau()), "Quadratic weights" = list(100, by_tau(weigher = "quadratic")),
    "`top_k = 1`" = list(100, by_tau(top_k = 1)),
    "`top_k = 10`" = list(100, by_tau(top_k = 10)), "`top_k = 25`" = list(100, by_tau(top_k = 25)),
    "Constant weights" = list(100, by_tau(weigher = "constant")),
    "Both tails" = list(100, by_tau(tails = "both")),
    "Multiplicative" = list(100, by_tau(combine = "multiplicative")),
    "AP, weighted" = list(100, by_ap()), "AP, a" = list(100, by_ap(ties = "a")),
    "AP, b" = list(100, by_ap(ties = "b"))
  )
  print_section(cases, designs[2:5], function(case, design) list(design(case[[1L]]), case[[2L]]))
}

if ("tests" %in% wanted) {
  sizes <- c("50 items" = 50, "400 items" = 400)
  print_section(designs, sizes, function(design, n) list(design(n), by_test()))
}

if ("clusters" %in% wanted) {
  methods <- list("Weighted tau" = by_tau(), "AP" = by_ap())
  print_section(cluster_designs(option("topics")), methods, list)
}

if ("power" %in% wanted) print_power(option("topics"), samples)

if ("several" %in% wanted) print_several(samples)

if ("verdicts" %in% wanted) {
  print_panel_verdicts(samples)
  print_biased_null(samples)
}

if ("somers" %in% wanted) {
  sizes <- c("50 items" = 50, "400 items" = 400)
  print_section(designs, sizes, function(design, n) list(design(n), by_somers()))
  print_section(cluster_designs(option("topics")), list("Somers' D" = by_somers()), list)
}

if ("stability" %in% wanted) print_stability(option("topics"), samples)
