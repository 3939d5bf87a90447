# Counts Kendall's tau and the weighted index over all arrangements, and summarises the bins.

most_arrangements <- 1e10
most_arranged <- 100 # items

name_weighers <- function(weigher, call) {
  if (is.list(weigher) && setequal(names(weigher), c("upper", "lower"))) {
    weigher <- list(weigher)
  }
  weighers <- if (is.character(weigher) || is.list(weigher)) as.list(weigher) else list(weigher)
  if (length(weighers) == 0L) {
    stop_in(call, "`weigher` must name at least one weigher.")
  }
  weighers <- lapply(weighers, check_weigher, call)
  labels <- vapply(weighers, function(one) if (is.character(one)) one else "custom", "")
  given <- nzchar(names(weighers))
  labels[given] <- names(weighers)[given]
  if (anyDuplicated(labels)) {
    stop_in(
      call, sprintf("`weigher` has %s twice.", quoted(labels[anyDuplicated(labels)])),
      "Give each weigher once, and name functions as in `list(steep = f, flat = g)`."
    )
  }
  structure(weighers, names = labels)
}

count_in_bins <- function(scores, weightings, context) {
  level_sizes <- arrangeable_levels(scores, context)
  bins <- summaries <- list()
  for (name in names(weightings)) {
    weights <- position_weights(weightings[[name]], level_sizes, context$call)
    found <- cpp_distribution(level_sizes, weights, weightings[[name]]$rank, context)
    bins[[name]] <- data.frame(weigher = name, found[c("tau", "weighted_tau", "count")])
    summaries[[name]] <- summarise_sums(name, found$sums)
  }
  about <- list(unbinned = stack_tables(summaries), level_sizes = level_sizes)
  new_result(stack_tables(bins), "tau_permutations", about)
}

# The number of items with each score, best first.
arrangeable_levels <- function(scores, context) {
  call <- context$call
  n <- scores$n
  check_limit(n, most_arranged, "`x` has %s items", call)
  missing <- cpp_is_missing(scores$x$blocks[[1L]])
  if (any(missing)) {
    stop_in(call, sprintf("`x` has a missing score at position %d.", which.max(missing)))
  }
  ties <- cpp_ties(scores, "x", context)
  count <- count_arrangements(n, ties$size)
  if (count < 2) {
    stop_in(call, "`x` has only 1 arrangement; it needs at least 2 different scores.")
  }
  remedy <- "Use fewer items or more ties."
  check_limit(count, most_arrangements, "`x` has %s arrangements", call, remedy)
  sizes <- rep(1L, n)
  sizes[sequence(ties$size, ties$first)] <- 0L
  sizes[ties$first] <- ties$size
  sizes[sizes > 0L]
}

# An arrangement has the ties of the ordered scores, so one set of weights serves both rankings.
position_weights <- function(weighting, level_sizes, call) {
  weights <- weigh_top_ranks(weighting$weigher, seq_len(sum(level_sizes)), weighting$top_k, call)
  if (has_both_tails(weighting)) weights <- weights + rev(weights)
  if (max(weights) == 0) {
    stop_in(call, "`weigher` gives no rank any weight.")
  }
  weights <- weights / max(weights)
  if (weighting$rank_ties == "average") {
    level <- rep(seq_along(level_sizes), level_sizes)
    weights <- (rowsum(weights, level)[, 1L] / level_sizes)[level]
  }
  weights
}

summarise_sums <- function(weigher, sums) {
  mean <- lapply(sums, `/`, sums$count)
  variance <- max(0, mean$weighted_squared - mean$weighted^2)
  tau_variance <- max(0, mean$tau_squared - mean$tau^2)
  data.frame(
    weigher = weigher,
    arrangements = sums$count,
    mean = round(mean$weighted, 14), # so that a mean of 0 prints as one
    sd = sqrt(variance),
    cor = min(1, (mean$product - mean$tau * mean$weighted) / sqrt(variance * tau_variance)),
    max_gap = sums$max_gap
  )
}

#' @rdname plot.tau_permutations
#' @export
summary.tau_permutations <- function(object, ...) {
  object <- open_result(object)
  if (!is_result(object) || nrow(object) == 0L) {
    return(summary(as_plain_table(object), ...))
  }
  check_method_dots(sys.call(), NULL, ...)
  unbinned <- attr(object, "about")$unbinned
  rows <- lapply(unique(object$weigher), function(name) {
    bins <- object[object$weigher == name, ]
    whole <- unbinned[unbinned$weigher == name, ]
    if (identical(whole$arrangements, sum(bins$count))) whole else summarise_bins(name, bins)
  })
  new_result(stack_tables(rows), "summary.tau_permutations", list())
}

summarise_bins <- function(weigher, bins) {
  total <- function(values) sum(bins$count * values)
  tau <- bins$tau
  weighted <- bins$weighted_tau
  summarise_sums(weigher, list(
    count = total(1), tau = total(tau), weighted = total(weighted), tau_squared = total(tau^2),
    weighted_squared = total(weighted^2), product = total(tau * weighted),
    max_gap = max(abs(weighted - tau))
  ))
}

#' @rdname plot.tau_permutations
#' @export
print.tau_permutations <- function(x, ...) {
  # A few rows, as from head(), are better shown than summarised.
  x <- open_result(x)
  if (!is_result(x) || nrow(x) <= 20L) {
    print(as_plain_table(x), ...)
    return(invisible(x))
  }
  cat(sprintf("Weighted tau against Kendall's tau, in %s bins\n\n", big_number(nrow(x))))
  overview <- summary(x)
  overview$arrangements <- big_number(overview$arrangements)
  print(overview, row.names = FALSE, ...)
  cat("\nSee the bins with plot() or as.data.frame().\n")
  invisible(x)
}
