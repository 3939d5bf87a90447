# All that `use` does: which rows it drops, what it leaves to the core, and what some functions
# refuse.

check_use <- function(use, call) {
  if (length(use) > 1L) {
    abort_argument(call, "use", "a single string", use)
  }
  check_option(use, "use", call)
}

# Drops rows, or refuses them. What differs between pairs of columns is left to the core, as
# `use_in_core`.
apply_use <- function(scores, call) {
  use <- scores$use_in_core <- scores$use
  by_pair <- c("pairwise.complete.obs", "union")
  if (any(use == c("everything", "na.last", if (has_table(scores)) by_pair))) {
    return(scores)
  }
  scores$use_in_core <- "na.last"
  kept <- kept_rows(scores, call, if (use == "union") use else "pairwise.complete.obs")
  if (all(use == "complete.obs", is.null(scores$keys$by), length(kept) == 0L)) {
    abort_no_complete_items(call, if (has_table(scores)) {
      "To use the items that each pair of columns has, set `use = \"pairwise.complete.obs\"`."
    })
  }
  if (use == "all.obs" && length(kept) < scores$n) {
    remedy <- "`use = \"all.obs\"` allows none; `\"complete.obs\"` drops such items."
    abort_missing(scores, which.max(c(kept, 0L) != seq_len(length(kept) + 1L)), call, remedy)
  }
  if (length(kept) == scores$n) scores else keep_rows(scores, kept)
}

check_use_with_weighting <- function(scores, weighting, call) {
  if (has_both_tails(weighting) && any(scores$use == c("na.last", "union"))) {
    abort(
      call, sprintf("`tails = \"both\"` cannot be combined with `use = \"%s\"`.", scores$use),
      "Missing scores would be ranked at the bottom, and so count as extreme."
    )
  }
  top_k <- c(weighting$top_k, Inf)[1L]
  if (scores$use == "union" && top_k < scores$n && all(count_missing(scores) == 0)) {
    groups <- groups_of(scores, new_context(call, 1L, activity = NULL))
    if (top_k < longest_ranking(scores, groups)) doubt(call, "uncut_lists", top_k = top_k)
  }
}

# The number of missing scores in each block, `x` first.
count_missing <- function(scores, blocks = all_blocks(scores)) {
  vapply(blocks, cpp_count_missing, 0)
}

# As in cor(), an NA that comes from missing scores gets no warning.
doubt_missing_scores <- function(scores) {
  if (scores$use == "everything" && any(count_missing(scores) > 0)) {
    lacking <- lapply(scores[c("x", "y")], function(side) {
      which(count_missing(scores, as_vectors(side$blocks)) > 0)
    })
    new_doubt("missing_scores", columns = culprits(lacking$x, lacking$y, scores))
  }
}

# The rows that are complete, or under "union" not missing from all columns.
kept_rows <- function(scores, call, use) {
  if (all(count_missing(scores) == 0)) {
    return(seq_len(scores$n))
  }
  cpp_kept_rows(scores, use, new_context(call, 1L, activity = NULL))
}

# For each column of `y`, the scores of `x` and that column, on the rows that this pair keeps.
split_into_pairs <- function(scores, call) {
  lapply(split_side(scores$y), function(side) {
    scores$y <- side
    if (scores$use_in_core == "na.last") scores else apply_use(scores, call)
  })
}

# A list of the `scores` and `names` of the candidates: one for all, unless pairwise deletion leaves
# them different items.
split_by_items <- function(scores, names, call) {
  if (scores$use_in_core == "pairwise.complete.obs") {
    pairs <- split_into_pairs(scores, call)
    if (length(unique(lapply(pairs, `[[`, "kept"))) > 1L) {
      return(Map(list, scores = pairs, names = names))
    }
    scores$use <- "na.or.complete" # which now drops the same rows
    scores <- apply_use(scores, call)
  }
  list(list(scores = scores, names = names))
}

