# Reads a long table's `score ~ item | rater`, and gives each rater a column where that is needed.

# The two sides of the bar, or NULL if the formula has none.
find_bar <- function(formula) {
  right <- if (length(formula) == 3L) formula[[3L]]
  while (is_call_to(right, "(")) right <- right[[2L]]
  if (is_call_to(right, "|", 2L)) as.list(right)[-1L]
}

# As read_formula(), where the `input` has the options. The raters become the key `ranking`, or the
# clusters if the scores are averaged over them.
read_bar <- function(formula, input, columns, shape, call) {
  keys <- c("item", if (shape == "scores") "cluster" else "ranking")
  given <- intersect(keys, names(Filter(Negate(is.null), input$keys)))
  if (length(given) > 0L) {
    stop_in(
      call, sprintf("A formula with a bar cannot be combined with %s.", list_names(given)),
      "`score ~ item | rater` already says what is ranked, and who ranks it."
    )
  }
  scope <- environment(formula)
  sides <- lapply(c(formula[[2L]], find_bar(formula)), expand_side, scope, columns, call)
  terms <- lapply(sides, function(side) label_terms(chain_of(side, "+")$operands))
  check_bar_terms(terms, shape, call)
  for (i in 1:2) {
    values <- lapply(terms[[i + 1L]], evaluate_term, columns, scope, call)
    input$keys[keys[i]] <- list(if (length(values) == 1L) values[[1L]] else values)
    input$key_names[[keys[i]]] <- names(values)
    used <- unlist(lapply(terms[[i + 1L]], function(term) value_names(squash(term))))
    input$taken <- c(input$taken, used)
  }
  c(input, list(
    x = evaluate_terms(terms[[1L]], columns, scope, call, list()), y = NULL,
    typed = list(type_term(terms[[1L]])), has_bar = TRUE
  ))
}

check_bar_terms <- function(terms, shape, call) {
  all <- lapply(unlist(terms, recursive = FALSE), squash)
  fault <- if (length(terms[[1L]]) > 1L || is_call_to(all[[1L]], "cbind")) {
    "has several scores before the bar"
  } else if (any(vapply(all, is_call_to, NA, "|"))) {
    "has several bars"
  } else if (any(vapply(all, is_dot, NA))) {
    "has a dot beside the bar"
  } else if (anyDuplicated(names(all))) {
    sprintf("has `%s` twice", names(all)[anyDuplicated(names(all))])
  }
  if (!is.null(fault)) stop_shape(call, shape, fault)
}

# A table with a column for each value of the key `ranking`, and a row for each combination of the
# other keys, in their order. A cell that no row has is missing, and one that several have gets
# their mean.
widen_table <- function(long, context) {
  call <- context$call
  long <- drop_void_rows(long)
  rankings <- find_units("ranking", long, call)
  find_units("item", long, call)
  row_keys <- setdiff(names(long$keys), "ranking")
  rows <- number_combinations(lapply(row_keys, function(name) groups_of(long, name)), context)
  size <- c(length(rows$first), length(rankings$names))
  check_wide_size(size, long, call)

  cell <- rows$of_row + as.double(size[1L]) * rankings$of_row + 1
  filled <- with_memory_message(context, fill_cells(long, cell, size, call))
  x <- list(
    name = "x", is_table = TRUE, of_terms = TRUE, n = size[1L], width = size[2L],
    columns = rankings$names, blocks = list(filled$values),
    ordinal = if (filled$is_ordinal) seq_len(size[2L])
  )
  given_rows <- if (is.null(long$kept)) rows$first else long$kept[rows$first]
  list(
    x = x, y = NULL, n = x$n, kept = NULL, decreasing = long$decreasing, use = long$use,
    keys = lapply(long$keys[row_keys], subset_key, given_rows),
    input = replace(long$input, "x", list(x)), long = long, repeated_cells = filled$repeated
  )
}

# Such a row, as at the end of a CSV file, has no score and belongs to no cell.
drop_void_rows <- function(long) {
  if (count_missing(long) == 0) {
    return(long)
  }
  lacks <- function(name) {
    key <- groups_of(long, name)
    is_blank(key$names)[key$of_row + 1L]
  }
  is_void <- cpp_is_missing(long$x$blocks[[1L]]) & (lacks("item") | lacks("ranking"))
  if (any(is_void)) keep_rows(long, which(!is_void)) else long
}

# `of_row` numbers the combinations of some numbered `keys` in their order, and each has its `first`
# row.
number_combinations <- function(keys, context) {
  distinct <- cpp_distinct_rows(lapply(keys, `[[`, "of_row"), context)
  order <- do.call(order, lapply(keys, function(key) key$of_row[distinct$first]))
  list(
    of_row = cpp_renumber(distinct$pattern, order(order) - 1L, context),
    first = distinct$first[order]
  )
}

check_wide_size <- function(size, long, call) {
  if (prod(size) > 1e8 && prod(size) > 20 * long$n) {
    stop_in(
      call,
      sprintf(
        "%s by %s would make a table of %s cells, of which only %s have a score.",
        count_of(size[1L], "item"), count_of(size[2L], "ranking"), big_number(prod(size)),
        big_number(long$n)
      ),
      "Agreement needs rankings of mostly the same items. Check the two sides of the bar."
    )
  }
}

# Gives the matrix of `values`, and the number of `repeated` cells.
fill_cells <- function(long, cell, size, call) {
  block <- long$x$blocks[[1L]]
  scores <- as_doubles(block)
  is_ordinal <- length(long$x$ordinal) > 0L
  if (inherits(block, "integer64") && any(abs(scores) >= 2^53, na.rm = TRUE)) {
    is_ordinal <- TRUE
    scores <- cpp_count_better(block, FALSE, new_context(call, 1L, NULL)) + 0 * scores
  }
  values <- matrix(NA_real_, size[1L], size[2L])
  values[cell] <- seq_along(cell)
  is_repeat <- values[cell] != seq_along(cell)
  values[cell] <- scores
  if (any(is_repeat)) {
    if (is_ordinal) long$x$ordinal <- 1L
    averageable_columns(long, call, allow_missing = TRUE)
    values <- average_cells(values, cell, scores, !long$use %in% c("everything", "all.obs"))
  }
  list(values = values, is_ordinal = is_ordinal, repeated = length(unique(cell[is_repeat])))
}

# The scores are added in order, so that the order of the rows cannot matter, and means that differ
# only by rounding tie.
average_cells <- function(values, cell, scores, skips_missing) {
  rows <- order(scores, na.last = if (skips_missing) NA else TRUE)
  sums <- rowsum(cbind(scores[rows], 1), cell[rows], reorder = FALSE)
  values[unique(cell[rows])] <- signif(sums[, 1L] / sums[, 2L], 14L)
  values
}
