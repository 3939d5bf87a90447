# The folder of temporary files that the workers share.

# A new folder inside `parent`, with a file by which workers can tell that they see it.
create_scratch <- function(parent, call) {
  if (!is_string(parent)) {
    stop_argument(call, "scratch", "the path of a folder", parent)
  }
  if (!dir.exists(parent)) {
    stop_in(call, sprintf("The scratch folder %s does not exist.", quoted(parent)))
  }
  scratch <- tempfile("weightedtau-", normalizePath(parent, winslash = "/"))
  made <- dir.create(scratch, showWarnings = FALSE)
  if (!made || !file.create(scratch_file(scratch, "marker"), showWarnings = FALSE)) {
    if (made) remove_scratch(scratch)
    stop_in(call, sprintf("The scratch folder %s is full or not writable.", quoted(parent)))
  }
  scratch
}

scratch_file <- function(scratch, name) {
  native_path(file.path(scratch, name))
}

# No two processes write to one file, which network file systems cannot be trusted with. A file for
# each column lets its job delete what it has read.
dealt_file <- function(scratch, writer, column) {
  scratch_file(scratch, sprintf("dealt-%d-%d", column, writer))
}

column_file <- function(scratch, column) {
  scratch_file(scratch, sprintf("column-%d", column))
}

check_scratch_shared <- function(scratch) {
  if (!file.exists(scratch_file(scratch, "marker"))) {
    stop_in(
      NULL, sprintf("A worker cannot see the scratch folder %s.", quoted(dirname(scratch))),
      "Set `scratch` to a folder that all workers share under the same path."
    )
  }
}

# After an error or an interrupt, other workers may still be running. Renaming first keeps them from
# adding files, and they stop at their next job, when they miss the marker.
remove_scratch <- function(scratch) {
  suspendInterrupts({
    renamed <- paste0(scratch, "-done")
    if (suppressWarnings(file.rename(scratch, renamed))) {
      scratch <- renamed
    }
    # Windows cannot delete a file until the worker that has it open is done with it.
    for (attempt in 1:50) {
      unlink(scratch, recursive = TRUE, expand = FALSE)
      if (!dir.exists(scratch)) break
      Sys.sleep(0.1)
    }
  })
}
