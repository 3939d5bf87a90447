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
  withCallingHandlers(
    {
      sides <- as_sides(columns[[1L]], columns[[2L]], NULL, vectors_only = c(TRUE, TRUE))
      context <- job_context(setup)
      scores <- as_score_table(sides, NULL, setup$decreasing, use, context)
      warn_of_input(scores, NULL, context)
    },
    weightedtau_error = function(error) {
      stop_in(NULL, sprintf("In %s: %s", label_shard(job), conditionMessage(error)))
    }
  )
  missing <- count_missing(sides)
  # Integers must get the keys that they would have as doubles in another shard.
  for (side in c("x", "y")) {
    block <- scores[[side]]$blocks[[1L]]
    if (!is.double(block)) scores[[side]]$blocks <- list(as.double(unclass(block)))
  }
  types <- vapply(columns, score_type, "")
  types[missing == nrow(data)] <- NA
  c(scores, list(
    has_missing = any(missing > 0), types = types, columns = names(data),
    has_units = !is.na(types) & vapply(columns, inherits, NA, "units")
  ))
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
    find_other <- function(types) {
      first <- which.max(!is.na(types))
      other <- which(types != types[first])[1L]
      if (!is.na(other)) {
        shards <- c(surveys[[first]]$label, surveys[[other]]$label)
        new_doubt(
          shard_doubts, "shard_types", column = j, types = types[c(first, other)], shards = shards
        )
      }
    }
    # Bare numbers may well be in the unit of the other shards.
    has_unit <- any(vapply(surveys, function(survey) survey$has_units[j], NA))
    certain <- find_other(replace(types, has_unit & types %in% "numeric", NA))
    if (!is.null(certain)) stop_in(call, word_warning(certain))
    warn_doubts(call, find_other(types))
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

shard_doubts <- list(
  shard_types = function(doubt) {
    found <- paste(doubt$types, "in", doubt$shards)
    list(
      finding = sprintf("Column %d is %s but %s.", doubt$column, found[1L], found[2L]),
      advice = "Make `read` return the same type and unit for every shard."
    )
  }
)
