# Lays scores out by item and cluster, from a wide table or a long one.

# The table of scores, with the `cells` of each score, by its name: their `values`, their `items`
# and `clusters` as from find_units(), and whether it is known that the table `is_complete`, in
# which case the values are a matrix of clusters by items.
as_cell_table <- function(input, decreasing, use, context) {
  call <- context$call
  drops <- check_use_for_cells(use, call) == "complete.obs"
  given <- names(input$keys)[!vapply(input$keys, is.null, NA)]
  if (length(given) < 2L && (!input$x$is_table || (input$is_formula && length(given) == 0L))) {
    stop_lacking_key(call)
  }
  context$no_memory <- function() "There is not enough memory for this table and `B`."
  with_memory_message(context, {
    scores <- as_score_table(input, NULL, decreasing, "na.last", context, averages = FALSE)
    if (length(given) == 0L) scores$x <- leave_out_ids(scores$x, call)
    if (!drops) refuse_missing_cells(scores, call)
    c(scores, list(cells = lay_out_cells(scores, call)))
  })
}

lay_out_cells <- function(scores, call) {
  input <- scores$input
  columns <- averageable_columns(scores, call, allow_missing = TRUE)
  if (length(columns) == 0L) stop_in(call, "`x` has no column of scores.")
  if (length(scores$keys) < 2L) {
    name <- if (input$is_formula) "x" else name_variable(input$typed[[1L]], "x")
    return(structure(list(wide_cells(columns, scores, names(scores$keys), call)), names = name))
  }
  cells <- lapply(columns, function(values) {
    if (anyNA(values)) scores <- keep_rows(scores, which(!is.na(values)))
    list(
      values = values[!is.na(values)], items = find_units("item", scores, call),
      clusters = find_units("cluster", scores, call), is_complete = FALSE
    )
  })
  structure(cells, names = name_candidates(input, 1L))
}

check_use_for_cells <- function(use, call) {
  use <- check_use(use, call)
  if (!use %in% c("everything", "complete.obs")) {
    remedy <- "Scores are averaged, so a missing one can only be left out of its item's mean."
    stop_argument(call, "use", "\"everything\" or \"complete.obs\"", use, remedy)
  }
  use
}

refuse_missing_cells <- function(scores, call) {
  if (any(count_missing(scores) > 0)) {
    missing <- count_missing(scores, as_vectors(scores$x$blocks))
    empty <- utils::head(which(missing == scores$n), 9L)
    labels <- vapply(empty, label_columns, "", side = scores$x)
    refuse_empty_columns(structure(missing[empty], names = labels), scores, call)
    stop_in(
      call,
      sprintf(
        "Some scores are missing: %s in %s.",
        big_number(sum(missing)), label_columns(scores$x, which(missing > 0))
      ),
      "Set `use = \"complete.obs\"` to leave them out of the means, or fill them in."
    )
  }
}

# The columns of both sides, as doubles that have a mean.
averageable_columns <- function(scores, call, allow_missing = FALSE) {
  is_fit <- function(values) !has_infinite(values) && (allow_missing || !anyNA(values))
  unlist(recursive = FALSE, lapply(unname(scores[c("x", "y")]), function(side) {
    columns <- lapply(as_vectors(side$blocks), as_doubles)
    unfit <- union(side$ordinal, which(!vapply(columns, is_fit, NA)))
    if (length(unfit) > 0L) {
      stop_in(
        call,
        sprintf(
          "Each item's scores are averaged, so %s must hold finite numbers.",
          label_columns(side, sort(unfit))
        ),
        if (length(side$ordinal) > 0L) {
          "Give a factor's levels their numbers, as with `as.integer()`."
        },
        if (any(is.infinite(unlist(columns[unfit])))) "Replace an infinite score by a finite one.",
        if (anyNA(unlist(columns[unfit]))) "For missing scores, set `use = \"complete.obs\"`."
      )
    }
    columns
  }))
}

# A finite sum settles it without a vector of flags.
has_infinite <- function(values) {
  !is.finite(sum(values, na.rm = TRUE)) && any(is.infinite(values))
}

stop_lacking_key <- function(call, ...) {
  stop_in(
    call, ..., "Scores by row need both `item` and `cluster`.",
    "`item` is what is ranked, such as the system, and `cluster` is what is averaged over.",
    "The formula `score ~ item | cluster` gives both.",
    "A wide table needs neither if it has a row for each cluster and a column for each item."
  )
}

# The `key` that names the rows says what they are. Without one they are the clusters.
wide_cells <- function(columns, scores, key, call) {
  values <- as.double(unlist(columns, use.names = FALSE))
  dim(values) <- c(scores$n, length(columns))
  # A row without any score, as at the end of a CSV file, is no item and no cluster.
  rows <- if (anyNA(values)) which(rowSums(!is.na(values)) > 0L) else seq_len(scores$n)
  if (length(rows) < scores$n) values <- values[rows, , drop = FALSE]
  column_names <- if (is.null(scores$x$columns)) seq_along(columns) else scores$x$columns
  names <- list(name_wide_rows(scores, rows, key, call), as.character(column_names))
  if (identical(key, "item")) {
    values <- t(values)
    names <- rev(names)
  }
  codes <- lapply(dim(values), function(count) seq_len(count) - 1L)
  cells <- list(
    clusters = list(of_row = rep(codes[[1L]], ncol(values)), names = names[[1L]]),
    items = list(of_row = rep(codes[[2L]], each = nrow(values)), names = names[[2L]]),
    values = values, is_complete = !anyNA(values)
  )
  if (!cells$is_complete) {
    # An item without any score stays, to be named in the warning.
    kept <- !is.na(cells$values)
    cells$values <- cells$values[kept]
    cells$items$of_row <- cells$items$of_row[kept]
    cells$clusters <- used_units(cells$clusters$of_row[kept], cells$clusters$names)
  }
  cells
}

name_wide_rows <- function(scores, rows, key, call) {
  if (length(key) == 0L) {
    return(as.character(if (is.null(scores$x$items)) rows else scores$x$items[rows]))
  }
  units <- find_units(key, replace(scores, "kept", list(rows)), call)
  if (any(units$sizes > 1L)) {
    repeated <- quoted(units$names[which.max(units$sizes)])
    stop_lacking_key(call, sprintf("`%s` has %s in several rows.", key, repeated))
  }
  units$names[units$of_row + 1L]
}
