# Checks the options that say how pairs are weighed, and makes a weighting of them.

#' Comparing only the top: top_k, top-k lists and Kendall's tau at k
#'
#' "The top k" can mean four questions, and their answers differ widely.
#'
#' | Question | Options |
#' |---|---|
#' | Are the best k items placed well? | `top_k = k` |
#' | How many of the best k do two rankings share? | `tau_profile(overlap = TRUE)` |
#' | How alike are two top-k lists? | Cut both to k, then `top_k = k, use = "union"` |
#' | Are the best k in the right order? | See "Kendall's tau at k". |
#'
#' @section The top against all the others:
#' `top_k` sets the weight of every later rank to 0. A pair of items weighs the sum of their
#' weights, so each top item is still compared with all the others. A high value therefore does not
#' mean that the top-k lists overlap. Two rankings of 10,000 items that share no top-10 item can
#' score 0.998.
#'
#' @section Top-k lists:
#' `use = "union"` drops the items that neither list has, so the lists must be cut to their best `k`
#' before [align_scores()] joins them. You get a warning if no score is missing.
#'
#' @section Both ends:
#' For signed scores such as fold changes, `tails = "both"` counts the bottom as much as the top:
#' among n items, rank r weighs f(r) + f(n + 1 - r), where f is the weigher after `top_k`. Unlike
#' `abs()`, it sees a flipped sign, and `decreasing` does not change it. It cannot be combined with
#' `weights`, a numeric `rank`, an asymmetric weigher, `"na.last"` or `"union"`.
#'
#' @section Kendall's tau at k:
#' With `weigher = "constant", top_k = k, rank = "x", combine = "multiplicative"`, only pairs of two
#' top items count, all equally. That is Kendall's \eqn{\tau_b}{tau-b} among the best `k` items of
#' `x`, often written "kendall@@10". If a tie in `x` crosses rank `k`, the items that are better in
#' `y` are taken.
#' @name tau_top_k
#' @examples
#' x <- 10000:1
#' y <- c(9990:9981, 10000:9991, 9980:1) # The first ten change places with the next ten.
#' weighted_tau(x, y, top_k = 10)
#'
#' lists <- align_scores(x = order(-x)[1:10], y = order(-y)[1:10])
#' weighted_tau(x ~ y, lists, top_k = 10, use = "union")
#'
#' weighted_tau(x, y, weigher = "constant", top_k = 10, rank = "x", combine = "multiplicative")
NULL

# Checks the options that say how pairs are weighed. The result does not yet depend on the
# scores; see build_plan().
#
# Where `rank_ties` is NULL, an analysis takes "average" if the weights allow it. An index takes the
# paper's rule, and checks whether that decides its value.
tau_weighting <- function(call, weigher, combine = "additive", rank = "both", weights = NULL,
                          top_k = Inf, tails = "top", rank_ties = NULL, algorithm = "auto",
                          statistic = "tau", is_analysis = FALSE) {
  weigher <- check_weigher(weigher, call)
  has_one_rule <- !is.null(weights) || is.numeric(rank) || is.list(weigher)
  weighting <- list(
    statistic = statistic,
    weigher = weigher,
    asymmetric = is.list(weigher),
    combine = check_choice(combine, "combine", call),
    rank = "given",
    top_k = check_top_k(top_k, call),
    tails = check_choice(tails, "tails", call),
    rank_ties = if (is_analysis && !has_one_rule) "average" else "lexicographic",
    algorithm = check_choice(algorithm, "algorithm", call)
  )
  if (!is.null(rank_ties)) weighting$rank_ties <- check_choice(rank_ties, "rank_ties", call)
  if (!is.null(weights)) {
    refuse_with_weights(weighting, rank, call)
    weighting$rank <- "weights"
    weighting$given <- check_item_weights(weights, call)
  } else if (is.numeric(rank)) {
    weighting$given <- check_given_ranks(rank, call)
  } else {
    weighting$rank <- check_choice(rank, "rank", call, or_else = "a numeric vector")
  }
  if (has_one_rule) check_consistency(weighting, call)
  weighting$checks_ties <- is.null(rank_ties) && !is_analysis && !has_one_rule &&
    !(identical(weigher, "constant") && is.infinite(weighting$top_k))
  weighting
}

ap_weighting <- function(call, ties, symmetric, algorithm = "auto") {
  list(
    statistic = "ap",
    ties = check_choice(ties, "ties", call),
    symmetric = check_flag(symmetric, "symmetric", call),
    algorithm = check_choice(algorithm, "algorithm", call)
  )
}

