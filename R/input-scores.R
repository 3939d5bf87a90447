#' Scores: accepted input and missing values
#'
#' What the functions of the package accept as `x` and `y`, and what they do with unusual values.
#'
#' @section Types:
#' Scores may be double, integer, logical, an ordered factor (later levels are larger), `Date`,
#' `POSIXct`, `difftime`, a one-dimensional table or array, or `integer64`, which is compared
#' exactly. They may be columns of a matrix, data frame, tibble or data.table. They are never
#' modified. Text, unordered factors and lists are errors.
#'
#' `Inf` and `-Inf` are ordinary scores, and `0` ties with `-0`. Other doubles tie only if they are
#' equal, so use [signif()] where rounding noise may have split true ties.
#'
#' One call takes at most \eqn{2^{31} - 1}{2^31 - 1} items.
#'
#' @section Names:
#' Items are matched by position. If both inputs have unique names (or row names) and a name stands
#' at different positions in the two, that is an error. Use [align_scores()] to match by name, or
#' [unname()] to insist on position. The same goes for a named `rank` or `weights`.
#'
#' @section Missing values:
#' `NA` and `NaN` are missing. `use` takes the values of [cor()], and one more:
#'
#' | `use` | Treatment |
#' |---|---|
#' | `"everything"` | The result is `NA` wherever a column with a missing score is involved. |
#' | `"all.obs"` | A missing score is an error. |
#' | `"complete.obs"` | Rows with a missing score are dropped; it is an error if none is left. |
#' | `"na.or.complete"` | The same, but the result is `NA` if none is left. |
#' | `"pairwise.complete.obs"` | Rows are dropped for each pair of columns separately. |
#' | `"na.last"` | Missing scores tie behind all others, whatever `decreasing` is. |
#'
#' Ranks induced by the scores are taken after rows are dropped. A numeric `rank` stays as given.
#'
#' @section Undefined results:
#' The result is `NA`, with a warning that says why, if a vector is constant, if there are fewer
#' than two items, or if no pair that a vector orders has any weight. Unlike in [cor()], this
#' applies to the diagonal of a matrix too.
#' @name scores
#' @examples
#' grade <- factor(c("good", "best", "poor", "good"), c("poor", "good", "best"), ordered = TRUE)
#' weighted_tau(grade, c(6.5, 9, 2, 7))
#'
#' weighted_tau(airquality$Ozone, airquality$Temp)
#' weighted_tau(airquality$Ozone, airquality$Temp, use = "complete.obs")
NULL

# Checks `x` and `y` and applies `use`. Each side becomes a list of vectors and matrices with `n`
# rows. `kept` holds the rows that remain of the `n_given`, or NULL if all do.
prepare_scores <- function(x, y, decreasing, use, call, vectors_only = FALSE) {
  if (missing(x)) {
    abort(call, "`x` is missing.")
  }
  x <- as_side(x, "x", call, vectors_only)
  if (missing(y) || is.null(y)) {
    if (!x$is_table) {
      abort(call, "`y` is missing.", if (!vectors_only) "Give two vectors, or a table of columns.")
    }
    y <- NULL
  } else {
    y <- as_side(y, "y", call, vectors_only)
    check_same_items(x, y, call)
  }
  scores <- list(
    x = x$blocks, y = y$blocks, n = x$n, n_given = x$n, kept = NULL,
    decreasing = check_flag(decreasing, "decreasing", call), use = check_use(use, call),
    is_table = any(x$is_table, y$is_table), sides = list(x = x, y = y)
  )
  apply_use(scores, call)
}

as_side <- function(value, name, call, vectors_only = FALSE) {
  if (is.numeric(value) && is.null(attributes(value)) && length(value) < 2^31) {
    # The usual case, spared the checks below.
    return(list(name = name, is_table = FALSE, blocks = list(value), n = length(value)))
  }
  check_side(value, name, call, vectors_only)
}

