# Matching the ids of two tables.

# Two tables of n ids in random order, of which a tenth are in one table only.
race_merge <- function(work, as_id, target, n = 1e6) {
  tables <- lapply(c(0L, as.integer(n / 10)), function(shift) {
    data.frame(id = as_id(shift + sample.int(n)), score = rnorm(n))
  })
  theirs <- lapply(tables, data.table::as.data.table)
  align <- function() weightedtau::align_scores(a = tables[[1L]], b = tables[[2L]])
  join <- function() merge(theirs[[1L]], theirs[[2L]], by = "id", all = TRUE)
  joined <- join()
  gaps <- align()[as.character(joined$id), ] - cbind(joined$score.x, joined$score.y)
  check_agreement(c(sum(gaps == 0, na.rm = TRUE), nrow(gaps)), c(2, 1.1) * n, "merge()", 1e-6)
  threads <- data.table::setDTthreads(2L)
  on.exit(data.table::setDTthreads(threads))
  times <- median_seconds(list(align, join), 3L)
  report_speedup(work, times[1L], times[2L], "data.table's merge()", target)
}

# The same with half of the ids shared, which leaves many to search for other spellings.
race_match <- function(work, as_id, target, n = 1e6) {
  tables <- lapply(c(0, n / 2), function(shift) {
    data.frame(id = as_id(shift + sample.int(n)), score = rnorm(n))
  })
  align <- function() weightedtau::align_scores(a = tables[[1L]], b = tables[[2L]])
  by_hand <- function() {
    ids <- unique(c(tables[[1L]]$id, tables[[2L]]$id))
    vapply(tables, function(table) table$score[match(ids, table$id)], double(length(ids)))
  }
  stopifnot(identical(unname(align()), by_hand()))
  times <- median_seconds(list(align, by_hand), 5L)
  report_cost(
    paste("align_scores(), 1e6", work), times[1L], times[2L], "unique() and match()", target
  )
}

benchmark_ids <- function() {
  race_match("long text ids", function(id) sprintf("clueweb12-0000tw-%02d-%07d", id %% 97, id), 1.5)
  race_match("11-digit numbers", function(id) 1e10 + 7919 * id, 2)
  race_match("11-digit numbers as text", function(id) sprintf("%.0f", 1e10 + 7919 * id), 2)
  if (has_peer("data.table")) {
    race_merge("align_scores(), 1e6 text ids", function(id) sprintf("doc-%07d", id), 3)
    race_merge("align_scores(), 1e6 integer ids", identity, 1)
  }
}
