# What to say of an argument that a function or a method does not have.

# The options that stand in for what cor(), SciPy and others call by another name.
foreign_options <- list(
  na.rm = c(use = "To drop the items with a missing score, set `use = \"complete.obs\"`."),
  method = c(
    weigher = "Choose the weights with `weigher`; `weigher = \"constant\"` gives Kendall's tau.",
    ties = "Choose the variant with `ties`."
  ),
  additive = c(combine = "Set `combine` to \"additive\" or \"multiplicative\"."),
  k = c(top_k = "Did you mean `top_k`?"),
  top_k = c(k = "Give the depths as `k`."),
  ties = c(rank_ties = "Did you mean `rank_ties`?"),
  group = c(by = "Did you mean `by`?"),
  ties.method = c(rank_ties = "Did you mean `rank_ties`?", ties = "Did you mean `ties`?")
)
foreign_options$na.action <- foreign_options$nan_policy <- foreign_options$na.rm
foreign_options$groups <- foreign_options$group

# `dots` is the unevaluated list(...) of a function with these `formals`, and is not empty.
stop_dots <- function(call, dots, formals) {
  name <- names(dots)[2L]
  options <- setdiff(names(formals), "...")
  if (is.null(name) || !nzchar(name)) {
    stop_in(call, "There are too many unnamed arguments.", suggest_name(dots[[2L]], formals))
  }
  hints <- foreign_options[[name]]
  hint <- Find(length, list(
    utils::head(hints[names(hints) %in% options], 1L),
    if ("item" %in% options) suggest_loop(name, call),
    suggest_function(name), suggest_spelling(name, setdiff(options, c("x", "y")))
  ))
  stop_in(call, sprintf("There is no option `%s`.", name), hint)
}

suggest_loop <- function(name, call) {
  if (name %in% c("by", "group", "groups")) word_group_modify(name_callee(call))
}

name_callee <- function(call) {
  if (is.function(call[[1L]])) "f" else deparse1(call[[1L]])
}

# tau_pairs() gives a plain table, which needs no tidying.
word_group_modify <- function(callee, groups = "group") {
  each <- sprintf(if (endsWith(callee, "tau_pairs")) "%s(.x, ...)" else "tidy(%s(.x, ...))", callee)
  c(
    "For a result in each group, use dplyr and broom:",
    sprintf("`data |> group_by(%s) |> group_modify(~ %s)`.", toString(groups), each)
  )
}

# For each public function that takes scores, the names of its options, read from its signature.
public_options <- function() {
  functions <- mget(sort(getNamespaceExports(topenv())), topenv())
  arguments <- lapply(functions, function(f) names(formals(f)))
  lapply(Filter(function(names) "x" %in% names, arguments), setdiff, c("x", "y", "..."))
}

suggest_function <- function(name) {
  having <- names(Filter(function(options) name %in% options, public_options()))
  having <- having[order(!having %in% c("weighted_tau", "ap_cor"), !startsWith(having, "weighted"))]
  sprintf("It belongs to %s.", enumerate(sprintf("`%s()`", having), most = 4L))
}

suggest_spelling <- function(name, options) {
  distance <- utils::adist(name, options)[1L, ]
  distance[startsWith(options, name)] <- 0
  close <- distance == min(distance) & distance <= min(2, nchar(name) / 2)
  if (any(close)) sprintf("Did you mean %s?", enumerate(backticked(options[close]), "or"))
}

# For an option that was given by position, from the look of its `expression`.
suggest_name <- function(expression, formals) {
  options <- setdiff(names(formals)[-seq_len(match("...", names(formals)))], "data")
  meant <- if (!missing(expression)) intersect(options_taking(expression), options)
  if (length(meant) == 0L) {
    listed <- enumerate(backticked(options), "or", most = Inf)
    return(sprintf("Options must be given by name: %s.", listed))
  }
  named <- sprintf("`%s = %s`", meant, deparse(expression, nlines = 1L))
  sprintf("Options must be given by name. Did you mean %s?", enumerate(named, "or"))
}

options_taking <- function(expression) {
  if (is_string(expression)) {
    exact <- Filter(function(values) expression %in% values, option_choices)
    partly <- Filter(function(values) !is.na(pmatch(expression, values)), option_choices)
    names(if (length(exact) > 0L) exact else partly)
  } else if (is.logical(expression) && length(expression) == 1L) {
    "decreasing"
  } else if (is_whole(expression)) {
    c("top_k", "B")
  } else if (is.call(expression) && identical(expression[[1L]], quote(`function`))) {
    "weigher"
  }
}

# The result is already computed, so refuse or doubt the options that would change it. `.own_level`
# is NULL if it has no intervals.
check_method_dots <- function(.call, .own_level, ...) {
  for (level in pick_arguments(c("conf.level", "level"), ...)) {
    if (!is.null(.own_level) && !isTRUE(all.equal(level, .own_level, tolerance = 1e-6))) {
      stop_in(
        .call, sprintf("These intervals have the level %.7g.", .own_level),
        "For another level, repeat the call with that `conf.level`."
      )
    }
  }
  given <- if (...length() > 0L) setdiff(...names(), c("", NA, "level"))
  if (length(given) > 0L) {
    computing <- setdiff(unlist(public_options()), if (!is.null(.own_level)) "conf.level")
    ignored <- intersect(given, computing)
    if (length(ignored) > 0L) warn_doubt(.call, dots_doubts, "finished_result", names = ignored)
    own <- setdiff(names(formals(sys.function(sys.parent()))), c("x", "object", "..."))
    if (length(own) > 0L) warn_of_misspellings(setdiff(given, computing), own, .call)
  }
}

warn_of_misspellings <- function(given, arguments, call) {
  for (name in given) {
    if (!is.null(suggest_spelling(name, arguments))) {
      warn_doubt(call, dots_doubts, "misspelt_argument", name = name, arguments = arguments)
    }
  }
}

# Those of the arguments that are `.wanted`. The others are not evaluated.
pick_arguments <- function(.wanted, ...) {
  picked <- list()
  for (i in which(...names() %in% .wanted)) picked[[...names()[i]]] <- ...elt(i)
  picked
}

dots_doubts <- list(
  finished_result = function(doubt) {
    list(
      finding = sprintf(
        "%s cannot change a finished result, and had no effect.", list_names(doubt$names)
      ),
      advice = "Give options to the call that computes the result."
    )
  },
  misspelt_argument = function(doubt) {
    list(
      finding = sprintf("There is no argument `%s`, so it had no effect.", doubt$name),
      advice = suggest_spelling(doubt$name, doubt$arguments)
    )
  }
)
