#' Groups: a value for each query, user or data set
#'
#' With `by`, [weighted_tau()], [ap_cor()] and [weighted_gamma()] give each group the value that the
#' same call gives on its rows alone, in one pass. `weights` and a numeric `rank` are by row.
#'
#' @section Shape:
#' A formula gives a data frame with a column for each key; see [tau_formulas].
#'
#' Two vectors give a named vector. With a table the result is an array with the groups first, and
#' then the columns of each side that is a table. So a vector against a table gives a matrix with a
#' row for each group.
#'
#' @section Order and names:
#' Groups come in the order of a factor's levels, or else sorted as by `sort(method = "radix")`,
#' whatever the locale. Levels without rows are left out. Rows with a missing key form the last
#' group, named `NA`.
#'
#' Several keys sort by the first and then by the next, each with its missing values last. Their
#' names are joined with `"."`. Distinct keys are never merged, even if their names come out alike.
#'
#' `by` is paired with the scores by position. You get a warning if its names contradict theirs, or
#' if you pass a grouped tibble without `by`, since its groups are ignored.
#'
#' @section Undefined groups:
#' A group whose index is undefined, or that `use` leaves empty, is `NA`. The call gives one
#' warning, with the number of such groups for each cause and the first few names. As without `by`,
#' a missing score under `use = "everything"` gives `NA` and no warning.
#' @name tau_groups
#' @aliases groups
#' @examples
#' weighted_tau(Temp ~ I(-Wind), airquality, by = Month)
#' weighted_tau(iris$Sepal.Length, iris[2:4], by = iris$Species)
#' ap_cor(mtcars$hp, mtcars$disp, by = mtcars[c("am", "vs")], ties = "b")
NULL

# The groups of the rows that `use` kept. `of_row` numbers each row's group, from 0. A group keeps
# its place among the `names`, and its `first_row` as given, even if none of its rows was kept.
find_groups <- function(keys, scores, context) {
  keys <- lapply(keys, `[[`, "values")
  stored <- lapply(keys, stored_key)
  distinct <- cpp_distinct_rows(stored, context)

  # Only one row of each pattern is sorted. Patterns that then tie are one group.
  stored <- lapply(stored, take_rows, distinct$first)
  groups <- cpp_levels(lapply(stored, sortable_key), context)

  first_row <- distinct$first[groups$first]
  patterns <- if (is.null(scores$kept)) distinct$pattern else distinct$pattern[scores$kept]
  list(
    of_row = cpp_renumber(patterns, groups$level, context), first_row = first_row,
    lacks_key = any(vapply(stored, has_missing_key, NA)),
    names = name_rows_by_keys(keys, first_row)
  )
}

# Those of `by`, or NULL.
groups_of <- function(scores, context) {
  if (!is.null(scores$keys$by)) find_groups(scores$keys$by, scores, context)
}

# Without groups, all the rows count as one.
count_groups <- function(groups) {
  if (is.null(groups)) 1L else length(groups$names)
}

has_missing_key <- function(key) {
  if (is.character(key)) anyNA(key) else cpp_count_missing(key) > 0
}

longest_ranking <- function(scores, groups) {
  if (is.null(groups)) scores$n else max(0L, tabulate(groups$of_row + 1L))
}

is_key_list <- function(by) {
  is.list(by) && !inherits(by, "POSIXlt")
}

as_key_list <- function(by) {
  if (is_key_list(by)) unname(as.list(by)) else list(by)
}

