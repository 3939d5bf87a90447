# The frame, axes and marks of a base plot.

# From the palette of Okabe and Ito, which stays distinct under colour blindness.
plot_colours <- c(main = "#0072B2", accent = "#D55E00", baseline = "#009E73", guide = "grey45")

# Makes a plot whose contents come from `.draw()`, and leaves its coordinates for further drawing.
# The user's arguments in `...` override `.defaults`. `.axes` has, for "x" or "y", a function that
# gives the arguments of axis(). `panel.first` and `panel.last` stay unevaluated until their turn.
draw_plot <- function(.defaults, .draw, .axes, ..., type, xaxt = graphics::par("xaxt"),
                      yaxt = graphics::par("yaxt"), panel.first = NULL) { # nolint
  styles <- c(x = xaxt, y = yaxt)
  own_axes <- intersect(names(.axes), names(styles)[styles != "n"])
  styles[own_axes] <- "n"
  contents <- function() {
    force(panel.first)
    .draw()
  }
  frame <- c(
    fit_titles(.defaults[!names(.defaults) %in% ...names()]),
    xaxt = styles[["x"]], yaxt = styles[["y"]], panel.first = as.call(list(contents))
  )
  eval(as.call(c(quote(graphics::plot.default), NA, NA, type = "n", frame, quote(...))))

  looks <- c("cex.axis", "col.axis", "font.axis", "family", "fg", "las", "mgp", "tck", "tcl")
  for (name in if (!isFALSE(pick_arguments("axes", ...)$axes)) own_axes) {
    side <- match(name, c("x", "y"))
    arguments <- Reduce(
      utils::modifyList, list(list(side = side), .axes[[name]](side), pick_arguments(looks, ...))
    )
    do.call(graphics::axis, arguments)
  }
}

# How the data is drawn: `.defaults`, overridden by the user's arguments.
mark_style <- function(.defaults, ...) {
  marks <- c("type", "col", "bg", "pch", "cex", "lty", "lwd")
  utils::modifyList(.defaults, pick_arguments(marks, ...))
}

# Draws the points `shown`. A style that has a value for each point follows them.
draw_marks <- function(x, y, style, shown) {
  each <- names(style) != "type" & lengths(style) > 1L
  style[each] <- lapply(style[each], function(values) rep_len(values, length(x))[shown])
  do.call(graphics::points, c(list(x[shown], y[shown]), style))
}

draw_diagonal <- function(style, col) {
  graphics::abline(0, 1, untf = TRUE, col = col, lty = style$lty[1L], lwd = style$lwd[1L])
}

check_plottable <- function(has_points, doubts, call) {
  if (!has_points) {
    causes <- lapply(doubts, function(doubt) word_doubt(doubt)$finding)
    stop_in(call, "There is nothing to plot: there are no rows with a value.", unlist(causes))
  }
}

# Ticks at 1, 10, 100, ..., and at 2 and 5 too if the axis is short. `ends` are logarithms. NULL
# means that the axis is too short for either.
rank_ticks <- function(ends) {
  if (diff(ends) >= 0.7 || ends[1L] <= 0) {
    sort(outer(if (diff(ends) <= 3) c(1, 2, 5) else 1, 10^(0:ceiling(ends[2L]))))
  }
}

label_ranks <- function(ticks) {
  ifelse(
    ticks < 1e6, ifelse(ticks < 1e3, ticks, paste0(ticks / 1e3, "k")), paste0(ticks / 1e6, "M")
  )
}

rank_axis <- function(side) {
  is_log <- graphics::par(c("xlog", "ylog")[side])
  ticks <- if (is_log) rank_ticks(sort(graphics::par("usr")[2L * side - 1:0]))
  c(if (!is.null(ticks)) list(at = ticks, labels = label_ranks(ticks)), list(las = 1))
}

# One point for each square of a grid finer than the symbols, so that a million items draw quickly.
# `x` and `y` are shares of the panel.
distinct_shares <- function(x, y) {
  if (length(x) <= 5000L) {
    rep(TRUE, length(x))
  } else {
    !duplicated(floor(250 * x) + 1e6 * floor(250 * y))
  }
}

distinct_spots <- function(x, y) {
  distinct_shares(graphics::grconvertX(x, to = "npc"), graphics::grconvertY(y, to = "npc"))
}
