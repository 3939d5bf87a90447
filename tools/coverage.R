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
#   ties         a coarse against a fine candidate, in all four samples
#   small        the intervals that are not given, since their sample is too small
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
  "rows", "limits", "tests", "clusters", "power", "several", "verdicts", "ties", "small",
  "stability"
)
wanted <- grep("^--", arguments, value = TRUE, invert = TRUE)
wanted <- if (length(wanted) > 0L) match.arg(wanted, sections, several.ok = TRUE) else sections
if (!"--installed" %in% arguments) use_checkout(root)
library(weightedtau)

designs <- row_designs(option("rows"))
print_section <- function(rows, columns, cell) print_tables(rows, columns, cell, samples)

if ("rows" %in% wanted) {
  sizes <- c("12 items" = 12, "50 items" = 50, "400 items" = 400, "5,000 items" = 5000)
  print_section(designs, sizes, function(design, n) list(design(n), by_somers()))
}

if ("limits" %in% wanted) {
  cases <- list(
    "20 items" = list(20, by_somers()), "30 items" = list(30, by_somers()),
    "Quadratic weights" = list(100, by_somers(weigher = "quadratic")),
    "`top_k = 1`" = list(100, by_somers(top_k = 1)),
    "`top_k = 10`" = list(100, by_somers(top_k = 10)),
    "`top_k = 25`" = list(100, by_somers(top_k = 25)),
    "Constant weights" = list(100, by_somers(weigher = "constant")),
    "Both tails" = list(100, by_somers(tails = "both")),
    "Multiplicative" = list(100, by_somers(combine = "multiplicative")),
    "AP" = list(100, by_ap())
  )
  print_section(cases, designs[2:5], function(case, design) list(design(case[[1L]]), case[[2L]]))
}

if ("tests" %in% wanted) {
  sizes <- c("50 items" = 50, "400 items" = 400)
  print_section(designs, sizes, function(design, n) list(design(n), by_test()))
}

methods <- list("Somers' D" = by_somers(), "AP" = by_ap())

if ("clusters" %in% wanted) print_section(cluster_designs(option("topics")), methods, list)

if ("power" %in% wanted) print_power(option("topics"), samples)

if ("several" %in% wanted) print_several(samples)

if ("verdicts" %in% wanted) {
  print_panel_verdicts(samples)
  print_biased_null(samples)
}

if ("ties" %in% wanted) print_section(coarse_designs(), methods, list)

if ("stability" %in% wanted) print_stability(option("topics"), samples)

# Last, since it lifts the package's limits.
if ("small" %in% wanted) {
  utils::assignInNamespace("fewest_for_interval", c(rows = 0, clusters = 0), "weightedtau")
  by_size <- function(design, size) list(design(size), by_somers())
  print_section(designs, setNames(nm = c(6, 8, 10)), by_size)
  print_section(few_cluster_designs(option("topics")), setNames(nm = c(3, 5, 8)), by_size)
}
