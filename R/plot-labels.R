# Labels points of the current plot, in order of priority. Each label takes the nearest spot inside
# the plot that covers no other label and no labelled point. Distances are in inches.
draw_labels <- function(x, y, labels, cex = 0.75) {
  labels <- as.character(labels)
  long <- which(nchar(labels) > 32L)
  labels[long] <- paste0(substr(labels[long], 1L, 29L), "...")
  x <- graphics::grconvertX(x, to = "inches")
  y <- graphics::grconvertY(y, to = "inches")
  half_width <- graphics::strwidth(labels, "inches", cex = cex) / 2 + 0.03
  half_height <- graphics::strheight("M", "inches", cex = cex) * 0.9

  taken <- data.frame(x = x, y = y, half_width = 0.05, half_height = 0.05)
  for (i in seq_along(labels)) {
    taken <- rbind(taken, place_label(x[i], y[i], half_width[i], half_height, taken))
  }
  boxes <- taken[-seq_along(labels), ]

  at_x <- function(inches) graphics::grconvertX(inches, "inches")
  at_y <- function(inches) graphics::grconvertY(inches, "inches")
  left <- boxes$x - half_width
  right <- boxes$x + half_width
  bottom <- boxes$y - half_height
  top <- boxes$y + half_height
  graphics::segments(
    at_x(x), at_y(y), at_x(pmin(pmax(x, left), right)), at_y(pmin(pmax(y, bottom), top)),
    col = plot_colours[["accent"]]
  )
  graphics::rect(at_x(left), at_y(bottom), at_x(right), at_y(top), col = "white", border = "grey80")
  graphics::text(at_x(boxes$x), at_y(boxes$y), labels, cex = cex)
}

place_label <- function(x, y, half_width, half_height, taken) {
  # Spots in rings around the point, each with the label's near edge on the ring.
  rings <- expand.grid(turn = c(0, 8, 4, 12, 2, 6, 10, 14, seq(1, 15, 2)) / 8, gap = 1:30 * 0.08)
  across <- cospi(rings$turn)
  up <- sinpi(rings$turn)
  spots <- data.frame(
    x = x + across * rings$gap + sign(across) * half_width,
    y = y + up * rings$gap + sign(up) * half_height,
    half_width = half_width, half_height = half_height
  )
  edges_x <- graphics::grconvertX(0:1, "npc", "inches")
  edges_y <- graphics::grconvertY(0:1, "npc", "inches")
  outside <- abs(spots$x - mean(edges_x)) + half_width > diff(edges_x) / 2 |
    abs(spots$y - mean(edges_y)) + half_height > diff(edges_y) / 2
  overlaps <- abs(outer(taken$x, spots$x, "-")) < taken$half_width + half_width + 0.01 &
    abs(outer(taken$y, spots$y, "-")) < taken$half_height + half_height + 0.01
  spots[which.min(colSums(overlaps) + outside * (nrow(taken) + 1)), ]
}
