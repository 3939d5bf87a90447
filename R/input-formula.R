# The grammar of formulas. terms() will not do: `a + -b` and `~ x + a^2` keep R's arithmetic.

# A table of all pairs has 12.5 million rows at this limit.
most_terms <- 5000

# Operators that mean something else in lm(), and so are not read outside `I()`.
model_operators <- c("+", "-", "*", "/", ":", "^", "|", "%in%")

# The terms for `x` and for `y`, as lists of expressions named by their text. Without `y`, those of
# `x` meet each other. The dot leaves out the columns that are `taken`.
formula_terms <- function(formula, shape, columns, taken, call) {
  has_left <- length(formula) == 3L
  scope <- environment(formula)
  sides <- lapply(as.list(unclass(formula))[-1L], expand_side, scope, columns, call)
  left <- if (has_left) left_terms(sides[[1L]], shape)
  right <- sides[[length(sides)]]
  check_left_side(left, shape, call)
  if (has_left && is_sum_of_columns(left[[1L]], columns)) {
    members <- if (shape == "candidates") all.vars(squash(left[[1L]]))
    warn_doubt(call, formula_doubts, "sum_on_left", code = names(left)[1L], members = members)
  }
  on_left <- if (has_left) as.call(c(quote(list), lapply(left, squash)))
  others <- setdiff(columns$names, c(taken, all.vars(on_left), pronoun_columns(on_left)))
  grammar <- list(columns = columns, others = others, scope = scope, call = call)
  is_pair <- !has_left && shape %in% c("pair", "curves") && is_plain_pair(right)
  terms <- if (is_pair) pair_terms(right, grammar) else list_terms(right, grammar)
  check_term_count(length(terms), if (shape == "candidates") "candidates" else "terms", call)

  if (shape %in% one_sided_shapes && length(terms) > 0L) {
    list(x = terms)
  } else {
    pair_up(left, terms, shape, call)
  }
}

expand_side <- function(code, scope, columns, call) {
  injected <- expand_injections(code, scope, columns, any_value = FALSE)
  if (injected$negated) warn_doubt(call, injection_doubts, "number_as_flag", code = deparse1(code))
  embraced <- if ("{" %in% all.names(code)) Filter(rlang::is_quosure, calls_in(injected$code))
  if (any(vapply(embraced, rlang::quo_is_missing, NA))) {
    stop_in(call, "An argument that the formula takes with `{{ }}` is missing.")
  }
  injected$code
}

# One term, or the members of a panel.
left_terms <- function(code, shape) {
  if (shape != "candidates" || !is_call_to(squash(code), "cbind") || length(squash(code)) < 3L) {
    return(label_terms(list(code)))
  }
  if (rlang::is_quosure(code)) {
    members <- left_terms(rlang::quo_get_expr(code), shape)
    return(lapply(members, rlang::new_quosure, rlang::quo_get_env(code)))
  }
  members <- as.list(code)[-1L]
  terms <- label_terms(members)
  named <- which(nzchar(names(members)))
  structure(terms, names = replace(names(terms), named, names(members)[named]))
}

check_left_side <- function(left, shape, call) {
  if (is.null(left)) {
    if (shape == "candidates") stop_shape(call, shape, "has no left side")
  } else if (shape == "scores") {
    stop_shape(call, shape, "has a left side but no bar")
  } else if (shape == "rankings") {
    stop_shape(call, shape, "has a left side but no bar. With a truth, use a comparison")
  } else if (is_dot(left[[1L]])) {
    stop_shape(call, shape, "has a dot on the left")
  }
}

pair_up <- function(left, terms, shape, call) {
  has_left <- !is.null(left)
  count <- has_left + length(terms)
  if (count < 2L || (count > 2L && (shape == "pair" || (shape == "curves" && !has_left)))) {
    stop_shape(call, shape, paste("has", count_of(count, "term")))
  }
  if (has_left) {
    list(x = left, y = terms)
  } else if (count == 2L) {
    list(x = terms[1L], y = terms[2L])
  } else {
    list(x = terms)
  }
}

stop_shape <- function(call, shape, fault) {
  text <- "The formula must have the form %s, but it %s."
  stop_in(call, sprintf(text, input_shapes[[shape]], fault))
}

