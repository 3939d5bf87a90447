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
    globals <- if (has_workers()) find_globals(functions[sends], lapply(jobs, `[[`, "shard"))
    batch <- function(which) {
      list(
        task = task, jobs = jobs[which], setup = c(setup, functions[sends], writer = which[1L]),
        shared = list(...), folder = getwd(), progress = progress, steps = steps[which],
        ticket = list(setup$scratch, runs, which)
      )
    }
    withCallingHandlers(
      run_batches(batch, length(jobs), globals),
      weightedtau_error = function(error) stop_in(call, conditionMessage(error))
    )
  }
}

# The `globals` and `packages` that the user's functions need. A closure travels with its own
# variables, but future 1.31 sends one of those in place of a global of the same name. So only its
# list of names is taken, and the values come from the global environment.
find_globals <- function(functions, shards) {
  functions <- Filter(is.function, c(functions, shards))
  names(functions) <- sprintf("weightedtau_%d", seq_along(functions))
  code <- as.call(c(quote(list), lapply(names(functions), as.name)))
  scope <- list2env(functions, parent = globalenv())
  found <- future::getGlobalsAndPackages(code, scope, maxSize = Inf)
  names <- intersect(names(found$globals), names(globalenv()))
  list(globals = mget(names, globalenv()), packages = found$packages)
}

# One future for each worker, since a future can cost more than a job. Jobs are dealt in turn, which
# spreads neighbouring shards of like size.
run_batches <- function(batch, count, found) {
  if (is.null(found)) {
    return(run_batch(batch(seq_len(count)))$results)
  }
  batches <- split(seq_len(count), seq_len(count) %% min(count, count_workers()))
  futures <- lapply(batches, function(which) {
    future::future(
      quote(utils::getFromNamespace("run_batch", "weightedtau")(weightedtau_batch)),
      substitute = FALSE, envir = globalenv(), seed = NULL, packages = found$packages,
      globals = c(found$globals, list(weightedtau_batch = batch(which)))
    )
  })
  answers <- future::value(futures)
  results <- vector("list", count)
  for (i in seq_along(batches)) {
    # An interrupt in the middle of a message can leave an old answer on a worker's connection.
    if (!identical(answers[[i]]$ticket, batch(batches[[i]])$ticket)) {
      stop_in(
        NULL, "A worker answered an earlier call.",
        "Restart the workers: `future::plan(\"sequential\")`, and then your plan again."
      )
    }
    results[batches[[i]]] <- answers[[i]]$results
  }
  results
}

run_batch <- function(batch) {
  # A worker may have started in another folder, where the same file names mean other files.
  if (isTRUE(dir.exists(batch$folder)) && batch$folder != getwd()) {
    previous <- setwd(batch$folder)
    on.exit(setwd(previous))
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
