# Curves over a log axis, for profiles and for stability. Their figure is a list of:
#   points    `curve` (a factor), `x` and `y`, in the order of `x`; perhaps a range `low` to `high`,
#             and whether each is `projected`
#   below     perhaps a second panel, from 0 to 1: its `points`, `guides` and `ylab`, the `names` of
#             both measures, and a `title` for the two
#   ylim, xlab, ylab, caption

# Those that can be drawn. `row` is a point's place within its curve, which a style may follow, and
# `source` its row in the result.
curve_points <- function(names, x, y, ...) {
  names <- rep_len(as.character(names), length(x))
  row <- stats::ave(seq_along(names), names, FUN = seq_along)
  points <- data.frame(curve = factor(names, unique(names)), x, y, row, ...)
  points$source <- seq_along(x)
  shown <- which(is.finite(x) & !is.na(y))
  points[shown[order(x[shown])], ]
}

curve_colours <- c("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")

# Line types take over where the colours run out.
curve_styles <- function(count) {
  each <- seq_len(count) - 1L
  list(
    col = curve_colours[each %% length(curve_colours) + 1L],
    lty = c("solid", "11", "4121", "62")[each %/% length(curve_colours) %% 4L + 1L]
  )
}

# The rows of a curve's projected part, which starts at the last point that was measured.
projected_part <- function(points) {
  last_measured <- !duplicated(points[c("curve", "projected")], fromLast = TRUE) & !points$projected
  points[points$projected | last_measured & points$curve %in% points$curve[points$projected], ]
}

plot_curves <- function(.figure, ...) {
  fitted_plot(.figure$caption, draw_curve_plot(.figure, ...), ...)
}

draw_curve_plot <- function(.figure, ...) {
  points <- .figure$points
  key <- if (nlevels(points$curve) > 1L) fit_key(levels(points$curve))
  draw <- function() {
    graphics::abline(h = 0, col = plot_colours[["guide"]], lty = 2)
    styles <- draw_curves(points, curve_styles(nlevels(points$curve)), ...)
    if (!is.null(key)) draw_key(key, styles)
  }
  frame <- c(list(xlim = range(points$x), log = "x", las = 1), .figure[c("ylim", "xlab", "ylab")])
  if (is.null(.figure$below)) {
    return(draw_plot(frame, draw, list(x = rank_axis), ...))
  }
  # The upper panel comes last, so that further drawing lands in it.
  margins <- graphics::par("mar")
  height <- graphics::par("pin")[2L] / line_height()
  graphics::par(mar = margins + c(0, 0, height / 2 + 0.4, 0))
  draw_panel_below(.figure$below, frame, ...)
  graphics::par(mar = margins + c(height / 2 + 0.4, 0, 0, 0), new = TRUE)
  bare_axis <- function(side) utils::modifyList(rank_axis(side), list(labels = FALSE))
  draw_without <- function(..., xlab, sub) {
    draw_plot(replace(frame, "xlab", ""), draw, list(x = bare_axis), ...)
  }
  draw_without(...)
}

# The arguments after the dots belong to the upper panel.
# nolint start: object_name_linter.
draw_panel_below <- function(.below, .frame, ..., main, ylab, ylim, panel.first, panel.last) {
  draw <- function() {
    for (guide in split(.below$guides, .below$guides$items)) {
      graphics::lines(guide$k, guide$chance, col = plot_colours[["guide"]], lty = 2)
    }
    draw_curves(.below$points, curve_styles(nlevels(.below$points$curve)), ...)
  }
  frame <- replace(.frame, c("ylim", "ylab"), list(0:1, .below$ylab))
  draw_plot(frame, draw, list(x = rank_axis, y = function(side) list(at = 0:2 / 2, las = 1)), ...)
}
# nolint end

# A style has a value for each curve, or for each point if there is only one curve.
draw_curves <- function(.points, .styles, ...) {
  curves <- split(.points, .points$curve)
  has_symbols <- max(vapply(curves, nrow, 0L)) * length(curves) <= 60L || "pch" %in% ...names()
  styles <- list(type = if (has_symbols) "o" else "l", pch = 16, cex = 0.6, lwd = 2)
  styles <- mark_style(c(styles, .styles), ...)
  for (i in seq_along(curves)) {
    own <- function(values) rep_len(values, length(curves))[i]
    draw_curve(curves[[i]], if (length(curves) == 1L) styles else lapply(styles, own))
  }
  styles
}

draw_curve <- function(points, style) {
  if (!is.null(points$low) && style$type != "n") {
    ranged <- points[!is.na(points$low), ]
    shade <- grDevices::adjustcolor(style$col[1L], alpha.f = 0.15)
    graphics::polygon(
      c(ranged$x, rev(ranged$x)), c(ranged$low, rev(ranged$high)),
      col = shade, border = NA
    )
  }
  if (any(points$projected)) {
    beyond <- projected_part(points)
    if (style$type != "n") {
      graphics::lines(beyond$x, beyond$y, col = style$col, lwd = style$lwd, lty = "22")
    }
    points <- points[!points$projected, ]
  }
  last <- seq_len(nrow(points)) == nrow(points)
  by_row <- function(values) replace(rep(NA, max(0L, points$row)), points$row, values)
  shown <- points$row[distinct_spots(points$x, points$y) | last]
  draw_marks(by_row(points$x), by_row(points$y), style, shown)
}

# Makes room for a legend in the right margin, where it covers no curve.
fit_key <- function(names) {
  key <- fit_lines(length(names), 0.8 * graphics::par("fin")[2L], 0.85)
  if (length(names) > key$room) {
    names <- c(names[seq_len(key$room - 1L)], sprintf("(%d more)", length(names) - key$room + 1L))
  }
  shorten <- function(characters) shorten_labels(names, characters)
  key$labels <- fit_labels(shorten, 0.27 * graphics::par("fin")[1L], key$cex)
  widen_margin(4L, max(inches_wide(key$labels, key$cex)) + 2.8 * key$cex * line_height())
  key
}

draw_key <- function(key, styles) {
  height <- length(key$labels) * key$cex * line_height() / graphics::par("fin")[2L]
  top <- max(graphics::par("plt")[4L], min(height, 1))
  graphics::legend(
    graphics::grconvertX(1, "npc"), graphics::grconvertY(top, "nfc"), key$labels,
    col = styles$col, lty = styles$lty, lwd = styles$lwd, cex = key$cex, seg.len = 1.5,
    x.intersp = 0.5, y.intersp = 0.88, bty = "n", xpd = TRUE
  )
}
