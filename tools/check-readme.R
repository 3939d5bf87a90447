# Runs the README's examples on the installed package, and fails if their printed output is stale.
# Usage: Rscript tools/check-readme.R

script <- sub("^--file=", "", grep("^--file=", commandArgs(), value = TRUE))
root <- dirname(dirname(normalizePath(gsub("~+~", " ", script, fixed = TRUE))))

lines <- readLines(file.path(root, "README.md"), encoding = "UTF-8")
ends <- which(lines == "```")
blocks <- lapply(which(lines == "```r"), function(start) {
  lines[seq(start + 1L, min(ends[ends > start]) - 1L)]
})

grDevices::pdf(NULL)
options(warn = 2L)
for (block in Filter(function(block) !any(grepl("install_git", block)), blocks)) {
  shown <- sub("^#> ?", "", grep("^#>", block, value = TRUE))
  printed <- utils::capture.output(source(exprs = parse(text = block), print.eval = TRUE))
  if (length(shown) > 0L && !identical(shown, printed)) {
    stop("README.md is stale. An example now prints:\n", paste(printed, collapse = "\n"))
  }
}
