sharded_grid <- list(
  list(), list(weigher = "logarithmic", rank = "x"), list(weigher = "constant", rank = "y"),
  list(weigher = "quadratic", decreasing = FALSE), list(weigher = function(r) 31 - r, top_k = 30)
)

test_that("tiny partitions give the index of the whole", {
  set.seed(1)
  pairs <- c(lapply(tie_patterns, random_pair, n = 150), awkward_pairs(150))
  expect_sharded_agrees(pairs, sharded_grid)
  expect_sharded_agrees(pairs, lapply(sharded_grid, c, rank_ties = "average"))
  expect_sharded_agrees(lapply(pairs[1:5], lapply, head, 25), list(list()), partition_size = 1)
  expect_sharded_agrees(pairs, list(list()), partition_size = 1e6)
})

test_that("sampled partitions give the index of the whole", {
  set.seed(2)
  pairs <- c(lapply(tie_patterns[c(1, 4)], random_pair, n = 1e5), awkward_pairs(1e5))
  expect_sharded_agrees(pairs, list(list(), list(rank_ties = "average")), partition_size = 12000)
  expect_sharded_agrees(awkward_pairs(7e5)[2:3], list(list()), partition_size = 6e5)
})

test_that("no partition is larger than asked, whatever the ties", {
  set.seed(3)
  for (pair in c(awkward_pairs(60000), list(list(x = rep(1, 60000), y = rep(2, 60000))))) {
    setup <- list(
      rank = "both", top_k = Inf, decreasing = TRUE, use = "everything", threads = 1, fill = 3000,
      rank_ties = "lexicographic", checks_ties = FALSE, scratch = create_scratch(tempdir(), NULL)
    )
    run <- job_runner(setup, identity, "hyperbolic", NULL, environment())
    largest <- 0
    measure <- function(task, jobs, ...) {
      largest <<- max(largest, vapply(jobs, function(job) sum(job$slices$size), 0))
      run(task, jobs, ...)
    }
    suppressWarnings(sharded_index(cut_into_shards(pair$x, pair$y), setup, measure, NULL))
    remove_scratch(setup$scratch)
    expect_true(largest >= 3000 && largest <= 4000)
  }
})

test_that("counts and ranks are right past 2^31 items", {
  # Five real items in the middle cell of a grid whose other cells are only counted.
  x <- c(5, 3, 3, 2, 1)
  y <- c(4, 5, 2, 2, 3)
  setup <- list(
    scratch = create_scratch(tempdir(), NULL), threads = 1, top_k = Inf, rank = "both",
    weigher = "hyperbolic"
  )
  on.exit(remove_scratch(setup$scratch))
  scores <- prepare_scores(x, y, TRUE, "everything", NULL)
  dealt <- cpp_deal_shard(scores, 1, raw(), dealt_file(setup$scratch, 1L, 1L), job_context(setup))
  column <- count_column(column_jobs(list(c(dealt, writer = 1L)))[[1]], setup, raw(), raw())
  file.rename(column_file(setup$scratch, 1L), column_file(setup$scratch, 2L))

  cells <- rbind(c(3e9, 0, 5e9), c(0, 5, 0), c(7e9, 0, 2e9))
  no_lines <- list(x_tie = 0:1, joint_tie = 0:1)
  grid <- describe_grid(cells, list(column, column, column), no_lines, raw())
  band <- band_jobs(cells)[[2]]
  pairs <- weigh_band(band, setup, grid)$lexicographic

  agreement <- signs(x) * signs(y)
  counts <- rbind(5e9 + rowSums(agreement > 0), 12e9 + rowSums(agreement < 0))
  weights <- 1 / cbind(10e9 + lexicographic_rank(x, y), 8e9 + lexicographic_rank(y, x))
  expect_close(pairs[1:2, ], counts %*% weights, 1e-14)
})

test_that("missing scores are treated as by weighted_tau()", {
  shards <- unname(split(airquality[1:2], airquality$Month))
  shards <- c(shards, list(data.frame(Ozone = NA, Solar.R = 100)))
  whole <- do.call(rbind, shards)
  for (o in option_grid(use = setdiff(option_choices$use, "all.obs"), decreasing = !0:1)) {
    expected <- call_with(weighted_tau, whole[[1]], whole[[2]], o)
    expect_close(do.call(sharded, c(list(shards), o)), expected)
  }
})

test_that("an undefined index is NA with a warning that says why", {
  expect_undefined(sharded(list(data.frame(x = rep(1, 50), y = 1:50))), "`x` are constant")
  expect_undefined(sharded(list(data.frame(x = 1:50, y = 0))), "`y` are constant")
  expect_undefined(sharded(list(data.frame(x = 1, y = 1)[rep(1, 50), ])), "constant")
  expect_undefined(sharded(list(cars[0, ], cars[1, ])), "fewer than 2")
  expect_undefined(sharded(list(cars), weigher = function(r) 0 * r), "No untied pair")
})

