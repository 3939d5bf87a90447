# From the palette of Okabe and Ito, which stays distinct under colour blindness.
plot_colours <- c(main = "#0072B2", accent = "#D55E00", guide = "grey45")

# Starts a plot with `defaults`, which the user's arguments in `...` override. `panel.first` and
# `panel.last` stay unevaluated until plot.default() wants them.
start_plot <- function(defaults, ...) {
  defaults <- defaults[!names(defaults) %in% ...names()]
  eval(as.call(c(quote(graphics::plot.default), NA, NA, defaults, quote(...))))
}

# What any plot changes, in an order in which par() can put it back.
coordinate_state <- function() {
  graphics::par(c("xlog", "ylog", "usr", "xaxp", "yaxp"))
}

check_plottable <- function(has_points, call) {
  if (!has_points) {
    abort(call, "There is nothing to plot: all values are missing.")
  }
}

# Ticks at 1, 10, 100, ..., and at 2 and 5 too if the axis is short.
draw_rank_axis <- function(side) {
  top <- max(graphics::par("usr")[2L * side - 1:0])
  if (!graphics::par(c("xlog", "ylog")[side])) {
    return(graphics::axis(side))
  }
  ticks <- sort(outer(if (top <= 3) c(1, 2, 5) else 1, 10^(0:ceiling(top))))
  labels <- ifelse(
    ticks < 1e6, ifelse(ticks < 1e3, ticks, paste0(ticks / 1e3, "k")), paste0(ticks / 1e6, "M")
  )
  graphics::axis(side, at = ticks, labels = labels, las = 1)
}

# One point for each cell of a grid finer than the symbols, so that a million items draw quickly.
distinct_spots <- function(x, y) {
  if (length(x) <= 5000L) {
    return(rep(TRUE, length(x)))
  }
  column <- floor(250 * graphics::grconvertX(x, to = "npc"))
  row <- floor(250 * graphics::grconvertY(y, to = "npc"))
  !duplicated(column + 1e6 * row)
}
