# What `use` does: which rows it drops or refuses, and what it leaves to the core.

uses_by_row <- c("complete.obs", "na.or.complete")
uses_by_pair <- c("pairwise.complete.obs", "union")

ranks_last <- function(use) {
  use %in% c("na.last", "union")
}

# Drops rows, or refuses them. What differs between pairs of columns is left to the core, as
# `use_in_core`.
apply_use <- function(scores, call) {
  use <- scores$use_in_core <- scores$use
  if (any(use == c("everything", "na.last"))) {
    return(scores)
  }
  if (has_table(scores) && any(use == uses_by_pair)) {
    has_units <- any(c("item", "cluster") %in% names(scores$keys))
    return(if (has_units) drop_unused_rows(scores, call) else scores)
  }
  scores$use_in_core <- "na.last"
  drop_incomplete_rows(scores, call)
}

drop_incomplete_rows <- function(scores, call) {
  use <- scores$use
  kept <- kept_rows(scores, call, if (use == "union") use else "pairwise.complete.obs")
  if (all(use == "complete.obs", is.null(scores$keys$by), length(kept) == 0L)) {
    stop_no_complete_items(call, if (has_table(scores)) {
      "To use the items that each pair of columns has, set `use = \"pairwise.complete.obs\"`."
    })
  }
  if (use == "all.obs" && length(kept) < scores$n) {
    remedy <- "`use = \"all.obs\"` allows none; `\"complete.obs\"` drops such items."
    stop_missing(scores, which.max(c(kept, 0L) != seq_len(length(kept) + 1L)), call, remedy)
  }
  if (length(kept) == scores$n) scores else keep_rows(scores, kept)
}

# A row that no pair of columns uses is of no item and no cluster, and needs no key.
drop_unused_rows <- function(scores, call) {
  used <- kept_rows(scores, call, "union")
  needs_two <- scores$use == "pairwise.complete.obs" && is.null(scores$y)
  if (needs_two && has_gaps(scores)) {
    missing <- 0
    for (block in scores$x$blocks) {
      missing <- missing + rowSums(matrix(cpp_is_missing(block), scores$n))
    }
    used <- which(scores$x$width - missing >= 2)
  }
  if (length(used) == scores$n) scores else keep_rows(scores, used)
}

# The number of missing scores in each block, `x` first.
count_missing <- function(scores, blocks = all_blocks(scores)) {
  vapply(blocks, cpp_count_missing, 0)
}

has_gaps <- function(scores) {
  for (block in all_blocks(scores)) if (cpp_count_missing(block) > 0) return(TRUE)
  FALSE
}

# The rows that are complete, or under "union" not missing from all columns.
kept_rows <- function(scores, call, use) {
  if (!has_gaps(scores)) {
    return(seq_len(scores$n))
  }
  cpp_kept_rows(scores, use, new_context(call, 1L, activity = NULL))
}

# `...` has the lines that follow the first.
stop_missing <- function(scores, row, call, ...) {
  for (side in scores[c("x", "y")]) {
    missing <- unlist(lapply(side$blocks, function(block) cpp_is_missing(take_rows(block, row))))
    if (any(missing)) {
      label <- label_columns(side, which.max(missing), capital = TRUE)
      stop_in(call, sprintf("%s has a missing score at position %d.", label, row), ...)
    }
  }
}

stop_no_complete_items <- function(call, ...) {
  stop_in(call, "No item has all its scores, and `use = \"complete.obs\"` needs some.", ...)
}

stop_missing_in_sample <- function(scores, call) {
  missing <- missing_by_column(scores)
  complete <- kept_rows(scores, call, "pairwise.complete.obs")
  left <- paste(big_number(length(complete)), "of", big_number(scores$n))
  refuse_empty_columns(missing, scores, call)
  # Where `item` names the rows, a gap often comes from a misspelt one.
  lacking <- if (!is.null(scores$keys$item) && !scores$has_means) {
    items <- list(names = unique(label_rows(scores)[setdiff(seq_len(scores$n), complete)]))
    sprintf("They are of %s.", label_some(some_of(items, seq_along(items$names)), "item"))
  }
  stop_in(
    call, sprintf("Some scores are missing: %s.", list_missing(missing)), lacking,
    "Choose by the cause:",
    sprintf("* Not measured: `use = \"complete.obs\"` drops those rows, which leaves %s.", left),
    if (!is_panel(scores)) {
      "* If that is too few: `use = \"pairwise.complete.obs\"` gives each pair its own."
    },
    "* Absent from a top-k list: `index = \"rbo\"` or `use = \"union\"`, with `by` for the query.",
    "* Absent from a list, and the rows are the whole catalogue: `use = \"na.last\"`."
  )
}

# No `use` would help, since that column has no ranking. `counts` are named for a message.
refuse_empty_columns <- function(counts, scores, call) {
  empty <- names(counts)[counts == scores$n]
  if (length(empty) > 0L && scores$n > 0L) {
    stop_in(call, sprintf("There are no scores in %s.", enumerate(empty)), "Leave them out.")
  }
}

# The counts that are not 0, named for a message.
missing_by_column <- function(scores) {
  counts <- count_missing(scores, as_vectors(all_blocks(scores)))
  labels <- backticked(c(name_columns(scores$x), if (!is.null(scores$y)) name_columns(scores$y)))
  if (!is.null(scores$y) && !is_panel(scores)) labels[1L] <- "the truth"
  structure(counts, names = labels)[counts > 0]
}

# As in "4 in `a` and 2 in `b`".
list_missing <- function(counts) {
  enumerate(paste(big_number(counts), "in", names(counts)), most = 12L)
}
