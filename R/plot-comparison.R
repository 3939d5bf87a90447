#' Plot the confidence intervals of a comparison
#'
#' Draws a forest plot with the best candidate first, and turns each pair so that its better
#' candidate comes first. A panel comes last, and a line marks its value. For a ggplot2 figure, see
#' [autoplot.tau_comparison()].
#'
#' A cross marks the symmetric index where it lies far from the interval or reverses a significant
#' difference. Among the differences, a filled point is significant after Holm's adjustment. The
#' intervals are not adjusted, so one may exclude 0 although its point is open. A caption explains
#' these marks, and repeats the warnings of the call in brief.
#'
#' Long names are shortened. If the figure is too low for all rows, its last row counts the rest.
#'
#' @param x A result of [weighted_tau_compare()] or [ap_cor_compare()].
#' @param which The intervals of the `"estimates"` or of the `"differences"`, or, for a comparison
#'   with `by`, the estimates with the value in each of the `"groups"`. Two estimates may differ
#'   clearly although their own intervals overlap.
#' @param ... Graphical parameters, as in [plot.default()]. `col`, `pch`, `cex`, `lty`
#'   and `lwd` may have a value for each row, from the top.
#' @return `x`, invisibly. The rows of the plot lie at 1, 2, ... from the bottom.
#' @export
#' @examples
#' set.seed(1)
#' result <- weighted_tau_compare(Fertility ~ Agriculture + Catholic + I(-Education), swiss)
#' plot(result, which = "differences")
plot.tau_comparison <- function(x, ..., which = c("estimates", "differences", "groups")) {
  forest <- forest_figure(x, which, sys.call())
  fitted_plot(forest$caption, draw_forest(forest, ...), ...)
  invisible(x)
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
