# Makes a result, and reads from it what every method needs.

# Raise it whenever a result is stored in another way, and teach upgrade_result() the step.
result_format <- 7L

# `about` has the facts that its printout needs. A result's facts speak for all of its rows, so a
# data frame notes how many it has.
new_result <- function(value, class, about) {
  about$format <- result_format
  if (is.data.frame(value)) {
    about$rows <- .row_names_info(value, 2L)
    class <- c(class, "data.frame")
  }
  attr(value, "about") <- about
  `class<-`(value, class)
}

# The summary of a `result` has its facts and its doubts, unless it brings its own.
new_summary <- function(value, result, about = attr(result, "about"),
                        doubts = attr(result, "doubts")) {
  add_doubts(new_result(value, paste0("summary.", class(result)[1L]), about), doubts)
}

# The columns that the methods of each data frame need.
needed_columns <- list(
  tau_items = c("item", "rank_x", "rank_y", "loss"),
  tau_profile = c("k", "tau"),
  tau_stability = c("score", "size", "estimate", "low", "high", "projected"),
  summary.tau_stability = c(
    "score", "clusters", "estimate", "low", "high", "needed", "needed.low", "needed.high", "verdict"
  ),
  tau_permutations = c("weigher", "tau", "weighted_tau", "count")
)

# The first step of every method. A data frame that has gained rows, or lost a column that it needs,
# comes back as a plain one.
open_result <- function(result) {
  result <- upgrade_result(result)
  if (is.data.frame(result)) {
    about <- attr(result, "about")
    is_whole <- all(unlist(needed_columns[class(result)]) %in% names(result)) &&
      isTRUE(nrow(result) <= about$rows)
    # The facts of a stability go by the names of its scores.
    is_renamed <- "score" %in% unlist(needed_columns[class(result)]) &&
      !all(result[["score"]] %in% names(about$scores))
    if (!is_whole || is_renamed) return(as_plain_table(result))
  }
  result
}

# The same for a method that has no counterpart for a plain data frame. `...` are its own dots.
open_for_method <- function(.result, ...) {
  call <- sys.call(sys.parent())
  result <- open_result(.result)
  if (!is_result(result)) {
    stop_in(call, "This table has gained rows or lost columns, so it is no longer a result.")
  }
  check_method_dots(call, level_of(result), ..., .method = sys.function(sys.parent()))
  result
}

is_result <- function(x) {
  !is.null(attr(x, "about"))
}

index_of_result <- function(result) {
  index_of(attr(result, "about")$weighting)
}

level_of <- function(result) {
  attr(result, "about")$level
}

# The doubts that a result has stored, with their words. `own` has those of its feature.
doubts_of <- function(result, own = NULL) {
  table <- c(own, cell_doubts, status_doubts, tie_doubts, sample_doubts, retired_doubts)
  lapply(attr(result, "doubts"), function(doubt) c(doubt, list(words = table[[doubt$kind]])))
}

# A paragraph for each doubt.
word_cautions <- function(doubts) {
  caution <- function(doubt) paste(c("Caution:", word_doubt(doubt)$finding), collapse = " ")
  vapply(doubts, caution, "")
}

# One sentence for all of them, to go under a plot.
word_briefly <- function(doubts) {
  brief <- function(words) {
    clause <- gsub("`|[.]$", "", words$finding[1L])
    c(words$brief, sub("^([A-Z][a-z]* )", "\\L\\1", clause, perl = TRUE))[1L]
  }
  briefs <- unique(unlist(lapply(lapply(doubts, word_doubt), brief)))
  briefs <- briefs[!is.na(briefs)]
  if (length(briefs) > 0L) sprintf("Caution: %s.", paste(briefs, collapse = "; "))
}

# as.data.frame() for a result with several `tables`, which table_of() makes. In
# `as.data.frame(x, "pairs")`, the name of the table arrives as the row names.
pick_table <- function(result, table_of, tables, which, is_default, row_names, call) {
  if (is_default && is_string(row_names) && row_names %in% tables) {
    return(table_of(result, row_names, call))
  }
  `rownames<-`(table_of(result, which, call), row_names)
}

# The matrix of confint().
name_bounds <- function(bounds, names, level) {
  percents <- format(50 * (1 + c(-level, level)), trim = TRUE, scientific = FALSE, digits = 3)
  structure(bounds, dimnames = list(names, paste(percents, "%")))
}

as_plain_table <- function(table) {
  for (name in c("about", "doubts")) attr(table, name) <- NULL
  oldClass(table) <- grep("^(summary[.])?tau_", oldClass(table), value = TRUE, invert = TRUE)
  table
}
