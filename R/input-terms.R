# The values of a formula's terms.

evaluate_term <- function(term, columns, scope, call) {
  code <- squash(term)
  names <- value_names(code)
  refuse_repeated_columns(columns, names, call)
  evaluate <- function() {
    if (identical(code, term) && !any(c(".data", ".env") %in% names)) {
      return(eval(term, columns$values, scope))
    }
    named <- lapply(list(names, pronoun_columns(code)), intersect, columns$names)
    evaluate_masked(term, scope, named[[1L]], named[[2L]], columns, call)
  }
  explain_failure(evaluate(), code, columns, scope, call)
}

# One side of the scores, with a column for each term.
evaluate_terms <- function(terms, columns, scope, call) {
  labels <- names(terms)
  name_of <- function(code) if (is.name(code)) as.character(code) else NA_character_
  names <- vapply(lapply(terms, squash), name_of, "")
  is_column <- !is.na(names) & names %in% columns$names
  values <- vector("list", length(terms))
  values[is_column] <- take_columns(columns, names[is_column], call)
  values[!is_column] <- lapply(terms[!is_column], evaluate_term, columns, scope, call)
  for (j in which(is_column)) {
    check_score_type(values[[j]], sprintf("Column `%s`", labels[j]), call, in_table = TRUE)
  }
  bind_sides(Map(as_side, values, labels, list(call), TRUE), call)
}

# The first of some `terms`, as the user would have typed it without `{{ }}` or `.data`.
type_term <- function(terms) {
  code <- squash(terms[[1L]])
  if (is_from_pronoun(code)) as.name(member_name(code)) else code
}
