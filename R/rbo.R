# rbo(), and its help page.

#' Rank-biased overlap of top-k lists
#'
#' Measures how alike two lists are when they need not have the same members or length, such as
#' the results of two search engines. It runs from 0, for disjoint lists, to 1, and the top counts
#' most. For intervals and a heat map, set `index = "rbo"` in [weighted_tau_compare()] or
#' [weighted_tau_agreement()].
#'
#' @section Definition:
#' Let \eqn{A_d} be the share of the first \eqn{d} items that both lists have. Then
#' \deqn{\mathrm{RBO} = (1 - p) \sum_{d \ge 1} p^{d - 1} A_d.}{
#'   RBO = (1 - p) * sum over d >= 1 of p^(d - 1) A_d.}
#' With `p = 0.9`, the first ten places have 86% of the weight.
#'
#' Nothing is known past the end of a list. `bound = "extrapolated"` assumes that the agreement goes
#' on as it was. `"min"` assumes that no further item matches, and `"max"` that all do. If those two
#' lie far apart, the lists are too short for this `p`.
#'
#' `ties = "a"` takes a tie as an unknown order, and averages over the ways to break it. `"b"`
#' corrects that so that equal lists give 1. `"w"` takes tied items as truly equal, each in the
#' first place of its tie.
#'
#' @inheritParams weighted_gamma
#' @param x,y Two vectors of text ids, best first, or lists of such vectors where ids are tied; they
#'   are matched as by [align_scores()]. Or scores, as for [weighted_tau()], in which `NA` means
#'   that the list lacks the item. For a long table, write `score ~ id | list` (see [tau_formulas]).
#' @param p How deep to look, between 0 and 1. The mean depth is `1 / (1 - p)`.
#' @param ties The treatment of ties: `"a"`, `"b"` or `"w"`.
#' @param bound The `"extrapolated"` value, or its lower or upper bound.
#' @param decreasing `TRUE` if a larger score is better, and `FALSE` for ranks. Two vectors of
#'   distinct whole numbers need it, since they could also be ids.
#' @return As from [weighted_tau()]. An empty list gives `NA`, with a warning.
#' @references Webber, W., Moffat, A. and Zobel, J. (2010). A similarity measure for indefinite
#'   rankings. *ACM Transactions on Information Systems*, 28. \doi{10.1145/1852102.1852106}
#'
#'   Corsi, M. and Urbano, J. (2024). The treatment of ties in rank-biased overlap. *ACM SIGIR*.
#' @export
#' @concept top-k lists
#' @concept information retrieval
#' @examples
#' rbo(c("fig", "ash", "oak"), c("ash", "fig", "elm"))
#'
#' # Every pair of models, for each user.
#' head(rbo(rank ~ item | model, sim_lists, by = user, decreasing = FALSE))
rbo <- function(x, y = NULL, ..., data = NULL, by = NULL, item = NULL, cluster = NULL, p = 0.9,
                ties = c("a", "b", "w"), bound = c("extrapolated", "min", "max"),
                decreasing = NULL, threads = NULL) {
  call <- sys.call()
  if (...length() > 0L) stop_dots(call, ...names(), formals())
  has_keys <- !is.null(c(substitute(by), substitute(item), substitute(cluster)))
  value <- if (!missing(x) && !has_keys) {
    .Call(`_weightedtau_cpp_short_rbo`, x, y, data, decreasing, p, ties, bound, threads, overrides)
  }
  if (!is.null(value)) {
    return(value)
  }
  context <- new_context(call, threads)
  weighting <- rbo_weighting(call, p, ties, bound)
  if (!missing(x) && is.null(data) && are_lists_of_ids(x, y, decreasing, call)) {
    if (!is.null(c(by, item, cluster, decreasing))) {
      stop_in(
        call, "Ids in order, best first, take no keys and no `decreasing`.",
        "For many lists, use a long table: `rbo(rank ~ id | system, data, by = query)`."
      )
    }
    matched <- match_rankings(list(x, y), c("x", "y"), NULL, TRUE, context)
    return(raise_doubts(overlap_matched(matched, weighting, context), call))
  }
  table <- read_table(environment(), input_forms$indices, context, lists = TRUE)
  scores <- checked_scores(table, weighting, context, refuse_lone_cluster)
  raise_doubts(correlate(scores, weighting, context), call, scores$doubts)
}

are_lists_of_ids <- function(x, y, decreasing, call) {
  if (any(is.null(y), !is.null(c(dim(x), dim(y))), is.call(x), is.call(y))) {
    return(FALSE)
  }
  may_be_ids <- function(values) !is.object(values) && is_distinct_whole(values, 2L)
  if (is.null(decreasing) && may_be_ids(x) && may_be_ids(y)) {
    stop_in(
      call, "`x` and `y` are distinct whole numbers, which may be ids, ranks or scores.",
      "* If they are ids in order, best first, call `rbo(align_scores(x, y))`.",
      "* If they are each item's rank, set `decreasing = FALSE`.",
      "* If they are each item's score, set `decreasing = TRUE`."
    )
  }
  any(is_text(x), is_text(y), is.list(x), is.list(y))
}

overlap_matched <- function(matched, weighting, context) {
  score <- as.double(c(matched$rankings[[1L]]$scores, matched$rankings[[2L]]$scores))
  is_listed <- !is.na(score)
  found <- cpp_rbo(plan = weighting, context = context, list(
    score = score[is_listed], item = unlist(matched$rows)[is_listed] - 1L,
    list = rep(0:1, lengths(matched$rows))[is_listed], items = length(matched$items), groups = 1L,
    in_x = 1L, width = 2L, has_y = TRUE, decreasing = TRUE
  ))
  list(value = found$value, doubts = doubt_causes(found$causes, bare_sides, "rbo", partly = FALSE))
}
