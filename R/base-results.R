bind_rows <- function(frames) {
  do.call(rbind, c(unname(frames), make.row.names = FALSE))
}

# Whether a result, after any subsetting, still has what its methods need.
has_columns <- function(result, columns) {
  is.data.frame(result) && all(columns %in% names(result))
}

has_results <- function(result, columns) {
  has_columns(result, columns) && nrow(result) > 0L
}

new_result <- function(columns, class, variables, weighting) {
  structure(
    list2DF(columns),
    class = c(class, "data.frame"), variables = variables,
    about = list(weighting = weighting_facts(weighting))
  )
}

# A method cannot compute anew, and must not seem to. `.own_level` is NULL if there are no
# intervals.
check_method_dots <- function(.call, .own_level, ...) {
  for (level in pick_arguments(c("conf.level", "level"), ...)) {
    if (!is.null(.own_level) && !isTRUE(all.equal(level, .own_level, tolerance = 1e-6))) {
      abort(
        .call, sprintf("These intervals have the level %.7g.", .own_level),
        "For another level, repeat the call with that `conf.level`."
      )
    }
  }
  given <- if (...length() > 0L) setdiff(...names(), c("", NA, "level"))
  if (length(given) > 0L) {
    computing <- setdiff(unlist(public_options()), if (!is.null(.own_level)) "conf.level")
    ignored <- intersect(given, computing)
    if (length(ignored) > 0L) doubt(.call, "finished_result", names = ignored)
    own <- setdiff(names(formals(sys.function(sys.parent()))), c("x", "object", "..."))
    if (length(own) > 0L) warn_of_misspellings(setdiff(given, computing), own, .call)
  }
}

warn_of_misspellings <- function(given, arguments, call) {
  for (name in given) {
    if (!is.null(suggest_spelling(name, arguments))) {
      doubt(call, "misspelt_argument", name = name, arguments = arguments)
    }
  }
}

# as.data.frame() for a result with several `tables`, which table_of() makes. In
# `as.data.frame(x, "pairs")`, the name of the table arrives as the row names.
pick_table <- function(result, table_of, tables, which, is_default, row_names, call) {
  if (is_default && is_string(row_names) && row_names %in% tables) {
    return(table_of(result, row_names, call))
  }
  `rownames<-`(table_of(result, which, call), row_names)
}

# The matrix of confint().
name_bounds <- function(bounds, names, level) {
  percents <- format(50 * (1 + c(-level, level)), trim = TRUE, scientific = FALSE, digits = 3)
  structure(bounds, dimnames = list(names, paste(percents, "%")))
}

# Results saved by version 0.1.0 lack the attribute.
result_variables <- function(result) {
  utils::head(c(attr(result, "variables"), "x", "y"), 2L)
}

# An argument as the user typed it, if that is a variable or a short expression.
name_variable <- function(expression, otherwise, most = 30L) {
  if (missing(expression) || !is.language(expression)) {
    return(otherwise)
  }
  if (is_call_to(expression, c("setNames", "unname", "structure")) && length(expression) > 1L) {
    return(name_variable(expression[[2L]], otherwise, most))
  }
  if (is.name(expression)) {
    return(as.character(expression))
  }
  typed <- deparse(expression, width.cutoff = 500L, nlines = 2L)
  if (length(typed) == 1L && nchar(typed) <= most) typed else otherwise
}
