# Prints and plots a profile.

#' Plot and print weighted tau against the top-k depth
#'
#' `plot()` shows `tau` against the depth on a log axis, and any `overlap` in a panel below.
#' `lines()` adds another profile.
#'
#' @param x,object A result of [tau_profile()], or some of its rows.
#' @param ... [Graphical parameters][plot.default], with a value for each curve.
#' @param n The number of rows to print. By default, a screenful.
#' @return `summary()` gives each curve's `min`, `max` and `last` value, with the depth of each. The
#'   others return `x`, invisibly.
#' @export
#' @examples
#' plot(tau_profile(Murder ~ Assault + UrbanPop, USArrests), ylim = c(-1, 1))
#' lines(tau_profile(Murder ~ I(-Assault), USArrests), col = "grey")
plot.tau_profile <- function(x, ...) {
  x <- open_result(x)
  if (!is_result(x)) {
    return(plot(x, ...))
  }
  plot_curves(profile_figure(x, sys.call()), ...)
  invisible(x)
}

#' @rdname plot.tau_profile
#' @importFrom graphics lines
#' @export
lines.tau_profile <- function(x, ...) {
  x <- open_result(x)
  if (!is_result(x)) {
    return(lines(x, ...))
  }
  points <- profile_points(x)
  # The first colour is left to the curve that is there already.
  if (nrow(points) > 0L) {
    draw_curves(points, lapply(curve_styles(nlevels(points$curve) + 1L), `[`, -1L), ...)
  }
  invisible(x)
}

#' @rdname plot.tau_profile
#' @export
print.tau_profile <- function(x, ..., n = NULL) {
  x <- open_result(x)
  print_rows(x, n, sys.call(), doubts_of(x), ...)
}

#' @rdname plot.tau_profile
#' @export
summary.tau_profile <- function(object, ...) {
  object <- open_result(object)
  if (!is_result(object) || all(is.na(object$tau))) {
    return(summary(as_plain_table(object), ...))
  }
  check_method_dots(sys.call(), NULL, ...)
  known <- object[!is.na(object$tau), ]
  names <- if (is.null(known[["y"]])) attr(object, "about")$variables[2L] else known$y
  ends <- lapply(split(known[c("k", "tau")], factor(names, unique(names))), function(curve) {
    at <- c(which.min(curve$tau), which.max(curve$tau), which.max(curve$k))
    columns <- c("min", "k.min", "max", "k.max", "last", "k.last")
    structure(c(rbind(curve$tau[at], curve$k[at])), names = columns)
  })
  new_summary(data.frame(y = unique(names), do.call(rbind, unname(ends))), object)
}

#' @export
print.summary.tau_profile <- function(x, ...) {
  print_rows(x, NULL, sys.call(), doubts_of(x), ...)
}

#' @rdname autoplot.tau_comparison
#' @method autoplot tau_profile
#' @exportS3Method ggplot2::autoplot tau_profile
autoplot.tau_profile <- function(object, ...) { # nolint: object_name_linter.
  object <- open_for_method(object, ...)
  ggplot_curves(profile_figure(object, sys.call()), object, c(x = "k", y = "tau", curve = "y"))
}

profile_points <- function(profile, column = "tau") {
  curve_points(if (is.null(profile[["y"]])) "" else profile[["y"]], profile$k, profile[[column]])
}

# The panel `below` the curves. Its `guides` are the chance levels, one for each number of items.
overlap_panel <- function(profile) {
  points <- profile_points(profile, "overlap")
  if (nrow(points) == 0L) {
    return(NULL)
  }
  depths <- exp(seq(log(min(points$x)), log(max(points$x)), length.out = 100L))
  facts <- attr(profile, "about")$scores
  if (!is.null(profile[["y"]])) facts <- facts[names(facts) %in% profile$y]
  guides <- expand.grid(k = depths, items = unique(c(double(), unlist(facts))))
  guides$chance <- pmin(1, guides$k / guides$items)
  list(points = points, guides = guides, column = "overlap", ylab = "Overlap")
}

profile_figure <- function(profile, call) {
  points <- profile_points(profile)
  check_plottable(nrow(points) > 0L, doubts_of(profile), call)
  variables <- attr(profile, "about")$variables
  candidates <- levels(points$curve)
  if (nzchar(candidates[1L])) variables[2L] <- candidates[1L]
  index <- capitalise(index_of_result(profile)$label)
  of <- if (length(candidates) > 1L) {
    if (variables[1L] != "x") paste(index, "with", variables[1L])
  } else if (!identical(variables, c("x", "y"))) {
    paste(index, "of", variables[1L], "and", variables[2L])
  }
  ends <- if (has_both_tails(attr(profile, "about")$weighting)) "top and bottom" else "top"
  below <- if (!is.null(profile[["overlap"]])) overlap_panel(profile)
  if (!is.null(below)) {
    below$names <- c(if (ends == "top") index else "Tau, both ends", below$ylab)
    below$title <- c(if (variables[1L] != "x") paste("Agreement with", variables[1L]), "Agreement")
  }
  list(
    points = points, ylim = range(0, 1, points$y), below = below,
    ylab = c(of, index, if (ends != "top") "Tau, both ends"),
    xlab = c(
      if (is.null(below)) sprintf("Depth k: the %s k items against all others", ends), "Depth k"
    ),
    caption = c(
      if (!is.null(below)) "The grey line is the chance level of the overlap.",
      word_briefly(doubts_of(profile))
    )
  )
}
