# Switches for the package's own tests.
overrides <- new.env(parent = emptyenv())
overrides$portable <- FALSE

# What the C++ side needs to run a call: how many threads, and whom to tell of progress or failure.
new_context <- function(call, threads, frame = parent.frame()) {
  force(frame)
  name <- "threads"
  if (is.null(threads)) {
    name <- "getOption(\"weightedtau.threads\")"
    threads <- getOption("weightedtau.threads")
  }
  list(
    call = call,
    threads = if (is.null(threads)) 2L else min(check_whole(threads, name, call), 1024L),
    portable = overrides$portable,
    report = progress_reporter(frame),
    fail = function(message) abort(call, message)
  )
}

shows_progress <- function() {
  interactive() && !isTRUE(getOption("knitr.in.progress"))
}

# The bar is made at the first report, so short calls pay nothing. It closes with `frame`.
progress_reporter <- function(frame) {
  bar <- NULL
  function(fraction) {
    if (shows_progress()) {
      if (is.null(bar)) {
        bar <<- cli::cli_progress_bar("Comparing rankings", total = 1000, .envir = frame)
      }
      cli::cli_progress_update(set = floor(1000 * fraction), id = bar, .envir = frame)
    }
    NULL
  }
}
