# The grammar of formulas. terms() will not do: `a + -b` and `~ x + a^2` keep R's arithmetic.

# A table of all pairs has 12.5 million rows at this limit.
most_terms <- 5000

# Operators that mean something else in lm(), and so are not read outside `I()`.
model_operators <- c("+", "-", "*", "/", ":", "^", "|", "%in%")

# The terms for `x` and for `y`, as lists of expressions named by their text. Without `y`, those of
# `x` meet each other. The dot leaves out the columns that are `taken`.
formula_terms <- function(formula, shape, columns, taken, call) {
  has_left <- length(formula) == 3L
  left <- if (has_left) label_terms(list(formula[[2L]]))
  right <- formula[[length(formula)]]
  check_left_side(left, shape, call)
  if (has_left) warn_of_sum_on_left(left[[1L]], columns, call)
  grammar <- list(
    columns = columns, others = setdiff(columns$names, c(taken, all.vars(left[[1L]]))),
    scope = environment(formula), call = call
  )
  is_pair <- !has_left && shape %in% c("pair", "curves") && is_plain_pair(right)
  terms <- if (is_pair) label_terms(as.list(right)[-1L]) else list_terms(right, grammar)
  check_term_count(length(terms), if (shape == "candidates") "candidates" else "terms", call)

  if (shape == "scores" && length(terms) > 0L) {
    list(x = terms)
  } else {
    pair_up(left, terms, shape, call)
  }
}

check_left_side <- function(left, shape, call) {
  if (is.null(left)) {
    if (shape == "candidates") abort_shape(call, shape, "has no left side")
  } else if (shape == "scores") {
    abort_shape(call, shape, "has a left side. Give the keys as `item` and `cluster`")
  } else if (is_dot(left[[1L]])) {
    abort_shape(call, shape, "has a dot on the left")
  }
}

pair_up <- function(left, terms, shape, call) {
  has_left <- !is.null(left)
  count <- length(left) + length(terms)
  if (count < 2L || (count > 2L && (shape == "pair" || (shape == "curves" && !has_left)))) {
    abort_shape(call, shape, paste("has", count_of(count, "term")))
  }
  if (has_left) {
    list(x = left, y = terms)
  } else if (count == 2L) {
    list(x = terms[1L], y = terms[2L])
  } else {
    list(x = terms)
  }
}

abort_shape <- function(call, shape, fault) {
  text <- "The formula must have the form %s, but it %s."
  abort(call, sprintf(text, input_shapes[[shape]], fault))
}

check_term_count <- function(count, noun, call) {
  if (count > most_terms) {
    abort(
      call,
      sprintf(
        "There are %s %s, and the limit is %s.", big_number(count), noun, big_number(most_terms)
      ),
      "For the estimates alone, pass the columns to `weighted_tau()` or `ap_cor()` as `x` and `y`."
    )
  }
}

is_dot <- function(code) {
  identical(code, quote(.))
}

# The two halves of `~ a + b` can only be `x` and `y`, whatever arithmetic they hold.
is_plain_pair <- function(code) {
  is_call_to(code, "+", 2L) && !is_call_to(code[[2L]], "+", 2L) && !has_dot(code)
}

has_dot <- function(code) {
  holds_dot <- function(part) is_dot(part) || (is_call_to(part, "(") && has_dot(part[[2L]]))
  any(vapply(chain_of(code, c("+", "-"))$operands, holds_dot, NA))
}

label_terms <- function(terms) {
  label <- function(term) if (is.name(term)) as.character(term) else deparse1(term)
  structure(terms, names = vapply(terms, label, ""))
}

# The terms of a right side: `+` adds one, and `-` removes one that came before.
list_terms <- function(code, grammar) {
  read <- read_chain(code, grammar)
  if (length(read$sums) > 0L) {
    warn(
      grammar$call, sprintf("`%s` was read as separate terms, as in `lm()`.", read$sums[1L]),
      sprintf("For their sum, write `I%s`. Otherwise leave out the parentheses.", read$sums[1L])
    )
  }
  if (has_dot(code)) {
    used <- intersect(grammar$others, names(read$terms))
    refuse_repeated_columns(grammar$columns, used, grammar$call, even_copies = TRUE)
  }
  read$terms
}

