# What all the figures in ggplot2 share.

#' Figures with ggplot2
#'
#' `ggplot2::autoplot()` draws what `plot()` does, as a ggplot to which you can add a theme, labels
#' and further layers. It needs the ggplot2 package.
#'
#' Long names are shortened, and rows that do not fit the device are counted; add
#' `ggplot2::scale_y_discrete()` to see all. The caption repeats the call's warnings, so keep those
#' if you replace it.
#'
#' @param object A comparison, an agreement, a stability, or a result of [tau_items()] or
#'   [tau_profile()].
#' @param which,order,limits,label As in its `plot()`.
#' @param ... Not used.
#' @return A ggplot. Its layers have the columns of the result, so you can facet by them.
#' @name autoplot.tau_comparison
#' @examplesIf requireNamespace("ggplot2", quietly = TRUE)
#' ggplot2::autoplot(tau_items(Population ~ Area, state.x77), label = 5)
NULL

utils::globalVariables(".data")

guide_line <- function(geom, ...) {
  geom(..., colour = plot_colours[["guide"]], linetype = "dashed")
}

# As expand_limits(), whose columns `x` and `y` would be taken for the result's by a facet.
limits_layer <- function(axes, limits) {
  mapping <- ggplot2::aes(x = .data$.limit, y = .data$.limit)[axes]
  ggplot2::geom_blank(mapping, data.frame(.limit = limits), inherit.aes = FALSE)
}

# The size of the figure is not yet known, so each title gets a wording that suits a small one.
figure_labels <- function(x, y, caption) {
  fitting <- function(titles) titles[min(which(nchar(titles, "bytes") <= 36L), length(titles))]
  list(
    ggplot2::labs(x = fitting(x), y = fitting(y)),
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

rank_scale <- function(scale) {
  breaks <- function(limits) {
    ticks <- rank_ticks(log10(limits))
    if (is.null(ticks)) ticks <- pretty(limits)[pretty(limits) > 0]
    ticks[log(limits[2L] / ticks) > 0.025 * diff(log(limits))] # a label at the edge is cut off
  }
  guide <- ggplot2::guide_axis(check.overlap = TRUE)
  scale(breaks = breaks, labels = label_ranks, minor_breaks = NULL, guide = guide)
}

# A layer that calls draw(data, inches) as the panel is drawn, when its size is known. The `x` and
# `y` of the data are then shares of it.
drawn_layer <- function(mapping, defaults, draw) {
  draw_in_panel <- function(shares) {
    whole <- grid::unit(1, "npc")
    draw(shares, c(grid::convertWidth(whole, "in", TRUE), grid::convertHeight(whole, "in", TRUE)))
  }
  draw_panel <- function(data, panel_params, coord) {
    shares <- coord$transform(data, panel_params)
    grid::recordGrob(draw_in_panel(shares), list(draw_in_panel = draw_in_panel, shares = shares))
  }
  geom <- ggplot2::ggproto(
    NULL, ggplot2::Geom,
    required_aes = c("x", "y", names(mapping)), default_aes = do.call(ggplot2::aes, defaults),
    draw_panel = draw_panel
  )
  ggplot2::layer(
    geom, "identity",
    mapping = mapping, position = "identity", params = list(na.rm = TRUE), show.legend = FALSE
  )
}
