# Reads what a public function is given by row, as vectors, tables or a formula, into one table.

# What a function can be given:
#   usage      its formulas, for an error
#   most       the most columns of `x` and of `y`. A `y` of 0 means that there is none.
#   needs_y    whether the columns of `x` cannot simply meet each other
#   has_truth  whether a formula needs a left side, which may be a panel
#   by_groups  whether the groups of a grouped table serve as `by`
#   bar        what the raters after a bar become: "columns", the key "cluster", or the key
#              "ranking" of a table that stays long
new_form <- function(usage, most, needs_y = FALSE, has_truth = FALSE, by_groups = FALSE,
                     bar = "columns") {
  as.list(environment())
}

input_forms <- list(
  indices = new_form("`a ~ b + c` or `~ a + b + c`", c(Inf, Inf), by_groups = TRUE),
  pair = new_form("`a ~ b` or `~ a + b`", c(1, 1), needs_y = TRUE),
  curves = new_form("`a ~ b + c` or `~ a + b`", c(1, Inf), needs_y = TRUE),
  candidates = new_form("`truth ~ a + b`", c(Inf, Inf), needs_y = TRUE, has_truth = TRUE),
  rankings = new_form("`~ a + b + c` or `score ~ item | rater`", c(Inf, 0)),
  cells = new_form("`~ a + b` or `score ~ item | cluster`", c(Inf, 0), bar = "cluster")
)

# The `frame` of the public function has its arguments `x`, `y`, `data`, `decreasing` and `use`, and
# those that go by row. The table of scores has:
#   x, y           the sides, as from as_side(); `y` is NULL if the columns of `x` meet each other
#   n, kept        the number of rows, and which of those given remain; NULL if all do
#   keys           those of `by`, `item` and `cluster` that were given; see as_key()
#   weights, rank  their values
#   decreasing, states_direction, use
#   has_terms      whether the columns are the terms of a formula
#   row_names      those of its `data`
#   frames         the data frames that it came from, and their `unused_groups`, for the checks
#
# The table of `lists` stays long, since they may share few items. A list lacks the items that it
# has no score for, which `use` must leave alone.
read_table <- function(frame, form, context, lists = FALSE) {
  call <- context$call
  if (lists) form$bar <- "ranking"
  if (eval(quote(missing(x)), frame)) stop_in(call, "`x` is missing.")
  typed <- substitute(
    list(x = x, y = y, by = by, item = item, cluster = cluster, weights = weights, rank = rank),
    frame
  )
  options <- list()
  for (name in row_options[row_options %in% names(frame)]) options[[name]] <- typed[[name]]
  x <- frame[["x"]]
  y <- frame[["y"]]
  input <- if (any(inherits(x, "formula"), inherits(y, "formula"), !is.null(frame[["data"]]))) {
    read_formula(x, y, frame[["data"]], options, frame, form, call)
  } else {
    read_scores_given(x, y, typed, options, frame, form, call)
  }
  if (!is.null(frame[["truth"]]) && is.null(input$keys$ranking)) {
    stop_in(call, "`truth` needs a formula with a bar, such as `score ~ item | rater`.")
  }
  input$use <- if (lists) "na.last" else check_choice(frame[["use"]], "use", call)
  table <- as_score_table(input, frame[["decreasing"]], context)
  if (is.null(table$keys$ranking)) table else spread_rankings(table, frame$truth, form, context)
}

# Two vectors or tables, or one table, whose columns the options may name.
read_scores_given <- function(x, y, typed, options, frame, form, call) {
  is_wide <- all(is.null(y), length(dim(x)) == 2L, !form$needs_y)
  if (all(is.null(y), !is_wide, form$most[2L] > 0)) {
    stop_in(call, sprintf("Give `x` and `y`, or a table and a formula: %s.", form$usage))
  }
  is_masked <- is_wide && length(options) > 0L && (is.list(x) || may_name_columns(options, x))
  input <- read_options(options, frame, if (is_masked) find_columns(x, call), call)
  input <- note_frames(input, list(x = x, y = y), is_wide && form$by_groups)
  if (all(is_wide, form$bar == "cluster", length(input$keys) == 0L)) stop_wide_key(x, typed$x, call)
  for (j in seq_len(1L + !is.null(y))) {
    name <- c("x", "y")[j]
    scores <- leave_out_columns(if (j == 1L) x else y, input$taken)
    input[[name]] <- c(as_side(scores, name, call, form$most[j] == 1), list(typed = typed[[name]]))
  }
  input
}