rbo_weighting <- function(call, p, ties = "a", bound = "extrapolated") {
  list(
    statistic = "rbo",
    p = check_level(p, call, "p"),
    ties = check_choice(ties, "ties", call, c("a", "b", "w")),
    bound = check_choice(bound, "bound", call, c("extrapolated", "min", "max"))
  )
}

# For an analysis that offers RBO beside the `weighting` of its other options.
choose_weighting <- function(weighting, index, p, stated, call) {
  if (index != "rbo") {
    if (!is.null(p)) stop_in(call, "`p` needs `index = \"rbo\"`.", "The others take a `weigher`.")
    return(weighting)
  }
  stated <- c(
    stated, weigher = !identical(weighting$weigher, "hyperbolic"),
    combine = weighting$combine != "additive", top_k = is.finite(weighting$top_k),
    tails = has_both_tails(weighting)
  )
  if (any(stated)) {
    stop_in(
      call, sprintf("`index = \"rbo\"` cannot be combined with %s.", list_names(names(which(stated)))),
      "Its weights come from `p`, and a missing score means that the list lacks the item."
    )
  }
  rbo_weighting(call, if (is.null(p)) 0.9 else p)
}

check_top_k <- function(top_k, call) {
  top_k <- as_number(top_k)
  if (is.numeric(top_k) && length(top_k) == 1L && isTRUE(top_k > 0 && top_k < 1)) {
    share <- sprintf("For that share of `n` items, write `ceiling(%.7g * n)`.", top_k)
    stop_argument(call, "top_k", "a whole number of at least 1", top_k, share)
  }
  check_whole(top_k, "top_k", call)
}

check_item_weights <- function(weights, call) {
  weights <- check_numbers(weights, "weights", "a numeric vector", call)
  check_weights(weights, call, function(i, weight) sprintf("`weights[%d]` is %s.", i, weight))
}

check_given_ranks <- function(rank, call) {
  rank <- check_numbers(rank, "rank", "a numeric vector", call)
  if (anyNA(rank) || min(rank, 1) < 1) {
    i <- which.max(is.na(rank) | rank < 1)
    stop_in(
      call, sprintf("`rank[%d]` is %s.", i, format(rank[[i]], digits = 15)),
      "Ranks start at 1, and an unranked item has rank `Inf`."
    )
  }
  rank
}

# The defaults are no contradiction, even if a wrapper passes them on.
refuse_with_weights <- function(weighting, rank, call) {
  replaced <- c(
    weigher = !identical(weighting$weigher, "hyperbolic"),
    rank = !is_string(rank) || is.na(pmatch(rank, "both")),
    top_k = is.finite(weighting$top_k), tails = has_both_tails(weighting),
    rank_ties = weighting$rank_ties == "average"
  )
  if (any(replaced)) {
    names <- enumerate(backticked(names(replaced)[replaced]), "or")
    stop_in(
      call, sprintf("`weights` cannot be combined with %s.", names),
      "It gives each item its weight directly, without ranks."
    )
  }
}

# For weights that allow only the paper's rule for ties, and only one end.
check_consistency <- function(weighting, call) {
  averaged <- weighting$rank_ties == "average"
  if (averaged && weighting$rank == "given") {
    stop_in(
      call, "`rank_ties = \"average\"` cannot be combined with a numeric `rank`.",
      "Given ranks are used as they are, and equal ranks already weigh the same."
    )
  }
  if (weighting$asymmetric && (averaged || weighting$rank == "given")) {
    other <- if (averaged) "`rank_ties = \"average\"`" else "a numeric `rank`"
    stop_in(
      call, sprintf("An asymmetric `weigher` cannot be combined with %s.", other),
      "It needs the order that `x` or `y` induces, with ties broken by the other."
    )
  }
  if (has_both_tails(weighting)) {
    other <- if (weighting$asymmetric) "an asymmetric `weigher`" else "a numeric `rank`"
    stop_in(
      call, sprintf("`tails = \"both\"` cannot be combined with %s.", other),
      "That counts from the top alone."
    )
  }
}

# For functions that cover only some weightings. `unsupported` names those that they do not.
refuse_options <- function(weighting, unsupported, call) {
  in_use <- c(
    multiplicative = if (weighting$combine == "multiplicative") "`combine = \"multiplicative\"`",
    asymmetric = if (weighting$asymmetric) "An asymmetric `weigher`",
    `given rank` = if (weighting$rank == "given") "A numeric `rank`",
    weights = if (weighting$rank == "weights") "`weights`",
    merge = if (weighting$algorithm == "merge") "`algorithm = \"merge\"`"
  )
  refused <- in_use[names(in_use) %in% unsupported]
  if (length(refused) > 0L) {
    stop_in(
      call, sprintf("%s is not supported by this function.", refused[[1L]]),
      "`weighted_tau()` takes every option."
    )
  }
  weighting
}
