# The figure of a result of stability.

#' @rdname tau_stability
#' @export
plot.tau_stability <- function(x, ...) {
  x <- open_result(x)
  if (!is_result(x)) {
    return(plot(x, ...))
  }
  plot_curves(stability_figure(x, sys.call()), ...)
  invisible(x)
}

#' @rdname autoplot.tau_comparison
#' @method autoplot tau_stability
#' @exportS3Method ggplot2::autoplot tau_stability
autoplot.tau_stability <- function(object, ...) { # nolint: object_name_linter.
  object <- open_for_method(object, ...)
  roles <- c(x = "size", y = "estimate", curve = "score")
  ggplot_curves(stability_figure(object, sys.call()), object, roles)
}

stability_figure <- function(result, call) {
  ranges <- as.data.frame(result)[c("low", "high", "projected")]
  points <- curve_points(result$score, result$size, result$estimate, ranges)
  doubts <- doubts_of(result, stability_doubts)
  check_plottable(nrow(points) > 0L, doubts, call)
  about <- attr(result, "about")
  index <- capitalise(index_of_result(result)$label)
  is_subset <- about$against_all
  sets <- c("each collection", "two collections")
  if (is_subset) sets <- c("the subset", "a subset and the whole")
  key <- sprintf(" (%s)", shorten_labels(about$key_names$cluster, 20L))
  count <- paste0("Number of clusters", if (length(key) == 1L) key)
  list(
    points = points, ylim = range(0, 1, points$y, points$low, na.rm = TRUE),
    xlab = unique(c(paste(count, "in", sets[1L]), count, "Number of clusters")),
    ylab = c(paste(index, "of", sets[2L]), index),
    caption = c(
      if (any(points$projected)) "Dashed parts are projected.",
      if (any(!is.na(points$low))) word_range("The band", points$x, about),
      word_briefly(doubts)
    )
  )
}
