# Results that are data frames, in the hands of base R and dplyr. Choosing rows keeps a result's
# facts. A table that has gained rows is a plain data frame.

#' @evalNamespace register_table_methods()
register_table_methods <- function() {
  methods <- c(
    `"["` = "subset_result", rbind = "rbind_results", `dplyr::dplyr_reconstruct` = "restore_result"
  )
  classes <- names(needed_columns)
  sprintf("S3method(%s,%s,%s)", names(methods), rep(classes, each = length(methods)), methods)
}

# The `data` that was made of the rows of a `template`, as a result if it still can be one.
restore_result <- function(data, template) {
  template <- open_result(template)
  if (!is.data.frame(data)) {
    return(data)
  }
  if (!is_result(template) || nrow(data) > nrow(template)) {
    return(as_plain_table(data))
  }
  about <- replace(attr(template, "about"), "rows", nrow(data))
  open_result(structure(
    data, class = oldClass(template), about = about, doubts = attr(template, "doubts")
  ))
}

subset_result <- function(x, ...) {
  restore_result(NextMethod(), x)
}

rbind_results <- function(...) {
  as_plain_table(rbind.data.frame(...))
}
