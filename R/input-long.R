# Reads a long table's `score ~ item | rater`, and gives each rater a column where that is needed.

# Adds the two sides of the bar to the keys of the `input`.
read_bar <- function(input, terms, columns, scope, form, call) {
  keys <- list(item = terms$right, ranking = terms$raters)
  if (form$bar == "cluster") names(keys)[2L] <- "cluster"
  given <- names(keys)[names(keys) %in% names(input$keys)]
  if (length(given) > 0L) {
    stop_in(
      call, sprintf("A formula with a bar cannot be combined with %s.", list_names(given)),
      "`score ~ item | rater` already says what is ranked, and who ranks it."
    )
  }
  code <- lapply(unlist(terms, recursive = FALSE, use.names = FALSE), bare_code)
  if (length(terms$left) != 1L || anyDuplicated(code)) {
    stop_in(call, "A formula with a bar must have the form `score ~ item | rater`, with each once.")
  }
  for (name in names(keys)) {
    parts <- lapply(unname(keys[[name]]), evaluate_code, columns, call, scope)
    typed <- bare_code(as.call(c(quote(list), keys[[name]])))
    input$keys[[name]] <- `names<-`(parts, name_key_parts(parts, typed))
    input$taken <- c(input$taken, column_names_in(typed))
  }
  c(input, list(stays_long = form$bar == "ranking"))
}

# Gives each value of the key `ranking` a column of `x` or `y`.
spread_rankings <- function(long, truth, form, context) {
  columns <- choose_rankings(long$keys$ranking, truth, form, context$call)
  if (form$bar == "ranking") {
    return(number_rankings(long, columns))
  }
  row_keys <- long$keys[names(long$keys) != "ranking"]
  rows <- number_combinations(row_keys, context)
  size <- c(length(rows$first), length(long$keys$ranking$names))
  check_limit(
    prod(size), max(1e8, 20 * long$n), "The wide table would have %s cells", context$call,
    "Check the two sides of the bar. For top-k lists, use `rbo()` or `index = \"rbo\"`."
  )
  cell <- rows$of_row + as.double(size[1L]) * long$keys$ranking$of_row + 1
  filled <- fill_cells(long, cell, size, context$call)

  wide <- replace(long, c("n", "long", "repeats"), list(size[1L], long, filled$repeats))
  wide$keys <- lapply(row_keys, function(key) replace(key, "of_row", list(key$of_row[rows$first])))
  for (name in names(columns)) {
    own <- columns[[name]]
    values <- if (length(own) < size[2L]) filled$values[, own, drop = FALSE] else filled$values
    wide[[name]] <- c(ranking_side(long, name, own), list(
      blocks = list(values), n = size[1L], ordinal = if (filled$is_ordinal) seq_along(own)
    ))
  }
  for (name in c("weights", "rank")) {
    if (is.numeric(long[[name]])) {
      check_given_by_item(long[[name]], rows$first[rows$of_row + 1L], name, context$call)
      wide[[name]] <- long[[name]][rows$first]
    }
  }
  wide
}

# For a table that `stays_long`: its one block has all the scores, and the key `ranking` numbers the
# columns, those of `x` first.
number_rankings <- function(long, columns) {
  lists <- replace(long, names(columns), Map(ranking_side, list(long), names(columns), columns))
  lists$x$blocks <- long$x$blocks
  column_of <- order(unlist(columns)) - 1L
  if (is.unsorted(column_of)) lists$keys$ranking$of_row <- column_of[long$keys$ranking$of_row + 1L]
  c(lists, list(long = long, stays_long = TRUE))
}

# A side of some `rankings` of a `long` table, without their scores.
ranking_side <- function(long, name, rankings) {
  names <- long$keys$ranking$names[rankings]
  list(
    name = name, is_table = length(rankings) > 1L, of_terms = TRUE, width = length(rankings),
    columns = names, typed = if (!names[1L] %in% c("", NA)) as.name(names[1L]), headers = names,
    insists = long$x$insists
  )
}

# The numbers of the rankings for `x`, and perhaps for `y`.
choose_rankings <- function(key, truth, form, call) {
  all <- seq_along(key$names)
  if (form$most[2L] > 0) check_term_count(length(all), call)
  if (form$has_truth) {
    in_x <- find_truth(truth, key$names, list_names(names(key$values)), call)
    return(list(x = in_x, y = all[-in_x]))
  }
  if (length(all) < 2L || (form$needs_y && length(all) > 2L)) {
    stop_in(call, sprintf(
      "Each value of %s is one ranking, and there must be %s, not %s.",
      list_names(names(key$values)), if (form$needs_y) "exactly 2" else "at least 2",
      big_number(length(all))
    ))
  }
  if (form$needs_y) list(x = 1L, y = 2L) else list(x = all)
}

find_truth <- function(truth, names, rater, call) {
  if (is.null(truth)) {
    stop_in(
      call, sprintf("A comparison with a bar needs `truth`, which is a value of %s.", rater),
      sprintf("* If the formula is `score ~ item | rater`, write `truth = %s`.", quoted(names[1L])),
      "* If it is `truth ~ prediction | method`, first give each method a column, with",
      "  `tidyr::pivot_wider(data, names_from = method, values_from = prediction)`."
    )
  }
  found <- match(tidy_text(as_text(truth)), names)
  if (anyNA(found) || anyDuplicated(found) || length(found) %in% c(0L, length(names))) {
    stop_in(
      call, sprintf("`truth` must name some values of %s, each once, but not all of them.", rater),
      sprintf("It has %s. The values are %s.", enumerate(quoted(truth)), enumerate(quoted(names)))
    )
  }
  found
}

# `of_row` numbers the combinations of some `keys` in their order, and each has its `first` row.
number_combinations <- function(keys, context) {
  levels <- find_levels(lapply(keys, `[[`, "of_row"), logical(), TRUE, FALSE, context)
  list(of_row = levels$of_row, first = levels$rows[levels$first])
}

# Gives the matrix of `values`, and whether any cell has `repeats`, of which it then has the mean.
fill_cells <- function(long, cell, size, call) {
  block <- long$x$blocks[[1L]]
  scores <- as_ordering(block)
  if (is_beyond_doubles(block)) long$x$ordinal <- 1L
  values <- matrix(NA_real_, size[1L], size[2L])
  values[cell] <- seq_along(cell)
  repeats <- any(values[cell] != seq_along(cell))
  values[cell] <- scores
  if (repeats) {
    averageable_columns(long, call, allow_missing = TRUE)
    # The scores are added in order, so that the order of the rows cannot matter, and means that
    # differ only by rounding tie.
    rows <- order(scores, na.last = if (long$use %in% c("everything", "all.obs")) TRUE else NA)
    sums <- rowsum(cbind(scores[rows], 1), cell[rows], reorder = FALSE)
    values[unique(cell[rows])] <- signif(sums[, 1L] / sums[, 2L], 14L)
  }
  list(values = values, is_ordinal = length(long$x$ordinal) > 0L, repeats = repeats)
}

# `first_rows` has for each row the first of its item.
check_given_by_item <- function(given, first_rows, name, call) {
  if (any(given != given[first_rows], na.rm = TRUE)) {
    stop_in(call, sprintf("`%s` must be the same in all the rows of an item.", name))
  }
}
