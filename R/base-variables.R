# The variables that a piece of R code may look up, found without running it.

value_names <- function(code, use = "value") {
  found <- free_names(code, character())
  unique(as.character(found[names(found) == use]))
}

# The names that `code` may look up outside itself, each named by how it is used: as a "value", in a
# "call", or as "text", which get(), do.call() and getOption() take. `bound` ones are surely local.
# In doubt a name is included: a spare variable costs time, and a missing one can change a result.
free_names <- function(code, bound) {
  if (is.character(code)) {
    return(structure(as.vector(code), names = rep("text", length(code))))
  }
  if (is.name(code)) {
    return(c(value = as.character(code))[!as.character(code) %in% bound])
  }
  if (is.call(code) && is.name(code[[1L]])) {
    return(free_names_of_call(as.character(code[[1L]]), as.list(unclass(code))[-1L], bound))
  }
  if (is.language(code) || is.pairlist(code)) free_names_of_all(as.list(code), bound)
}

free_names_of_all <- function(parts, bound) {
  unlist(lapply(unname(parts), free_names, bound))
}

free_names_of_call <- function(callee, arguments, bound) {
  c(call = callee, switch(callee,
    `function` = free_names_of_all(arguments[1:2], c(bound, names(arguments[[1L]]))),
    `::` = NULL,
    `:::` = NULL,
    `$` = free_names_of_member(arguments, bound),
    `{` = free_names_in_order(arguments, bound),
    `for` = c(
      free_names(arguments[[2L]], bound),
      free_names(arguments[[3L]], c(bound, as.character(arguments[[1L]])))
    ),
    `<-` = ,
    `=` = c(free_names_of_target(arguments[[1L]], bound), free_names(arguments[[2L]], bound)),
    free_names_of_all(arguments, bound)
  ))
}

# A member is a variable too if it is taken from the global environment.
free_names_of_member <- function(arguments, bound) {
  is_global <- deparse(arguments[[1L]])[1L] %in% c(".GlobalEnv", "globalenv()")
  c(free_names(arguments[[1L]], bound), if (is_global) c(text = as.character(arguments[[2L]])))
}

# `f(x) <- value` reads `x` and calls `f<-`.
free_names_of_target <- function(target, bound) {
  if (is.call(target)) {
    used <- free_names(target, bound)
    setters <- sprintf("%s<-", used[names(used) == "call"])
    c(used, structure(setters, names = rep("call", length(setters))))
  }
}

free_names_in_order <- function(statements, bound) {
  used <- NULL
  for (statement in statements) {
    used <- c(used, free_names(statement, bound))
    if (inherits(statement, c("<-", "=")) && is.name(statement[[2L]])) {
      bound <- c(bound, as.character(statement[[2L]]))
    }
  }
  used
}