check_term_count <- function(count, noun, call) {
  if (count > most_terms) {
    stop_in(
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
  is_sum <- function(part) is_call_to(squash(part), "+", 2L)
  is_call_to(code, "+", 2L) && !is_sum(code[[2L]]) && !is_sum(code[[3L]]) && !has_dot(code)
}

pair_terms <- function(code, grammar) {
  terms <- label_terms(as.list(code)[-1L])
  for (i in which(vapply(terms, is_sum_of_columns, NA, grammar$columns))) {
    warn_doubt(grammar$call, formula_doubts, "terms_as_sum", code = names(terms)[i])
  }
  terms
}

has_dot <- function(code) {
  holds_dot <- function(part) is_dot(part) || (is_call_to(part, "(") && has_dot(part[[2L]]))
  any(vapply(chain_of(squash(code), c("+", "-"))$operands, holds_dot, NA))
}

label_terms <- function(terms) {
  terms <- lapply(terms, as_term)
  label <- function(term) {
    column <- if (is.name(term) || is_from_pronoun(term)) c(member_name(term), term)[[1L]]
    if (is.null(column)) deparse1(term) else as.character(column)
  }
  structure(terms, names = vapply(lapply(terms, squash), label, ""))
}

# Text names a column.
as_term <- function(code) {
  if (is_string(squash(code)) && nzchar(squash(code))) as.name(squash(code)) else code
}

# The terms of a right side: `+` adds one, and `-` removes one that came before.
list_terms <- function(code, grammar) {
  read <- read_chain(code, grammar)
  if (length(read$sums) > 0L) {
    warn_doubt(grammar$call, formula_doubts, "sum_as_terms", code = read$sums[1L])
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
  never_added <- labels[removed & first_added > seq_along(labels)]
  if (length(never_added) > 0L) check_removal(never_added, code, grammar)
  last_removed <- length(labels) + 1L - match(labels, rev(replace(labels, !removed, NA)))
  kept <- terms[!removed & (is.na(last_removed) | seq_along(labels) > last_removed)]
  list(terms = kept[!duplicated(names(kept))], sums = unlist(lapply(parts, `[[`, "sums")))
}

read_operand <- function(code, is_removed, grammar) {
  if (rlang::is_quosure(code)) {
    return(read_quosure(code, grammar))
  }
  if (is_dot(code)) {
    return(list(terms = dot_terms(grammar)))
  }
  if (is_call_to(code, "(")) {
    return(read_parentheses(code, is_removed, grammar))
  }
  if (is_call_to(code, model_operators, 2L)) stop_arithmetic(code, grammar$call)
  list(terms = label_terms(list(code)))
}

read_parentheses <- function(code, is_removed, grammar) {
  inner <- code[[2L]]
  if (has_dot(inner) || (is_removed && is.name(inner))) {
    return(read_chain(inner, grammar))
  }
  if (is_sum_of_terms(inner, grammar)) {
    sums <- if (!is_removed) deparse1(squash(code))
    return(list(terms = read_chain(inner, grammar)$terms, sums = sums))
  }
  list(terms = label_terms(list(code)))
}

# What `{{ }}` brings may be several terms, or arithmetic as in dplyr. It keeps its own scope.
read_quosure <- function(quosure, grammar) {
  code <- rlang::quo_get_expr(quosure)
  grammar$scope <- rlang::quo_get_env(quosure)
  is_list <- has_dot(code) || is_sum_of_terms(code, grammar)
  read <- if (is_list) read_chain(code, grammar) else list(terms = label_terms(list(code)))
  read$terms <- lapply(read$terms, rlang::new_quosure, grammar$scope)
  read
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
    stop_in(grammar$call, "The dot in a formula needs `data` with named columns of scores.")
  }
  structure(lapply(others, as.name), names = others)
}

# Without a dot, `a - b` is more likely a difference than a removal of nothing.
check_removal <- function(never_added, code, grammar) {
  if (!has_dot(code)) stop_arithmetic(code, grammar$call)
  unknown <- setdiff(never_added, grammar$columns$names)
  if (length(unknown) > 0L) {
    cause <- describe_unknown_column(unknown[1L], grammar$columns$names)
    stop_code(grammar$call, paste("-", unknown[1L]), cause)
  }
}

stop_arithmetic <- function(code, call) {
  stop_in(
    call, sprintf("Cannot read `%s` as a list of terms.", deparse(squash(code), 500L, nlines = 1L)),
    "Join them with `+`. Wrap arithmetic in `I()`, as in `I(-loss)`, and give groups as `by`."
  )
}

# With or without parentheses.
is_sum_of_columns <- function(code, columns) {
  code <- squash(code)
  joins_names(if (is_call_to(code, "(")) code[[2L]] else code, columns$names)
}

formula_doubts <- list(
  sum_as_terms = function(doubt) {
    list(
      finding = sprintf("`%s` was read as separate terms, as in `lm()`.", doubt$code),
      advice = sprintf(
        "For their sum, write `I%s`. Otherwise leave out the parentheses.", doubt$code
      )
    )
  },
  terms_as_sum = function(doubt) {
    list(
      finding = sprintf("`%s` was read as the sum of these columns.", doubt$code),
      advice = sprintf(
        "This function compares one pair. If the sum is meant, write `I%s`.", doubt$code
      )
    )
  },
  sum_on_left = function(doubt) {
    list(
      finding = sprintf("The left side, `%s`, was read as the sum of these columns.", doubt$code),
      advice = c(
        if (is.null(doubt$members)) {
          "For all pairs, put all the terms on the right, as in `~ a + b + c`."
        } else {
          sprintf("For a panel, write `cbind(%s)`.", toString(backticked_if_needed(doubt$members)))
        },
        "If the sum is meant, wrap it in `I()`."
      )
    )
  }
)
