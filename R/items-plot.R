# The figure of rank against rank, and its drawing in base graphics.

#' Plot, print and summarise each item's contribution
#'
#' `plot()` shows rank against rank on log axes, and labels the items with the largest loss. Tied
#' items are drawn at their mean rank, whereas the table and `summary()` have the rank that gives
#' each its weight. Equal items are shown as one.
#'
#' @param x,object A result of [tau_items()], or some of its rows.
#' @param ... [Graphical parameters][plot.default]. `col`, `bg`, `pch` and `cex` may have a value
#'   for each item.
#' @param label,n The most items to label, up to 200, or to list.
#' @return `summary()` returns the `index`, the number of `items`, the table of the `costliest`, and
#'   their `share` of the loss.
#' @export
#' @examples
#' plot(tau_items(Population ~ Area, state.x77), label = 5, col = state.region)
plot.tau_items <- function(x, ..., label = 10) {
  x <- open_result(x)
  if (!is_result(x)) {
    return(plot(x, ...))
  }
  figure <- items_figure(x, label, sys.call())
  scale <- figure$scale
  frame <- list(xlim = scale$limits, ylim = scale$limits, log = if (scale$is_log) "xy" else "")
  draw <- function() draw_items(figure, ...)
  axis <- if (scale$is_log) rank_axis else function(side) c(scale$ticks, list(las = 1))
  axes <- list(x = axis, y = axis)
  fitted_plot(figure$caption, draw_plot(c(frame, figure[c("xlab", "ylab")]), draw, axes, ...), ...)
  invisible(x)
}

# More would not fit a page, and placing them takes quadratic time.
most_labels <- 200L

# What plot() and autoplot() show. `places` has the coordinates of each row of the result, and
# `items` has one `row` for each set of equal items.
items_figure <- function(result, label, call) {
  check_plottable(!all(is.na(result$rank_x)), doubts_of(result), call)
  sets <- distinct_items(result)
  label <- min(check_whole(label, "label", call, least = 0), sum(sets$loss > 0, na.rm = TRUE))
  check_whole(label, "label", call, least = 0, most = most_labels)
  ties <- attr(result, "about")$tied_ranks
  ranks <- sapply(c("rank_x", "rank_y"), function(side) {
    mean_ranks(result[[side]], ties[[side]])
  }, simplify = FALSE)
  scale <- item_scale(max(unlist(ranks), 2, na.rm = TRUE), attr(result, "about")[["items"]])
  places <- structure(lapply(ranks, scale$place), names = c("at_x", "at_y"))
  titles <- lapply(attr(result, "about")$variables, function(name) {
    paste("Rank in", c(name, shorten_labels(name, 20L), shorten_labels(name, 12L)))
  })
  list(
    items = list2DF(c(sets, lapply(c(ranks, places), `[`, sets$row))), places = places,
    label = label, scale = scale, xlab = titles[[1L]], ylab = titles[[2L]],
    caption = c(
      if (!scale$is_log) "Both ends count, and -1 is the last rank.",
      if (!is.null(ties)) "Tied items are drawn at their mean rank.",
      word_briefly(doubts_of(result))
    )
  )
}

# The other vector has broken these `ties`, which in a plot would look like agreement.
mean_ranks <- function(ranks, ties) {
  at <- findInterval(ranks, ties$first) + 1L
  first <- c(0, ties$first)[at]
  size <- c(0, ties$size)[at]
  ifelse(ranks < first + size, first + (size - 1) / 2, ranks)
}

# A log scale up to rank `last`. If both ends of `n` items count, it is stretched at each.
item_scale <- function(last, n = NULL) {
  if (is.null(n)) {
    # The margin below rank 1 leaves room for labels.
    return(list(is_log = TRUE, place = identity, limits = c(last^-0.04, last)))
  }
  place <- function(ranks) log(ranks / (n + 1 - ranks))
  steps <- 10^seq(0, log10(max(1, n / 5)), by = ceiling(log10(n + 1) / 3.5))
  list(
    is_log = FALSE, place = place, limits = c(-1.06, 1.06) * log(max(n, 2)),
    ticks = list(
      at = place(c(steps, n + 1 - rev(steps))),
      labels = c(label_ranks(steps), paste0("-", label_ranks(rev(steps))))
    )
  )
}

draw_items <- function(.figure, ...) {
  items <- .figure$items
  places <- .figure$places
  items$x <- graphics::grconvertX(items$at_x, to = "npc")
  items$y <- graphics::grconvertY(items$at_y, to = "npc")
  points <- label_size * graphics::par("cex") * graphics::par("ps")
  measure <- function(texts) inches_wide(texts, label_size)
  labels <- label_costliest(items, .figure$label, graphics::par("pin"), measure, points)
  costly <- items$row[labels$point]
  shown <- sort(items$row[replace(distinct_shares(items$x, items$y), labels$point, TRUE)])

  accent <- plot_colours[["accent"]]
  style <- mark_style(list(
    type = "p", pch = 16, cex = if (length(shown) > 1000L) 0.55 else 0.9, lty = 2, lwd = 1,
    col = replace(rep(plot_colours[["main"]], length(places$at_x)), costly, accent)
  ), ...)
  mark <- function(style, rows) draw_marks(places$at_x, places$at_y, style, rows)
  draw_diagonal(style, plot_colours[["guide"]])
  mark(style, shown)
  if (length(costly) > 0L && style$type != "n") {
    draw_labels(labels)
    mark(replace(style, "type", "p"), costly)
    mark(list(pch = 1, cex = 1.5, col = accent), costly)
  }
}

label_size <- 0.75

draw_labels <- function(labels) {
  at_x <- function(inches) graphics::grconvertX(inches / graphics::par("pin")[1L], "npc")
  at_y <- function(inches) graphics::grconvertY(inches / graphics::par("pin")[2L], "npc")
  graphics::segments(
    at_x(labels$from_x), at_y(labels$from_y), at_x(labels$to_x), at_y(labels$to_y),
    col = plot_colours[["accent"]]
  )
  graphics::rect(
    at_x(labels$x - labels$half_width), at_y(labels$y - labels$half_height),
    at_x(labels$x + labels$half_width), at_y(labels$y + labels$half_height),
    col = "white", border = plot_colours[["accent"]], lwd = 0.6
  )
  graphics::text(at_x(labels$x), at_y(labels$y), labels$text, cex = label_size)
}
