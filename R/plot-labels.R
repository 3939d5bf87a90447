# Labels points of the current plot, in order of priority. Each label takes the nearest spot inside
# the plot that covers no other label and no labelled point; if it must, it covers a label. It also
# moves a little for the `others`. Distances are in inches.
draw_labels <- function(x, y, labels, others, cex = 0.75) {
  labels <- shorten_labels(as.character(labels))
  x <- graphics::grconvertX(x, to = "inches")
  y <- graphics::grconvertY(y, to = "inches")
  half_width <- graphics::strwidth(labels, "inches", cex = cex) / 2 + 0.03
  half_height <- graphics::strheight("M", "inches", cex = cex) * 0.9

  taken <- data.frame(x = x, y = y, half_width = 0.07, half_height = 0.07, cost = 100)
  if (length(others$x) %in% 1:500) {
    taken <- rbind(taken, data.frame(
      x = graphics::grconvertX(others$x, to = "inches"),
      y = graphics::grconvertY(others$y, to = "inches"),
      half_width = 0.02, half_height = 0.02, cost = 0.02
    ))
  }
  for (i in seq_along(labels)) {
    taken <- rbind(taken, place_label(x[i], y[i], half_width[i], half_height, taken))
  }
  boxes <- utils::tail(taken, length(labels))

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
  rings <- expand.grid(turn = c(0, 8, 4, 12, 2, 6, 10, 14, seq(1, 15, 2)) / 8, gap = 1:40 * 0.09)
  across <- cospi(rings$turn)
  up <- sinpi(rings$turn)
  spots <- data.frame(
    x = x + across * rings$gap + sign(across) * half_width,
    y = y + up * rings$gap + sign(up) * half_height,
    half_width = half_width, half_height = half_height, cost = 1
  )
  edges_x <- graphics::grconvertX(0:1, "npc", "inches")
  edges_y <- graphics::grconvertY(0:1, "npc", "inches")
  outside <- abs(spots$x - mean(edges_x)) + half_width > diff(edges_x) / 2 |
    abs(spots$y - mean(edges_y)) + half_height > diff(edges_y) / 2
  overlaps <- abs(outer(taken$x, spots$x, "-")) < taken$half_width + half_width + 0.01 &
    abs(outer(taken$y, spots$y, "-")) < taken$half_height + half_height + 0.01
  cost <- colSums(overlaps * taken$cost) + rings$gap / 20 + outside * (sum(taken$cost) + 1)
  spots[which.min(cost), ]
}

# Long labels lose what all of them share, and then keep the part that tells each from the others.
shorten_labels <- function(labels, most = 32L) {
  long <- which(nchar(labels, allowNA = TRUE) > most)
  if (length(long) == 0L) {
    return(labels)
  }
  letters <- strsplit(labels[long], "")
  shared <- function(a, b) {
    both <- seq_len(min(length(a), length(b)))
    match(FALSE, c(a[both] == b[both], FALSE)) - 1L
  }
  # Up to the last separator that all share, so that words stay whole.
  cut_shared <- function(letters) {
    common <- min(vapply(letters, shared, 0L, letters[[1L]]), lengths(letters) - 1L)
    cut <- max(0L, grep("[^[:alnum:]]", letters[[1L]][seq_len(common)]))
    if (length(letters) == 1L || cut < 5L) {
      return(letters)
    }
    lapply(letters, function(one) c("...", one[-seq_len(cut)]))
  }
  letters <- cut_shared(letters)
  if (any(lengths(letters) > most)) {
    letters <- lapply(cut_shared(lapply(letters, rev)), rev)
  }
  short <- vapply(seq_along(letters), function(i) {
    one <- letters[[i]]
    differs_at <- max(0L, vapply(letters[-i], shared, 0L, one)) + 1L
    if (length(one) > most && differs_at > most - 6L) {
      one <- c(one[1:10], "...", one[-seq_len(differs_at - 9L)])
    }
    paste(if (length(one) > most) c(one[seq_len(most - 3L)], "...") else one, collapse = "")
  }, "")
  distinct <- !short %in% short[duplicated(short)]
  replace(labels, long[distinct], short[distinct])
}
