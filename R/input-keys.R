# Turns the values of `by`, `item` and `cluster` into numbered groups, items and clusters.

#' Groups: a value for each query, user or data set
#'
#' With `by`, [weighted_tau()] and the other indices give each group the value that the
#' same call gives on its rows alone, in one pass. `weights` and a numeric `rank` are by row. The
#' groups of a table from `dplyr::group_by()` come first in `by`.
#'
#' A formula gives a data frame with a column for each key; see [tau_formulas]. Two vectors give a
#' named vector. With a table the result is an array with the groups first, and
#' then the columns of each side that is a table.
#'
#' Groups come in the order of a factor's levels, or else sorted as by `sort(method = "radix")`,
#' whatever the locale. Levels without rows are left out. Rows with a missing key form the last
#' group, named `NA`. Several keys sort by the first and then by the next, and their names are
#' joined with `"."`.
#'
#' A group whose index is undefined, or that `use` leaves empty, is `NA`, with a warning.
#' @name tau_groups
#' @aliases groups
#' @examples
#' weighted_tau(Temp ~ I(-Wind), airquality, by = Month)
#' weighted_tau(iris$Sepal.Length, iris[2:4], by = iris$Species)
NULL

# From the `parts` of the argument `name`, a named list of vectors. `of_row` numbers each row's
# level, from 0. Each level has its place among the `names` and the `values` of the parts, and may
# be `missing` in one of them. The levels are sorted, but for items that need no order.
as_key <- function(parts, name, x, needs_order, context) {
  if (length(parts) == 0L) stop_in(context$call, sprintf("`%s` has no keys.", name))
  insists <- logical(length(parts))
  stored <- parts
  for (j in seq_along(parts)) {
    insists[j] <- inherits(parts[[j]], "AsIs")
    parts[[j]] <- check_key_part(parts[[j]], name, x, context$call)
    stored[[j]] <- store_key(parts[[j]], insists[j])
  }
  levels <- find_levels(stored, insists, needs_order, name == "item", context)
  key <- list(of_row = levels$of_row, insists = insists, values = parts, missing = FALSE)
  for (j in seq_along(parts)) {
    own <- take_values(levels$stored[[j]], levels$first)
    is_tidied <- is_text(own) && is_text(parts[[j]])
    key$values[[j]] <- if (is_tidied) own else take_values(parts[[j]], levels$rows[levels$first])
    names <- name_levels(key$values[[j]])
    key$names <- if (j == 1L) names else paste(key$names, names, sep = ".")
    key$missing <- key$missing | if (is.character(own)) is.na(own) else cpp_is_missing(own)
  }
  key
}

# Only one of the `rows` with each pattern is tidied and sorted, and `stored` has those. Patterns
# that then tie are one level, of which `first` has the first. Items of one row need no order.
find_levels <- function(stored, insists, needs_order, are_items, context) {
  distinct <- cpp_distinct_rows(stored, context)
  if (are_items && length(distinct$first) == length(distinct$pattern)) needs_order <- FALSE
  for (j in seq_along(stored)) {
    given <- take_values(stored[[j]], distinct$first)
    stored[[j]] <- if (is.character(given) && !insists[j]) tidy_text(given) else given
    needs_order <- any(needs_order, is.double(given), !identical(stored[[j]], given))
  }
  sorted <- if (needs_order) sort_keys(stored, context) else list(first = seq_along(distinct$first))
  if (needs_order) distinct$pattern <- cpp_renumber(distinct$pattern, sorted$level, context)
  list(of_row = distinct$pattern, rows = distinct$first, stored = stored, first = sorted$first)
}

# The `level` of each row of some stored keys, from 0, and the `first` row of each level.
sort_keys <- function(keys, context) {
  for (j in seq_along(keys)) {
    if (!is.character(keys[[j]])) next
    text <- as_utf8(keys[[j]])
    keys[[j]] <- match(text, text[order(text, na.last = NA, method = "radix")])
  }
  cpp_levels(keys, context)
}

