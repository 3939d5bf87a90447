# ap_cor(), and its help page.

#' AP correlation
#'
#' Measures how well a ranking `y` agrees with a true ranking `x`, from -1 (reversed) to 1 (the
#' same). This is the average precision correlation \eqn{\tau_{AP}}{tau_AP} of Yilmaz, Aslam and
#' Robertson, with four treatments of ties, in \eqn{O(n \log n)}{O(n log n)} time.
#'
#' @section Which argument is which:
#' **`x` is the truth, and a swap costs more the nearer it is to the top of `y`.** The index walks
#' down the ranking by `y` and asks how many of the items above each one belong there according to
#' `x`. The order of the arguments is that of the ircor package.
#'
#' @section Definition:
#' Without ties, each pair weighs \eqn{1/(r-1)}, where \eqn{r} is the rank in `y` of its lower item.
#' The index is the concordant minus the discordant weight, divided by \eqn{n-1}.
#'
#' * `ties = "weighted"` is [weighted_tau()] with those weights and `rank = "y"`, as Vigna (2015)
#'   suggests.
#' * `"a"` is the mean over all ways to break the ties of both vectors, so a candidate gains nothing
#'   by ties. It is the default of comparisons. On a truth without ties it is Urbano and Marrero's.
#' * `"average"` gives each pair its mean weight over those ways, and leaves tied pairs out of the
#'   denominator as tau does, so equal vectors give 1. It is the default of tests, agreement and
#'   stability.
#' * `"b"` is Urbano and Marrero's index for two observers. It is always symmetric.
#'
#' **With many ties, unrelated scores give less than 0** under `"weighted"` and `"b"`, but about 0
#' under the other two.
#'
#' @inheritParams weighted_gamma
#' @param x,y The true [scores][tau_scores] and those to be judged, or a [formula][tau_formulas]
#'   `truth ~ a + b` and a table.
#' @param ties The treatment of ties, as [ap_cor()] defines it.
#' @param symmetric Whether to average both directions.
#' @inherit weighted_gamma return
#'
#' @references Yilmaz, E., Aslam, J. A. and Robertson, S. (2008). A new rank correlation coefficient
#'   for information retrieval. *ACM SIGIR*. \doi{10.1145/1390334.1390435}
#'
#'   Urbano, J. and Marrero, M. (2017). The treatment of ties in AP correlation. *ACM ICTIR*.
#'   \doi{10.1145/3121050.3121106}
#' @export
#' @concept rank correlation
#' @concept information retrieval
#' @examples
#' truth <- c(0.42, 0.40, 0.35, 0.31, 0.30, 0.22)
#' estimate <- c(0.33, 0.45, 0.41, 0.36, 0.12, 0.20)
#' ap_cor(truth, estimate)
#' ap_cor(estimate, truth)
#' ap_cor(round(truth, 1), round(estimate, 1), ties = "a")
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
