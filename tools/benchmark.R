# Times the package beside its peers, after checking that their values agree.
# Usage: Rscript tools/benchmark.R [section ...] [--csv=FILE] [--installed]
#
#   sections     vectors, peers, matrices, groups, small (the default five), wide, lists, waits,
#                ids, stability, forms, paths, memory, scale, sharded, all
#   --csv        also time a CSV file's numeric columns: all pairs, a comparison of three, and the
#                stability of their ranking
#   --installed  time the installed package instead of building the checkout
#
# A peer that is absent is skipped: pcaPP, matrixCorr (needs R 4.4), data.table, kendallknight, wdm,
# ircor, and SciPy.
# The targets against cor.fk are about 70% of the lowest ratio on AMD Zen 2 and Zen 5 machines, so
# that noise does not miss them.
# The scale and sharded sections need Linux, 6 GB of memory and 12 GB of disk.

script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
root <- dirname(dirname(normalizePath(gsub("~+~", " ", script, fixed = TRUE))))
source(file.path(root, "tools", "setup.R"))
invisible(lapply(Sys.glob(file.path(root, "tools", "benchmark", "*.R")), source))

arguments <- commandArgs(trailingOnly = TRUE)
csv <- sub("^--csv=", "", grep("^--csv=", arguments, value = TRUE))
sections <- list(
  vectors = benchmark_vectors,
  peers = function() benchmark_peers(root, csv),
  matrices = function() benchmark_matrices(csv),
  groups = benchmark_groups,
  small = benchmark_small,
  wide = benchmark_wide,
  lists = benchmark_lists,
  waits = function() benchmark_waits(csv),
  ids = benchmark_ids,
  stability = function() benchmark_stability(csv),
  forms = benchmark_forms,
  paths = benchmark_paths,
  memory = benchmark_memory,
  scale = benchmark_scale,
  sharded = benchmark_sharded
)
wanted <- grep("^--(csv=|installed$)", arguments, value = TRUE, invert = TRUE)
if (length(wanted) == 0L) wanted <- names(sections)[1:5]
if ("all" %in% wanted) wanted <- names(sections)
wanted <- match.arg(wanted, names(sections), several.ok = TRUE)
stopifnot("The CSV file does not exist." = file.exists(csv))

if (!"--installed" %in% arguments) use_checkout(root)
library(weightedtau)
describe_machine()
for (name in wanted) {
  cat("\n## ", name, "\n\n", sep = "")
  set.seed(1)
  sections[[name]]()
}
