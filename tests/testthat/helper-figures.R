# What a base plot draws, from the device's display list: the arguments of each call, by its name.
drawing_of <- function(code) {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  grDevices::dev.control("enable")
  force(code)
  calls <- lapply(grDevices::recordPlot()[[1]], function(entry) as.list(entry[[2]]))
  calls <- Filter(function(call) is.list(call[[1]]), calls)
  names <- vapply(calls, function(call) sub("^C_", "", call[[1]]$name), "")
  split(lapply(calls, `[`, -1), names)
}

# The sets of points or lines that were drawn, without the empty frame.
marks_of <- function(drawing) {
  marks <- Filter(function(call) call[[2]] != "n", drawing$plotXY)
  lapply(marks, function(call) c(call[[1]][c("x", "y")], type = call[[2]], pch = call[3]))
}

# The labels on the left of a base plot, named by their heights.
row_labels_of <- function(drawing) {
  axis <- Find(function(call) call[[1]] == 2 && is.character(call[[3]]), drawing$axis)
  stats::setNames(axis[[3]], axis[[2]])
}

# The built layers of a ggplot that have this geom, such as "Point".
layers_of <- function(figure, geom) {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  geoms <- vapply(figure$layers, function(layer) class(layer$geom)[1], "")
  unname(ggplot2::ggplot_build(figure)$data[geoms == paste0("Geom", geom)])
}

# The labels on the left of a ggplot, from the bottom.
axis_labels_of <- function(figure) {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  unlist(ggplot2::ggplot_build(figure)$layout$panel_params[[1]]$y$get_labels(), use.names = FALSE)
}

drawn_text <- function(figure, inches = c(7, 7)) {
  file <- tempfile(fileext = ".pdf")
  on.exit(unlink(file))
  grDevices::pdf(file, inches[1], inches[2], compress = FALSE, useKerning = FALSE)
  tryCatch(testthat::expect_silent(print(figure)), finally = grDevices::dev.off())
  lines <- grep(" Tj$", readLines(file, warn = FALSE), value = TRUE, useBytes = TRUE)
  sub(".* Tm \\((.*)\\) Tj$", "\\1", lines)
}
