# Draws the README's figure from the checkout.
# Usage: Rscript tools/readme-figure.R

script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
root <- dirname(dirname(normalizePath(gsub("~+~", " ", script, fixed = TRUE))))
source(file.path(root, "tools", "setup.R"))

use_checkout(root)
library(weightedtau)

weighers <- c("logarithmic", "hyperbolic", "quadratic")
png(file.path(root, "man", "figures", "scatter-plots.png"), width = 1000, height = 1380, res = 130)
plot(tau_permutations(1:12, weighers), tau_permutations(rep(0:4, 1:5), weighers))
invisible(dev.off())
