#' @rdname tau_items
#' @param label How many of the costliest items to label.
#' @export
plot.tau_items <- function(x, ..., label = 10) {
  if (!has_results(x, c("item", "rank_x", "rank_y", "loss"))) {
    return(NextMethod())
  }
  label <- check_whole(label, "label", sys.call(), least = 0)
  check_plottable(!all(is.na(x$rank_x)), sys.call())
  state <- coordinate_state()
  on.exit(graphics::par(state))

  # The margin below rank 1 leaves room for labels.
  last <- max(x$rank_x, x$rank_y, 2, na.rm = TRUE)
  limits <- c(last^-0.04, last)
  start_plot(list(
    xlim = limits, ylim = limits, log = "xy", xaxt = "n", yaxt = "n",
    xlab = "Rank in x", ylab = "Rank in y"
  ), ...)
  draw_rank_axis(1L)
  draw_rank_axis(2L)

  shown <- which(distinct_spots(x$rank_x, x$rank_y))
  graphics::points(
    x$rank_x[shown], x$rank_y[shown],
    pch = 16, cex = if (length(shown) > 1000L) 0.55 else 0.9, col = plot_colours[["main"]]
  )
  graphics::lines(limits, limits, col = plot_colours[["guide"]], lty = 2)
  costly <- which(x$loss > 0)
  costly <- utils::head(costly[order(x$loss[costly], decreasing = TRUE)], label)
  if (length(costly) > 0L) {
    draw_labels(x$rank_x[costly], x$rank_y[costly], x$item[costly])
    graphics::points(
      x$rank_x[costly], x$rank_y[costly],
      pch = 21, col = "white", bg = plot_colours[["accent"]], cex = 1.4
    )
  }
  invisible(x)
}