test_that("integers, doubles and empty shards mix", {
  shards <- list(
    data.frame(x = 1:3, y = c(TRUE, FALSE, TRUE)), data.frame(x = character(), y = factor()),
    data.frame(x = c(2, 2.5), y = c(0.5, 1))
  )
  expect_close(sharded(shards), defined_tau(c(1, 2, 3, 2, 2.5), c(1, 0, 1, 0.5, 1)))
})

test_that("slices of score files work as shards", {
  files <- replicate(2, tempfile())
  writeBin(quakes$mag, files[1], endian = "big")
  writeBin(quakes$depth + 0, files[2], endian = "big")
  before <- tools::md5sum(files)
  read <- function(skip) list2DF(lapply(files, read_scores, "double", "big", skip = skip, n = 250))
  expect_close(weighted_tau_sharded(250 * 0:3, read), weighted_tau(quakes$mag, quakes$depth))
  expect_identical(tools::md5sum(files), before)
})

test_that("scratch files and the seed are put back on success, error and interrupt", {
  scratch <- new_folder()
  set.seed(4)
  seed <- .Random.seed
  run <- function(...) {
    weighted_tau_sharded(1:2, function(i) cars[sample(50), ], ..., scratch = scratch)
  }
  expect_close(run(), weighted_tau(rep(cars$speed, 2), rep(cars$dist, 2)))
  expect_error(run(weigher = function(r) -r), "`weigher` returned -", class = "weightedtau_error")
  jump_out <- function(r) invokeRestart("out") # as an interrupt does
  expect_identical(withRestarts(run(weigher = jump_out), out = list), list())
  expect_identical(files_in(scratch), character())
  expect_identical(.Random.seed, seed)
})

test_that("damaged, vanished and full scratch files are errors", {
  scratch <- new_folder()
  # The damage is done as the second shard is dealt, which is the fourth read.
  expect_caught <- function(name, damage, cause) {
    reads <- 0
    read <- function(shard) {
      reads <<- reads + 1
      if (reads == 4) damage(file.path(list.dirs(scratch, recursive = FALSE), name))
      cars[seq_len(shard), ]
    }
    run <- function() weighted_tau_sharded(c(50, 0), read, scratch = scratch)
    expect_error(run(), cause, class = "weightedtau_error")
  }
  expect_caught("dealt-1-1", function(file) writeBin(1, file), "ends too soon")
  expect_caught("dealt-1-1", unlink, "Cannot read .*dealt-1-1")
  expect_caught("marker", unlink, "cannot see the scratch")
  if (file.exists("/dev/full")) {
    expect_caught("column-1", function(file) file.symlink("/dev/full", file), "Cannot write")
  }
  expect_identical(files_in(scratch), character())
})

test_that("an unreadable shard is an error that names it", {
  file <- tempfile()
  expect_error(
    suppressWarnings(weighted_tau_sharded(file)), paste0("Cannot read shard 1 .*", basename(file)),
    class = "weightedtau_error"
  )
})

test_that("unusable shards and unsupported options are errors", {
  grades <- function(levels) data.frame(x = factor("b", levels, ordered = TRUE), y = 1)
  reads <- 0
  shrinking <- function(shard) cars[seq_len(50 - (reads <<- reads + 1)), ]
  expect_snapshot({
    show_condition(sharded(list(cars), combine = "multiplicative"))
    show_condition(sharded(list(cars), rank = 1:50))
    show_condition(sharded(list(cars), weights = 1:50))
    show_condition(sharded(list(cars), weigher = asymmetric_weigher))
    show_condition(sharded(list(cars), algorithm = "merge"))
    show_condition(sharded(cars))
    show_condition(sharded(character()))
    show_condition(sharded(list(cars, mtcars)))
    show_condition(sharded(list(cars, iris[4:5])))
    show_condition(sharded(list(cars, cars[2:1])))
    show_condition(sharded(list(grades(c("a", "b")), grades(c("b", "c")))))
    show_condition(sharded(list(cars, airquality[1:2]), use = "all.obs"))
    show_condition(sharded(list(data.frame(x = NA, y = 1)), use = "complete.obs"))
    show_condition(sharded(rep(list(cars), 90), partition_size = 1))
    show_condition(sharded(list(cars), scratch = "no/such/folder"))
    show_condition(weighted_tau_sharded(1, shrinking))
    show_condition(weighted_tau_sharded(1, "readRDS"))
  })
})

test_that("shards must share their unit", {
  skip_if_not_installed("units")
  shard <- function(x, unit) data.frame(x = units::as_units(x, unit), y = x)
  expect_refusal(sharded(list(shard(1:3, "m"), shard(4:5, "km"))), "in m in shard 1 .* in km")
  expect_identical(sharded(list(shard(1:3, "m"), shard(4:5, "m"))), 1)
  expect_refusal(sharded(list(shard(1:3, "m"), data.frame(x = 4, y = 4))), "numeric in shard 2")
})

test_that("shards may be named by integer64 values", {
  skip_if_not_installed("bit64")
  read <- function(shard) data.frame(x = scipy_x, y = scipy_y)[as.integer(shard), ]
  expect_close(weighted_tau_sharded(bit64::as.integer64(1:5), read), -0.56694968153682723)
})
