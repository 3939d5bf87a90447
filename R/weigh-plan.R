# Turns a weighting into the list that the C++ side reads. R functions are evaluated here, into
# tables, so that no thread ever calls R.
build_plan <- function(weighting, scores, call) {
  plan <- c(weighting, list(upper = NULL, item_weights = NULL, scale = 1))
  weigher <- weighting$weigher
  if (!is.null(weighting$given)) {
    plan$weigher <- "constant"
    plan$item_weights <- item_weights(weighting, scores, call)
  } else if (is.character(weigher)) {
    return(plan)
  } else {
    ranks <- seq_len(min(scores$n, weighting$top_k))
    if (is.list(weigher)) {
      plan$upper <- weigh_ranks(weigher$upper, ranks, call, "weigher$upper")
      plan$weigher <- c(0, weigh_ranks(weigher$lower, ranks[-1L], call, "weigher$lower"))
    } else {
      plan$weigher <- weigh_ranks(weigher, ranks, call)
    }
  }
  rescale(plan)
}

# The given weights or ranks of the rows that `use` kept.
given_values <- function(weighting, scores, call) {
  given <- weighting$given
  name <- if (weighting$rank == "weights") "weights" else "rank"
  for (side in scores$sides) {
    if (!is.null(side)) {
      check_same_items(side, list(name = name, n = length(given), items = names(given)), call)
    }
  }
  if (is.null(scores$kept)) given else given[scores$kept]
}

item_weights <- function(weighting, scores, call) {
  given <- given_values(weighting, scores, call)
  if (weighting$rank == "weights") {
    return(given)
  }
  weigh_top_ranks(weighting$weigher, given, weighting$top_k, call)
}

# An index does not depend on the scale of the weights, but their products and sums can overflow
# or underflow. Dividing by a power of two changes no digit.
rescale <- function(plan) {
  tables <- Filter(function(name) is.double(plan[[name]]), c("weigher", "upper", "item_weights"))
  largest <- max(0, vapply(plan[tables], max, 0, 0))
  if (largest > 2^100 || (largest > 0 && largest < 2^-100)) {
    plan$scale <- 2^min(floor(log2(largest)), 1023)
    plan[tables] <- lapply(plan[tables], `/`, plan$scale)
  }
  plan
}
