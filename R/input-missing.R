uses <- c(
  "everything", "all.obs", "complete.obs", "na.or.complete", "pairwise.complete.obs", "na.last",
  "union"
)

check_use <- function(use, call) {
  if (length(use) > 1L) {
    abort_argument(call, "use", "a single string", use)
  }
  check_choice(use, uses, "use", call)
}

# Drops rows, or refuses them. What differs between pairs of columns is left to the C++ side.
apply_use <- function(scores, call, grouped) {
  use <- scores$use
  by_pair <- c("pairwise.complete.obs", "union")
  if (any(use == c("everything", "na.last", if (scores$is_table) by_pair))) {
    return(scores)
  }
  incomplete <- if (use == "union") missing_from_both(scores) else incomplete_rows(scores)
  if (use == "complete.obs" && !grouped && all(incomplete)) {
    abort_no_complete_items(call)
  }
  if (!any(incomplete)) {
    return(scores)
  }
  if (use == "all.obs") {
    remedy <- "`use = \"all.obs\"` allows none; `\"complete.obs\"` drops such items."
    abort_missing(scores, which.max(incomplete), call, remedy)
  }
  keep_rows(scores, which(!incomplete))
}

keep_rows <- function(scores, rows) {
  scores$kept <- if (is.null(scores$kept)) rows else scores$kept[rows]
  scores$n <- length(rows)
  for (side in c("x", if (!is.null(scores$y)) "y")) {
    scores[[side]] <- lapply(scores[[side]], take_rows, rows)
  }
  scores
}

missing_matrix <- function(block) {
  matrix(cpp_is_missing(block), NROW(block), NCOL(block))
}

# A single FALSE stands for "none", which spares long complete vectors an allocation.
incomplete_rows <- function(scores) {
  incomplete <- logical(min(1L, scores$n))
  for (block in Filter(cpp_count_missing, c(scores$x, scores$y))) {
    missing <- if (is.matrix(block)) rowSums(missing_matrix(block)) > 0 else cpp_is_missing(block)
    incomplete <- incomplete | missing
  }
  incomplete
}

missing_from_both <- function(scores) {
  cpp_is_missing(scores$x[[1L]]) & cpp_is_missing(scores$y[[1L]])
}

# `...` has the lines that follow the first.
abort_missing <- function(scores, row, call, ...) {
  for (side in scores$sides) {
    missing <- unlist(lapply(side$blocks, function(block) cpp_is_missing(take_rows(block, row))))
    if (any(missing)) {
      label <- label_columns(side, which.max(missing), capital = TRUE)
      abort(call, sprintf("%s has a missing score at position %d.", label, row), ...)
    }
  }
}

abort_no_complete_items <- function(call) {
  abort(call, "No item has all its scores, and `use = \"complete.obs\"` needs some.")
}
