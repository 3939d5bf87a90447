#' Plot and print weighted tau against the top-k depth
#'
#' `plot()` shows `tau` against the depth `k` on a log axis, with a legend if there are several
#' candidates. `lines()` adds another profile. For a ggplot2 figure, see [autoplot.tau_profile()].
#'
#' @param x A result of [tau_profile()], or some of its rows.
#' @param ... Graphical parameters, as in [plot.default()] and [lines()]. With several candidates,
#'   `col`, `lty`, `lwd` and `pch` may have a value for each.
#' @param n The number of rows to print. By default, a screenful.
#' @return `x`, invisibly.
#' @export
#' @examples
#' plot(tau_profile(Murder ~ Assault + UrbanPop, USArrests), ylim = c(-1, 1))
#' lines(tau_profile(Murder ~ I(-Assault), USArrests), col = "grey")
plot.tau_profile <- function(x, ...) {
  if (!has_columns(x, c("k", "tau"))) {
    return(NextMethod())
  }
  check_columns(x, c("k", "tau"), sys.call())
  plot_curves(profile_figure(x, sys.call()), ...)
  invisible(x)
}

#' @rdname plot.tau_profile
#' @importFrom graphics lines
#' @export
lines.tau_profile <- function(x, ...) {
  if (!has_columns(x, c("k", "tau"))) {
    return(NextMethod())
  }
  points <- profile_points(x)
  # The first colour is left to the curve that is there already.
  if (nrow(points) > 0L) {
    draw_curves(points, lapply(curve_styles(nlevels(points$curve) + 1L), `[`, -1L), ...)
  }
  invisible(x)
}

profile_points <- function(profile) {
  curve_points(if (is.null(profile[["y"]])) "" else profile[["y"]], profile$k, profile$tau)
}

profile_figure <- function(profile, call) {
  points <- profile_points(profile)
  check_plottable(nrow(points) > 0L, call)
  variables <- result_variables(profile)
  candidates <- levels(points$curve)
  if (nzchar(candidates[1L])) variables[2L] <- candidates[1L]
  index <- capitalise(index_of_result(profile)$label)
  of <- if (length(candidates) > 1L) {
    if (variables[1L] != "x") paste(index, "with", variables[1L])
  } else if (!identical(variables, c("x", "y"))) {
    paste(index, "of", variables[1L], "and", variables[2L])
  }
  list(
    points = points, ylim = range(0, 1, points$y), ylab = c(of, index),
    xlab = c("Depth k: the top k items against all others", "Depth k"),
    caption = word_briefly(attr(profile, "doubts"))
  )
}
