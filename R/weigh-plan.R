# Checks and evaluates weighers, and turns a weighting into the plan that the core reads.

vectorise_hint <- "It gets a whole vector of ranks. If it takes one, wrap it in `Vectorize()`."

# Returns a built-in name, a function, or list(upper, lower) of those.
check_weigher <- function(weigher, call, name = "weigher") {
  if (is.function(weigher)) {
    return(weigher)
  }
  if (!is.list(weigher)) {
    others <- c("a function", "`list(upper = , lower = )`")
    return(check_choice(weigher, name, call, option_choices$weigher, others))
  }
  if (name != "weigher" || !identical(sort(names(weigher)), c("lower", "upper"))) {
    stop_in(call, "A list given as `weigher` must have just the elements `upper` and `lower`.")
  }
  Map(check_weigher, weigher, list(call), paste0("weigher$", names(weigher)))
}

# The weigher is not asked for ranks that weigh 0 anyway.
weigh_top_ranks <- function(weigher, ranks, top_k, call) {
  weighed <- is.finite(ranks) & ranks <= top_k
  replace(double(length(ranks)), weighed, weigh_ranks(weigher, ranks[weighed], call))
}

weigh_ranks <- function(weigher, ranks, call, name = "weigher") {
  ranks <- as.double(ranks)
  if (is.character(weigher)) {
    return(cpp_curve_weights(weigher, ranks))
  }
  if (length(ranks) == 0L) {
    return(double())
  }
  weights <- withCallingHandlers(weigher(ranks), error = function(e) stop_weigher(e, name, call))
  if (!is.numeric(weights) && !is.logical(weights)) {
    stop_in(call, sprintf("`%s` must return numbers, not %s.", name, describe(weights)))
  }
  if (length(weights) != length(ranks)) {
    counts <- c(count_of(length(weights), "weight"), count_of(length(ranks), "rank"))
    stop_in(call, sprintf("`%s` returned %s for %s.", name, counts[1L], counts[2L]), vectorise_hint)
  }
  weights <- as_doubles(weights)
  bad <- cpp_bad_number(weights, are_ranks = FALSE)
  if (bad > 0) {
    found <- sprintf("`%s` returned %s for rank %.15g.", name, format(weights[[bad]]), ranks[bad])
    stop_in(call, found, number_rules[["weights"]])
  }
  weights
}

stop_weigher <- function(error, name, call) {
  stop_in(call, sprintf("`%s` failed: %s", name, conditionMessage(error)), vectorise_hint)
}

# Turns a weighting into the list that the C++ side reads. R functions are evaluated here, into
# tables, so that no thread ever calls R. They cover rankings of up to `longest` items.
build_plan <- function(weighting, scores, call, longest = scores$n) {
  plan <- c(weighting, list(upper = NULL, item_weights = NULL))
  weigher <- weighting$weigher
  if (!is.null(weighting$given)) {
    plan$weigher <- "constant"
    plan$item_weights <- given_values(weighting, scores)
    if (weighting$rank == "given") {
      plan$item_weights <- weigh_top_ranks(weigher, plan$item_weights, weighting$top_k, call)
    }
  } else if (is.function(weigher) || is.list(weigher)) {
    ranks <- seq_len(min(longest, weighting$top_k))
    if (is.list(weigher)) {
      plan$upper <- weigh_ranks(weigher$upper, ranks, call, "weigher$upper")
      plan$weigher <- c(0, weigh_ranks(weigher$lower, ranks[-1L], call, "weigher$lower"))
    } else {
      plan$weigher <- weigh_ranks(weigher, ranks, call)
    }
  }
  plan
}

# The given weights or ranks of the rows that `use` kept.
given_values <- function(weighting, scores) {
  if (is.null(scores$kept)) weighting$given else weighting$given[scores$kept]
}
