# The grammar of formulas, which is that of lm() cut down. terms() will not do: it drops `+ -b` and
# a square in silence, and rejects a quosure.

#' Formulas and data
#'
#' Every function that compares rankings takes a formula and a table in place of `x` and `y`. The
#' table may come first, through a pipe, or second, or as `data`. It is a data frame, a list, a
#' matrix or an environment.
#'
#' @section Formulas:
#' * `truth ~ a + b` has `truth` as `x`, and each of `a` and `b` as `y`.
#' * `~ a + b + c` is every pair, in the order of [combn()].
#' * `truth ~ . - id` takes every column that the left side and the options do not name, but `id`.
#' * `truth ~ I(-loss) + log(n)` computes its terms. Operators go inside `I()`.
#'
#' A function of one pair, such as a test, takes `a ~ b` and `~ a + b` alike. As in [lm()],
#' parentheses only group terms.
#'
#' @section Long tables:
#' `score ~ item | rater` reads a long table as a wide one, with a column for each rater. Rows are
#' matched on the item, `by` and `cluster`. A cell without a row is a missing score, and one with
#' several gets their mean. A comparison names its raters of reference in `truth`. Except for
#' rank-biased overlap, over 100 million cells are refused if under 5% of them have a score.
#'
#' @section Columns in options:
#' Terms, `by`, `cluster`, `item`, `weights` and `rank` are evaluated as in dplyr. A column wins
#' over a variable of the same name, and `{{ }}`, `!!`, `.data` and `.env` work as they do there. A
#' key is `topic`, `c(a, b)`, names of columns as text, or a value for each row.
#'
#' The options also see the columns of a wide table that is given alone, as in
#' `weighted_tau(board, item = model)`. A column that they name is not ranked.
#'
#' @section The table of results:
#' With a formula, [weighted_tau()] and the other indices return a data frame. It has a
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
#' head(weighted_tau(accuracy ~ model | dataset, sim_models))
#'
#' against_power <- function(data, score, group) ap_cor(hp ~ {{ score }}, data, by = {{ group }})
#' against_power(mtcars, disp, am)
NULL

# A table of all pairs has 12.5 million rows at this limit.
most_terms <- 5000

formula_operators <- c(
  "+", "-", "*", "/", "^", ":", "|", "&", "!", "<", ">", "<=", ">=", "==", "!=", "||", "&&"
)

# The terms of the `left` side and of the `right`, and after a bar of the `raters`. Each is a list
# of expressions. The dot stands for the columns that are neither `taken` nor on the left.
formula_terms <- function(formula, columns, call, taken) {
  sides <- as.vector(unclass(formula), "list")[-1L]
  for (j in seq_along(sides)) {
    if (!is.call(sides[[j]])) next
    sides[j] <- list(eval(as.call(list(rlang::expr, sides[[j]])), environment(formula)))
  }
  right <- sides[[length(sides)]]
  left <- if (length(sides) == 2L) left_terms(sides[[1L]], call)
  while (is_call_to(right, "(")) right <- right[[2L]]
  if (is_call_to(right, "|", 2L)) {
    raters <- list_terms(right[[3L]], NULL, columns, call)
    return(list(left = left, raters = raters, right = list_terms(right[[2L]], NULL, columns, call)))
  }
  list(left = left, right = list_terms(
    right, setdiff(columns$names, c(taken, unlist(lapply(left, column_names_in)))), columns, call
  ))
}

# One term, or the members of a panel.
left_terms <- function(code, call) {
  if (is.name(code)) {
    return(list(code))
  }
  while (is_call_to(code, "(")) code <- code[[2L]]
  inner <- if (rlang::is_quosure(code)) rlang::quo_get_expr(code) else code
  if (!is_call_to(inner, "cbind")) {
    return(list(check_term(code, call)))
  }
  members <- as.list(inner)[-1L]
  if (!rlang::is_quosure(code)) {
    return(members)
  }
  lapply(members, rlang::new_quosure, rlang::quo_get_env(code))
}

# `+` adds a term, and `-` removes one that came before. Those from the dot are named ".".
list_terms <- function(code, dot, columns, call) {
  if (is.name(code)) {
    return(if (code == ".") dot_terms(dot, call) else list(code))
  }
  if (is_call_to(code, "(")) {
    return(list_terms(code[[2L]], dot, columns, call))
  }
  if (!is_call_to(code, c("+", "-"), 2L)) {
    return(list(check_term(code, call)))
  }
  chain <- chain_of(code, c("+", "-"))
  listed <- lapply(chain$operands, list_terms, dot, columns, call)
  terms <- unlist(listed, recursive = FALSE)
  is_removed <- rep(chain$operators == "-", lengths(listed))
  code_of <- lapply(terms, bare_code)
  is_kept <- !is_removed
  for (i in which(is_removed)) {
    same <- seq_along(terms) < i & vapply(code_of, identical, NA, code_of[[i]])
    if (!any(same & !is_removed)) check_removal(code_of[[i]], code, names(terms), columns, call)
    is_kept[same] <- FALSE
  }
  terms[is_kept][!duplicated(code_of[is_kept])]
}

# Text names a column.
check_term <- function(code, call) {
  callee <- if (is.call(code)) .subset2(code, 1L)
  operator <- if (is.name(callee)) as.character(callee) else ""
  if (any(operator == formula_operators) || startsWith(operator, "%")) stop_operator(code, call)
  text <- if (operator == "~") bare_code(code) else code
  if (!missing(text) && is_string(text) && nzchar(text)) as.name(text) else code
}

dot_terms <- function(names, call) {
  if (length(names) == 0L || any(names %in% c("", NA))) {
    stop_in(call, "The dot in a formula needs `data` with named columns of scores, and no bar.")
  }
  structure(lapply(names, as.name), names = rep(".", length(names)))
}

# Without a dot, `a - b` is more likely a difference than a removal of nothing.
check_removal <- function(term, code, origins, columns, call) {
  if (!"." %in% origins || !is.name(term)) stop_operator(code, call)
  if (!as.character(term) %in% columns$names) stop_unknown_column(as.character(term), columns, call)
}

stop_operator <- function(code, call) {
  text <- deparse(bare_code(code), 500L, nlines = 1L)
  stop_in(
    call, sprintf("Cannot read `%s` in a formula.", text),
    sprintf("To compute it, write `I(%s)`.", text),
    "For several rankings, join them with `+` on the right side, or with `cbind()` as a panel."
  )
}

check_term_count <- function(count, call) {
  remedy <- "For the estimates alone, pass the columns to `weighted_tau()` as `x` and `y`."
  check_limit(count, most_terms, "There are %s rankings", call, remedy)
}
