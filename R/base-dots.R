# Refuses the arguments that a function or a method does not have.

# `given` are the names in the dots of a function with these `formals`. The dots are not empty.
stop_dots <- function(call, given, formals) {
  name <- c(given, "")[1L]
  options <- setdiff(names(formals), c("x", "y", "object", "..."))
  distance <- replace(utils::adist(name, options)[1L, ], startsWith(options, name), 1)
  near <- options[order(distance)][sort(distance) <= min(2, nchar(name) / 2)]
  stop_in(
    call,
    if (nzchar(name)) {
      sprintf("There is no option `%s`.", name)
    } else {
      "There are too many unnamed arguments. Give the options by name."
    },
    if (length(near) > 0L) {
      sprintf("Did you mean %s?", enumerate(backticked(near), "or"))
    } else if (length(options) > 0L) {
      sprintf("The options are %s.", enumerate(backticked(options), most = Inf))
    } else {
      "The result is already computed, and this method has no options."
    }
  )
}

# What R and other packages pass to any method. None of them would change a number.
generic_arguments <- c(
  "", "digits", "quote", "right", "max", "width", "justify", "trim", "na.encode", "na.print",
  "print.gap", "useSource", "row.names", "optional", "stringsAsFactors", "check.names", "maxsum",
  "conf.int"
)

# The result is already computed, so refuse options that would change it. `.own_level` is NULL if it
# has no intervals.
check_method_dots <- function(.call, .own_level, ..., .method = sys.function(sys.parent())) {
  levels <- if (!is.null(.own_level)) c("conf.level", "level")
  for (level in pick_arguments(levels, ...)) {
    if (!isTRUE(all.equal(level, .own_level, tolerance = 1e-6))) {
      stop_in(
        .call, sprintf("These intervals have the level %.7g.", .own_level),
        "For another level, repeat the call with that `conf.level`."
      )
    }
  }
  unknown <- setdiff(...names(), c(NA, generic_arguments, levels))
  if (length(unknown) > 0L) stop_dots(.call, unknown, formals(.method))
}

# Those of the arguments that are `.wanted`. The others are not evaluated.
pick_arguments <- function(.wanted, ...) {
  picked <- list()
  for (i in which(...names() %in% .wanted)) picked[[...names()[i]]] <- ...elt(i)
  picked
}
