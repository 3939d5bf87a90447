# From the palette of Okabe and Ito, which stays distinct under colour blindness.
plot_colours <- c(main = "#0072B2", accent = "#D55E00", guide = "grey45")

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
    .defaults[!names(.defaults) %in% ...names()],
    xaxt = styles[["x"]], yaxt = styles[["y"]], panel.first = as.call(list(contents))
  )
  eval(as.call(c(quote(graphics::plot.default), NA, NA, type = "n", frame, quote(...))))

  looks <- c("cex.axis", "col.axis", "font.axis", "family", "fg", "las", "mgp", "tck", "tcl")
  for (name in if (!isFALSE(pick_arguments("axes", ...)$axes)) own_axes) {
    side <- match(name, c("x", "y"))
    arguments <- utils::modifyList(c(side = side, .axes[[name]](side)), pick_arguments(looks, ...))
    do.call(graphics::axis, arguments)
  }
}

# Those of the arguments that are `.wanted`. The others are not evaluated.
pick_arguments <- function(.wanted, ...) {
  picked <- list()
  for (i in which(...names() %in% .wanted)) picked[[...names()[i]]] <- ...elt(i)
  picked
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

check_plottable <- function(has_points, call) {
  if (!has_points) {
    abort(call, "There is nothing to plot: all values are missing.")
  }
}

# Ticks at 1, 10, 100, ..., and at 2 and 5 too if the axis is short.
rank_axis <- function(side) {
  ends <- sort(graphics::par("usr")[2L * side - 1:0])
  if (!graphics::par(c("xlog", "ylog")[side]) || diff(ends) < 0.7 && ends[1L] > 0) {
    return(list(las = 1))
  }
  ticks <- sort(outer(if (diff(ends) <= 3) c(1, 2, 5) else 1, 10^(0:ceiling(ends[2L]))))
  labels <- ifelse(
    ticks < 1e6, ifelse(ticks < 1e3, ticks, paste0(ticks / 1e3, "k")), paste0(ticks / 1e6, "M")
  )
  list(at = ticks, labels = labels, las = 1)
}

is_in_view <- function(x, y) {
  inside <- function(share) !is.na(share) & abs(share - 0.5) <= 0.5 + 1e-9
  inside(graphics::grconvertX(x, to = "npc")) & inside(graphics::grconvertY(y, to = "npc"))
}

# One point for each square of a grid finer than the symbols, so that a million items draw quickly.
distinct_spots <- function(x, y) {
  if (length(x) <= 5000L) {
    return(rep(TRUE, length(x)))
  }
  column <- floor(250 * graphics::grconvertX(x, to = "npc"))
  row <- floor(250 * graphics::grconvertY(y, to = "npc"))
  !duplicated(column + 1e6 * row)
}
