# Draws on an uncompressed PDF and returns the strings in it. It expects par() to be left alone.
plotted_text <- function(code) {
  file <- tempfile(fileext = ".pdf")
  on.exit(unlink(file))
  grDevices::pdf(file, compress = FALSE, useKerning = FALSE)
  tryCatch(
    {
      graphics::par(cex = 0.9, mar = c(5, 5, 3, 1))
      graphics::plot(1:3)
      before <- graphics::par(no.readonly = TRUE)
      force(code)
      testthat::expect_equal(graphics::par(no.readonly = TRUE), before)
    },
    finally = grDevices::dev.off()
  )
  lines <- grep(" Tj$", readLines(file, warn = FALSE), value = TRUE, useBytes = TRUE)
  sub(".* Tm \\((.*)\\) Tj$", "\\1", lines)
}
