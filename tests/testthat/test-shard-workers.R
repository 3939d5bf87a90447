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
    expect_error(suppressWarnings(run(dies)), class = "FutureError")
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

# Runs `code` at the top level, where a user's variables are, and removes what it defines.
at_top_level <- function(code) {
  before <- ls(globalenv())
  on.exit(rm(list = setdiff(ls(globalenv()), before), envir = globalenv()))
  eval(code, globalenv())
}

test_that("workers see what `read` and `weigher` see in the calling session", {
  programs <- expression(
    {
      p <- 2
      reader <- function(p) function(i) USArrests[seq(i, 50, 2), c(1, p)]
      weighted_tau_sharded(1:2, reader(4), weigher = function(r) 1 / r^p)
    },
    {
      read <- function(i) quakes[seq(i, 1000, 2), 1:2]
      weighted_tau_sharded(1:2, function(i) read(i))
    },
    {
      pi <- 0.5 # a worker has one of its own
      decay <- function(r) pi^r
      weighted_tau_sharded(list(cars), identity, weigher = function(r) decay(r))
    },
    {
      dir <- 1:2
      columns <- function(table) table[dir]
      reader <- function(dir) function(i) columns(quakes[seq(i, 1000, dir), ])
      weighted_tau_sharded(1:2, reader(4))
    },
    {
      sorted <- function() cars[order(cars$dist), ]
      weighted_tau_sharded(list(function() sorted()), function(f) f())
    }
  )
  sequentially <- vapply(programs, at_top_level, 0)
  expect_close(sequentially[1], 0.4419735, 1e-7)
  with_plan(future::multisession, workers = 2, code = {
    expect_close(vapply(programs, at_top_level, 0), sequentially)

    old <- setwd(new_folder())
    saveRDS(cars, "cars.rds")
    relative <- tryCatch(weighted_tau_sharded("cars.rds"), finally = setwd(old))
    expect_close(relative, defined_tau(cars$speed, cars$dist))
  })
})

test_that("only the passes that use `read` or `weigher` are sent it", {
  setup <- list(scratch = create_scratch(tempdir(), NULL))
  on.exit(remove_scratch(setup$scratch))
  run <- job_runner(setup, identity, sqrt, NULL, environment())
  sent <- function(job, setup) intersect(names(setup), c("read", "weigher"))
  expect_identical(run(sent, list(list()), sends = "read"), list("read"))
  expect_identical(run(sent, list(list())), list(character()))
})

test_that("data too large to send get future's own error, and raising its limit works", {
  skip_if_not_installed("future", "1.40.0") # Version 1.31 does not apply the limit to these data.
  shards <- split(data.frame(x = sin(1:4e4), y = cos(1:4e4)), 1:2)
  sharded <- function(limit) {
    with_options(list(future.globals.maxSize = limit), {
      with_plan(future::multisession, workers = 2, code = weighted_tau_sharded(shards, identity))
    })
  }
  expect_error(sharded(1e5), "maximum allowed size")
  expect_close(sharded(1e9), weighted_tau(sin(1:4e4), cos(1:4e4)))
})