# Gives the `terms`, and the text of the `sums` in parentheses that were taken apart.
read_chain <- function(code, grammar) {
  chain <- chain_of(code, c("+", "-"))
  removes <- chain$operators == "-"
  parts <- Map(read_operand, chain$operands, removes, MoreArgs = list(grammar = grammar))
  listed <- lapply(parts, `[[`, "terms")
  terms <- do.call(c, listed)
  labels <- as.character(names(terms))
  removed <- rep(removes, lengths(listed))

  first_added <- match(labels, replace(labels, removed, NA), nomatch = length(labels) + 1L)
  stray <- labels[removed & first_added > seq_along(labels)]
  if (length(stray) > 0L) check_removal(stray, code, grammar)
  last_removed <- length(labels) + 1L - match(labels, rev(replace(labels, !removed, NA)))
  kept <- terms[!removed & (is.na(last_removed) | seq_along(labels) > last_removed)]
  list(terms = kept[!duplicated(names(kept))], sums = unlist(lapply(parts, `[[`, "sums")))
}

read_operand <- function(code, is_removed, grammar) {
  if (is_dot(code)) {
    return(list(terms = dot_terms(grammar)))
  }
  if (is_call_to(code, "(")) {
    inner <- code[[2L]]
    if (has_dot(inner) || (is_removed && is.name(inner))) {
      return(read_chain(inner, grammar))
    }
    if (is_sum_of_terms(inner, grammar)) {
      return(list(terms = read_chain(inner, grammar)$terms, sums = if (!is_removed) deparse1(code)))
    }
  }
  if (is_call_to(code, model_operators, 2L)) abort_arithmetic(code, grammar$call)
  list(terms = label_terms(list(code)))
}

# `(a + b)` is, but `(a - b)`, `(a + 2 * b)` and `(a + 1)` can only be arithmetic.
is_sum_of_terms <- function(code, grammar) {
  is_term <- function(part) {
    if (is.name(part) && as.character(part) %in% grammar$columns$names) {
      return(TRUE)
    }
    !is_call_to(part, model_operators, 2L) &&
      length(evaluate_term(part, grammar$columns, grammar$scope, grammar$call)) > 1L
  }
  operands <- chain_of(code, "+")$operands
  length(operands) > 1L && all(vapply(operands, is_term, NA))
}

dot_terms <- function(grammar) {
  others <- grammar$others
  if (length(others) == 0L || any(others %in% c("", NA))) {
    abort(grammar$call, "The dot in a formula needs `data` with named columns of scores.")
  }
  structure(lapply(others, as.name), names = others)
}

# Without a dot, `a - b` is more likely a difference than a removal of nothing.
check_removal <- function(stray, code, grammar) {
  if (!has_dot(code)) abort_arithmetic(code, grammar$call)
  unknown <- setdiff(stray, grammar$columns$names)
  if (length(unknown) > 0L) {
    cause <- describe_unknown_column(unknown[1L], grammar$columns$names)
    abort_code(grammar$call, paste("-", unknown[1L]), cause)
  }
}

abort_arithmetic <- function(code, call) {
  abort(
    call, sprintf("Cannot read `%s` as a list of terms.", deparse(code, 500L, nlines = 1L)),
    "Join them with `+`. Wrap arithmetic in `I()`, as in `I(-loss)`, and give groups as `by`."
  )
}

warn_of_sum_on_left <- function(code, columns, call) {
  if (joins_names(code, columns$names)) {
    warn(
      call, sprintf("The left side, `%s`, was read as the sum of these columns.", deparse1(code)),
      "For all pairs, leave out the left side. If the sum is meant, wrap it in `I()`."
    )
  }
}

evaluate_term <- function(term, columns, scope, call) {
  refuse_repeated_columns(columns, value_names(term), call)
  explain_failure(eval(term, columns$values, scope), term, columns, scope, call)
}

# One side of the scores, with a column for each term.
evaluate_terms <- function(terms, columns, scope, call) {
  labels <- names(terms)
  is_column <- vapply(terms, is.name, NA) & labels %in% columns$names
  values <- vector("list", length(terms))
  values[is_column] <- take_columns(columns, labels[is_column], call)
  values[!is_column] <- lapply(terms[!is_column], evaluate_term, columns, scope, call)
  for (j in which(is_column)) {
    check_score_type(values[[j]], sprintf("Column `%s`", labels[j]), call, in_table = TRUE)
  }
  bind_sides(Map(as_side, values, labels, list(call), TRUE), call)
}
