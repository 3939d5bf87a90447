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
#' **By default a larger value is better.** If your vectors hold ranks, losses or p-values, where
#' small is best, set `decreasing = FALSE`. Kendall's \eqn{\tau}{tau} is the same either way. This
#' index is not: the wrong direction weighs the bottom of the lists and gives a plausible, wrong
#' number. Unless you set `decreasing`, you get a warning if a table's columns look like ranks or
#' p-values; see [tau_checks].
#'
#' @section Chance level under ties:
#' **With many ties, unrelated scores give an index well above 0.** Ties at the top of `x` are
#' broken by `y`, which hands the largest weights to the items that agree. The more items there are,
#' the higher that level is. `rank_ties = "average"` brings it back to about 0.
#'
#' Unless you state `rank_ties`, you get a warning if `"average"` would lower the index by more than
#' 0.1. Of a large table or many groups, only a part is checked.
#'
#' Without ties the mean is 0, but the spread shrinks only like \eqn{1 / \log n}{1 / log(n)}: the
#' standard deviation is still about 0.05 with 10,000 items. [weighted_tau_test()] finds the chance
#' level for your own data.
#'
#' @param x,y Two vectors with a score for each item. Either may be a matrix or data frame with a
#'   row for each item; if `x` is, `y` may be left out. See [tau_scores] for the accepted types.
#'   Or a formula and a table, in either order: see [tau_formulas].
#' @param data The table in which a formula and the options look for columns.
#' @param ... Must be empty, so that a misspelt option is an error.
#' @param by The group of each row, such as its query or user: a vector, or a list or data frame of
#'   vectors. The rows may come in any order. See [tau_groups].
#' @param item,cluster The item and the cluster of each row, such as its system and topic. Each item
#'   is then ranked by the mean of its rows. See [tau_means].
#' @param weigher The weight \eqn{f(r)} of rank \eqn{r}, where the best rank is 1:
#'   * `"hyperbolic"`: \eqn{1 / r}.
#'   * `"logarithmic"`: \eqn{1 / \log(r - 1 + e)}{1 / log(r - 1 + e)}.
#'   * `"quadratic"`: \eqn{1 / r^2}.
#'   * `"constant"`: 1, which gives Kendall's \eqn{\tau_b}{tau-b}.
#'   * A vectorised function that returns a finite weight, 0 or more, for each rank. Each weight
#'     must depend on its own rank alone. It is not asked for ranks beyond `top_k`.
#'   * `list(upper = f, lower = g)`: `f` weighs the better-ranked item of a pair and `g` the other,
#'     so `g` is never asked for rank 1. This needs the ranks of `x` or `y` and the lexicographic
#'     rule.
#' @param combine Whether a pair weighs the sum or the product of its items' weights.
#' @param rank Which ranking supplies the weights:
#'   * `"x"` or `"y"`: that vector's, with ties broken by the other. If `x` is the truth, `"x"` asks
#'     whether its best items were found, and `"y"` whether the best items of `y` are good.
#'   * `"both"`: the mean of those two indices. It is symmetric, and is what most papers report,
#'     since it is SciPy's default.
#'   * A numeric vector: a ground truth, in which `rank[i]` is the rank of item `i`. It is used as
#'     given, with any ties, gaps and fractions. Ranks are at least 1, and `Inf` weighs 0.
#' @param weights A weight for each item, finite and not negative. It takes the place of `weigher`,
#'   `rank`, `top_k`, `tails` and `rank_ties`, which must keep their defaults. Weights are not
#'   frequencies: by default a pair weighs their sum. To match rows that are replicated `weights`
#'   times, set `combine = "multiplicative"`, which gives Kendall's \eqn{\tau_b}{tau-b} of those
#'   rows.
#' @param top_k Only the best `top_k` ranks have weight. They are still compared with all the other
#'   items: see [tau_top_k] for what that means, and for other ways to compare the top.
#' @param tails `"top"`, or `"both"` for signed scores whose two ends matter. See [tau_top_k].
#' @param rank_ties What items tied in the ranking vector weigh. `"lexicographic"`, the paper's
#'   rule, orders them by the other vector. `"average"` gives each the mean weight of the positions
#'   that they share, after `top_k`; it does not apply to a numeric `rank`.
#' @param decreasing `TRUE` if a larger score is better. `FALSE` for ranks, losses and p-values.
#' @param use The treatment of missing scores: the values of [cor()], `"na.last"` or `"union"`. See
#'   [tau_scores].
#' @param algorithm `"auto"` takes the fastest way. `"merge"` takes the paper's merge sort, which
#'   gives the same value up to rounding.
#' @param threads The most threads to use. The default is the option `weightedtau.threads`, or 2.
#'   It never changes the result.
#'
#' @return For two vectors, a number. Otherwise a matrix in the shape that [cor()] gives, whose
#'   entry `[i, j]` has column `i` as `x` and column `j` as `y`. An undefined index is `NA`, with a
#'   warning unless a missing score is the cause. A formula gives a data frame (see
#'   [tau_formulas]), and `by` a value for each group (see [tau_groups]).
#'
#' @references Vigna, S. (2015). A weighted correlation index for rankings with ties. *Proceedings
#'   of the 24th International Conference on World Wide Web*, 1166--1176.
#'   \doi{10.1145/2736277.2741088}
#' @seealso [weighted_tau_test()] for a p-value and a confidence interval.
#' @family indices
#' @export
#' @concept rank correlation
#' @concept Kendall's tau
#' @concept top-weighted
#' @examples
#' # The same number of swaps costs more at the top than at the bottom.
#' weighted_tau(10:1, c(9, 10, 8:1))
#' weighted_tau(10:1, c(10:3, 1, 2))
#'
#' # All pairs of columns, beside Kendall's tau.
#' round(weighted_tau(USArrests), 2)
#' round(weighted_tau(USArrests, weigher = "constant"), 2)
#'
#' # A value for each group.
#' weighted_tau(Sepal.Length ~ Petal.Length, iris, by = Species)
#'
#' # Ranks need decreasing = FALSE.
#' weighted_tau(rank(-Murder) ~ rank(-Assault), USArrests, decreasing = FALSE)
#'
#' # Other weights.
#' weighted_tau(Murder ~ Assault, USArrests, weigher = function(r) 0.9^r)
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
