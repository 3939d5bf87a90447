# Names the rankings that align_scores() is given, and makes a row for each of their items.

# The name given, else the variable's, else V1, V2, ...
name_arguments <- function(expressions) {
  labels <- paste0("V", seq_along(expressions))
  is_variable <- vapply(expressions, is.name, NA)
  labels[is_variable] <- as.character(expressions[is_variable])
  given <- nzchar(names(expressions))
  labels[given] <- names(expressions)[given]
  labels
}

# A lone value under an option's name becomes a ranking of one item, which it may well be.
check_options_as_rankings <- function(arguments, call) {
  is_lone <- function(value) is.atomic(value) && length(value) == 1L && is.null(names(value))
  lone <- vapply(arguments, is_lone, NA)
  names <- as.character(names(arguments))
  # With a dot, such a name can only mean an option.
  dotted <- names %in% c(".item", ".Items") | (lone & grepl("^[.][a-z][a-z_.]*$", names))
  suspects <- Filter(function(j) dotted[j] || names_option(names[j], arguments[[j]]), which(
    dotted | (lone & nzchar(names))
  ))
  for (j in suspects) {
    if (dotted[j] || !looks_like_ids(arguments[[j]])) {
      stop_in(
        call, sprintf("`align_scores()` has no option `%s`.", names[j]), option_remedy(names[j])
      )
    }
  }
  if (length(suspects) > 0L) {
    warn_doubt(call, alignment_doubts, "option_as_ranking", name = names[suspects[1L]])
  }
}

# A ranking may well be called B, and `k` is an option only if it is a number.
names_option <- function(name, value) {
  options <- c(unlist(public_options()), names(foreign_options), merge_options)
  name %in% setdiff(options, c("B", if (!is.numeric(value)) "k")) || !is.na(own_option_like(name))
}

own_option_like <- function(name) {
  means_items <- utils::adist(name, ".items") <= 2 || name == "catalogue"
  means_match <- name == "match" || (startsWith(name, ".") && utils::adist(name, ".match") <= 2)
  c(".items", ".match")[c(means_items, means_match)][1L]
}

option_remedy <- function(name) {
  own <- own_option_like(name)
  remedy <- if (!is.na(own)) {
    sprintf("Did you mean `%s`%s?", own, if (startsWith(name, ".")) "" else ", with a dot")
  } else if (sub("^[.]", "", name) %in% c("by", merge_options)) {
    "Items are matched by their names or by the first column, and all of them are kept."
  } else {
    "Give options to the function that takes the aligned scores, such as `weighted_tau()`."
  }
  c(remedy, "If it is a ranking of one item, wrap it in `list()`.")
}

merge_options <- c("by.x", "by.y", "all", "all.x", "all.y", "sort", "id", "key", "on", "join")

# The rows of a catalogue come last. They have blank names if only its `size` is known.
empty_alignment <- function(matched, columns, size, call) {
  count <- length(matched$items)
  if (length(matched$rows) > length(columns)) {
    unknown <- which(tabulate(matched$rows[[length(columns) + 1L]], count) == 0L)
    if (length(unknown) > 0L) {
      stop_in(
        call, sprintf("`.items` lacks %s.", enumerate(quoted(as_text(matched$items[unknown])))),
        "It must have every item that a ranking could have listed."
      )
    }
  }
  rows <- if (is.null(size)) count else check_whole(size, ".items", call, count, 2^31 - 1)
  tryCatch(
    {
      names <- as_text(matched$items)
      if (rows > count) names <- c(names, character(rows - count))
      matrix(NA_real_, rows, length(columns), dimnames = list(names, columns))
    },
    error = function(error) {
      stop_in(call, sprintf(
        "There is not enough memory for %s rows, one for each item%s.",
        big_number(rows), if (is.null(size)) "" else " in `.items`"
      ))
    }
  )
}

catalogue_ids <- function(items, call) {
  if (!looks_like_ids(items)) {
    stop_argument(call, ".items", "a vector of ids or a number of items", items)
  }
  ids <- plain_ids(items, ".items", call)
  refuse_blank_ids(ids, ".items", call)
  refuse_repeated_ids(ids, ".items", call, "List each item once, with `unique()`.")
  ids
}
