# weighted_tau_sharded(), and its help page.

#' Weighted tau of data that no single process holds
#'
#' Computes the additive [weighted_tau()] of two score columns that are split over many shards, with
#' the same result up to rounding. No process holds more than one shard or one partition at a time.
#'
#' The work runs under the current [future::plan()], or else in this process. Workers need this
#' package and the same byte order. They get the variables that future finds in `read` and
#' `weigher`, but no options. The progressr package reports the progress, and
#' `vignette("performance")` has the method and the costs.
#'
#' Scratch files are removed on success, error and interrupt. If a call after an interrupt reports a
#' failed worker, set the plan anew.
#'
#' @inheritParams weighted_gamma
#' @param shards A vector or list of whatever `read` takes, such as file names.
#' @param read A function that turns a shard into a data frame of two columns, `x` and `y`, of the
#'   same types in all shards. It is called twice on each, and must return the same rows.
#' @param weigher A built-in weigher or a function of the rank.
#' @param rank `"both"`, `"x"` or `"y"`.
#' @param partition_size The most items in each of up to 4,096 partitions. A process needs about 70
#'   bytes for each.
#' @param scratch A folder that all workers reach under the same path.
#' @param threads The most threads in each process: 1 by default if there are several workers.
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
