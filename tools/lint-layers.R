# Checks from the call graph that the R code runs one way: a file uses only its own layer and those
# before it, and no feature uses another. Each file must also open with a line on its job.
# Usage, from the package's root: Rscript tools/lint-layers.R

shared_layers <- c("RcppExports", "base", "weigh", "input", "check", "stat", "show")
features <- c(
  "agreement", "align", "binary", "compare", "items", "permutations", "profile", "shard",
  "stability", "test"
)

# A file without a prefix is public, and a room by itself.
room_of <- function(file) {
  name <- sub("[.]R$", "", basename(file))
  if (name == "weightedtau-package") "package" else sub("-.*", "", name)
}

floor_of <- function(room) {
  above <- 1L + (!room %in% features) + (room == "package")
  match(room, shared_layers, nomatch = length(shared_layers) + above)
}

defined_name <- function(code) {
  if (is.call(code) && identical(code[[1L]], quote(`<-`))) all.vars(code[[2L]])[1L]
}

# A name in quotes is used too, if it goes to a function that looks names up.
looked_up_names <- function(code) {
  if (!is.call(code)) {
    return(NULL)
  }
  parts <- as.list(code)
  looks_up <- c("do.call", "get", "get0", "mget", "match.fun", "call", "getFromNamespace")
  is_lookup <- any(all.names(parts[[1L]]) %in% looks_up)
  c(if (is_lookup) unlist(Filter(is.character, parts)), unlist(lapply(parts, looked_up_names)))
}

used_names <- function(code) {
  c(codetools::findGlobals(as.function(list(code))), looked_up_names(code))
}

files <- Sys.glob("R/*.R")
sources <- lapply(files, parse, keep.source = FALSE)
defined <- lapply(sources, function(source) unique(unlist(lapply(source, defined_name))))
homes <- structure(rep(files, lengths(defined)), names = unlist(defined))
faults <- sprintf("`%s` is defined in two files", names(homes)[duplicated(names(homes))])

for (i in seq_along(files)) {
  room <- room_of(files[i])
  if (grepl("-", files[i]) && !room %in% c(shared_layers, features, "package")) {
    faults <- c(faults, sprintf("%s is in no layer", files[i]))
  }
  if (!startsWith(readLines(files[i], 1L), "# ")) {
    faults <- c(faults, sprintf("%s does not open with its job", files[i]))
  }
  used <- homes[intersect(unlist(lapply(sources[[i]], used_names)), names(homes))]
  rooms <- vapply(used, room_of, "")
  is_wrong <- rooms != room & vapply(rooms, floor_of, 0L) >= floor_of(room)
  faults <- c(faults, sprintf("%s uses `%s` of %s", files[i], names(used), used)[is_wrong])
}

writeLines(faults)
quit(status = as.integer(length(faults) > 0L))
