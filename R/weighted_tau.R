# weighted_tau(), and the help page that describes the shared options.

#' Weighted Kendall's tau
#'
#' Measures how well two rankings agree, counting disagreement at the top more. The index runs from
#' -1 (reversed) to 1 (the same ranking), and is near 0 for unrelated scores without ties. It is
#' Vigna's weighted version of Kendall's \eqn{\tau}{tau}, by default his additive hyperbolic index
#' \eqn{\tau_h}{tau_h}. It is exact and takes \eqn{O(n \log n)}{O(n log n)} time.
#'
#' @section Definition:
#' Item \eqn{i} has a rank \eqn{r_i \ge 1}{r_i >= 1} and so a weight \eqn{f(r_i)}. A pair weighs
#' \eqn{w_{ij} = f(r_i) + f(r_j)}{w_ij = f(r_i) + f(r_j)}, or the product of the two. Then
#' \deqn{\langle x, y \rangle = \sum_{i < j} w_{ij} \, \mathrm{sgn}(x_i - x_j) \,
#'   \mathrm{sgn}(y_i - y_j), \qquad
#'   \tau_w = \frac{\langle x, y \rangle}{\sqrt{\langle x, x \rangle \langle y, y \rangle}}.}{
#'   <x, y> = sum over i < j of w_ij sgn(x_i - x_j) sgn(y_i - y_j),
#'   tau_w = <x, y> / sqrt(<x, x> <y, y>).}
#' With `rank = "both"` this is computed under the ranks of `x` and under those of `y`, and the two
#' values are averaged.
#'
#' @section Scores or ranks:
#' **By default a larger value is better.** For ranks, losses or p-values, set `decreasing = FALSE`.
#' Unlike Kendall's \eqn{\tau}{tau}, this index changes with the direction. A table that looks like
#' ranks stops until you state it (see [tau_checks]), but two bare vectors are taken at their word.
#'
#' @section Chance level under ties:
#' **With many ties, unrelated scores give an index well above 0.** The paper breaks the ties of `x`
#' by `y`, which hands the largest weights to the items that agree. `rank_ties = "average"` brings
#' chance back to about 0. Unless you state `rank_ties`, you get a warning if that would lower the
#' index by more than 0.1. Of a large table or many groups, a sample is checked.
#'
#' Without ties the mean is 0, but the standard deviation is still about 0.05 with 10,000 items.
#'
#' @param x,y Two vectors, matrices or data frames with a row for each item (see [tau_scores]). If
#'   `x` is a table, `y` may be left out. Or a formula and a table, in either order (see
#'   [tau_formulas]).
#' @param data The table for a formula.
#' @param ... Must be empty.
#' @param by The group of each row, such as its query. See [tau_groups].
#' @param item,cluster To rank items by their means over clusters. See [tau_means].
#' @param weigher The weight \eqn{f(r)} of rank \eqn{r}, where the best rank is 1:
#'   * `"hyperbolic"`: \eqn{1/r}.
#'   * `"logarithmic"`: \eqn{1/\log(r-1+e)}{1/log(r-1+e)}.
#'   * `"quadratic"`: \eqn{1/r^2}.
#'   * `"constant"`: 1, which gives Kendall's \eqn{\tau_b}{tau-b}.
#'   * A vectorised function that gives each rank up to `top_k` a finite weight, 0 or more, which
#'     depends on that rank alone.
#'   * `list(upper = f, lower = g)`: `f` weighs the better-ranked item of a pair and `g` the other,
#'     so `g` is never asked for rank 1.
#' @param combine Whether a pair weighs the sum or the product of its items' weights.
#' @param rank Which ranking supplies the weights:
#'   * `"x"` or `"y"`: that vector's. If `x` is the truth, `"x"` asks whether its best items were
#'     found, and `"y"` whether the best items of `y` are good.
#'   * `"both"`: the mean of those two indices, which most papers report.
#'   * A numeric vector of each item's true rank, from 1. It is used as given, with any ties, gaps
#'     and fractions. `Inf` weighs 0.
#' @param weights A finite weight for each item, 0 or more, in place of the options that weigh
#'   ranks. For frequencies, also set `combine = "multiplicative"`.
#' @param top_k Only the best `top_k` ranks have weight. They are still compared with all the other
#'   items; see [tau_top_k].
#' @param tails `"top"`, or `"both"` for signed scores whose two ends matter. See [tau_top_k].
#' @param rank_ties What items tied in the ranking vector weigh. `"lexicographic"` orders them by
#'   the other vector, and is the default of the indices. `"average"` gives each the mean weight of
#'   their positions, and is the default of the analyses.
#' @param decreasing `TRUE` or `NULL` if a larger score is better, and `FALSE` if not.
#' @param use The treatment of missing scores. See [tau_scores].
#' @param algorithm `"auto"` takes the fastest way, and `"merge"` the paper's merge sort. They agree
#'   up to rounding.
#' @param threads The most threads to use: by default the option `weightedtau.threads`, or 2. It
#'   never changes the result.
#'
#' @return For two vectors, a number. For tables, a matrix as from [cor()], whose entry `[i, j]` has
#'   column `i` as `x` and column `j` as `y`. For a formula, a data frame.
#'
#' @references Vigna, S. (2015). A weighted correlation index for rankings with ties. *WWW*,
#'   1166--1176. \doi{10.1145/2736277.2741088}
#' @seealso [weighted_tau_test()] for a p-value and an interval, and [rbo()] for top-k lists.
#' @export
#' @concept rank correlation
#' @concept Kendall's tau
#' @concept top-weighted
#' @examples
#' # The same number of swaps costs more at the top than at the bottom.
#' weighted_tau(10:1, c(9, 10, 8:1))
#' weighted_tau(10:1, c(10:3, 1, 2))
#'
#' round(weighted_tau(USArrests), 2)
#' weighted_tau(Sepal.Length ~ Petal.Length, iris, by = Species)
#' weighted_tau(rank(-Murder) ~ rank(-Assault), USArrests, decreasing = FALSE)
weighted_tau <- function(x, y = NULL, ..., data = NULL, by = NULL, item = NULL, cluster = NULL,
                         weigher = "hyperbolic", combine = c("additive", "multiplicative"),
                         rank = "both", weights = NULL, top_k = Inf, tails = c("top", "both"),
                         rank_ties = NULL, decreasing = NULL, use = "everything",
                         algorithm = c("auto", "merge"), threads = NULL) {
  call <- sys.call()
  if (...length() > 0L) stop_dots(call, ...names(), formals())
  value <- .Call(`_weightedtau_cpp_short_call`, call, environment(), "tau", overrides)
  if (!is.null(value)) {
    return(value)
  }
  context <- new_context(call, threads)
  table <- read_table(environment(), input_forms$indices, context)
  weighting <- tau_weighting(
    call, weigher, combine, table$rank, table$weights, top_k, tails, rank_ties, algorithm
  )
  scores <- checked_scores(table, weighting, context, refuse_lone_cluster)
  raise_doubts(correlate(scores, weighting, context), call, scores$doubts)
}