# For each key in the argument `name`, its `values`, the `original` ones with their class, and what
# check_same_items() needs.
check_keys <- function(by, name, x, call) {
  several <- is_key_list(by)
  keys <- as_key_list(by)
  expected <- "a vector with a value for each row"
  if (length(keys) == 0L) {
    abort(call, sprintf("`%s` has no keys.", name), "For no groups, leave it out.")
  }
  lapply(seq_along(keys), function(j) {
    key <- as_key_vector(keys[[j]], x$n)
    label <- if (several) sprintf("%s[[%d]]", name, j) else name
    if (!typeof(key) %in% c("logical", "integer", "double", "character") || NCOL(key) != 1L) {
      abort_argument(call, label, paste0(expected, if (!several) ", or a list of them"), key)
    }
    named <- c(name = label, name_items(key))
    if (is.data.frame(by)) named <- c(name = name, name_items(by))
    values <- key_values(key)
    if (length(unclass(values)) != x$n) abort_key_length(values, label, name, x, call)
    c(named, list(values = values, original = key, n = x$n, is_key = TRUE))
  })
}

as_key_vector <- function(key, n) {
  if (is.array(key) && NCOL(key) != 1L && length(key) == n) dim(key) <- NULL # as from row()
  if (inherits(key, "POSIXlt")) as.POSIXct(key) else key
}

# With NA wherever the key's class declares a value missing.
key_values <- function(key) {
  if (is.numeric(key) || is.logical(key)) {
    if (hides_values(key)) distinguish_by_text(key) else as_scores(key)
  } else if (is.character(key) && is.object(key)) {
    as_text(key)
  } else {
    key
  }
}

abort_key_length <- function(key, label, name, x, call) {
  are_names <- is.character(key) && length(key) %in% 1:10 && !anyDuplicated(key)
  abort(
    call,
    sprintf(
      "`%s` has length %s but `%s` has %s items.",
      label, big_number(length(key)), x$name, big_number(x$n)
    ),
    if (are_names) {
      sprintf("Give the columns, not their names, as in `%s = data[%s]`.", name, deparse1(key))
    } else if (x$n > 0L && length(key) > x$n && length(key) %% x$n == 0L) {
      sprintf("Give several keys as a list, as in `%s = list(a, b)`.", name)
    }
  )
}

# `keys` has those that the function takes, even if they are NULL.
warn_of_ignored_groups <- function(inputs, keys, call) {
  is_grouped <- function(input) inherits(input, "grouped_df") && NROW(attr(input, "groups")) > 1L
  grouped <- Filter(is_grouped, inputs)
  if (length(grouped) > 0L && all(vapply(keys[names(keys) != "item"], is.null, NA))) {
    columns <- setdiff(names(attr(grouped[[1L]], "groups")), ".rows")
    doubt(
      call, "ignored_groups",
      name = names(grouped)[1L], columns = columns, has_by = "by" %in% names(keys)
    )
  }
}

# A level that is NA is missing too.
stored_key <- function(key) {
  if (is.factor(key) && anyNA(levels(key))) factor(key, exclude = NA) else key
}

# Numbers that order and tie as the keys do, with missing keys last.
sortable_key <- function(keys) {
  if (!is.character(keys)) {
    return(keys)
  }
  keys <- as_utf8(keys)
  match(keys, sort(keys, method = "radix", na.last = TRUE))
}

# Some rows of a key, with its type and without names.
take_keys <- function(key, rows) {
  taken <- if (inherits(key, "integer64")) take_rows(key, rows) else key[rows]
  if (inherits(key, "haven_labelled")) mostattributes(taken) <- attributes(unname(key))
  if (is.array(taken)) dim(taken) <- NULL
  if (inherits(taken, "AsIs")) oldClass(taken) <- setdiff(oldClass(taken), "AsIs")
  unname(taken)
}

name_rows_by_keys <- function(keys, rows) {
  if (length(keys) == 1L) {
    return(name_keys(keys[[1L]], rows))
  }
  do.call(paste, c(lapply(keys, name_keys, rows), sep = "."))
}

name_keys <- function(key, rows) {
  keys <- if (inherits(key, "integer64") || is.character(key)) take_rows(key, rows) else key[rows]
  names <- as_text(keys)
  if (is.double(keys) && !is.object(keys)) {
    # Fractions that print alike must not pass for one group.
    inexact <- which(as.double(names) != keys)
    names[inexact] <- sprintf("%.17g", keys[inexact])
  }
  names
}
