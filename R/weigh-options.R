# Checks the options that say how pairs are weighed, and makes a weighting of them.

#' Comparing only the top: top_k, top-k lists and Kendall's tau at k
#'
#' "The top k" can mean four questions, and their answers differ widely.
#'
#' * Are the best k items placed well? Set `top_k = k`.
#' * How many of the best k do two rankings share? Use `tau_profile(overlap = TRUE)`.
#' * How alike are two top-k lists? Use [rbo()].
#' * Are the best k in the right order? See "Kendall's tau at k".
#'
#' @section The top against all the others:
#' `top_k` sets the weight of every later rank to 0. A pair of items weighs the sum of their
#' weights, so each top item is still compared with all the others. A high value therefore does not
#' mean that the top-k lists overlap. Two rankings of 10,000 items that share no top-10 item can
#' score 0.998.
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
#' rbo(x, y, decreasing = TRUE)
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
  has_one_rule <- any(!is.null(weights), is.numeric(rank), is.list(weigher))
  weighting <- list(
    statistic = statistic,
    weigher = weigher,
    asymmetric = is.list(weigher),
    combine = check_choice(combine, "combine", call),
    rank = "given",
    top_k = check_whole(top_k, "top_k", call),
    tails = check_choice(tails, "tails", call),
    rank_ties = if (is_analysis && !has_one_rule) "average" else "lexicographic",
    algorithm = check_choice(algorithm, "algorithm", call)
  )
  if (!is.null(rank_ties)) weighting$rank_ties <- check_choice(rank_ties, "rank_ties", call)
  if (!is.numeric(rank)) {
    weighting$rank <- check_choice(rank, "rank", call, or_else = "a numeric vector")
  }
  if (has_one_rule) {
    refuse_contradictions(c(weights = !is.null(weights), list_settings(weighting)), call)
  }
  if (!is.null(weights)) weighting$rank <- "weights"
  if (!is.null(weights) || is.numeric(rank)) weighting$given <- check_given(weights, rank, call)
  is_flat <- identical(weigher, "constant") && is.infinite(weighting$top_k)
  weighting$checks_ties <- is.null(rank_ties) && !any(is_analysis, has_one_rule, is_flat)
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

# For an analysis whose `index` may be RBO, in place of the `weighting` of its other options. Those
# that the weighting does not show are `stated` or not.
rbo_in_place <- function(weighting, index, p, stated, call) {
  if (index != "rbo") stop_in(call, "`p` needs `index = \"rbo\"`.", "The others take a `weigher`.")
  others <- list_settings(weighting)[c("weigher", "top_k", "tails")]
  stated <- names(which(c(others, stated, combine = weighting$combine != "additive")))
  if (length(stated) > 0L) {
    stop_in(
      call, sprintf("`index = \"rbo\"` cannot be combined with %s.", list_names(stated)),
      "Its weights come from `p`, and a missing score means that the list lacks the item."
    )
  }
  rbo_weighting(call, if (is.null(p)) 0.9 else p)
}

# The `weights` if there are any, and otherwise a numeric `rank`.
check_given <- function(weights, rank, call) {
  name <- if (is.null(weights)) "rank" else "weights"
  given <- check_numbers(if (is.null(weights)) rank else weights, name, "a numeric vector", call)
  bad <- cpp_bad_number(given, are_ranks = is.null(weights))
  if (bad > 0) {
    found <- sprintf("`%s[%.0f]` is %s.", name, bad, format(given[[bad]], digits = 15))
    stop_in(call, found, number_rules[[name]])
  }
  given
}

number_rules <- c(
  weights = "Weights must be finite and not negative.",
  rank = "Ranks start at 1, and an unranked item has rank `Inf`."
)

# Which are set, by the names of src/option_rules.h. A default is not, even if a wrapper passes it.
list_settings <- function(weighting) {
  c(
    given = weighting$rank == "given", side = weighting$rank %in% c("x", "y"),
    weigher = !identical(weighting$weigher, "hyperbolic"), asymmetric = weighting$asymmetric,
    top_k = is.finite(weighting$top_k), tails = has_both_tails(weighting),
    average = weighting$rank_ties == "average"
  )
}

setting_names <- c(
  weights = "`weights`", given = "a numeric `rank`", side = "`rank`", weigher = "`weigher`",
  asymmetric = "an asymmetric `weigher`", top_k = "`top_k`", tails = "`tails = \"both\"`",
  average = "`rank_ties = \"average\"`", missing_last = "a `use` that ranks missing scores last",
  multiplicative = "`combine = \"multiplicative\"`", merge = "`algorithm = \"merge\"`"
)

refuse_contradictions <- function(settings, call) {
  pair <- cpp_contradiction(names(which(settings)))
  if (length(pair) > 0L) {
    found <- capitalise(paste(setting_names[pair], collapse = " cannot be combined with "))
    stop_in(call, paste0(found, "."), switch(pair[1L],
      weights = "It gives each item its weight directly, without ranks.",
      given = "Given ranks are used as they are, and count from the top.",
      asymmetric = "Such a weigher needs a strict order, counted from the top.",
      tails = "They would be ranked at the bottom, and so count as extreme."
    ))
  }
}

# For functions that cover only some weightings. `unsupported` names those that they do not.
refuse_options <- function(weighting, unsupported, call) {
  set <- c(
    list_settings(weighting), weights = weighting$rank == "weights",
    multiplicative = weighting$combine == "multiplicative", merge = weighting$algorithm == "merge"
  )
  for (name in unsupported[set[unsupported]]) {
    found <- paste(capitalise(setting_names[[name]]), "is not supported by this function.")
    stop_in(call, found, "`weighted_tau()` takes every option.")
  }
  weighting
}
