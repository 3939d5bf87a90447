# Turns the values of `by`, `item` and `cluster` into numbered groups, items and clusters.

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
#' Several keys sort by the first and then by the next. Their names are joined with `"."`.
#'
#' @section Undefined groups:
#' A group whose index is undefined, or that `use` leaves empty, is `NA`. The call gives one
#' warning for all of them.
#' @name tau_groups
#' @aliases groups
#' @examples
#' weighted_tau(Temp ~ I(-Wind), airquality, by = Month)
#' weighted_tau(iris$Sepal.Length, iris[2:4], by = iris$Species)
#' ap_cor(hp ~ disp, mtcars, by = c(am, vs), ties = "b")
NULL

# The key that the argument `name` gives: its `parts`, and number(), which numbers its values. That
# takes a sort, so it is done only once, and only if it is needed. spellings(j) gives the distinct
# text of a part, or only that of the first rows if `item` has so far just named them.
as_key <- function(value, name, x, context) {
  parts <- check_key_parts(value, name, x, context$call)
  numbered <- NULL
  number <- function() {
    if (is.null(numbered)) numbered <<- number_key(parts, context)
    numbered
  }
  spellings <- function(j) {
    only_names <- name == "item" && is.null(numbered)
    if (!only_names && length(parts) == 1L) {
      return(number()$names)
    }
    rows <- if (only_names) seq_len(min(x$n, 2e4)) else number()$first_row
    unique(name_keys(parts[[j]]$values, rows))
  }
  list(parts = parts, number = number, spellings = spellings)
}

# The same key for some of its `rows`, without sorting it again.
subset_key <- function(key, rows) {
  numbered <- key$number()
  numbered$of_row <- numbered$of_row[rows]
  used <- used_units(numbered$of_row, numbered$names)
  numbered[c("of_row", "names")] <- used[c("of_row", "names")]
  numbered$first_row <- match(seq_along(used$names) - 1L, used$of_row)
  take <- function(part) {
    list(name = part$name, values = take_keys(part$values, rows), n = length(rows))
  }
  parts <- lapply(key$parts, take)
  numbered$lacks_key <- numbered$lacks_key && lacks_key_in(parts, seq_along(rows))
  list(parts = parts, number = function() numbered)
}

# `of_row` numbers each row's value, from 0. Each value has its place among the `names`, and its
# `first_row`.
number_key <- function(parts, context) {
  keys <- lapply(parts, `[[`, "values")
  stored <- lapply(keys, stored_key)
  distinct <- cpp_distinct_rows(stored, context)

  # Only one row of each pattern is sorted. Patterns that then tie are one group.
  stored <- lapply(stored, take_rows, distinct$first)
  groups <- cpp_levels(lapply(stored, sortable_key), context)

  first_row <- distinct$first[groups$first]
  list(
    of_row = cpp_renumber(distinct$pattern, groups$level, context), first_row = first_row,
    lacks_key = any(vapply(stored, has_missing_key, NA)),
    names = name_rows_by_keys(keys, first_row)
  )
}

# A numbered key, for the rows that `use` kept, or NULL. A group stays even if none of its rows did.
groups_of <- function(scores, name = "by") {
  groups <- if (!is.null(scores$keys[[name]])) scores$keys[[name]]$number()
  if (!is.null(groups) && !is.null(scores$kept)) groups$of_row <- groups$of_row[scores$kept]
  groups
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
check_key_parts <- function(by, name, x, call) {
  several <- is_key_list(by)
  keys <- as_key_list(by)
  expected <- "a vector with a value for each row"
  if (length(keys) == 0L) {
    stop_in(call, sprintf("`%s` has no keys.", name), "For no groups, leave it out.")
  }
  lapply(seq_along(keys), function(j) {
    key <- as_key_vector(keys[[j]], x$n)
    label <- if (several) sprintf("%s[[%d]]", name, j) else name
    if (!typeof(key) %in% c("logical", "integer", "double", "character") || NCOL(key) != 1L) {
      stop_argument(call, label, paste0(expected, if (!several) ", or a list of them"), key)
    }
    named <- c(name = label, name_items(key))
    if (is.data.frame(by)) named <- c(name = name, name_items(by))
    values <- key_values(key)
    if (length(unclass(values)) != x$n) stop_key_length(values, label, name, x, call)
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

stop_key_length <- function(key, label, name, x, call) {
  are_names <- is.character(key) && length(key) %in% 1:10 && !anyDuplicated(key)
  stop_in(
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

# The clusters or items that still have a row, numbered from 0.
find_units <- function(name, scores, call) {
  units <- groups_of(scores, name)
  # A row that was dropped needs no key.
  if (units$lacks_key && lacks_key_in(scores$keys[[name]]$parts, scores$kept)) {
    typed <- if (isTRUE(scores$input$has_bar)) scores$input$key_names[[name]] else name
    stop_in(
      call, sprintf("%s is missing in some rows.", enumerate(backticked(typed), "or")),
      sprintf("Every row must belong to one %s. Fill them in, or drop those rows.", name)
    )
  }
  used_units(units$of_row, units$names)
}

# In some `rows`, or in any if they are NULL.
lacks_key_in <- function(keys, rows) {
  lacks <- function(key) has_missing_key(take_rows(stored_key(key$values), rows))
  is.null(rows) || any(vapply(keys, lacks, NA))
}

used_units <- function(of_row, names) {
  sizes <- tabulate(of_row + 1L, length(names))
  used <- sizes > 0L
  if (!all(used)) of_row <- (cumsum(used) - 1L)[of_row + 1L]
  list(of_row = of_row, names = names[used], sizes = sizes[used])
}

# The same item in two groups is two items.
find_items <- function(scores, context) {
  items <- find_units("item", scores, context$call)
  groups <- groups_of(scores)
  if (is.null(groups)) {
    return(items)
  }
  distinct <- cpp_distinct_rows(list(groups$of_row, items$of_row), context)
  list(of_row = distinct$pattern, names = items$names[items$of_row[distinct$first] + 1L])
}

# Whether some item has several rows in a group. Otherwise `item` only names the rows.
repeats_items <- function(scores, context) {
  items <- find_units("item", scores, context$call)
  scores$n > as.double(length(items$names)) * count_groups(groups_of(scores)) ||
    scores$n > length(find_items(scores, context)$names)
}

# What `item` calls each row, or else the names of the scores, or the row's number.
label_rows <- function(scores) {
  rows <- if (is.null(scores$kept)) seq_len(scores$n) else scores$kept
  keys <- lapply(scores$keys$item$parts, `[[`, "values")
  if (length(keys) == 0L) {
    is_named <- function(side) !is.null(side$items) && side$form != "series"
    named <- Filter(is_named, scores[c("x", "y")])
    labels <- if (length(named) > 0L) named[[1L]]$items else scores$input$row_names
    return(if (is.null(labels)) rows else labels[rows])
  }
  is_number <- length(keys) == 1L && is.numeric(keys[[1L]]) && !is.object(keys[[1L]])
  if (is_number) take_keys(keys[[1L]], rows) else name_rows_by_keys(keys, rows)
}

refuse_lone_cluster <- function(keys, call) {
  if (!is.null(keys$cluster) && is.null(keys$item)) {
    stop_in(
      call, "`cluster` needs `item`.",
      "Give as `item` what is ranked by its mean score, such as the system.",
      "For an interval that resamples clusters of pooled rows, use `weighted_tau_compare()`."
    )
  }
}
