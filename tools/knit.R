# Knits the vignettes that need other packages, from tools/vignettes into vignettes/, so that they
# are whole on every install. With --check it writes nothing, and fails if their code no longer runs
# without a warning, or if a source has changed since it was knitted.
# Usage: Rscript tools/knit.R [--check] [--installed]

script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
root <- dirname(dirname(normalizePath(gsub("~+~", " ", script, fixed = TRUE))))
source(file.path(root, "tools", "setup.R"))

arguments <- commandArgs(trailingOnly = TRUE)
only_checks <- "--check" %in% arguments
if (!"--installed" %in% arguments) use_checkout(root)

knit_vignette <- function(source, folder) {
  name <- sub("[.]Rmd$", "", basename(source))
  previous <- setwd(folder)
  on.exit(setwd(previous))
  unlink(Sys.glob(sprintf("figures/%s-*", name)))
  knitr::opts_chunk$set(error = FALSE, fig.path = sprintf("figures/%s-", name), fig.cap = "")
  knitr::knit(source, basename(source), quiet = TRUE, envir = new.env())
  warnings <- grep("^#> Warning", readLines(basename(source)), value = TRUE)
  if (length(warnings) > 0L) stop(basename(source), " warns:\n", warnings[1L], call. = FALSE)
  cat("", stamp_of(source), file = basename(source), sep = "\n", append = TRUE)
}

stamp_of <- function(source) {
  sprintf(
    "<!-- Written by tools/knit.R from tools/vignettes/%s (%s). Edit that. -->",
    basename(source), tools::md5sum(source)
  )
}

for (source in Sys.glob(file.path(root, "tools", "vignettes", "*.Rmd"))) {
  knit_vignette(source, if (only_checks) tempdir() else file.path(root, "vignettes"))
  if (!stamp_of(source) %in% readLines(file.path(root, "vignettes", basename(source)))) {
    stop("vignettes/", basename(source), " is stale: run Rscript tools/knit.R", call. = FALSE)
  }
}