# A large matrix is taken apart only if that may be of use.
may_name_columns <- function(options, matrix) {
  code <- as.call(c(list, options))
  tidy <- c(colnames(matrix), "{", "!", ".data", ".env")
  any(c(all.names(code), column_names_in(code)) %in% tidy) ||
    any(vapply(options[names(options) != "rank"], is.character, NA))
}

# Of the three arguments, one is the formula, one may be the table, and the rest is NULL.
read_formula <- function(x, y, data, options, frame, form, call) {
  is_formula <- c(inherits(x, "formula"), inherits(y, "formula"), inherits(data, "formula"))
  is_table <- !is_formula & !c(is.null(x), is.null(y), is.null(data))
  if (sum(is_formula) != 1L || sum(is_table) > 1L) {
    stop_in(call, sprintf("Give one formula, such as %s, and one table as `data`.", form$usage))
  }
  formula <- list(x, y, data)[is_formula][[1L]]
  data <- if (any(is_table)) list(x, y, data)[is_table][[1L]]

  # 1. Read the options, since the dot leaves out the columns that they use.
  columns <- find_columns(data, call)
  input <- read_options(options, frame, columns, call)
  terms <- formula_terms(formula, columns, call, c(input$taken, find_bookkeeping(data)))
  check_term_count(length(terms$right), call)

  # 2. Evaluate the terms.
  if (is.null(terms$raters)) {
    terms <- arrange_terms(terms, form, call)
  } else {
    input <- read_bar(input, terms, columns, environment(formula), form, call)
    terms <- list(x = terms$left)
  }
  headers <- if (is.matrix(data)) name_headers(colnames(data))
  sides <- lapply(terms, evaluate_terms, columns, headers, environment(formula), call)
  row_names <- if (is.data.frame(data) || is.matrix(data)) name_items(data)
  c(
    sides, note_frames(input, list(data = data), form$by_groups),
    list(has_terms = TRUE, row_names = if (length(row_names) == sides$x$n) row_names)
  )
}

# The terms for `x` and for `y`.
arrange_terms <- function(terms, form, call) {
  left <- length(terms$left)
  right <- length(terms$right)
  if (all(left == 0L, right == 2L, form$needs_y, !form$has_truth)) {
    return(list(x = terms$right[1L], y = terms$right[2L]))
  }
  fits <- if (left > 0L) right <= form$most[2L] else !form$needs_y & right > (form$most[2L] > 0)
  faults <- c(
    "has no left side" = left == 0L & form$has_truth,
    "has a left side but no bar" = left > 0L & form$most[2L] == 0,
    "has a panel, which only a comparison takes" = left > 1L & !form$has_truth,
    "has %s" = right == 0L | !fits
  )
  for (fault in names(faults)[faults]) {
    fault <- sub("%s", count_of(left + right, "term"), fault, fixed = TRUE)
    stop_in(call, sprintf("The formula must have the form %s, but it %s.", form$usage, fault))
  }
  if (left == 0L) list(x = terms$right) else list(x = terms$left, y = terms$right)
}

# Tables come both ways round, and only the user knows which this is.
stop_wide_key <- function(table, typed, call) {
  name <- name_variable(typed, "x")
  text <- if (is.data.frame(table)) names(Filter(is_text, table))
  by_rows <- if (is.character(name_items(table))) "rownames(%s)" else "seq_len(nrow(%s))"
  key <- c(backticked_if_needed(text), sprintf(by_rows, name))[1L]
  stop_in(
    call, "A wide table needs a key that says what its rows are:",
    sprintf("* `item = %s` if they are what is ranked, such as the models of a leaderboard.", key),
    sprintf("* `cluster = %s` if they are what is averaged over, such as topics or tasks.", key),
    "If a column names the rows, give that. For a long table, write `score ~ item | cluster`."
  )
}