check_key_part <- function(part, name, x, call) {
  if (inherits(part, "POSIXlt")) part <- as.POSIXct(part)
  if (is.array(part) && length(part) == x$n) dim(part) <- NULL # as from row()
  if ((!is_text(part) && is.null(as_scores(part))) || NCOL(part) != 1L) {
    stop_argument(call, name, "a vector with a value for each row, or a list of them", part)
  }
  if (length(part) != x$n) check_same_items(x, list(name = name, n = length(part)), call)
  part
}

# What the core can tell apart and sort, with NA wherever the key's class declares a value missing.
store_key <- function(part, insists) {
  if (is.factor(part)) {
    levels(part) <- if (insists) levels(part) else tidy_text(levels(part)) # which drops a level NA
    return(part)
  }
  if (is.character(part)) {
    return(as_text(part))
  }
  scores <- as_scores(part)
  if (!isS4(part)) {
    return(scores)
  }
  # Two intervals of time may differ, though they are equally long.
  text <- as.character(part)
  factor(text, unique(text[order(text, na.last = NA)]))
}

# Distinct values must not print alike, as fractions do, and times when the clocks go back.
name_levels <- function(values) {
  names <- as_text(values)
  if (is.double(values) && !is.object(values)) {
    names[is.nan(values)] <- NA
    fractions <- which(values != floor(values))
    inexact <- fractions[as.double(names[fractions]) != values[fractions]]
    if (length(inexact) > 0L) names[inexact] <- sprintf("%.17g", values[inexact])
  } else if (inherits(values, "POSIXct")) {
    alike <- names %in% names[!duplicated(values)][duplicated(names[!duplicated(values)])]
    names[alike] <- format(values[alike] + 5e-7, "%Y-%m-%d %H:%M:%OS6 %z")
  }
  names
}

# A key, for the rows that `use` kept, or NULL. A group stays even if none of its rows did.
groups_of <- function(scores, name = "by") {
  groups <- scores$keys[[name]]
  if (!is.null(groups) && !is.null(scores$kept)) groups$of_row <- groups$of_row[scores$kept]
  groups
}

# Without groups, all the rows count as one.
count_groups <- function(groups) {
  if (is.null(groups)) 1L else length(groups$names)
}

longest_ranking <- function(scores, groups) {
  if (is.null(groups)) scores$n else max(0L, tabulate(groups$of_row + 1L))
}

# The clusters or items that still have a row, numbered from 0.
find_units <- function(name, scores) {
  units <- groups_of(scores, name)
  sizes <- tabulate(units$of_row + 1L, length(units$names))
  used <- sizes > 0L
  if (all(used)) {
    return(list(of_row = units$of_row, names = units$names, sizes = sizes))
  }
  of_row <- (cumsum(used) - 1L)[units$of_row + 1L]
  list(of_row = of_row, names = units$names[used], sizes = sizes[used])
}

# The same item in two groups is two items.
find_items <- function(scores, context) {
  items <- find_units("item", scores)
  groups <- groups_of(scores)
  if (is.null(groups)) {
    return(items)
  }
  distinct <- cpp_distinct_rows(list(groups$of_row, items$of_row), context)
  list(of_row = distinct$pattern, names = items$names[items$of_row[distinct$first] + 1L])
}

# What `item` calls each row, or else the names of the scores, or the row's number.
label_rows <- function(scores) {
  item <- groups_of(scores, "item")
  if (!is.null(item)) {
    values <- item$values[[1L]]
    is_number <- length(item$values) == 1L && is.numeric(values) && !is.object(values)
    return((if (is_number) values else item$names)[item$of_row + 1L])
  }
  rows <- if (is.null(scores$kept)) seq_len(scores$n) else scores$kept
  for (labels in list(scores$x$items, scores$y$items, scores$row_names)) {
    if (length(labels) > 0L) return(labels[rows])
  }
  rows
}
