# Fits a base plot and its text to the figure, however small that is.

# No text is set smaller than this, in points.
smallest_text <- 6

caption_size <- 0.8

# Runs `.code`, which makes one plot and may widen the margins first, and writes the `.caption`
# below it. par() is restored, but the plot's coordinates stay, so further drawing lands where it
# should.
fitted_plot <- function(.caption, .code, ..., .top = 0, .axis_below = TRUE) {
  graphics::plot.new() # only now is the size of the figure known
  given <- graphics::par(c("cex", "mar", "mgp", "tcl"))
  on.exit(restore_layout(given))
  if (is_cramped()) {
    top <- 0.7 + .top + 1.6 * ("main" %in% ...names())
    graphics::par(cex = 0.75 * given$cex, mar = c(3.5, 3.7, top, 0.9))
    graphics::par(mgp = c(2.3, 0.5, 0), tcl = -0.3)
  }
  caption <- wrap_to_width(.caption, graphics::par("fin")[1L] - 0.2, caption_size)
  titles <- graphics::par("mgp")[1L] + 1 + ("sub" %in% ...names())
  if (!.axis_below && !any(c("xlab", "sub") %in% ...names())) {
    # Room for a short caption, needed or not, gives two plots side by side the same size.
    titles <- 0.3
    graphics::par(mar = replace(graphics::par("mar"), 1L, 2.4))
  }
  lines <- titles + caption_size * (seq_along(caption) - 0.8)
  widen_margin(1L, line_height() * max(titles, lines + 1.1))
  graphics::par(new = TRUE)
  bottom <- graphics::par("mar")[1L]
  force(.code)
  lines <- lines + graphics::par("mar")[1L] - bottom # below a second panel, if the code drew one
  if (length(caption) > 0L) {
    left <- graphics::grconvertX(0.1 / graphics::par("fin")[1L], "nfc")
    size <- caption_size * graphics::par("cex")
    graphics::mtext(caption, side = 1L, line = lines, at = left, adj = 0, cex = size)
  }
}

# Margins that the user chose are respected.
is_cramped <- function() {
  has_default_margins <- isTRUE(all.equal(graphics::par("mar"), c(5.1, 4.1, 4.1, 2.1)))
  has_default_margins && any(graphics::par("fin") < 19 * line_height())
}

restore_layout <- function(given) {
  if (!identical(graphics::par(names(given)), given)) {
    box <- c(graphics::grconvertX(0:1, "npc"), graphics::grconvertY(0:1, "npc"))
    graphics::par(given)
    if (all(is.finite(box))) graphics::clip(box[1L], box[2L], box[3L], box[4L])
  }
}

line_height <- function() {
  graphics::par("cin")[2L] * graphics::par("cex") * graphics::par("mex")
}

inches_wide <- function(text, cex = 1) {
  graphics::strwidth(text, "inches", cex = cex)
}

widen_margin <- function(side, inches) {
  if (inches > graphics::par("mai")[side]) {
    graphics::par(mar = replace(graphics::par("mar"), side, inches / line_height()))
  }
}

wrap_to_width <- function(sentences, inches, cex) {
  if (length(sentences) == 0L) {
    return(character())
  }
  text <- paste(sentences, collapse = " ")
  for (characters in seq(200L, 20L, by = -2L)) {
    lines <- strwrap(text, characters)
    if (max(inches_wide(lines, cex)) <= inches) break
  }
  lines
}

# The longest labels from `shorten(characters)` that are at most `inches` wide.
fit_labels <- function(shorten, inches, cex) {
  for (characters in seq(72L, 12L, by = -4L)) {
    labels <- shorten(characters)
    if (max(inches_wide(labels, cex)) <= inches) break
  }
  labels
}

# The `cex` of `count` lines of text in a column `inches` high, and how many lines have `room`.
fit_lines <- function(count, inches, largest = 1) {
  points <- graphics::par("ps") * graphics::par("cex")
  cex <- min(largest, max(72 * inches / count / 1.1, smallest_text) / points)
  list(cex = cex, room = max(2, floor(72 * inches / (1.05 * cex * points))))
}

# `frame` may give several wordings of each axis title, the longest first. Takes those that fit.
fit_titles <- function(frame) {
  centres <- colMeans(matrix(graphics::par("plt"), 2L))
  room <- 2 * pmin(centres, 1 - centres) * graphics::par("fin") - 0.1
  names(room) <- c("xlab", "ylab")
  for (name in intersect(names(room), names(frame))) {
    fits <- inches_wide(frame[[name]], graphics::par("cex.lab")) <= room[[name]]
    frame[[name]] <- frame[[name]][min(which(fits), length(fits))]
  }
  frame
}
