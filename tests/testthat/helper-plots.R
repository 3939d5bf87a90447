# Draws on an uncompressed PDF and returns its lines. Only the coordinates may change in par().
plotted <- function(code, inches = c(7, 7)) {
  file <- tempfile(fileext = ".pdf")
  on.exit(unlink(file))
  settings <- function() {
    all <- graphics::par(no.readonly = TRUE)
    all[setdiff(names(all), c("xlog", "ylog", "usr", "xaxp", "yaxp"))]
  }
  grDevices::pdf(file, inches[1], inches[2], compress = FALSE, useKerning = FALSE)
  tryCatch(
    {
      if (all(inches == 7)) graphics::par(cex = 0.9, mar = c(5, 5, 3, 1))
      graphics::plot.new()
      before <- settings()
      force(code)
      testthat::expect_equal(settings(), before)
    },
    finally = grDevices::dev.off()
  )
  grep("Date", readLines(file, warn = FALSE), value = TRUE, invert = TRUE, useBytes = TRUE)
}

plotted_text <- function(code, ...) {
  lines <- grep(" Tj$", plotted(code, ...), value = TRUE, useBytes = TRUE)
  sub(".* Tm \\((.*)\\) Tj$", "\\1", lines)
}

depth_title <- "Depth k: the top k items against all others"

# The box of each text in points, from its matrix in the PDF.
plotted_boxes <- function(code, inches) {
  lines <- grep(" Tj$", plotted(code, inches), value = TRUE, useBytes = TRUE)
  text <- gsub("\\\\", "", sub(".* Tm \\((.*)\\) Tj$", "\\1", lines))
  place <- utils::read.table(text = sub(".* Tf (.*) Tm .*", "\\1", lines))
  grDevices::pdf(NULL, pointsize = 10, useKerning = FALSE)
  on.exit(grDevices::dev.off())
  length <- 7.2 * graphics::strwidth(text, "inches")
  data.frame(
    text,
    points = pmax(place[[1]], place[[2]]), left = place[[5]] + 0.7 * place[[3]],
    right = place[[5]] + length * place[[1]], bottom = place[[6]],
    top = place[[6]] + length * place[[2]] + 0.7 * place[[4]]
  )
}
