# The tables of a comparison, in the order in which it is shown.

has_panel <- function(comparison) {
  !is.null(attr(comparison, "about")$panel)
}

is_panel_row <- function(names, comparison) {
  has_panel(comparison) & names == panel_name
}

# The tables in order of merit, with the better candidate first in each pair. `borderline` follows
# the differences. A panel is the baseline: it comes last, and the pairs with it come first.
best_first <- function(comparison) {
  own <- comparison$estimates
  estimates <- own[order(is_panel_row(own$candidate, comparison), -own$estimate), ]
  pairs <- comparison$differences
  place <- function(candidates) match(candidates, estimates$candidate)
  turned <- which(place(pairs$first) > place(pairs$second))
  pairs[turned, c("first", "second")] <- pairs[turned, c("second", "first")]
  pairs[turned, interval_columns] <- -pairs[turned, c("estimate", "conf.high", "conf.low")]
  order <- order(!is_panel_row(pairs$second, comparison), place(pairs$first), place(pairs$second))
  pairs <- pairs[order, ]
  # The first pairs are those of each other candidate with the panel, or else with the best.
  verdicts <- pairs$verdict[seq_len(nrow(estimates) - 1L)]
  estimates$verdict <- append(verdicts, "reference", has_panel(comparison) * length(verdicts))
  list(
    estimates = estimates, differences = pairs,
    groups = comparison$groups[order(place(comparison$groups$candidate)), ],
    borderline = order %in% attr(comparison, "about")$borderline
  )
}

# The rows of the differences in which the best candidate meets each other one.
leads_of_best <- function(ranked, comparison) {
  pairs <- ranked$differences
  which(pairs$first == ranked$estimates$candidate[1L] & !is_panel_row(pairs$second, comparison))
}

#' @rdname tau_comparison
#' @export
as.data.frame.tau_comparison <- function(x, row.names = NULL, optional = FALSE, ..., # nolint
                                         which = c("estimates", "differences", "groups")) {
  x <- open_for_method(x, ...)
  pick_table(x, comparison_table, comparison_tables, which, missing(which), row.names, sys.call())
}

comparison_tables <- c("estimates", "differences", "groups")

comparison_table <- function(comparison, which, call) {
  table <- best_first(comparison)[[check_choice(which, "which", call, comparison_tables)]]
  if (is.null(table)) {
    stop_in(call, "This comparison has no values for groups.", "Compute it with `by` for those.")
  }
  `rownames<-`(table, NULL)
}

glance_comparison <- function(x, ...) {
  x <- open_for_method(x, ...)
  ranked <- best_first(x)
  leads <- ranked$differences$verdict[leads_of_best(ranked, x)]
  is_withheld <- "withheld" %in% leads
  verdicts <- c(if (is_withheld) "withheld", leads, ranked$differences$verdict)
  best <- ranked$estimates[if (is_withheld) NA_integer_ else 1L, ]
  data.frame(
    best = best$candidate, best[interval_columns], n = ranked$estimates$n[1L],
    candidates = length(leads) + 1L, glance_method(x), verdict = verdicts[1L], row.names = NULL
  )
}

#' @rdname tau_comparison
#' @importFrom stats confint
#' @export
confint.tau_comparison <- function(object, parm, level = NULL, ...) {
  object <- open_for_method(object, level = level, ...)
  bounds <- as.matrix(object$estimates[c("conf.low", "conf.high")])
  bounds <- name_bounds(bounds, object$estimates$candidate, level_of(object))
  if (missing(parm)) bounds else bounds[parm, , drop = FALSE]
}
