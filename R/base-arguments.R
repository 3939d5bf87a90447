# Checks of a single argument. Each returns the value in its plain form, or stops.

# The named values of each option. The first is the default, as in src/option_names.h.
option_choices <- list(
  weigher = c("hyperbolic", "logarithmic", "quadratic", "constant"),
  combine = c("additive", "multiplicative"),
  use = c(
    "everything", "all.obs", "complete.obs", "na.or.complete", "pairwise.complete.obs", "na.last",
    "union"
  ),
  rank = c("both", "x", "y"),
  tails = c("top", "both"),
  rank_ties = c("lexicographic", "average"),
  ties = c("weighted", "a", "b", "average"),
  against = c("new", "all"),
  alternative = c("two.sided", "less", "greater"),
  algorithm = c("auto", "merge")
)

stop_argument <- function(call, name, expected, value, ...) {
  stop_in(call, sprintf("`%s` must be %s, not %s.", name, expected, describe_value(value)), ...)
}

is_string <- function(x) {
  is.character(x) && length(x) == 1L && !is.na(x)
}

check_flag <- function(value, name, call, ...) {
  if (!is.logical(value) || length(value) != 1L || is.na(value)) {
    stop_argument(call, name, "TRUE or FALSE", value, ...)
  }
  as.vector(value)
}

# NULL is TRUE, unless the checks of the input find that it must be stated.
check_decreasing <- function(decreasing, call) {
  is.null(decreasing) || check_flag(decreasing, "decreasing", call, if (length(decreasing) > 1L) {
    "It applies to all scores. To mix directions, negate the column in which small is best."
  })
}

# As match.arg(): all the choices stand for the first, and a unique prefix is enough.
check_choice <- function(value, name, call, choices = option_choices[[name]], or_else = NULL) {
  is_one <- is.character(value) && length(value) == 1L
  found <- if (is_one) pmatch(value, choices) else if (identical(value, choices)) 1L else NA
  if (is.na(found)) {
    stop_argument(call, name, enumerate(c(quoted(choices), or_else), "or", most = Inf), value)
  }
  choices[found]
}

check_whole <- function(value, name, call, least = 1, most = Inf) {
  if (is.object(value) && is.numeric(value)) value <- as_doubles(value)
  if (!is.numeric(value) || !isTRUE(value == floor(value) & value >= least & value <= most)) {
    range <- if (is.finite(most)) c("from", big_number(least), "to", big_number(most))
    if (is.null(range)) range <- c("of at least", big_number(least))
    stop_argument(call, name, paste(c("a whole number", range), collapse = " "), value)
  }
  as.double(value)
}

check_level <- function(level, call, name = "conf.level") {
  if (!is.numeric(level) || length(level) != 1L || !isTRUE(level > 0 && level < 1)) {
    stop_argument(call, name, "a number between 0 and 1", level)
  }
  as_doubles(level)
}

# A plain double vector, for weights, ranks and depths.
check_numbers <- function(value, name, expected, call) {
  if (!(is.numeric(value) || is.logical(value)) || NCOL(value) != 1L) {
    stop_argument(call, name, expected, value, show_cells(value))
  }
  check_size(value, name, call)
  as_doubles(value)
}

# Whole numbers of at least 1.
check_counts <- function(values, name, call, most = Inf) {
  # A range such as 1:1e9 takes no memory until it is read.
  check_memory(32 * length(values), call, sprintf(
    "There is not enough memory for the %s values of `%s`.", big_number(length(values)), name
  ))
  values <- check_numbers(values, name, "a numeric vector", call)
  bad <- is.na(values) | values < 1 | values > most | values != floor(values)
  if (any(bad)) {
    check_whole(values[which.max(bad)], sprintf("%s[%d]", name, which.max(bad)), call, most = most)
  }
  values
}

check_size <- function(value, name, call) {
  remedy <- "Split the data into shards for `weighted_tau_sharded()`."
  check_limit(length(value), 2^31 - 1, sprintf("`%s` has %%s items", name), call, remedy)
}

# `found` has a place for the `count`.
check_limit <- function(count, most, found, call, ...) {
  if (count > most) {
    found <- sprintf(found, big_number(count))
    stop_in(call, sprintf("%s, and the limit is %s.", found, big_number(most)), ...)
  }
}
