# What the two figures of an agreement show.

#' @rdname tau_agreement
#' @export
plot.tau_agreement <- function(x, ..., which = c("matrix", "rankings"), order = "cluster",
                               limits = NULL) {
  figure <- agreement_figure(open_result(x), which, order, limits, sys.call())
  is_forest <- is.null(figure$cells)
  draw <- if (is_forest) draw_forest else draw_heat_map
  fitted_plot(figure$caption, draw(figure, ...), ..., .axis_below = is_forest)
  invisible(x)
}

#' @rdname autoplot.tau_comparison
#' @method autoplot tau_agreement
#' @exportS3Method ggplot2::autoplot tau_agreement
autoplot.tau_agreement <- function(object, which = "matrix", ..., # nolint: object_name_linter.
                                   order = "cluster", limits = NULL) {
  object <- open_for_method(object, ...)
  figure <- agreement_figure(object, which, order, limits, sys.call())
  if (is.null(figure$cells)) ggplot_forest(figure) else ggplot_heat_map(figure)
}

agreement_figure <- function(agreement, which, order, limits, call) {
  which <- check_choice(which, "which", call, c("matrix", "rankings"))
  check_plottable(!is.na(agreement$overall$estimate), doubts_of(agreement, agreement_doubts), call)
  if (which == "matrix") {
    return(heat_map_figure(agreement, order, limits, call))
  }
  if (!identical(order, "cluster") || !is.null(limits)) {
    stop_in(call, "`order` and `limits` are for the heat map, not for `which = \"rankings\"`.")
  }
  rankings_figure(agreement, call)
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
heat_map_figure <- function(agreement, order, limits, call) {
  values <- agreement$matrix
  diag(values) <- NA # which would take up the scale, and says nothing
  order <- order_rankings(order, replace(values, is.na(values), agreement$overall$estimate), call)
  names <- rownames(values)[order]
  cells <- expand.grid(first = names, second = names, KEEP.OUT.ATTRS = FALSE)
  cells$estimate <- as.vector(values[order, order])
  cells$x <- as.integer(cells$second)
  cells$y <- length(names) + 1L - as.integer(cells$first)
  range <- range(values, na.rm = TRUE)
  limits <- if (is.null(limits)) shade_limits(range) else check_limits(limits, agreement, call)
  list(
    cells = cells, names = names, limits = limits, shades = choose_shades(limits),
    title = capitalise(index_of_result(agreement)$label),
    caption = c(
      if (isTRUE(attr(agreement, "about")$ties_matter)) "Tied items get the mean of their weights.",
      if (index_of_result(agreement)$range[1L] == 0) "RBO runs from 0, for disjoint lists, to 1.",
      if (range[1L] < limits[1L] || range[2L] > limits[2L]) {
        "Values beyond the key have the colour of its end."
      },
      word_briefly(doubts_of(agreement, agreement_doubts))
    )
  )
}

order_rankings <- function(order, values, call) {
  names <- rownames(values)
  if (is.factor(order)) order <- as.character(order)
  if (!is.character(order) || length(order) < 2L) {
    rule <- check_choice(order, "order", call, c("cluster", "given"), "the names of the rankings")
    return(switch(rule,
      cluster = stats::hclust(stats::as.dist(1 - values), "average")$order,
      given = seq_along(names)
    ))
  }
  if (!identical(sort(order), sort(names))) {
    stop_in(call, sprintf("`order` must name each of %s once.", enumerate(quoted(names))))
  }
  match(order, names)
}

check_limits <- function(limits, agreement, call) {
  range <- index_of_result(agreement)$range
  is_fit <- is.numeric(limits) && length(limits) == 2L && isTRUE(limits[1L] < limits[2L]) &&
    all(limits == clamp(limits, range))
  expected <- sprintf("two ascending numbers from %d to 1", range[1L])
  if (!is_fit) stop_argument(call, "limits", expected, limits)
  as.double(limits)
}

# White is 0, or else stands just beyond the limit that is nearer to 0.
choose_shades <- function(limits) {
  values <- seq(limits[1L], limits[2L], length.out = 201L)
  nearest <- if (prod(limits) > 0) max(0, min(abs(limits)) - 0.05 * diff(limits)) else 0
  depths <- (abs(values) - nearest) / (max(abs(limits)) - nearest)
  shade <- function(...) {
    ramp <- grDevices::colorRamp(c("white", ...), space = "Lab")
    grDevices::rgb(ramp(pmin(depths, 1)), maxColorValue = 255)
  }
  ifelse(
    values < 0, shade("#F0B070", plot_colours[["accent"]], "#5C2800"),
    shade("#7FC4EE", plot_colours[["main"]], "#002A45")
  )
}

# Round numbers just outside the `range` of the values.
shade_limits <- function(range) {
  step <- if (diff(range) > 0.3) 0.1 else if (diff(range) > 0.1) 0.05 else 0.01
  limits <- c(floor(range[1L] / step + 1e-9), ceiling(range[2L] / step - 1e-9))
  if (limits[1L] == limits[2L]) limits <- limits + if (limits[1L] > 0) c(-1, 0) else c(0, 1)
  round(step * limits, 2L)
}
