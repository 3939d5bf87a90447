#' @rdname tau_permutations
#' @param y Optionally a second result, drawn in a column beside the first on the same scales.
#' @export
plot.tau_permutations <- function(x, y = NULL, ...) {
  if (!has_results(x, permutation_columns)) {
    return(NextMethod())
  }
  if (!is.null(y) && !has_results(y, permutation_columns)) {
    abort_argument(sys.call(), "y", "a result of `tau_permutations()`", y)
  }
  results <- c(list(x), if (!is.null(y)) list(y))
  weighers <- unique(c(x$weigher, y$weigher))
  panels <- length(weighers) * length(results)

  state <- coordinate_state()
  if (panels > 1L) {
    state <- c(graphics::par(c("mfrow", "cex", "mex", "mar", "mgp")), state)
    grid <- if (is.null(y)) rev(grDevices::n2mfrow(panels)) else c(length(weighers), 2L)
    graphics::par(mfrow = grid, cex = 0.8, mar = c(3.4, 3.8, 2, 0.8), mgp = c(2.3, 0.7, 0))
  }
  on.exit(graphics::par(state))

  decades <- max(1, ceiling(log10(max(x$count, y$count))))
  for (weigher in weighers) {
    for (result in results) {
      title <- paste(c(weigher, describe_groups(attr(result, "groups"))), collapse = ", ")
      draw_cloud(result[result$weigher == weigher, ], title, decades, ...)
    }
  }
  invisible(x)
}

describe_groups <- function(groups) {
  if (!is.null(groups)) {
    sprintf("%d items%s", sum(groups), if (any(groups > 1L)) " with ties" else "")
  }
}

draw_cloud <- function(bins, title, decades, ...) {
  start_plot(list(
    xlim = c(-1, 1), ylim = c(-1, 1), xlab = "Kendall's tau", ylab = "Weighted tau", main = title,
    las = 1, font.main = 1, cex.main = 1.05
  ), ...)
  shades <- grDevices::hcl.colors(64L, "viridis")
  if (nrow(bins) > 0L) {
    # Common bins go on top. The border keeps a lone bin visible at any size.
    bins <- bins[order(bins$count), ]
    shade <- shades[1L + floor(63 * log10(bins$count) / decades)]
    half_width <- min(0.031, diff(sort(unique(bins$tau)))) / 2
    graphics::rect(
      bins$tau - half_width, bins$weighted_tau - 0.002, bins$tau + half_width,
      bins$weighted_tau + 0.002,
      col = shade, border = shade, lwd = 0.5
    )
  }
  graphics::abline(0, 1, col = plot_colours[["accent"]], lwd = 1.2)
  draw_count_legend(shades, decades)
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
  graphics::text(across(powers / decades), up(0.03), labels, adj = c(0.5, 0), cex = 0.8)
  graphics::text(across(0.5), up(0.145), "arrangements", adj = c(0.5, 0), cex = 0.8)
}
