#' Figures with ggplot2
#'
#' `ggplot2::autoplot()` draws what `plot()` does, as a ggplot to which you can add a theme, labels
#' and further layers. It needs the ggplot2 package.
#'
#' Long names are shortened to suit the size of the device, and if that is too low for all the rows
#' of a comparison, the last row counts the rest. To see everything, add
#' `ggplot2::scale_y_discrete()`. The caption explains the marks and repeats the warnings of the
#' call in brief. If you replace it, say those things in your own.
#'
#' @param object A result of [weighted_tau_compare()], [tau_items()], [tau_profile()],
#'   [weighted_tau_stability()] or their counterparts for AP correlation.
#' @inheritParams plot.tau_comparison
#' @param label The most items to label.
#' @param ... Not used.
#' @return A ggplot. Its data has a row for each interval, item or point of a curve.
#' @seealso [plot.tau_comparison()], [plot.tau_items()], [plot.tau_profile()] and
#'   [plot.tau_stability()] explain the figures.
#' @name autoplot.tau_comparison
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' set.seed(1)
#' result <- weighted_tau_compare(Fertility ~ Agriculture + Catholic + I(-Education), swiss)
#' ggplot2::autoplot(result, which = "differences") + ggplot2::theme_bw()
#' ggplot2::autoplot(tau_items(Population ~ Area, state.x77), label = 5)
NULL

utils::globalVariables(".data")

#' @rdname autoplot.tau_comparison
#' @exportS3Method ggplot2::autoplot
autoplot.tau_comparison <- function(object, # nolint: object_name_linter.
                                    which = "estimates", ...) {
  check_method_dots(sys.call(), level_of(object), ...)
  forest <- forest_figure(object, which, sys.call())
  rows <- forest$rows[c(interval_columns, "symmetric")]
  labels <- make.unique(name_forest_rows(forest, seq_len(nrow(rows)), Inf, 0))
  rows$name <- factor(labels, rev(labels))
  rows$pch <- forest$rows$pch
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
      if (!is.null(forest$groups)) group_layer(forest$groups, rows$name),
      span("estimate", "symmetric", data = marked, colour = accent, linetype = "dotted"),
      span("conf.low", "conf.high", colour = main),
      ggplot2::geom_point(shape = rows$pch, colour = main, fill = "white", size = 2, na.rm = TRUE),
      ggplot2::geom_point(
        ggplot2::aes(.data$symmetric), marked,
        shape = 4L, colour = accent, size = 2, stroke = 0.9, na.rm = TRUE
      ),
      forest_axis(forest, labels), figure_labels(forest$titles, NULL, forest$caption)
    )
}

guide_line <- function(geom, ...) {
  geom(..., colour = plot_colours[["guide"]], linetype = "dashed")
}

group_layer <- function(groups, names) {
  groups$name <- names[groups$row]
  ggplot2::geom_point(
    data = groups, position = ggplot2::position_nudge(y = groups$offset),
    colour = group_colour, shape = 16L, size = 1, na.rm = TRUE
  )
}

# The shortest wording of each title, since the size of the figure is not yet known.
figure_labels <- function(x, y, caption) {
  list(
    ggplot2::labs(x = x[length(x)], y = y[length(y)]),
    if (length(caption) > 0L) {
      ggplot2::labs(caption = paste(caption_lines(caption), collapse = "\n"))
    },
    ggplot2::theme(plot.caption.position = "plot", plot.caption = ggplot2::element_text(hjust = 0))
  )
}

# As wide as one column of a journal.
caption_lines <- function(caption) {
  strwrap(paste(caption, collapse = " "), 49L)
}

