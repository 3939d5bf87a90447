test_that("threads, item order and CPU path change no bit", {
  set.seed(1)
  for (n in c(1023, 8193, 65537, 270000)) {
    shuffle <- sample(n)
    weights <- rexp(n)
    patterns <- list(c(Inf, Inf), c(2, 3), c(40, n / 3), c(9, 0.9 * n))
    for_tie_patterns(n, patterns = patterns, function(x, y) {
      values <- function(order, threads) {
        tau <- function(...) weighted_tau(x[order], y[order], ..., threads = threads)
        c(
          tau(), tau(combine = "multiplicative"), tau(weights = weights[order]),
          ap_cor(x[order], y[order], ties = "b", threads = threads)
        )
      }
      expected <- values(seq_len(n), 1)
      expect_identical(values(shuffle, 2), expected)
      expect_identical(on_portable_path(values(shuffle, 1)), expected)
    })
  }
})

test_that("forked children work after the parent has used threads", {
  skip_on_os("windows")
  x <- sin(1:3e5)
  y <- x + cos(1:3e5 * 7)
  expected <- weighted_tau(x, y, threads = 2)
  results <- parallel::mclapply(1:2, function(i) weighted_tau(x, y, threads = 2), mc.cores = 2)
  expect_identical(results, list(expected, expected))
})

test_that("no random number is drawn", {
  set.seed(2)
  seed <- .Random.seed
  weighted_tau(sin(1:1e5), 1:1e5)
  expect_identical(.Random.seed, seed)
})

test_that("running out of memory is an error, and the session goes on", {
  output <- run_in_new_r(limits = "ulimit -v 1000000;", {
    x <- runif(5e7)
    tryCatch(weighted_tau(x, x), weightedtau_error = function(e) writeLines(conditionMessage(e)))
    writeLines(format(weighted_tau(x[1:1e6], x[1:1e6])))
  })
  expect_identical(output, c("There is not enough memory for this call.", "1"))
})

test_that("the work is done when no thread can be started", {
  # A new thread's stack is as large as the stack limit, and cannot fit the address space.
  limits <- "ulimit -s 4000000 && ulimit -v 3000000"
  skip_on_os("windows")
  skip_if(system(limits, ignore.stderr = TRUE) != 0, "cannot raise the stack limit")
  output <- run_in_new_r(limits = paste(limits, ";"), {
    writeLines(sprintf("%a", weighted_tau(sin(1:1e6), cos(1:1e6), threads = 2)))
  })
  expect_identical(output, sprintf("%a", weighted_tau(sin(1:1e6), cos(1:1e6))))
})

# A child process inherits that. SIGINT is signal 2, and so the second bit of the mask.
ignores_interrupts <- function() {
  testthat::skip_if_not(file.exists("/proc/self/status"), "needs Linux")
  mask <- grep("^SigIgn", system("cat /proc/self/status", intern = TRUE), value = TRUE)
  bitwAnd(strtoi(substring(mask, nchar(mask)), 16L), 2L) != 0L
}

test_that("an interrupt ends a long call, joins its threads and leaves R usable", {
  skip_if(ignores_interrupts(), "this process ignores SIGINT, as a background job does")
  output <- run_in_new_r({
    threads <- function() length(list.files("/proc/self/task"))
    before <- threads()
    system(sprintf("(sleep 0.5; kill -INT %d)", Sys.getpid()), wait = FALSE)
    stopped <- function(interrupt) writeLines("stopped")
    tryCatch(weighted_tau_test(1:1e5, sin(1:1e5), B = 1e6), interrupt = stopped)
    system(sprintf("(sleep 0.5; kill -INT %d)", Sys.getpid()), wait = FALSE)
    tryCatch(weighted_tau_compare(1:1e5, sin(1:1e5), B = 1e6), interrupt = stopped)
    writeLines(format(c(threads() - before, weighted_tau(1:1e6, 1:1e6))))
  })
  expect_identical(output, c("stopped", "stopped", "0", "1"))
})

test_that("a progress bar shows in an interactive session, but not in a script or a report", {
  run <- function(input, knitting) {
    code <- bquote({
      options(knitr.in.progress = .(knitting), cli.progress_show_after = 0, cli.dynamic = FALSE)
      invisible(weighted_tau_test(1:2e4, sin(1:2e4), B = 4000, threads = 1))
    })
    any(grepl("Comparing rankings", do.call(run_in_new_r, list(code, input = input))))
  }
  expect_true(run("--interactive --quiet", FALSE))
  expect_false(run("--interactive --quiet", TRUE))
  expect_false(run("--no-echo", FALSE))
})

test_that("many permutations need no memory", {
  output <- run_in_new_r(limits = "ulimit -v 1000000;", {
    setTimeLimit(elapsed = 1)
    tryCatch(weighted_tau_test(1:9, 1:9, B = 2e9), error = function(e) writeLines(e$message))
  })
  expect_identical(output, "reached elapsed time limit")
})

test_that("an oversized job is refused before its work, with what is too large", {
  output <- run_in_new_r(limits = "ulimit -v 1500000;", {
    show <- function(code) {
      tryCatch(code, weightedtau_error = function(e) writeLines(sub("\n.*", "", e$message)))
    }
    wide <- matrix(sin(1:2e5), 10)
    show(weighted_tau_agreement(wide))
    show(weighted_tau_compare(wide, 1:10))
    show(tau_profile(1:9, 1:9, k = 1:1e9))
    wide[cbind(1:10, 1:10)] <- NA
    show(weighted_tau(wide, item = rep(1:5, 2), use = "pairwise"))
    show(weighted_tau_compare(sin(1:50), 1:50, B = 2e9))
    show(align_scores("a", "b", .items = 2e9))
  })
  expect_match(output[c(1, 4)], "memory for a result of 20,000 x 20,000")
  expect_match(output[2], "20,000 rankings, and the limit is 5,000")
  expect_match(output[5], "memory for 2,000,000,000 resamples")
  expect_match(output[6], "memory for a result of 2,000,000,000 x 2")
  expect_match(output[3], "memory for the 1,000,000,000 values of `k`")
})

test_that("a call leaves R's own use of memory as it was", {
  resident_after <- function(n) {
    as.double(do.call(run_in_new_r, list(bquote({
      if (.(n) > 0) invisible(weighted_tau(rnorm(.(n)), rnorm(.(n))))
      unrelated <- lapply(1:40, function(i) numeric(1e6) + i)
      keep <- numeric(1e6) + 1
      rm(unrelated)
      invisible(gc())
      writeLines(gsub("[^0-9]", "", grep("^VmRSS", readLines("/proc/self/status"), value = TRUE)))
    }))))
  }
  expect_lt(resident_after(2e4), resident_after(0) + 50e3) # kB
})

test_that("at most 64 MB are kept between calls, and none after unloading", {
  weighted_tau(sin(1:6e6), cos(1:6e6))
  kept <- cpp_trim_buffer_store(1e12)
  expect_true(kept > 0 && kept <= 64e6)
  freed <- run_in_new_r({
    kilobytes <- function() {
      as.double(gsub("[^0-9]", "", grep("^VmRSS", readLines("/proc/self/status"), value = TRUE)))
    }
    x <- runif(2e6)
    invisible(weighted_tau(x, x))
    before <- kilobytes()
    unloadNamespace("weightedtau")
    writeLines(format(before - kilobytes()))
  })
  expect_gt(as.double(freed), 20e3)
})
