bind_rows <- function(frames) {
  do.call(rbind, c(unname(frames), make.row.names = FALSE))
}

# Whether a result, after any subsetting, still has what its methods need.
has_results <- function(result, columns) {
  is.data.frame(result) && all(columns %in% names(result)) && nrow(result) > 0L
}

new_result <- function(columns, class, variables) {
  structure(list2DF(columns), class = c(class, "data.frame"), variables = variables)
}

# The `[` of those results. That of a data frame drops the attributes as soon as it picks columns,
# which subset() and dplyr always do.
keep_attributes <- function(part, whole) {
  if (is.data.frame(part)) {
    for (name in setdiff(names(attributes(whole)), c("names", "row.names", "class"))) {
      attr(part, name) <- attr(whole, name)
    }
  }
  part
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
  if (...length() > 0L) {
    computing <- setdiff(unlist(public_options()), if (!is.null(.own_level)) "conf.level")
    ignored <- intersect(...names(), computing)
    if (length(ignored) > 0L) {
      warn(
        .call,
        sprintf("%s cannot change a finished result, and had no effect.", list_names(ignored)),
        "Give options to the call that computes the result."
      )
    }
  }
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

# The name of a weighting's index, itself named by its symbol.
name_index <- function(weighting) {
  is_ap <- weighting$statistic == "ap"
  if (is_ap) c(tau_AP = "AP correlation") else c(tau_w = "weighted Kendall's tau")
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
