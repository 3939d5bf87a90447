# weighted_tau_sharded(), and its help page.

#' Weighted tau of data that no single process holds
#'
#' Computes the additive [weighted_tau()] of two score columns that are split over many shards, with
#' the same result up to rounding. No process holds more than one shard or one partition at a time.
#'
#' The work runs under the current [future::plan()], so it can use local processes, an SSH cluster
#' or a job scheduler. Under the default plan, or without the future package, it runs in this
#' process, which suits data larger than memory. Workers need this package installed, and must all
#' have the same byte order. The progressr package reports the progress.
#'
#' `vignette("performance")` has the method, a Slurm example, and the time and disk needed.
#'
#' @section Shards:
#' `read` is called twice on each shard and must return the same rows each time, in any order.
#' A column must hold the same type of score in all shards. Workers get the variables that the
#' future package finds in `read` and `weigher`, but no options, and no variable that [get()] looks
#' up.
#'
#' Your files are only read. The scratch files are removed on success, error and interrupt, and the
#' random seed is left as it was. After an interrupt, workers finish the job that they are on. If
#' the next call then reports a failed worker, restart them by setting the plan anew.
#'
#' @inheritParams weighted_gamma
#' @param shards A vector or list with an element for each shard: file names, queries, offsets, or
#'   whatever else `read` takes.
#' @param read A function that turns one element of `shards` into a data frame of two columns, `x`
#'   and then `y`. See [tau_scores] for the accepted types.
#' @param weigher A built-in weigher or a function of the rank, as in [weighted_tau()]. A function
#'   is called many times, on vectors of ranks in no particular order.
#' @param rank `"both"`, `"x"` or `"y"`, as in [weighted_tau()].
#' @param partition_size The most items in a partition. A process needs about 70 bytes for each
#'   item of a partition or of a shard. There can be 4,096 partitions.
#' @param scratch A folder for temporary files that all workers can reach under the same path. It
#'   needs a little over 16 bytes for each item, or 32 if `x` has ties.
#' @param threads The most threads in each process. The default is 1 if the plan has several
#'   workers, and otherwise as in [weighted_tau()].
#' @param combine,weights,algorithm Only the defaults are supported.
#' @return A number.
#' @seealso [read_scores()]
#' @export
#' @examples
#' files <- replicate(4, tempfile(fileext = ".rds"))
#' pieces <- split(quakes[c("mag", "stations")], rep(1:4, 250))
#' for (i in 1:4) saveRDS(pieces[[i]], files[i])
#'
#' weighted_tau_sharded(files, partition_size = 400)
#' weighted_tau(quakes$mag, quakes$stations)
#' unlink(files)
weighted_tau_sharded <- function(shards, read = readRDS, ..., weigher = "hyperbolic", rank = "both",
                                 top_k = Inf, rank_ties = NULL, decreasing = NULL,
                                 use = "everything", partition_size = 5e6, scratch = tempdir(),
                                 threads = NULL, combine = "additive", weights = NULL,
                                 algorithm = "auto") {
  call <- sys.call()
  if (...length() > 0L) stop_dots(call, ...names(), formals())
  weighting <-
    tau_weighting(call, weigher, combine, rank, weights, top_k, "top", rank_ties, algorithm)
  unsupported <- c("multiplicative", "asymmetric", "given", "weights", "merge")
  refuse_options(weighting, unsupported, call)
  check_shards(shards, read, call)
  partition_size <- check_whole(partition_size, "partition_size", call, most = 1e9)
  if (is.null(threads) && count_workers() > 1L) {
    threads <- 1L
  }
  setup <- list(
    rank = weighting$rank, top_k = weighting$top_k, rank_ties = weighting$rank_ties,
    checks_ties = weighting$checks_ties,
    decreasing = check_decreasing(decreasing, call), use = check_choice(use, "use", call),
    threads = new_context(call, threads)$threads, fill = max(1, floor(0.75 * partition_size))
  )

  restore_seed <- seed_restorer() # starting workers and the user's `read` may both draw numbers
  on.exit(restore_seed())
  setup$scratch <- create_scratch(scratch, call)
  on.exit(remove_scratch(setup$scratch), add = TRUE)
  run <- job_runner(setup, read, weighting$weigher, call, environment())
  raise_doubts(sharded_index(shards, setup, run, call), call)
}
