# Rewrites the generated files: the Rcpp exports, NAMESPACE and man/.
# Usage, from the package's root: Rscript tools/generate.R

Rcpp::compileAttributes()
roxygen2::roxygenise(load_code = "source")
