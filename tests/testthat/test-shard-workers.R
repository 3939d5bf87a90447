skip_if_not_installed("future")
skip_on_cran()

test_that("worker processes give the index of the whole", {
  set.seed(1)
  pairs <- c(list(random_pair(200, c(9, 7))), awkward_pairs(200)[c(1, 3)])
  with_plan(future::multisession, workers = 2, code = {
    expect_sharded_agrees(pairs, list(list(), list(rank = "y", top_k = 9)))
  })
})

test_that("a PSOCK cluster finds the variables that `read` and `weigher` use", {
  cluster <- parallel::makePSOCKcluster(2, master = "127.0.0.1")
  on.exit(parallel::stopCluster(cluster))
  globals <- list(shard_data = quakes[4:5], shard_decay = 0.9)
  list2env(globals, globalenv())
  on.exit(rm(list = names(globals), envir = globalenv()), add = TRUE)
  read <- evalq(function(i) shard_data[seq(i, 1000, 3), ], globalenv())
  weigher <- evalq(function(r) shard_decay^r, globalenv())
  with_plan(future::cluster, workers = cluster, code = {
    expect_close(
      weighted_tau_sharded(1:3, read, weigher = weigher, partition_size = 100),
      weighted_tau(quakes[[4]], quakes[[5]], weigher = weigher)
    )
  })
})

test_that("a failing or killed worker is an error, and leaves no scratch files", {
  scratch <- new_folder()
  fails <- evalq(function(i) if (i == 2) stop("no such table") else datasets::cars, globalenv())
  dies <- evalq(function(i) if (i == 2) quit("no", 1) else datasets::cars, globalenv())
  with_plan(future::multisession, workers = 2, code = {
    run <- function(read) weighted_tau_sharded(1:4, read, scratch = scratch)
    expect_error(run(fails), "Cannot read shard 2: no such table", class = "weightedtau_error")
    expect_error(suppressWarnings(run(dies)), "worker failed", class = "weightedtau_error")
  })
  expect_identical(files_in(scratch), character())
})

test_that("progress reaches progressr and completes", {
  skip_if_not_installed("progressr")
  amounts <- double()
  note <- function(signal) if (signal$type == "update") amounts <<- c(amounts, signal$amount)
  with_options(list(progressr.enable = TRUE), {
    withCallingHandlers(sharded(list(cars, cars)), progression = note)
  })
  expect_identical(sum(amounts), 1000)
  expect_gt(length(amounts), 4)
})
