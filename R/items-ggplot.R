# Draws the figure of rank against rank in ggplot2.

#' @rdname autoplot.tau_comparison
#' @method autoplot tau_items
#' @exportS3Method ggplot2::autoplot tau_items
autoplot.tau_items <- function(object, label = 10, ...) { # nolint: object_name_linter.
  object <- open_for_method(object, ...)
  figure <- items_figure(object, label, sys.call())
  items <- figure$items
  others <- setdiff(names(object), names(items))
  items[others] <- as_plain_table(object)[items$row, others, drop = FALSE]
  scale <- figure$scale
  stretch <- if (scale$is_log) log else identity
  place <- lapply(items[c("at_x", "at_y")], function(at) stretch(at) / diff(stretch(scale$limits)))
  wanted <- costliest(items$loss, figure$label)
  items <- items[replace(distinct_shares(place$at_x, place$at_y), wanted, TRUE), ]
  size <- if (nrow(items) > 1000L) 0.8 else 1.5
  axes <- if (scale$is_log) {
    lapply(c(ggplot2::scale_x_log10, ggplot2::scale_y_log10), rank_scale)
  } else {
    lapply(c(ggplot2::scale_x_continuous, ggplot2::scale_y_continuous), function(axis) {
      axis(
        breaks = scale$ticks$at, labels = scale$ticks$labels, minor_breaks = NULL,
        guide = ggplot2::guide_axis(check.overlap = TRUE)
      )
    })
  }
  ggplot2::ggplot(items, ggplot2::aes(scale$place(.data$rank_x), scale$place(.data$rank_y))) +
    list(
      guide_line(ggplot2::geom_abline, slope = 1, intercept = 0),
      ggplot2::geom_point(colour = plot_colours[["main"]], shape = 16L, size = size, na.rm = TRUE),
      label_layer(figure$label), limits_layer(c("x", "y"), scale$limits), axes,
      figure_labels(figure$xlab[1:2], figure$ylab[1:2], figure$caption)
    )
}

label_layer <- function(most) {
  mapping <- ggplot2::aes(item = .data$item, n = .data$n, loss = .data$loss)
  drawn_layer(mapping, list(), function(items, panel) draw_panel_labels(items, most, panel))
}

draw_panel_labels <- function(items, most, panel) {
  inches <- function(values) grid::unit(values, "inches")
  points <- if (min(panel) < 3) 7 else 8.5
  measure <- function(texts) {
    width <- function(text) {
      grid::grobWidth(grid::textGrob(text, gp = grid::gpar(fontsize = points)))
    }
    vapply(texts, function(text) grid::convertWidth(width(text), "inches", TRUE), 0)
  }
  labels <- label_costliest(items, most, panel, measure, points)
  if (nrow(labels) > 0L) {
    at <- lapply(labels[c("x", "y", "from_x", "from_y", "to_x", "to_y")], inches)
    accent <- plot_colours[["accent"]]
    line <- grid::gpar(col = accent, fill = NA)
    grid::grid.segments(at$from_x, at$from_y, at$to_x, at$to_y, gp = line)
    grid::grid.circle(at$from_x, at$from_y, inches(0.025), gp = grid::gpar(col = NA, fill = accent))
    grid::grid.circle(at$from_x, at$from_y, inches(ring_radius), gp = line)
    grid::grid.rect(
      at$x, at$y, inches(2 * labels$half_width), inches(2 * labels$half_height),
      gp = grid::gpar(col = accent, fill = "white", lwd = 0.6)
    )
    grid::grid.text(labels$text, at$x, at$y, gp = grid::gpar(fontsize = points))
  }
}
