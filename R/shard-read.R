# Reads one shard, and checks that all shards hold the same types of scores.

label_shard <- function(job) {
  name <- if (is_string(job$shard)) sprintf(" (%s)", quoted(job$shard)) else ""
  sprintf("shard %d%s", job$index, name)
}

# The prepared scores of one shard, with what must agree between shards.
read_shard <- function(job, setup) {
  data <- call_read(job, setup$read)
  if (!is.data.frame(data) || ncol(data) != 2L) {
    found <- if (is.data.frame(data)) sprintf("%d columns", ncol(data)) else describe(data)
    stop_in(NULL, sprintf(
      "`read` must return a data frame of two columns, but %s gave %s.", label_shard(job), found
    ))
  }
  # Emptiness is judged over all shards.
  use <- if (setup$use == "complete.obs") "na.or.complete" else setup$use
  columns <- lapply(1:2, function(j) if (nrow(data) > 0L) .subset2(data, j) else double())
  scores <- withCallingHandlers(
    as_vector_table(columns[[1L]], columns[[2L]], setup$decreasing, use, job_context(setup)),
    weightedtau_error = function(error) {
      stop_in(NULL, sprintf("In %s: %s", label_shard(job), conditionMessage(error)))
    }
  )
  missing <- count_missing(blocks = lapply(columns, as_scores))
  # Integers must get the keys that they would have as doubles in another shard.
  for (side in c("x", "y")) {
    block <- scores[[side]]$blocks[[1L]]
    if (!is.double(block)) scores[[side]]$blocks <- list(as.double(unclass(block)))
  }
  types <- vapply(columns, score_type, "")
  types[missing == nrow(data)] <- NA
  c(scores, list(has_missing = any(missing > 0), types = types, columns = names(data)))
}

# A failure to open a file comes as a vague error after a warning with the cause.
call_read <- function(job, read) {
  last_warning <- NULL
  withCallingHandlers(
    read(job$shard),
    warning = function(warning) last_warning <<- conditionMessage(warning),
    error = function(error) {
      stop_in(
        NULL, sprintf("Cannot read %s: %s", label_shard(job), conditionMessage(error)), last_warning
      )
    }
  )
}

# Scores of the same type can be compared by their stored values.
score_type <- function(column) {
  if (is.ordered(column)) {
    paste("a factor with the levels", paste(quoted(levels(column)), collapse = " < "))
  } else if (inherits(column, "difftime")) {
    paste("a difftime in", units(column))
  } else if (inherits(column, "units")) {
    unit <- lapply(unclass(attr(column, "units")), paste, collapse = "*")
    paste0("a quantity in ", unit$numerator, if (nzchar(unit$denominator)) "/", unit$denominator)
  } else {
    c(intersect(class(column), c("integer64", "Date", "POSIXct")), "numeric")[1L]
  }
}

check_same_types <- function(surveys, call) {
  for (j in 1:2) {
    types <- vapply(surveys, function(survey) survey$types[j], "")
    first <- which.max(!is.na(types))
    other <- which(types != types[first])[1L]
    if (!is.na(other)) {
      stop_in(
        call,
        sprintf(
          "Column %d is %s in %s but %s in %s.",
          j, types[first], surveys[[first]]$label, types[other], surveys[[other]]$label
        ),
        "Make `read` return the same type and unit for every shard."
      )
    }
  }
  check_same_column_order(Filter(function(survey) survey$size > 0, surveys), call)
}

check_same_column_order <- function(surveys, call) {
  for (survey in surveys[-1L]) {
    first <- surveys[[1L]]
    if (identical(survey$columns, rev(first$columns)) && !anyDuplicated(first$columns)) {
      stop_in(call, sprintf(
        "The columns of %s are those of %s in the opposite order.", survey$label, first$label
      ))
    }
  }
}
