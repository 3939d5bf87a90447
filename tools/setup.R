# Installation steps that the scripts in this folder share. None of them needs root.

# Falls back on the user's personal library, as R offers to do at the prompt.
writable_library <- function() {
  first <- .libPaths()[1L]
  if (file.access(first, 2L) == 0L) {
    return(first)
  }
  personal <- path.expand(strsplit(Sys.getenv("R_LIBS_USER"), .Platform$path.sep)[[1L]][1L])
  dir.create(personal, recursive = TRUE, showWarnings = FALSE)
  .libPaths(c(personal, .libPaths()))
  personal
}

# A table of the packages in some fields of DESCRIPTION, with the least version of each.
declared_packages <- function(root, fields) {
  entries <- trimws(unlist(strsplit(read.dcf(file.path(root, "DESCRIPTION"), fields), ",")))
  data.frame(
    package = sub("[ (].*", "", entries),
    version = ifelse(grepl(">=", entries), sub(".*>= *([0-9.-]+).*", "\\1", entries), "0.0")
  )
}

install_missing <- function(wanted) {
  still_missing <- function() {
    is_there <- function(package, version) {
      nzchar(system.file(package = package)) && utils::packageVersion(package) >= version
    }
    wanted$package[!mapply(is_there, wanted$package, wanted$version)]
  }
  if (length(still_missing()) == 0L) {
    return(invisible())
  }
  repos <- getOption("repos")
  if (length(repos) == 0L || "@CRAN@" %in% repos) {
    utils::chooseCRANmirror(ind = 1)
  }
  # testthat needs fs, which would otherwise ask for a system library.
  Sys.setenv(USE_BUNDLED_LIBUV = "1")
  utils::install.packages(still_missing(), lib = writable_library(), Ncpus = 2L)
  if (length(still_missing()) > 0L) {
    stop("Could not install: ", toString(still_missing()), call. = FALSE)
  }
}

# Builds in a copy, which leaves the checkout clean and cannot pick up stale object files.
install_checkout <- function(root, library) {
  force(library)
  install_missing(declared_packages(root, "Imports"))
  copy <- file.path(tempfile(), "weightedtau")
  dir.create(copy, recursive = TRUE)
  on.exit(unlink(dirname(copy), recursive = TRUE))
  parts <- c("DESCRIPTION", "NAMESPACE", "LICENSE", "R", "src", "man", "inst", "data")
  parts <- intersect(parts, list.files(root))
  file.copy(file.path(root, parts), copy, recursive = TRUE, copy.mode = FALSE)
  unlink(list.files(copy, "\\.(o|so|dll)$", recursive = TRUE, full.names = TRUE))

  Sys.setenv(R_LIBS = paste(.libPaths(), collapse = .Platform$path.sep))
  if (!nzchar(Sys.getenv("MAKEFLAGS"))) {
    Sys.setenv(MAKEFLAGS = "-j2")
  }
  arguments <- c("CMD", "INSTALL", "-l", shQuote(library), shQuote(copy))
  if (system2(file.path(R.home("bin"), "R"), arguments) != 0L) {
    stop("weightedtau did not install.", call. = FALSE)
  }
}

# Installs the checkout for this process and its children only.
use_checkout <- function(root) {
  library <- tempfile("library")
  dir.create(library)
  install_checkout(root, library)
  .libPaths(c(library, .libPaths()))
  Sys.setenv(R_LIBS = paste(.libPaths(), collapse = .Platform$path.sep))
}
