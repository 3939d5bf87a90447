# Draws the figure of heat_map_figure(), in base graphics and in ggplot2.

empty_cell <- "grey88"

shade_of <- function(values, limits, shades) {
  colours <- grDevices::colorRampPalette(shades, space = "Lab")(201L)
  steps <- round(200 * (clamp(values, limits) - limits[1L]) / diff(limits))
  replace(colours[1L + steps], is.na(values), empty_cell)
}

# Black or white, whichever can be read on each colour.
ink_on <- function(colours) {
  ifelse(colSums(c(0.3, 0.59, 0.11) * grDevices::col2rgb(colours)) < 135, "white", "black")
}

# The size in points of the values in cells so many points wide and high, or 0 if they do not fit.
value_size <- function(cell, largest) {
  points <- min(largest, cell[1L] / 2.8, cell[2L] / 1.1)
  if (points >= smallest_text) points else 0
}

# Evenly spaced places among `count`, as many as have `room`.
named_places <- function(count, room) {
  seq(1L, count, by = ceiling(count / max(1, floor(room))))
}

draw_heat_map <- function(.figure, ..., main = NULL) {
  # 1. Make room for the names and the key.
  count <- length(.figure$names)
  inches <- graphics::par("fin")
  text <- fit_lines(count, 0.6 * min(inches), 0.9)
  shorten <- function(characters) shorten_labels(.figure$names, characters)
  labels <- fit_labels(shorten, 0.25 * min(inches), text$cex)
  wide <- max(inches_wide(labels, text$cex))
  gap <- (graphics::par("mgp")[2L] + 0.4) * line_height()
  widen_margin(2L, wide + gap)
  widen_margin(4L, 4.4 * line_height())
  is_upright <- 1.2 * wide > graphics::par("pin")[1L] / count
  # The names stand on top, which leaves the bottom to the caption.
  names_height <- gap + if (is_upright) wide else line_height()
  widen_margin(3L, names_height + 1.7 * line_height() * !is.null(main))

  # 2. Draw.
  shades <- mark_style(list(col = .figure$shades), ...)$col
  draw <- function() {
    draw_cells(.figure, shades)
    draw_shade_key(.figure, shades)
  }
  axis <- function(side) {
    at <- named_places(count, graphics::par("pin")[side] / (0.88 * text$cex * line_height()))
    list(
      side = c(3L, 2L)[side], at = if (side == 1L) at else count + 1L - at, labels = labels[at],
      las = if (is_upright) 2 else 1, cex.axis = text$cex, gap.axis = -1, tick = length(at) < count
    )
  }
  limits <- c(0.5, count + 0.5)
  frame <- list(xlim = limits, ylim = limits, xaxs = "i", yaxs = "i", xlab = "", ylab = "")
  draw_plot(frame, draw, list(x = axis, y = axis), ...)
  looks <- pick_arguments(c("cex.main", "col.main", "font.main", "family"), ...)
  do.call(graphics::title, c(list(main, line = names_height / line_height()), looks), quote = TRUE)
}

draw_cells <- function(figure, shades) {
  cells <- figure$cells
  colours <- shade_of(cells$estimate, figure$limits, shades)
  graphics::rect(
    cells$x - 0.5, cells$y - 0.5, cells$x + 0.5, cells$y + 0.5,
    col = colours, border = colours, lwd = 0.3
  )
  normal <- graphics::par("ps") * graphics::par("cex")
  points <- value_size(72 * graphics::par("pin") / length(figure$names), 0.9 * normal)
  if (points > 0) {
    known <- !is.na(cells$estimate)
    graphics::text(
      cells$x[known], cells$y[known], decimals(cells$estimate[known], 2L),
      col = ink_on(colours[known]), cex = points / normal
    )
  }
}

draw_shade_key <- function(figure, shades) {
  across <- function(lines) {
    graphics::grconvertX(1 + lines * line_height() / graphics::par("pin")[1L], "npc")
  }
  up <- function(values) {
    graphics::grconvertY(0.15 + 0.7 * (values - figure$limits[1L]) / diff(figure$limits), "npc")
  }
  edges <- seq(figure$limits[1L], figure$limits[2L], length.out = 51L)
  colours <- shade_of(edges[-1L] - diff(edges) / 2, figure$limits, shades)
  bar <- function(from, to, ...) graphics::rect(across(0.5), from, across(1.2), to, ..., xpd = TRUE)
  bar(up(edges[-51L]), up(edges[-1L]), col = colours, border = colours)
  bar(up(edges[1L]), up(edges[51L]), lwd = 0.5)
  ticks <- pretty(figure$limits, 4L)
  ticks <- ticks[abs(ticks - clamp(ticks, figure$limits)) < 1e-9]
  labels <- sprintf("%g", round(ticks, 4L) + 0)
  graphics::text(across(1.4), up(ticks), labels, adj = 0, cex = 0.8, xpd = TRUE)
  graphics::text(across(3.7), up(edges[26L]), figure$title, srt = 90, cex = 0.9, xpd = TRUE)
}

ggplot_heat_map <- function(figure) {
  names <- figure$names
  characters <- function() max(8, floor(0.2 * device_room()$characters))
  # Of the panel, in characters and lines of an axis.
  room <- function() {
    label <- min(characters(), text_width(names))
    device <- device_room()
    caption <- if (length(figure$caption) > 0L) length(caption_lines(figure$caption)) else 0L
    c(device$characters - label - 19, device$lines - 0.55 * label - 3 - 1.1 * caption)
  }
  axis <- function(scale, lines, ...) {
    scale(
      ...,
      breaks = function(limits) intersect(limits, names[named_places(length(names), lines())]),
      expand = c(0, 0),
      labels = function(shown) shorten_labels(names, characters())[match(shown, names)]
    )
  }
  ggplot2::ggplot(figure$cells, ggplot2::aes(.data$second, .data$first, fill = .data$estimate)) +
    list(
      ggplot2::geom_tile(), value_layer(length(names)),
      axis(
        ggplot2::scale_x_discrete, function() 0.5 * room()[1L],
        limits = names, guide = ggplot2::guide_axis(angle = 90)
      ),
      axis(ggplot2::scale_y_discrete, function() 0.9 * room()[2L], limits = rev(names)),
      ggplot2::scale_fill_gradientn(
        colours = figure$shades, limits = figure$limits, na.value = empty_cell,
        oob = function(values, range = c(0, 1), ...) clamp(values, range)
      ),
      figure_labels(NULL, NULL, figure$caption),
      ggplot2::labs(fill = paste(strwrap(figure$title, 11L), collapse = "\n"))
    )
}

# Whether the values fit is known only as the panel is drawn.
value_layer <- function(count) {
  drawn_layer(
    ggplot2::aes(estimate = .data$estimate), list(fill = "white"),
    function(cells, inches) {
      points <- value_size(72 * inches / count, 9)
      if (points > 0) {
        look <- grid::gpar(fontsize = points, col = ink_on(cells$fill))
        grid::grid.text(decimals(cells$estimate, 2L), cells$x, cells$y, gp = look)
      }
    }
  )
}
