# Other implementations.

has_peer <- local({
  told <- character()
  function(package) {
    found <- requireNamespace(package, quietly = TRUE)
    if (!found && !package %in% told) {
      cat(sprintf("Skipping %s, which is not installed.\n", package))
      told <<- c(told, package)
    }
    found
  }
})

kendall_peers <- function(x, y = NULL) {
  peers <- list(
    cor.fk = function() pcaPP::cor.fk(x, y),
    kendallknight = function() kendallknight::kendall_cor(x, y),
    wdm = function() wdm::wdm(x, y, method = "kendall"),
    matrixCorr = function() unclass(matrixCorr::kendall_tau(x, y, n_threads = 2L))
  )
  peers[vapply(c("pcaPP", "kendallknight", "wdm", "matrixCorr"), has_peer, NA)]
}

# The values of matrixCorr 0.12 are off by up to 0.007 on the centralities of cnr-2000.
check_kendall <- function(tau, peers, name) {
  check_agreement(tau, peers[[name]](), name, if (name == "matrixCorr") 0.01 else 1e-9)
}

# Times `ours`, a named list of calls, beside the implementations of Kendall's tau. The others
# stay in the race only where they may beat cor.fk.
race_kendall <- function(x, y, ours, targets = NA, rounds = 7L) {
  peers <- kendall_peers(x, y)
  tau <- weightedtau::weighted_tau(x, y, weigher = "constant")
  trial <- vapply(names(peers), function(name) {
    seconds(function() check_kendall(tau, peers, name))
  }, 0)
  if ("cor.fk" %in% names(peers)) {
    peers <- peers[trial <= 1.3 * trial[["cor.fk"]]]
  }
  times <- median_seconds(c(ours, peers), rounds)
  targets <- rep_len(targets, length(ours))
  for (i in seq_along(ours)) {
    if (length(peers) == 0L) report(names(ours)[i], times[[i]], "no peer")
    for (peer in names(peers)) {
      if (!isTRUE(times[peer] > times["cor.fk"])) {
        target <- if (peer == "cor.fk") targets[i] else NA
        first <- attr(times, "first")
        note <- sprintf(", first calls %.1f x", first[[peer]] / first[[i]])
        report_speedup(names(ours)[i], times[[i]], times[[peer]], peer, target, note)
      }
    }
  }
  invisible(times)
}

find_scipy <- function() {
  for (python in Filter(nzchar, Sys.which(c("python3", "/usr/bin/python3", "python")))) {
    probe <- system2(python, c("-c", shQuote("import scipy")), stdout = FALSE, stderr = FALSE)
    if (probe == 0L) {
      return(python)
    }
  }
  cat("Skipping SciPy, which is not installed.\n")
  NULL
}

race_scipy <- function(python, root, work, x, y, target = NA) {
  file <- tempfile()
  on.exit(unlink(file))
  writeBin(as.double(c(x, y)), file)
  script <- file.path(root, "tools", "benchmark", "scipy_peer.py")
  run_scipy <- function() scan(text = system2(python, shQuote(c(script, file)), TRUE), quiet = TRUE)
  ours <- function() weightedtau::weighted_tau(x, y, threads = 2)
  check_agreement(ours(), run_scipy()[1L], "SciPy")
  times <- apply(replicate(3L, c(median_seconds(list(ours), 3L), run_scipy()[2L])), 1L, median)
  report_speedup(work, times[1L], times[2L], "SciPy", target)
}

race_ircor <- function(n) {
  pair <- untied_pair(n)
  x <- pair$x
  y <- round(pair$y, 2)
  for (ties in c("a", "b")) {
    ours <- function() weightedtau::ap_cor(x, y, ties = ties)
    theirs <- function() if (ties == "a") ircor::tauAP_a(x, y) else ircor::tauAP_b(x, y)
    check_agreement(ours(), theirs(), "ircor")
    times <- median_seconds(list(ours, theirs), 3L)
    report_speedup(sprintf("ap_cor, ties = %s, n = %d", ties, n), times[1L], times[2L], "ircor")
  }
}

read_score_table <- function(csv) {
  as.matrix(Filter(is.numeric, read.csv(csv)))
}

benchmark_peers <- function(root, csv) {
  pair <- ordinary_pair(1e6)
  peers <- kendall_peers(pair$x, pair$y)
  tau <- weightedtau::weighted_tau(pair$x, pair$y, weigher = "constant")
  for (name in names(peers)) check_kendall(tau, peers, name)
  times <- median_seconds(c(function() weightedtau::weighted_tau(pair$x, pair$y), peers), 3L)
  for (name in names(peers)) report_speedup("1e6, 2 threads", times[1L], times[name], name)

  python <- find_scipy()
  if (!is.null(python)) {
    race_scipy(python, root, "1e6, 2 threads", pair$x, pair$y, 250)
    for (table in lapply(csv, read_score_table)) {
      race_scipy(python, root, "first two columns of the CSV", table[, 1L], table[, 2L])
    }
  }
  if (has_peer("ircor")) race_ircor(2000L)
}
