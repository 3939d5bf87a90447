# Hands jobs to the future package, or runs them here if it is absent or its plan is sequential.

has_workers <- function() {
  has_package("future") && !inherits(future::plan(), "sequential")
}

count_workers <- function() {
  if (has_workers()) future::nbrOfWorkers() else 1L
}

# Returns run(task, jobs, ..., sends), which gives the list of task(job, setup, ...) over the jobs.
# `sends` names the user's function that the task needs in its setup. Each of the four runs of a
# call is a quarter of its progress, which ends with `frame`.
job_runner <- function(setup, read, weigher, call, frame) {
  functions <- list(read = read, weigher = weigher)
  progress <- if (has_package("progressr")) progressr::progressor(steps = 1000, envir = frame)

  runs <- 0L
  function(task, jobs, ..., sends = NULL) {
    runs <<- runs + 1L
    steps <- diff(floor(seq(0, 250, length.out = length(jobs) + 1L)))
    needs <- if (has_workers()) find_needs(c(functions[sends], lapply(jobs, `[[`, "shard")))
    batch <- function(which) {
      list(
        task = task, jobs = jobs[which], setup = c(setup, functions[sends], writer = which[1L]),
        shared = list(...), needs = needs, progress = progress, steps = steps[which],
        ticket = list(setup$scratch, runs, which)
      )
    }
    withCallingHandlers(
      run_batches(batch, length(jobs), needs),
      error = function(error) stop_in(call, explain_failed_batch(error, !is.null(needs)))
    )
  }
}

explain_failed_batch <- function(error, on_workers) {
  cause <- conditionMessage(error)
  if (!on_workers || inherits(error, "weightedtau_error")) {
    cause
  } else if (grepl("future.globals.maxSize|maximum allowed size", cause)) {
    c(
      "The data for a worker exceed the limit that `future.globals.maxSize` sets.",
      "Raise it, as in `options(future.globals.maxSize = 4e9)` for 4 GB.",
      "A plan keeps its limit, so then set `future::plan(\"sequential\")` and your plan again.",
      "Or give file names as `shards`, and a `read` that refers to no large variable."
    )
  } else {
    c(
      paste("A worker failed or was killed:", cause),
      "Restart the workers: `future::plan(\"sequential\")`, and then your plan again."
    )
  }
}

# One future for each worker, since a future can cost more than a job. Jobs are dealt in turn, which
# spreads neighbouring shards of like size.
run_batches <- function(batch, count, needs) {
  if (is.null(needs)) {
    return(run_batch(batch(seq_len(count)))$results)
  }
  batches <- split(seq_len(count), seq_len(count) %% min(count, count_workers()))
  futures <- lapply(batches, function(which) {
    future::future(
      quote(utils::getFromNamespace("run_batch", "weightedtau")(weightedtau_batch)),
      substitute = FALSE, envir = globalenv(), seed = NULL, packages = needs$packages,
      globals = list(weightedtau_batch = batch(which))
    )
  })
  answers <- future::value(futures)
  results <- vector("list", count)
  for (i in seq_along(batches)) {
    # An interrupt in the middle of a message can leave an old answer on a worker's connection.
    if (!identical(answers[[i]]$ticket, batch(batches[[i]])$ticket)) {
      stop("it answered an earlier call.")
    }
    results[batches[[i]]] <- answers[[i]]$results
  }
  results
}

run_batch <- function(batch) {
  if (!is.null(batch$needs)) {
    replaced <- swap_session_state(batch$needs)
    on.exit(swap_session_state(replaced))
  }
  results <- lapply(seq_along(batch$jobs), function(i) {
    check_scratch_shared(batch$setup$scratch)
    arguments <- c(list(batch$jobs[[i]], batch$setup), batch$shared)
    result <- do.call(batch$task, arguments, quote = TRUE)
    if (!is.null(batch$progress)) batch$progress(amount = batch$steps[i])
    result
  })
  list(ticket = batch$ticket, results = results)
}
