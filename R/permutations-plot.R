# The figure of the distribution over all arrangements.

#' Print, summarise and plot the distribution over all arrangements
#'
#' `plot()` draws a panel for each weigher, shaded by count on a log scale. A single panel leaves
#' its coordinates for further drawing; with several, use `panel.last`.
#'
#' @param x,object A result of [tau_permutations()], or some of its rows.
#' @param y Optionally a second result, drawn in a column beside the first on the same scales.
#' @param ... [Graphical parameters][plot.default]. `col` gives the shades, from rare to common.
#' @param main A title above the panels, which keep their own names.
#' @return `summary()` gives a row for each weigher: the number of `arrangements`, the `mean` and
#'   population `sd` of the weighted index, its correlation `cor` with \eqn{\tau}{tau}, and
#'   `max_gap`, its largest distance from \eqn{\tau}{tau}. These are computed before binning. If you
#'   keep only some of a weigher's rows, they are computed from the bins kept.
#' @export
#' @examples
#' plot(tau_permutations(1:7, c("hyperbolic", "quadratic")), main = "Seven items")
plot.tau_permutations <- function(x, y = NULL, ..., main = NULL) {
  x <- open_result(x)
  if (!is_result(x)) {
    return(plot(x, ...))
  }
  check_plottable(nrow(x) > 0L, NULL, sys.call())
  results <- c(list(x), second_result(y, sys.call()))
  weighers <- unique(c(x$weigher, y$weigher))
  panels <- length(weighers) * length(results)

  if (panels > 1L) {
    state <- graphics::par(c("mfrow", "cex", "mex", "oma", "mar", "mgp"))
    on.exit(graphics::par(state))
    grid <- if (is.null(y)) rev(grDevices::n2mfrow(panels)) else c(length(weighers), 2L)
    cex <- max(0.5, min(0.8, graphics::par("din") / rev(grid) / 3))
    graphics::par(mfrow = grid, cex = cex, mar = c(3.4, 3.8, 2, 0.8), mgp = c(2.3, 0.7, 0))
    if (!is.null(main)) graphics::par(oma = c(0, 0, 2, 0))
  }
  decades <- max(1, ceiling(log10(max(x$count, y$count))))
  looks <- pick_arguments(c("cex.main", "col.main", "font.main", "family"), ...)
  draw_title <- function(...) {
    do.call(graphics::title, c(list(main = main, ...), looks), quote = TRUE)
  }
  draw_panel <- function(result, weigher) {
    name <- paste(c(weigher, describe_levels(attr(result, "about")$level_sizes)), collapse = ", ")
    draw_cloud(result[result$weigher == weigher, ], decades, ...)
    size <- min(1.05, (graphics::par("pin")[1L] + 1.4 * line_height()) / inches_wide(name))
    graphics::mtext(name, line = 0.4, cex = size * graphics::par("cex"))
    if (panels == 1L) draw_title(line = 1.8)
  }
  for (weigher in weighers) {
    for (result in results) {
      fitted_plot(NULL, draw_panel(result, weigher), ..., .top = 1 + 1.6 * !is.null(main))
    }
  }
  if (panels > 1L) draw_title(outer = TRUE)
  invisible(x)
}

second_result <- function(y, call) {
  if (is.null(y)) {
    return(NULL)
  }
  if (!inherits(y, "tau_permutations") || !is_result(open_result(y)) || nrow(y) == 0L) {
    stop_argument(call, "y", "a result of `tau_permutations()`", y)
  }
  list(open_result(y))
}

describe_levels <- function(level_sizes) {
  if (!is.null(level_sizes)) {
    sprintf("%d items%s", sum(level_sizes), if (any(level_sizes > 1L)) " with ties" else "")
  }
}

draw_cloud <- function(.bins, .decades, ...) {
  style <- mark_style(list(col = grDevices::hcl.colors(64L, "viridis"), lty = 1, lwd = 1.2), ...)
  shades <- grDevices::colorRampPalette(style$col, alpha = TRUE)(64L)
  draw <- function() {
    if (nrow(.bins) > 0L && !identical(style$type, "n")) {
      bins <- .bins[order(.bins$count), ] # common bins go on top
      style$col <- shades[1L + floor(63 * log10(bins$count) / .decades)]
      draw_bins(bins, style)
      draw_count_legend(shades, .decades)
    }
    draw_diagonal(style, plot_colours[["accent"]])
  }
  draw_plot(list(
    xlim = c(-1, 1), ylim = c(-1, 1), xlab = "Kendall's tau", ylab = "Weighted tau", las = 1
  ), draw, list(), ...)
}

draw_bins <- function(bins, style) {
  if (any(c("pch", "cex", "type") %in% names(style))) {
    return(draw_marks(bins$tau, bins$weighted_tau, style, TRUE))
  }
  # The border keeps a lone bin visible at any size.
  half_width <- min(0.031, diff(sort(unique(bins$tau)))) / 2
  graphics::rect(
    bins$tau - half_width, bins$weighted_tau - 0.002, bins$tau + half_width,
    bins$weighted_tau + 0.002,
    col = style$col, border = style$col, lwd = 0.5
  )
}

# In the lower right corner, which the cloud leaves empty.
draw_count_legend <- function(shades, decades) {
  across <- function(share) graphics::grconvertX(0.58 + 0.34 * share, "npc")
  up <- function(share) graphics::grconvertY(share, "npc")
  edges <- across(seq(0, 1, length.out = length(shades) + 1L))
  graphics::rect(
    edges[-length(edges)], up(0.095), edges[-1L], up(0.125),
    col = shades, border = shades
  )
  powers <- seq(0, decades, by = ceiling(decades / 4))
  labels <- as.expression(lapply(powers, function(p) if (p < 2) 10^p else bquote(10^.(p))))
  cex <- min(0.8, 0.42 * graphics::par("pin")[1L] / inches_wide("arrangements"))
  graphics::text(across(powers / decades), up(0.02), labels, adj = c(0.5, 0), cex = cex)
  graphics::text(across(0.5), up(0.145), "arrangements", adj = c(0.5, 0), cex = cex)
}
