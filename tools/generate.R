# Rewrites the generated files: the Rcpp exports, NAMESPACE, man/ and the lists in src/Makevars.
# Usage, from the package's root: Rscript tools/generate.R

# Portable make cannot find files by itself.
list_for_make <- function(variable, files) {
  lines <- strwrap(paste(sort(files, method = "radix"), collapse = " "), 96L, prefix = "  ")
  c("", paste(c(paste(variable, "="), lines), collapse = " \\\n"))
}

write_makevars <- function() {
  sources <- function(pattern) list.files("src", pattern, recursive = TRUE)
  lines <- readLines("src/Makevars")
  writeLines(con = "src/Makevars", c(
    lines[seq_len(grep("tools/generate.R", lines, fixed = TRUE))],
    list_for_make("OBJECTS", sub("cpp$", "o", sources("\\.cpp$"))),
    list_for_make("HEADERS", sources("\\.h$")),
    "", "all: $(SHLIB)", "", "$(OBJECTS): $(HEADERS) Makevars"
  ))
}

# The R code and the data sets, without a build of the C++.
load_sources <- function(path) {
  objects <- roxygen2::load_source(path)
  for (file in Sys.glob(file.path(path, "data", "*.rda"))) load(file, objects)
  objects
}

Rcpp::compileAttributes()
roxygen2::roxygenise(load_code = load_sources)
write_makevars()
