# ap_cor(), and its help page.

#' AP correlation
#'
#' Measures how well a ranking `y` agrees with a true ranking `x`, from -1 (reversed) to 1 (the
#' same). This is the average precision correlation \eqn{\tau_{AP}}{tau_AP} of Yilmaz, Aslam and
#' Robertson, with three treatments of ties, in \eqn{O(n \log n)}{O(n log n)} time.
#'
#' @section Which argument is which:
#' **`x` is the truth, and a swap costs more the nearer it is to the top of `y`.** The index walks
#' down the ranking by `y` and asks how many of the items above each one belong there according to
#' `x`. The order of the arguments is that of the ircor package.
#'
#' @section Definition:
#' Let \eqn{C_i} be the number of items strictly above item \eqn{i} in both vectors, and \eqn{m_i}
#' its smallest rank in `y`. Without ties,
#' \deqn{\tau_{AP} = \frac{2}{n - 1} \sum_{m_i > 1} \frac{C_i}{m_i - 1} - 1.}{
#'   tau_AP = 2 / (n - 1) * sum of C_i / (m_i - 1) over m_i > 1, minus 1.}
#'
#' * `ties = "weighted"` is [weighted_tau()] with `rank = "y"`, where the upper item of a pair
#'   weighs 0 and the lower one \eqn{1 / (r - 1)}, as Vigna (2015) suggests.
#' * `ties = "a"` is the mean of \eqn{\tau_{AP}}{tau_AP} over all ways to break the ties in `y`. It
#'   measures accuracy against a truth without ties: ties in `x` are an error, and a constant `y`
#'   gives 0.
#' * `ties = "b"` measures agreement between two observers. It is twice the mean of
#'   \eqn{C_i / (m_i - 1)} over the items with \eqn{m_i > 1}, minus 1, averaged over both
#'   directions.
#'
#' The last two are from Urbano and Marrero. Without ties, `"weighted"` and `"a"` are the classic
#' index and `"b"` is its symmetric form.
#'
#' **With many ties, unrelated scores do not give 0** under `"b"` or `"weighted"`. [ap_cor_test()]
#' finds the chance level for your own data.
#'
#' @inheritParams weighted_gamma
#' @param x The true scores: a vector, or a matrix or data frame with a row for each item. See
#'   [tau_scores] for the accepted types. Or a formula, `truth ~ a + b`: see [tau_formulas].
#' @param y The scores to be judged. It may be left out if `x` has columns. After a formula, the
#'   table.
#' @param ties The treatment of ties: `"weighted"`, `"a"` or `"b"`. See Definition.
#' @param symmetric Whether to average both directions. `ties = "b"` always does.
#' @inherit weighted_gamma return
#'
#' @references Yilmaz, E., Aslam, J. A. and Robertson, S. (2008). A new rank correlation coefficient
#'   for information retrieval. *ACM SIGIR*. \doi{10.1145/1390334.1390435}
#'
#'   Urbano, J. and Marrero, M. (2017). The treatment of ties in AP correlation. *ACM ICTIR*.
#'   \doi{10.1145/3121050.3121106}
#' @family indices
#' @export
#' @concept rank correlation
#' @concept information retrieval
#' @examples
#' truth <- c(0.42, 0.40, 0.35, 0.31, 0.30, 0.22)
#' estimate <- c(0.33, 0.45, 0.41, 0.36, 0.12, 0.20)
#' ap_cor(truth, estimate)
#' ap_cor(estimate, truth)
#' ap_cor(truth, estimate, symmetric = TRUE)
#'
#' # Ties in the estimate, and then in both.
#' ap_cor(truth, round(estimate, 1), ties = "a")
#' ap_cor(round(truth, 1), round(estimate, 1), ties = "b")
ap_cor <- function(x, y = NULL, ..., data = NULL, by = NULL, item = NULL, cluster = NULL,
                   ties = c("weighted", "a", "b", "average"), symmetric = FALSE, decreasing = NULL,
                   use = "everything", algorithm = c("auto", "merge"), threads = NULL) {
  call <- sys.call()
  if (...length() > 0L) stop_dots(call, ...names(), formals())
  value <- .Call(`_weightedtau_cpp_short_call`, call, environment(), "ap", overrides)
  if (!is.null(value)) {
    return(value)
  }
  context <- new_context(call, threads)
  table <- read_table(environment(), input_forms$indices, context)
  weighting <- ap_weighting(call, ties, symmetric, algorithm)
  scores <- checked_scores(table, weighting, context, refuse_lone_cluster)
  raise_doubts(correlate(scores, weighting, context), call, scores$doubts)
}
