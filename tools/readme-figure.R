# Draws the README's figure from the checkout.
# Usage: Rscript tools/readme-figure.R

script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
root <- dirname(dirname(normalizePath(gsub("~+~", " ", script, fixed = TRUE))))
source(file.path(root, "tools", "setup.R"))

use_checkout(root)
library(weightedtau)

png(file.path(root, "man", "figures", "items.png"), width = 480, height = 330, res = 90)
par(mar = c(4, 4, 0.5, 0.5))
plot(tau_items(Agriculture ~ Catholic, swiss), label = 4)
invisible(dev.off())
