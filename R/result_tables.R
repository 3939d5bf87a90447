# Results that are data frames, in the hands of base R and dplyr. A result's attributes speak for
# all of its rows, so a table stays a result only as long as they do.

# For each class: the `columns` that its methods need, the `key` that tells its curves apart, and
# its heading(), a named list. Results can be bound if their headings agree wherever the names do.
table_kinds <- function() {
  list(
    tau_items = list(columns = item_columns, heading = function(result) {
      list(all = own_attributes(result, but = "doubts"))
    }),
    tau_profile = list(columns = c("k", "tau"), key = "y", heading = profile_heading),
    tau_stability = list(columns = stability_columns, key = "score", heading = stability_heading),
    summary.tau_stability = list(
      columns = stability_summary_columns, key = "score", heading = stability_heading
    ),
    tau_permutations = list(columns = permutation_columns, heading = permutations_heading)
  )
}

#' @evalNamespace register_table_methods()
register_table_methods <- function() {
  methods <- c(
    `"["` = "subset_result", `"[<-"` = "replace_in_result", `"[[<-"` = "replace_in_result",
    `"$<-"` = "replace_column_of_result", `"names<-"` = "rename_result", rbind = "rbind_results",
    `dplyr::dplyr_col_modify` = "modify_result", `dplyr::dplyr_reconstruct` = "reconstruct_result"
  )
  classes <- rep(names(table_kinds()), each = length(methods))
  sprintf("S3method(%s,%s,%s)", names(methods), classes, methods)
}

kind_of_table <- function(result) {
  kinds <- table_kinds()
  kinds[[intersect(class(result), names(kinds))[1L]]]
}

# A `table` that was made of the rows of `result`, as a result if it still can be one.
restore_result <- function(table, result) {
  if (!is.data.frame(table)) {
    return(table)
  }
  if (!has_columns(table, kind_of_table(result)$columns)) {
    return(as_plain_table(table))
  }
  kept <- c(own_attributes(result), list(class = oldClass(result)))
  for (name in names(kept)) attr(table, name) <- kept[[name]]
  table
}

# The same for a `table` of the rows of several `parts`.
restore_bound <- function(table, parts) {
  parts <- Filter(function(part) NROW(part) > 0L, parts)
  table <- as_plain_table(table)
  if (length(parts) == 0L || !have_one_heading(parts)) {
    return(table)
  }
  result <- parts[[1L]]
  facts <- unlist(lapply(unname(parts), function(part) attr(part, "about")$scores), FALSE)
  if (!is.null(facts)) attr(result, "about")$scores <- facts[!duplicated(names(facts))]
  attr(result, "doubts") <- join_doubts(parts, kind_of_table(result)$key)
  restore_result(table, result)
}

have_one_heading <- function(parts) {
  kind <- kind_of_table(parts[[1L]])
  if (is.null(kind) || length(unique(lapply(parts, class))) > 1L) {
    return(FALSE)
  }
  lines <- unlist(lapply(unname(parts), kind$heading), recursive = FALSE)
  identical(unname(lines), unname(lines[match(names(lines), names(lines))]))
}

# A doubt that only some curves have says whose it is.
join_doubts <- function(parts, key) {
  doubts <- lapply(unname(parts), attr, "doubts")
  curves <- if (!is.null(key)) lapply(unname(parts), function(one) as.character(unique(one[[key]])))
  if (length(unique(doubts)) > 1L && length(unique(curves)) > 1L) {
    name_curves <- function(doubt, curves) c(doubt, if (is.null(doubt$whose)) list(whose = curves))
    doubts <- Map(function(own, curves) lapply(own, name_curves, curves), doubts, curves)
  }
  joined <- unique(unlist(doubts, recursive = FALSE))
  if (length(joined) > 0L) joined
}

subset_result <- function(x, ...) {
  restore_result(NextMethod(), x)
}

replace_in_result <- function(x, ..., value) {
  table <- NextMethod()
  # New rows come from elsewhere, as in `x[n + 1, ] <- y`.
  if (nrow(table) > nrow(x)) restore_bound(table, list(x, value)) else restore_result(table, x)
}

replace_column_of_result <- function(x, name, value) {
  restore_result(NextMethod(), x)
}

rename_result <- function(x, value) {
  restore_result(NextMethod(), x)
}

rbind_results <- function(...) {
  parts <- list(...)
  is_option <- seq_along(parts) %in% which(names(parts) %in% names(formals(rbind.data.frame)))
  restore_bound(rbind.data.frame(...), parts[!is_option])
}

modify_result <- function(data, cols) {
  restore_result(dplyr::dplyr_col_modify(as_plain_table(data), cols), data)
}

# dplyr offers only its first table as the `template`, whatever else the rows came from.
reconstruct_result <- function(data, template) {
  columns <- kind_of_table(template)$columns
  is_own <- function(column) all(data[[column]] %in% template[[column]])
  parts <- tables_in_bind_rows(template)
  if (!is.null(parts)) {
    restore_bound(data, parts)
  } else if (all(vapply(columns, is_own, NA))) {
    restore_result(data, template)
  } else {
    as_plain_table(data)
  }
}

# The tables that dplyr::bind_rows() is binding, which it passes to no method. Should it come to
# keep them elsewhere, its result is a plain data frame.
tables_in_bind_rows <- function(first) {
  for (i in rev(seq_len(sys.nframe()))) {
    if (identical(sys.function(i), dplyr::bind_rows)) {
      tables <- get0("dots", sys.frame(i), inherits = FALSE)
      return(if (is.list(tables) && identical(tables[1L][[1L]], first)) tables)
    }
  }
}
