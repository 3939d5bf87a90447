# What a call needs from the session: threads, progress, memory and random numbers.

# Switches for the package's own tests.
overrides <- new.env(parent = emptyenv())
overrides$cpu <- "avx2" # the fastest path that may be taken
overrides$paths <- logical() # by name, those of the core that are forced on or off

# What the C++ side needs to run a call: how many threads, and whom to tell of progress or failure.
# `activity` titles the progress bar, and NULL means none.
new_context <- function(call, threads, activity = "Comparing rankings") {
  frame <- parent.frame()
  bar <- NULL
  name <- "threads"
  if (is.null(threads)) {
    name <- "getOption(\"weightedtau.threads\")"
    threads <- getOption("weightedtau.threads")
  }
  list(
    call = call,
    threads = if (is.null(threads)) 2L else min(check_whole(threads, name, call), 1024L),
    cpu = overrides$cpu,
    paths = overrides$paths,
    # The bar is made at the first report, so short calls pay nothing. It closes with `frame`.
    report = function(fraction) {
      if (!is.null(activity) && shows_progress()) {
        if (is.null(bar)) bar <<- cli::cli_progress_bar(activity, total = 1000, .envir = frame)
        cli::cli_progress_update(set = floor(1000 * fraction), id = bar, .envir = frame)
      }
      NULL
    },
    fail = function(message) stop_in(call, message)
  )
}

# Refuses work before it starts, if the system would not grant the least `bytes` that it takes.
check_memory <- function(bytes, call, message) {
  if (bytes > 1e8 && !cpp_can_allocate(bytes)) stop_in(call, message)
}

shows_progress <- function() {
  interactive() && !isTRUE(getOption("knitr.in.progress"))
}

# Seeds the core's generator from R's, so that set.seed() fixes a result.
draw_seed <- function() {
  sample.int(.Machine$integer.max, 2L, replace = TRUE)
}

has_package <- function(name) {
  requireNamespace(name, quietly = TRUE)
}

# Gives a function that puts the random seed back as it is now.
seed_restorer <- function() {
  global <- globalenv()
  seed <- global[[".Random.seed"]]
  function() {
    if (!is.null(seed)) {
      global[[".Random.seed"]] <- seed
    } else if (!is.null(global[[".Random.seed"]])) {
      rm(".Random.seed", envir = global)
    }
  }
}

native_path <- function(path) {
  enc2native(path.expand(path))
}
