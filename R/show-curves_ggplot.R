# Draws the curves of R/show-curves.R in ggplot2.

# Every layer has rows of the `result` as its data, so that facets and further layers can use its
# columns. `roles` names those for `x`, `y` and the `curve`.
ggplot_curves <- function(figure, result, roles) {
  points <- figure$points
  table <- as_plain_table(result)
  below <- figure$below
  panels <- below$names
  in_panel <- function(data, panel) {
    if (!is.null(below)) data$panel <- factor(rep(panels[panel], nrow(data)), panels)
    data
  }
  place <- place_curves(roles, if (!is.null(table[[roles[["curve"]]]])) levels(points$curve))
  layer <- function(geom, points, ..., mapping = NULL, panel = 1L) {
    mapping <- utils::modifyList(place, as.list(mapping))
    geom(mapping, in_panel(table[points$source, , drop = FALSE], panel), ..., inherit.aes = FALSE)
  }
  is_line <- function(points) points[points$curve %in% points$curve[duplicated(points$curve)], ]
  measured <- if (is.null(points$projected)) points else points[!points$projected, ]
  # A second panel tells its measure by the line, so that a new facet cannot mix the two up.
  line <- if (is.null(below)) list(linetype = place$group) else ggplot2::aes(linetype = .data$panel)
  ggplot2::ggplot(in_panel(table, 1L), place) +
    list(
      if (figure$ylim[1L] < 0) guide_line(ggplot2::geom_hline, yintercept = 0),
      if (any(!is.na(points$low))) {
        layer(
          ggplot2::geom_ribbon, points[!is.na(points$low), ],
          mapping = band_mapping(), alpha = 0.15, linetype = "blank", show.legend = FALSE
        )
      },
      layer(ggplot2::geom_line, is_line(measured), mapping = line),
      if (any(points$projected)) {
        layer(
          ggplot2::geom_line, is_line(projected_part(points)),
          linetype = "22", show.legend = FALSE
        )
      },
      if (nrow(points) <= 60L) layer(ggplot2::geom_point, measured, size = 1),
      curve_scales(levels(points$curve), panels),
      rank_scale(ggplot2::scale_x_log10), limits_layer("y", figure$ylim),
      figure_labels(figure$xlab, if (is.null(below)) figure$ylab else below$title, figure$caption),
      if (!is.null(below)) layers_below(below, layer, in_panel, line)
    )
}

# The strips name the two measures.
layers_below <- function(below, layer, in_panel, line) {
  values <- ggplot2::aes(y = .data[[below$column]])
  list(
    guide_line(
      ggplot2::geom_line, ggplot2::aes(.data$k, .data$chance, group = .data$items),
      in_panel(below$guides, 2L)
    ),
    layer(ggplot2::geom_line, below$points, mapping = c(values, line), panel = 2L),
    if (nrow(below$points) <= 60L) {
      layer(ggplot2::geom_point, below$points, size = 1, shape = 1L, mapping = values, panel = 2L)
    },
    ggplot2::facet_grid(panel ~ .)
  )
}

# `names` are those of the curves in their order, or NULL if no column has them.
place_curves <- function(roles, names) {
  column <- as.name(roles[["curve"]])
  curve <- if (is.null(names)) call("factor", "") else call("factor", column, names)
  ggplot2::aes(.data[[roles[["x"]]]], .data[[roles[["y"]]]], colour = !!curve, group = !!curve)
}

# A band takes the colour of its curve, whatever scale gives that.
band_mapping <- function() {
  ggplot2::aes(ymin = .data$low, ymax = .data$high, fill = ggplot2::after_scale(.data$colour))
}

# The curves' line types get a legend only where the colours run out. Until then a new title or
# scale for the colours leaves no second legend.
curve_scales <- function(names, measures) {
  styles <- curve_styles(length(names))
  shorten <- function(names) shorten_labels(names, max(12, floor(0.27 * device_room()$characters)))
  key <- ggplot2::guide_legend(keyheight = grid::unit(9, "points"), ncol = 1L)
  lines <- if (is.null(measures)) {
    guide <- if (length(names) > length(curve_colours)) key else "none"
    ggplot2::scale_linetype_manual(
      values = styles$lty, labels = shorten, limits = names, guide = guide
    )
  } else {
    ggplot2::scale_linetype_manual(values = c("solid", "31"), limits = measures, guide = key)
  }
  list(
    ggplot2::scale_colour_manual(values = styles$col, labels = shorten, limits = names), lines,
    ggplot2::guides(colour = if (length(names) > 1L) key else "none"),
    ggplot2::labs(colour = NULL, linetype = NULL)
  )
}
