# Where the labels of points go, for any way of drawing. Distances are in inches from the corner of
# the panel, and a box is a data frame of its centre (`x`, `y`), `half_width` and `half_height`.

# The radius of the ring around a labelled point.
ring_radius <- 0.06

# Labels for up to `most` of the costliest `items` in view, whose `x` and `y` are shares of the
# `panel`. `measure` gives the widths of texts that are set in so many `points`. Returns their
# boxes, with the `text`, the number of the `point`, and the ends of the leader line.
label_costliest <- function(items, most, panel, measure, points) {
  in_view <- which(pmax(abs(items$x - 0.5), abs(items$y - 0.5)) <= 0.5 + 1e-9)
  wanted <- in_view[costliest(items$loss[in_view], most)]
  characters <- min(32, max(12, floor(0.5 * 72 * panel[1L] / (0.5 * points))))
  names <- shorten_labels(as.character(items$item[wanted]), characters)
  texts <- as.character(label_items(names, items$n[wanted]))
  boxes <- function(rows, half) {
    half <- rep(half, length(rows))
    list2DF(list(
      x = items$x[rows] * panel[1L], y = items$y[rows] * panel[2L],
      half_width = half, half_height = half
    ))
  }
  visible <- in_view[distinct_shares(items$x[in_view], items$y[in_view])]
  some <- visible[round(seq(1, length(visible), length.out = min(500L, length(visible))))]
  halves <- list(width = measure(texts) / 2 + 0.03, height = 0.65 * points / 72)
  placed <- place_labels(boxes(wanted, ring_radius), halves, boxes(some, 0.02), panel)
  first <- seq_len(NROW(placed))
  list2DF(c(placed, list(text = texts[first], point = wanted[first])))
}

# Boxes for as many of the first `rings` as have room, so that none is labelled while a costlier one
# is not. Labels also move a little for the `others`.
place_labels <- function(rings, halves, others, panel) {
  placed <- NULL
  taken <- rings[0L, ]
  for (i in seq_len(nrow(rings))) {
    spots <- label_spots(rings[i, ], halves$width[[i]], halves$height)
    spot <- choose_spot(spots, taken, rings[-i, ], others, panel)
    if (nrow(spot) == 0L) {
      # The later rings may be what is in the way.
      return(
        if (i < nrow(rings)) place_labels(rings[seq_len(i), ], halves, others, panel) else placed
      )
    }
    placed <- rbind(placed, spot)
    taken <- rbind(taken, spot[names(taken)], leader_dots(spot))
  }
  placed
}

# Boxes around a point, nearest first, each with the end of its leader on its edge.
label_spots <- function(point, half_width, half_height) {
  around <- expand.grid(turn = c(0, 8, 4, 12, 2, 6, 10, 14, seq(1, 15, 2)) / 8, gap = 2:16 * 0.07)
  across <- cospi(around$turn)
  up <- sinpi(around$turn)
  to_x <- point$x + across * around$gap
  to_y <- point$y + up * around$gap
  data.frame(
    x = to_x + sign(across) * half_width, y = to_y + sign(up) * half_height,
    half_width, half_height, from_x = point$x, from_y = point$y, to_x, to_y, gap = around$gap
  )
}

# Each spot's leader as a string of tiny boxes, from the ring outwards: first one dot of every spot,
# and then the next.
leader_dots <- function(spots) {
  start <- ring_radius / spots$gap
  along <- as.vector(start + outer(1 - start, 0:19 / 19))
  data.frame(
    x = spots$from_x + along * (spots$to_x - spots$from_x),
    y = spots$from_y + along * (spots$to_y - spots$from_y), half_width = 0.01, half_height = 0.01
  )
}

# For each of the `boxes`, the number of `obstacles` within `margin` of it.
count_overlaps <- function(boxes, obstacles, margin) {
  near <- function(centre, half) {
    distance <- abs(outer(boxes[[centre]], obstacles[[centre]], "-"))
    distance < outer(boxes[[half]], obstacles[[half]], "+") + margin
  }
  rowSums(near("x", "half_width") & near("y", "half_height"))
}

# The nearest spot inside the panel whose box and leader keep clear of the labels and leaders that
# are `taken` and of the other `rings`. It has no row if there is none.
choose_spot <- function(spots, taken, rings, others, panel) {
  inside <- abs(spots$x - panel[1L] / 2) + spots$half_width <= panel[1L] / 2 &
    abs(spots$y - panel[2L] / 2) + spots$half_height <= panel[2L] / 2
  dots <- leader_dots(spots)
  crosses <- function(obstacles, margin) {
    rowSums(matrix(count_overlaps(dots, obstacles, margin), nrow(spots))) > 0
  }
  clear <- inside & !crosses(taken, 0.02) &
    count_overlaps(spots, taken, 0.03) == 0 & count_overlaps(spots, rings, ring_radius / 2) == 0
  # In a crowd, a leader cannot avoid the rings that overlap its own.
  cost <- spots$gap + 0.4 * count_overlaps(spots, others, 0.01) + 4 * crosses(rings, 0)
  spots[which.min(ifelse(clear, cost, NA)), ]
}
