# Installs the package and what it needs, then compares some real rankings.
# Usage: Rscript tools/quickstart.R

script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
root <- dirname(dirname(normalizePath(gsub("~+~", " ", script, fixed = TRUE))))
source(file.path(root, "tools", "setup.R"))

install_checkout(root, writable_library())
library(weightedtau)

states <- state.x77[, c("Population", "Income", "Life Exp", "HS Grad", "Area")]
cat("\nThe 50 US states ranked in five ways (datasets::state.x77).\n\nKendall's tau:\n")
print(round(weighted_tau(states, weigher = "constant"), 2))
cat("\nWeighted tau_h, in which the top of each ranking counts more:\n")
print(round(weighted_tau(states), 2))
