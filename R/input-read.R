# Reads what a public function is given by row, whether as vectors, tables or a formula.

#' Formulas and data
#'
#' Every function that compares rankings takes a formula and a table in place of `x` and `y`. The
#' table may come first, through a pipe, or second, or as `data`. It is a data frame, a list, a
#' matrix or an environment.
#'
#' @section Formulas:
#' | Formula | Meaning |
#' |---|---|
#' | `truth ~ a + b` | `truth` as `x`, against each of `a` and `b` as `y` |
#' | `~ a + b + c` | Every pair, in the order of [combn()] |
#' | `cbind(h1, h2) ~ a + b` | In a comparison, a panel of two as the truth |
#' | `truth ~ .` | Every column that the left side, `by`, `cluster` and `item` do not use |
#' | `truth ~ . - id` | The same without `id` |
#' | `truth ~ I(-loss) + log(n)` | Any R expression, with arithmetic inside `I()` |
#'
#' A function of one pair, such as a test, takes `a ~ b` and `~ a + b` alike. A comparison needs the
#' left side. Agreement and stability take one only for a long table, as `score ~ item | rater`. As
#' in [lm()], `(a + b)` is two terms: write `I(a + b)` for the sum.
#'
#' @section Columns in options:
#' `by`, `cluster`, `item`, `weights` and `rank` may use the columns of the table, and several keys
#' can be written `c(a, b)`. If a name is both a column and a variable, write `.data$name` to choose
#' the column and `.env$name` to choose the variable.
#'
#' In a function of your own, terms and options take `{{ argument }}` and `.data[[name]]`, as in
#' dplyr. They also take `!!` before a name.
#'
#' @section The table of results:
#' With a formula, [weighted_tau()], [ap_cor()] and [weighted_gamma()] return a data frame. It has a
#' row for each pair, group after group, and these columns:
#'
#' * One for each key of `by`, with its own name and type.
#' * `x` and `y`: the two terms, as text.
#' * `estimate`: the index, as in the matrix for the same columns. So `use = "complete.obs"` drops
#'   a row for all pairs.
#' * `n`: the number of items that the index rests on, after `use`.
#' * `shared`: how many of those have both scores. For two top-k lists this is their overlap.
#'   `top_k` does not change it.
#' @name tau_formulas
#' @aliases formulas
#' @examples
#' weighted_tau(~ Murder + Assault + UrbanPop, USArrests)
#' airquality |> weighted_tau(Ozone ~ Temp + I(-Wind), by = Month, use = "pairwise.complete.obs")
#'
#' against_power <- function(data, score, group) ap_cor(hp ~ {{ score }}, data, by = {{ group }})
#' against_power(mtcars, disp, am)
NULL

mean_options <- c("cluster", "item")
key_options <- c("by", mean_options)

# What a function can be given, with the formula to show in an error:
#   pairs       any columns against any others
#   pair        one against one
#   curves      one against one or more
#   candidates  a truth or a panel against one or more; a formula must have a left side
#   rankings    several, which meet each other; `y` can only be the data or the formula
#   scores      one or more, each by itself; `y` can only be the data or the formula
input_shapes <- c(
  pairs = "`a ~ b + c` or `~ a + b + c`", pair = "`a ~ b` or `~ a + b`",
  curves = "`a ~ b + c` or `~ a + b`", candidates = "`truth ~ a + b`",
  rankings = "`~ a + b + c` or `score ~ item | rater`",
  scores = "`~ a + b` or `score ~ item | cluster`"
)
one_sided_shapes <- c("rankings", "scores")

# Reads all that a public function is given by row. `options` names those that it has of `by`,
# `cluster`, `item`, `weights` and `rank`. They are still unevaluated in its `frame`, which
# also tells whether the user has stated `decreasing`. The result has:
#   x, y           the sides, as from as_side(); `y` is NULL if the columns of `x` meet each other
#   keys           `by`, `cluster` and `item`, as far as the function has them
#   weights, rank  their values
#   typed          the expressions for `x` and `y`
#   tables         what the sides were taken from, by the name of its argument
#   shape, states_direction
# and from a formula also `is_formula`, `key_names`, `row_names` and the columns `taken` by options.
read_input <- function(x, y, data, shape, options, frame, call) {
  if (missing(x)) {
    stop_in(call, if (shape == "candidates") no_candidates else "`x` is missing.")
  }
  if (missing(y)) y <- NULL
  is_absent <- eval(quote(c(missing(decreasing), missing(item), missing(cluster))), frame)
  if (inherits(x, "formula") || inherits(y, "formula")) {
    is_first <- inherits(x, "formula")
    table <- choose_data(if (is_first) y else x, data, call)
    input <- read_formula(if (is_first) x else y, table, shape, options, frame, call)
  } else {
    refuse_data(data, y, shape, call)
    # A wrapper may pass on keys that it was not given.
    if (is_absent[2L]) frame$item <- NULL
    if (is_absent[3L]) frame$cluster <- NULL
    input <- if (any(shape == one_sided_shapes) && length(dim(x)) == 2L) {
      read_wide_table(x, shape, options, frame, call)
    } else {
      read_vectors(x, y, shape, options, frame, call)
    }
  }
  c(input, list(shape = shape, states_direction = !is_absent[1L]))
}