check_side <- function(value, name, call, vectors_only) {
  is_table <- is.data.frame(value) || is.matrix(value)
  if (is_table && vectors_only) {
    abort(
      call, sprintf("`%s` must be a vector, not %s.", name, describe(value)),
      "Pass one column at a time."
    )
  }
  side <- list(name = name, is_table = is_table, columns = if (is_table) colnames(value))
  if (is.data.frame(value)) {
    automatic_rows <- !is.character(.row_names_info(value, 0L))
    return(c(side, list(
      blocks = data_frame_blocks(value, side, call), n = nrow(value),
      items = if (!automatic_rows) rownames(value)
    )))
  }
  check_score_type(value, sprintf("`%s`", name), call)
  if (!is_table) {
    check_size(value, name, call)
  }
  items <- if (is_table) rownames(value) else names(value)
  c(side, list(blocks = list(value), n = NROW(value), items = items))
}

data_frame_blocks <- function(data, side, call) {
  lapply(seq_along(data), function(j) {
    column <- .subset2(data, j)
    check_score_type(column, label_columns(side, j, capital = TRUE), call, in_table = TRUE)
    if (NCOL(column) != 1L) {
      abort(
        call, sprintf("%s must be a vector, not a matrix.", label_columns(side, j, capital = TRUE)),
        "Expand it into columns with `as.matrix()`."
      )
    }
    column
  })
}

# "`x`", or "column `b` of `x`", or "columns 2 and 3 of `y`".
label_columns <- function(side, j, capital = FALSE) {
  if (!side$is_table) {
    return(sprintf("`%s`", side$name))
  }
  names <- side$columns[j]
  named <- !is.na(names) & nzchar(names)
  labels <- as.character(j)
  labels[named] <- sprintf("`%s`", names[named])
  noun <- paste0(if (capital) "C" else "c", "olumn", if (length(j) > 1L) "s")
  sprintf("%s %s of `%s`", noun, enumerate(labels), side$name)
}

holds_scores <- function(x) {
  stored_as_numbers <- is.double(x) || is.logical(x) || typeof(x) == "integer"
  ordered_class <- !is.object(x) || is.numeric(x) || is.logical(x) ||
    inherits(x, c("ordered", "Date", "POSIXct", "difftime"))
  stored_as_numbers && ordered_class && length(dim(x)) <= 2L
}

# `label` is evaluated only for an error.
check_score_type <- function(x, label, call, in_table = FALSE) {
  if (holds_scores(x)) {
    return(invisible())
  }
  remedy <- if (is.factor(x)) {
    "If its levels have an order, say so with `factor(ordered = TRUE)`."
  } else if (is.character(x)) {
    "Convert numbers with `as.numeric()`, and ids in ranked order with `align_scores()`."
  } else if (inherits(x, "POSIXlt")) {
    "Convert it with `as.POSIXct()`."
  } else if (is.list(x)) {
    "Use `unlist()` for a list of scores, or `as.data.frame()` for a list of columns."
  } else {
    "Pass numbers, logicals, dates, times or an ordered factor."
  }
  abort(
    call, sprintf("%s is %s, which cannot be ranked.", label, describe(x)),
    if (in_table) "If it names or groups the items, leave it out.", remedy
  )
}

check_size <- function(value, name, call) {
  if (length(value) > .Machine$integer.max) {
    abort(
      call,
      sprintf(
        "`%s` has %s items, and the limit is %s.",
        name, big_number(length(value)), big_number(.Machine$integer.max)
      ),
      "Split the data into shards for `weighted_tau_sharded()`."
    )
  }
}

check_same_items <- function(x, y, call) {
  if (x$n != y$n) {
    abort(
      call,
      sprintf(
        "`%s` has %s items but `%s` has %s.", x$name, big_number(x$n), y$name, big_number(y$n)
      ),
      "Give each one value for every item; `align_scores()` matches items by name."
    )
  }
  if (is.null(x$items) || is.null(y$items) || identical(x$items, y$items)) {
    return(invisible())
  }
  if (anyDuplicated(x$items) || anyDuplicated(y$items)) {
    return(invisible())
  }
  in_y <- match(x$items, y$items, incomparables = c(NA, ""))
  moved <- which(in_y != seq_along(in_y))[1L]
  if (!is.na(moved)) {
    abort(
      call,
      sprintf(
        "The item %s is at position %d in `%s` but at position %d in `%s`.",
        quoted(x$items[moved]), moved, x$name, in_y[moved], y$name
      ),
      "Match items by name with `align_scores()`, or by position with `unname()`."
    )
  }
}