# The room on the device, in characters and lines of an axis. Scales ask for it as they are drawn.
device_room <- function() {
  inches <- if (grDevices::dev.cur() > 1L) grDevices::dev.size("in") else c(7, 7)
  points <- 0.8 * c(ggplot2::theme_get()$text$size, 11)[1L]
  list(characters = 72 * inches[1L] / (0.55 * points), lines = 72 * inches[2L] / points)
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

#' @rdname autoplot.tau_comparison
#' @exportS3Method ggplot2::autoplot
autoplot.tau_items <- function(object, label = 10, ...) { # nolint: object_name_linter.
  figure <- items_figure(object, label, sys.call(), ...)
  items <- figure$items
  place <- lapply(items[c("rank_x", "rank_y")], function(rank) log(rank) / log(figure$limits[2L]))
  wanted <- costliest(items$loss, figure$label)
  items <- items[replace(distinct_shares(place$rank_x, place$rank_y), wanted, TRUE), ]
  size <- if (nrow(items) > 1000L) 0.8 else 1.5
  ggplot2::ggplot(items, ggplot2::aes(.data$rank_x, .data$rank_y)) +
    list(
      guide_line(ggplot2::geom_abline, slope = 1, intercept = 0),
      ggplot2::geom_point(colour = plot_colours[["main"]], shape = 16L, size = size, na.rm = TRUE),
      label_layer(figure$label), ggplot2::expand_limits(x = figure$limits, y = figure$limits),
      rank_scale(ggplot2::scale_x_log10), rank_scale(ggplot2::scale_y_log10),
      figure_labels(figure$xlab[1:2], figure$ylab[1:2], figure$caption)
    )
}

rank_scale <- function(scale) {
  breaks <- function(limits) {
    ticks <- rank_ticks(log10(limits))
    if (is.null(ticks)) ticks <- pretty(limits)[pretty(limits) > 0]
    ticks[log(limits[2L] / ticks) > 0.025 * diff(log(limits))] # a label at the edge is cut off
  }
  guide <- ggplot2::guide_axis(check.overlap = TRUE)
  scale(breaks = breaks, labels = label_ranks, minor_breaks = NULL, guide = guide)
}

# Labels are placed as the panel is drawn, when its size in inches is known.
label_layer <- function(most) {
  draw_panel <- function(data, panel_params, coord) {
    shares <- coord$transform(data, panel_params)
    needs <- list(draw_panel_labels = draw_panel_labels, shares = shares, most = most)
    grid::recordGrob(draw_panel_labels(shares, most), needs)
  }
  geom <- ggplot2::ggproto(
    NULL, ggplot2::Geom,
    required_aes = c("x", "y", "item", "n", "loss"), draw_panel = draw_panel
  )
  ggplot2::layer(
    geom, "identity",
    mapping = ggplot2::aes(item = .data$item, n = .data$n, loss = .data$loss),
    position = "identity", params = list(na.rm = TRUE), show.legend = FALSE
  )
}

draw_panel_labels <- function(items, most) {
  inches <- function(values) grid::unit(values, "inches")
  panel <- c(
    grid::convertWidth(grid::unit(1, "npc"), "inches", TRUE),
    grid::convertHeight(grid::unit(1, "npc"), "inches", TRUE)
  )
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

#' @rdname autoplot.tau_comparison
#' @exportS3Method ggplot2::autoplot
autoplot.tau_profile <- function(object, ...) { # nolint: object_name_linter.
  check_columns(object, c("k", "tau"), sys.call())
  check_method_dots(sys.call(), NULL, ...)
  ggplot_curves(profile_figure(object, sys.call()), object)
}

#' @rdname autoplot.tau_comparison
#' @exportS3Method ggplot2::autoplot
autoplot.tau_stability <- function(object, ...) { # nolint: object_name_linter.
  check_columns(object, stability_columns, sys.call())
  check_method_dots(sys.call(), attr(object, "about")$level, ...)
  ggplot_curves(stability_figure(object, sys.call()), object)
}

# The plot's data has the columns of the `result`, for the user's own layers.
ggplot_curves <- function(figure, result) {
  points <- figure$points
  names <- levels(points$curve)
  styles <- curve_styles(length(names))
  measured <- if (is.null(points$projected)) points else points[!points$projected, ]
  scale <- function(aesthetic, values) {
    shorten <- function(names) {
      shorten_labels(names, max(12, floor(0.27 * device_room()$characters)))
    }
    key <- ggplot2::guide_legend(keyheight = grid::unit(9, "points"), ncol = 1L)
    ggplot2::scale_discrete_manual(
      aesthetic,
      name = NULL, values = values, labels = shorten, limits = names,
      guide = if (length(names) > 1L && aesthetic != "fill") key else "none"
    )
  }
  layer <- function(geom, data, ..., mapping = NULL) {
    place <- ggplot2::aes(.data$x, .data$y, colour = .data$curve, group = .data$curve)
    geom(utils::modifyList(place, as.list(mapping)), data, ..., inherit.aes = FALSE)
  }
  is_drawn <- function(points) points[points$curve %in% points$curve[duplicated(points$curve)], ]
  ggplot2::ggplot(as.data.frame(result)) +
    list(
      if (figure$ylim[1L] < 0) guide_line(ggplot2::geom_hline, yintercept = 0),
      if (any(!is.na(points$low))) list(range_layer(points), scale("fill", styles$col)),
      layer(ggplot2::geom_line, is_drawn(measured), mapping = ggplot2::aes(linetype = .data$curve)),
      if (any(points$projected)) {
        layer(ggplot2::geom_line, is_drawn(projected_part(points)), linetype = "22")
      },
      if (nrow(points) <= 60L) layer(ggplot2::geom_point, measured, size = 1),
      scale("colour", styles$col), scale("linetype", styles$lty),
      rank_scale(ggplot2::scale_x_log10), ggplot2::expand_limits(y = figure$ylim),
      figure_labels(figure$xlab, figure$ylab, figure$caption)
    )
}

range_layer <- function(points) {
  ggplot2::geom_ribbon(
    ggplot2::aes(.data$x, ymin = .data$low, ymax = .data$high, fill = .data$curve),
    points[!is.na(points$low), ],
    alpha = 0.15, inherit.aes = FALSE
  )
}