# A function without `y` has its `data` in that place.
refuse_data <- function(data, y, shape, call) {
  if (!is.null(data) || (shape %in% one_sided_shapes && !is.null(y))) {
    text <- "`data` needs a formula, such as %s, in place of the scores."
    stop_in(call, sprintf(text, input_shapes[[shape]]))
  }
}

read_vectors <- function(x, y, shape, options, frame, call) {
  typed <- substitute(
    list(x = x, y = y, by = by, cluster = cluster, item = item, weights = weights), frame
  )
  if (is.list(x)) refuse_bare_columns(typed[options], names(x), shape, frame, call)
  values <- mget(options, frame)
  for (name in options) {
    if (is.call(typed[[name]]) && is.null(values[[name]])) {
      caller <- do.call(parent.frame, list(), envir = frame)
      warn_of_absent_column(name, typed[[name]], caller, call)
    }
  }
  input <- split_options(values)
  sides <- switch(shape,
    rankings = ,
    scores = list(x = as_side(x, "x", call), y = NULL),
    pairs = as_sides(x, y, call, c(FALSE, FALSE)),
    {
      if (shape == "candidates") check_candidates(x, y, call)
      is_one <- c(shape != "candidates" | NCOL(x) == 1L, shape == "pair" | NCOL(y) == 1L)
      as_sides(x, y, call, is_one)
    }
  )
  if (shape == "scores") input$key_names <- Map(name_keys_as_typed, values, as.list(typed)[options])
  c(sides, input, list(
    typed = list(typed[["x"]], typed[["y"]]), tables = list(x = x, y = y), is_formula = FALSE
  ))
}

# Only a formula lets the options see a table's columns.
refuse_bare_columns <- function(typed, columns, shape, frame, call) {
  typed <- vapply(Filter(is.name, typed), as.character, "")
  for (name in names(typed)[typed %in% columns]) {
    tryCatch(frame[[name]], error = function(error) {
      stop_in(
        call, sprintf("Without a formula, `%s` cannot name the column `%s`.", name, typed[[name]]),
        sprintf("Write a formula, such as %s, and give the table as `data`.", input_shapes[[shape]])
      )
    })
  }
}

split_options <- function(values) {
  list(
    keys = values[match(names(values), key_options, 0L) > 0L], weights = values[["weights"]],
    rank = values[["rank"]]
  )
}

# The same for the options that read_option() has `read`.
gather_options <- function(read) {
  c(split_options(lapply(read, `[[`, "value")), list(
    key_names = lapply(read, `[[`, "key_names"),
    taken = unlist(lapply(read, `[[`, "taken"), use.names = FALSE)
  ))
}

# For choose_remedy().
describe_setting <- function(input, shape) {
  list(shape = shape, has_keys = any(lengths(input$keys) > 0L))
}

read_formula <- function(formula, data, shape, options, frame, call) {
  # 1. Read the options, since the dot leaves out the columns that they use.
  columns <- find_columns(data, call)
  read <- sapply(options, read_option, frame, columns, call, simplify = FALSE)
  input <- c(gather_options(read), list(tables = list(data = data), is_formula = TRUE))
  if (shape %in% one_sided_shapes && !is.null(find_bar(formula))) {
    return(read_bar(formula, input, columns, shape, call))
  }
  if (shape %in% one_sided_shapes && has_dot(formula[[length(formula)]])) {
    input$taken <- c(input$taken, columns$names[find_key_columns(read, columns, NULL)])
  }

  # 2. List the terms, and only then evaluate them.
  terms <- formula_terms(formula, shape, columns, input$taken, call)
  labels <- unlist(lapply(terms, names), use.names = FALSE)
  setting <- c(describe_setting(input, shape), list(terms = labels))
  sides <- lapply(terms, evaluate_terms, columns, environment(formula), call, setting)
  c(sides, input, list(
    typed = lapply(terms, type_term),
    row_names = if (length(dim(data)) == 2L && nrow(data) == sides$x$n) name_items(data)$items
  ))
}

# `beside` is whichever of `x` and `y` is not the formula.
choose_data <- function(beside, data, call) {
  if (!is.null(beside) && !is.null(data)) {
    stop_in(call, "A formula cannot be combined with `y`.", "Give one table, in one place.")
  }
  if (is.null(data)) data <- beside
  if (!is.null(data) && !is.matrix(data) && !is.list(data) && !is.environment(data)) {
    stop_argument(call, "data", "a data frame or a list", data)
  }
  data
}

no_candidates <- "Give the truth as `x`, and one or more candidates as `y`."

check_candidates <- function(x, y, call) {
  if (NCOL(x) == 0L || NCOL(y) == 0L || is.null(y)) {
    stop_in(call, no_candidates)
  }
  check_term_count(NCOL(y), "candidates", call)
}

# Short names for `x` and `y`, for the axes of a plot.
name_variables <- function(input) {
  c(name_variable(input$typed[[1L]], "x"), name_variable(input$typed[[2L]], "y"))
}

# A name for each column of `y`, or of `x` if `place` is 1. A lone vector goes by its variable.
name_candidates <- function(input, place = 2L) {
  side <- input[[c("x", "y")[place]]]
  lone <- if (is.name(input$typed[[place]])) as.character(input$typed[[place]]) else side$name
  names <- if (side$width == 1L) lone else paste0("V", seq_len(side$width))
  given <- which(!is.na(side$columns) & nzchar(side$columns))
  make.unique(replace(names, given, side$columns[given]))
}
