# What the two figures of an agreement show.

#' Plot the agreement of several rankings
#'
#' Draws the index of each pair as a heat map, in which similar rankings stand together: the order
#' is that of [hclust()] with average linkage, on 1 minus the index. The cells show their values
#' where these fit, and only some rankings are named if there is no room for all. For a ggplot2
#' figure, see [autoplot.tau_agreement()].
#'
#' @param x A result of [weighted_tau_agreement()] or [ap_cor_agreement()].
#' @param which The heat map of the `"matrix"`, or the mean of each of the `"rankings"` with the
#'   others.
#' @param ... Graphical parameters, as in [plot.default()]. For the heat map, `col` gives the
#'   shades from low to high.
#' @return `x`, invisibly.
#' @export
#' @examples
#' agreement <- weighted_tau_agreement(USJudgeRatings)
#' plot(agreement)
#' plot(agreement, which = "rankings")
plot.tau_agreement <- function(x, ..., which = c("matrix", "rankings")) {
  figure <- agreement_figure(x, which, sys.call())
  draw <- if (is.null(figure$cells)) draw_forest else draw_heat_map
  fitted_plot(figure$caption, draw(figure, ...), ...)
  invisible(x)
}

#' @rdname autoplot.tau_comparison
#' @exportS3Method ggplot2::autoplot
autoplot.tau_agreement <- function(object, which = "matrix", ...) { # nolint: object_name_linter.
  check_method_dots(sys.call(), level_of(object), ...)
  figure <- agreement_figure(object, which, sys.call())
  if (is.null(figure$cells)) ggplot_forest(figure) else ggplot_heat_map(figure)
}

agreement_figure <- function(agreement, which, call) {
  which <- check_choice(which, c("matrix", "rankings"), "which", call)
  check_plottable(!is.na(agreement$overall$estimate), doubts_of(agreement, agreement_doubts), call)
  if (which == "matrix") heat_map_figure(agreement) else rankings_figure(agreement, call)
}

# As forest_figure(), without intervals.
rankings_figure <- function(agreement, call) {
  table <- agreement_table(agreement, "rankings", call)
  label <- index_of_result(agreement)$label
  list(
    rows = data.frame(
      first = seq_len(nrow(table)), estimate = table$estimate, conf.low = NA_real_,
      conf.high = NA_real_, pch = 16L, symmetric = NA_real_
    ),
    table = table, names = table$ranking, noun = "ranking", baseline = agreement$overall$estimate,
    limits = range(table$estimate, agreement$overall$estimate, na.rm = TRUE),
    titles = c(sprintf("Mean %s with the other rankings", label), paste("Mean", label)),
    caption = c(
      "The line is the mean of all pairs.", word_briefly(doubts_of(agreement, agreement_doubts))
    )
  )
}

# `cells` has each pair's names, `estimate`, and place `x` and `y`. The first of the `names` is at
# the top left. The `shades` run over the `limits`.
heat_map_figure <- function(agreement) {
  values <- agreement$matrix
  diag(values) <- NA # which would take up the scale, and says nothing
  distances <- 1 - replace(values, is.na(values), agreement$overall$estimate)
  order <- stats::hclust(stats::as.dist(distances), "average")$order
  names <- rownames(values)[order]
  cells <- expand.grid(first = names, second = names, KEEP.OUT.ATTRS = FALSE)
  cells$estimate <- as.vector(values[order, order])
  cells$x <- as.integer(cells$second)
  cells$y <- length(names) + 1L - as.integer(cells$first)
  limits <- shade_limits(range(values, na.rm = TRUE))
  ends <- if (limits[1L] < 0) c("accent", "main") else "main"
  shades <- append(plot_colours[ends], "white", length(ends) - 1L)
  list(
    cells = cells, names = names, limits = limits, shades = unname(shades),
    title = capitalise(index_of_result(agreement)$label),
    caption = word_briefly(doubts_of(agreement, agreement_doubts))
  )
}

# Whole tenths, at least two apart, and about 0 if there are negative values.
shade_limits <- function(range) {
  if (range[1L] < 0) {
    return(c(-1, 1) * ceiling(10 * max(abs(range))) / 10)
  }
  high <- max(2, ceiling(10 * range[2L]))
  c(min(high - 2, floor(10 * range[1L])), high) / 10
}
