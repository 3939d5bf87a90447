abort_argument <- function(call, name, expected, value, ...) {
  abort(call, sprintf("`%s` must be %s, not %s.", name, expected, describe_value(value)), ...)
}

# `dots` is the unevaluated list(...) of a function with these `formals`, and is not empty.
abort_dots <- function(call, dots, formals) {
  given <- names(dots)[-1L]
  if (is.null(given) || is.na(given[1L]) || !nzchar(given[1L])) {
    abort(call, "There are too many unnamed arguments.", "Options must be given by name.")
  }
  options <- setdiff(names(formals), "...")
  distance <- utils::adist(given[1L], options)[1L, ]
  distance[startsWith(options, given[1L])] <- 0
  close <- distance == min(distance) & distance <= min(2, nchar(given[1L]) / 2)
  abort(
    call, sprintf("There is no option `%s`.", given[1L]),
    if (any(close)) sprintf("Did you mean %s?", enumerate(sprintf("`%s`", options[close]), "or"))
  )
}

is_string <- function(x) {
  is.character(x) && length(x) == 1L && !is.na(x)
}

check_flag <- function(value, name, call) {
  if (!is.logical(value) || length(value) != 1L || is.na(value)) {
    abort_argument(call, name, "TRUE or FALSE", value)
  }
  value
}

# As match.arg(): all the choices stand for the first, and a unique prefix is enough.
check_choice <- function(value, choices, name, call, or_else = NULL) {
  # Primitives first: on short vectors these checks take longer than the index.
  if (is.character(value) && !anyNA(value)) {
    as_default <- length(value) == 1L || length(value) == length(choices)
    if (as_default && all(value == choices[seq_along(value)])) {
      return(choices[1L])
    }
  }
  found <- if (is_string(value)) pmatch(value, choices) else NA
  if (is.na(found)) {
    abort_argument(call, name, enumerate(c(quoted(choices), or_else), "or", most = Inf), value)
  }
  choices[found]
}

is_whole <- function(value) {
  is.numeric(value) && length(value) == 1L && !is.na(value) && value == floor(value)
}

check_whole <- function(value, name, call, least = 1, most = Inf) {
  if (!is_whole(value) || value < least || value > most) {
    expected <- if (is.finite(most)) {
      sprintf("a whole number from %s to %s", big_number(least), big_number(most))
    } else {
      sprintf("a whole number of at least %s", big_number(least))
    }
    abort_argument(call, name, expected, value)
  }
  as.double(value)
}

# A plain double vector with the same names, for weights and ranks.
check_numbers <- function(value, name, expected, call) {
  if (!(is.numeric(value) || is.logical(value)) || NCOL(value) != 1L) {
    abort_argument(call, name, expected, value)
  }
  check_size(value, name, call)
  if (is.double(value) && !is.object(value)) {
    return(value)
  }
  structure(as.double(value), names = names(value))
}