# `...` has the lines that follow the first.
abort_missing <- function(scores, row, call, ...) {
  for (side in scores[c("x", "y")]) {
    missing <- unlist(lapply(side$blocks, function(block) cpp_is_missing(take_rows(block, row))))
    if (any(missing)) {
      label <- label_columns(side, which.max(missing), capital = TRUE)
      abort(call, sprintf("%s has a missing score at position %d.", label, row), ...)
    }
  }
}

abort_no_complete_items <- function(call, ...) {
  abort(call, "No item has all its scores, and `use = \"complete.obs\"` needs some.", ...)
}

catalogue_remedy <-
  "Add their catalogue with `align_scores(.items = )`, and set `use = \"na.last\"`."

check_use_in_test <- function(scores, call) {
  if (scores$use == "union") {
    abort(
      call, "A test cannot take `use = \"union\"`: on their union, unrelated lists look opposed.",
      catalogue_remedy
    )
  }
  lacks <- count_missing(scores) > 0
  if (scores$use == "everything" && any(lacks)) {
    doubt(call, "missing_in_test")
  } else if (all(lacks) && length(kept_rows(scores, call, "union")) == scores$n) {
    doubt(call, "union_in_test")
  }
}

check_use_in_comparison <- function(scores, names, call) {
  if (scores$use == "union" && has_table(scores) && is.null(scores$keys$by)) {
    abort(
      call, "`use = \"union\"` gives each candidate its own items, so several of them need `by`.",
      "For one list each, add the catalogue with `align_scores(.items = )`,",
      "and set `use = \"na.last\"`."
    )
  }
  refuse_missing_in_sample(scores, names, call)
}

refuse_missing_in_sample <- function(scores, names, call) {
  missing <- if (scores$use == "everything") missing_by_column(scores, names)
  if (length(missing) > 0L) {
    complete <- length(kept_rows(scores, call, "pairwise.complete.obs"))
    has_truth <- !is.null(scores$y)
    abort(
      call, sprintf("Some scores are missing: %s. Set `use` by the cause:", list_missing(missing)),
      sprintf(
        "* Not measured: \"complete.obs\" drops those rows for all, which leaves %s of %s.",
        big_number(complete), big_number(scores$n)
      ),
      if (!has_truth || !is_panel(scores)) {
        sprintf(
          "* Not measured, and too few rows are left: \"pairwise.complete.obs\" gives %s its own.",
          if (has_truth) "each" else "each pair"
        )
      },
      sprintf(
        "* Absent from a top-k list: \"union\"%s.",
        if (has_truth) ", with `by` for the query or user" else ""
      ),
      "* Absent from a list, and the rows are the whole catalogue: \"na.last\"."
    )
  }
}

# Whether to drop the cells that are missing.
check_use_in_stability <- function(use, call) {
  use <- check_use(use, call)
  if (!use %in% c("everything", "complete.obs")) {
    remedy <- "Scores are averaged, so a missing one can only be left out of its item's mean."
    abort_argument(call, "use", "\"everything\" or \"complete.obs\"", use, remedy)
  }
  use == "complete.obs"
}

refuse_missing_cells <- function(scores, call) {
  if (any(count_missing(scores) > 0)) {
    missing <- count_missing(scores, as_vectors(scores$x$blocks))
    abort(
      call,
      sprintf(
        "Some scores are missing: %s in %s.",
        big_number(sum(missing)), label_columns(scores$x, which(missing > 0))
      ),
      "Set `use = \"complete.obs\"` to leave them out of the means, or fill them in."
    )
  }
}

# The counts that are not 0, named for a message, of the truth and of the candidates with `names`.
missing_by_column <- function(scores, names) {
  if (any(count_missing(scores) > 0)) {
    counts <- count_missing(scores, as_vectors(all_blocks(scores)))
    truth <- if (is_panel(scores)) vapply(split_side(scores$x), `[[`, "", "label") else "the truth"
    labels <- c(if (!is.null(scores$y)) truth, backticked(names))
    structure(counts, names = labels[seq_along(counts)])[counts > 0]
  }
}

# As in "4 in `a` and 2 in `b`".
list_missing <- function(counts) {
  enumerate(paste(vapply(counts, big_number, ""), "in", names(counts)), most = 12L)
}
