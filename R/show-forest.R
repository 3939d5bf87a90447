# Draws a forest plot, in base graphics and in ggplot2. Its figure is a list of:
#   rows     from the top: the `names`' places `first` and `second`, the `estimate` with its
#            interval, its symbol `pch`, and the `symmetric` index where that is to be marked
#   table    the same rows as the result has them
#   sizes    what follows each name if the candidates have samples of their own
#   baseline the value at which a line runs through all rows, if any
#   groups   for `which = "groups"`, each one's `row`, `estimate` and vertical `offset`
#   limits, titles, caption   the range of the values, wordings of their axis, and sentences

group_colour <- "#73737380"

# The rows to show if there is `room` for so many. One is kept for the count of the rest.
rows_in_room <- function(forest, room) {
  count <- nrow(forest$rows)
  seq_len(if (count <= room) count else room - 1L)
}

# A label of about `characters` for each row `shown`, and one for the rest, if any. A long pair
# takes two lines if there is `room`.
name_forest_rows <- function(forest, shown, characters, room) {
  rows <- forest$rows[shown, ]
  join <- function(names, by = " - ") paste0(names[rows$first], by, names[rows$second])
  labels <- if (forest$noun != "pair") {
    paste0(
      shorten_labels(forest$names, max(8L, characters - text_width(c("", forest$sizes)))),
      forest$sizes
    )[rows$first]
  } else if (text_width(join(forest$names)) <= characters) {
    join(forest$names)
  } else if (room >= 2.5 * length(shown)) {
    join(shorten_labels(forest$names, characters - 2L), "\n- ")
  } else {
    join(shorten_labels(forest$names, max(10L, (characters - 3L) %/% 2L)))
  }
  rest <- nrow(forest$rows) - length(shown)
  c(labels, if (rest > 0L) sprintf("(%s)", count_of(rest, paste("more", forest$noun))))
}

draw_forest <- function(.forest, ...) {
  # 1. Make room for the names of the rows in view.
  count <- nrow(.forest$rows)
  limits <- pick_arguments("ylim", ...)$ylim
  text <- fit_lines(abs(diff(c(limits, 0, count)[1:2])), graphics::par("pin")[2L] / 1.08, 0.9)
  shown <- if (is.null(limits)) rows_in_room(.forest, text$room) else seq_len(count)
  names <- function(characters) name_forest_rows(.forest, shown, characters, text$room)
  labels <- fit_labels(names, 0.45 * graphics::par("fin")[1L], text$cex)
  gap <- graphics::par("mgp")[2L] + 0.4 + 2.5 * ("ylab" %in% ...names())
  widen_margin(2L, max(inches_wide(labels, text$cex)) + gap * line_height())
  at <- count + 1L - seq_along(labels)

  # 2. Draw them.
  style <- mark_style(list(
    col = plot_colours[["main"]], pch = .forest$rows$pch, bg = "white", cex = 1.25 * text$cex,
    lty = 1, lwd = 2 * text$cex
  ), ...)
  draw <- function() {
    graphics::abline(v = 0, col = plot_colours[["guide"]], lty = 2)
    if (!is.null(.forest$baseline)) {
      graphics::abline(v = .forest$baseline, col = plot_colours[["baseline"]])
    }
    if (!identical(style$type, "n")) draw_forest_rows(.forest, shown, style, text$cex)
  }
  axis <- function(side) list(at = at, labels = labels, las = 1, cex.axis = text$cex, gap.axis = -1)
  draw_plot(list(
    xlim = .forest$limits, ylim = c(min(at) - 0.5, count + 0.5), xlab = .forest$titles, ylab = ""
  ), draw, list(y = axis), ...)
}

draw_forest_rows <- function(forest, shown, style, size) {
  rows <- forest$rows
  at <- replace(rep(NA, nrow(rows)), shown, nrow(rows) + 1L - shown)
  groups <- forest$groups
  if (!is.null(groups)) {
    heights <- at[groups$row] + groups$offset
    graphics::points(groups$estimate, heights, pch = 16, cex = 0.6 * size, col = group_colour)
  }
  accent <- plot_colours[["accent"]]
  graphics::segments(rows$estimate, at, rows$symmetric, at, col = accent, lty = 3)
  graphics::segments(
    rows$conf.low, at, rows$conf.high, at,
    col = style$col, lty = style$lty, lwd = style$lwd
  )
  draw_marks(rows$estimate, at, style, TRUE)
  graphics::points(rows$symmetric, at, pch = 4, col = accent, cex = 1.2 * size, lwd = 2 * size)
}

ggplot_forest <- function(forest) {
  rows <- forest$table
  labels <- make.unique(name_forest_rows(forest, seq_len(nrow(rows)), Inf, 0))
  rows$name <- factor(labels, rev(labels))
  drawn <- c(interval_columns, "symmetric", "pch")
  rows[drawn] <- forest$rows[drawn]
  marked <- rows[!is.na(rows$symmetric), ]
  main <- plot_colours[["main"]]
  accent <- plot_colours[["accent"]]
  span <- function(from, to, ...) {
    ends <- ggplot2::aes(x = .data[[from]], xend = .data[[to]], yend = .data$name)
    ggplot2::geom_segment(ends, ..., na.rm = TRUE)
  }
  ggplot2::ggplot(rows, ggplot2::aes(.data$estimate, .data$name)) +
    list(
      if (forest$limits[1L] <= 0) guide_line(ggplot2::geom_vline, xintercept = 0),
      if (!is.null(forest$baseline)) {
        ggplot2::geom_vline(xintercept = forest$baseline, colour = plot_colours[["baseline"]])
      },
      if (!is.null(forest$groups)) group_layer(forest$groups, rows$name),
      span("estimate", "symmetric", data = marked, colour = accent, linetype = "dotted"),
      span("conf.low", "conf.high", colour = main),
      ggplot2::geom_point(
        ggplot2::aes(shape = I(.data$pch)),
        colour = main, fill = "white", size = 2, na.rm = TRUE
      ),
      ggplot2::geom_point(
        ggplot2::aes(.data$symmetric), marked,
        shape = 4L, colour = accent, size = 2, stroke = 0.9, na.rm = TRUE
      ),
      forest_axis(forest, labels), figure_labels(forest$titles, NULL, forest$caption)
    )
}

group_layer <- function(groups, names) {
  groups$name <- names[groups$row]
  ggplot2::geom_point(
    data = groups, position = ggplot2::position_nudge(y = groups$offset),
    colour = group_colour, shape = 16L, size = 1, na.rm = TRUE
  )
}

forest_axis <- function(forest, labels) {
  room <- function() {
    below <- 5 + 1.1 * length(caption_lines(forest$caption))
    max(3, floor(device_room()$lines - below))
  }
  shown <- function() rows_in_room(forest, room())
  names <- function() {
    name_forest_rows(forest, shown(), max(12, floor(0.42 * device_room()$characters)), room())
  }
  limits <- function(...) rev(c(labels[shown()], names()[-shown()]))
  label <- function(breaks) rev(names())[match(breaks, limits())]
  ggplot2::scale_y_discrete(limits = limits, labels = label)
}
