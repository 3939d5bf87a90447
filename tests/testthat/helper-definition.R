# The indices as their authors define them, pair by pair in O(n^2). Nothing here calls the package.

defined_weighers <- list(
  hyperbolic = function(r) 1 / r,
  logarithmic = function(r) 1 / log(r - 1 + exp(1)),
  quadratic = function(r) 1 / r^2,
  constant = function(r) rep(1, length(r))
)

signs <- function(x) {
  outer(x, x, ">") - outer(x, x, "<")
}

lexicographic_rank <- function(first, second) {
  order(order(-first, -second))
}

defined_item_weights <- function(weigher, rank, top_k = Inf) {
  if (is.character(weigher)) {
    weigher <- defined_weighers[[weigher]]
  }
  weighed <- is.finite(rank) & rank <= top_k
  replace(double(length(rank)), weighed, weigher(rank[weighed]))
}

# A symmetric matrix of pair weights for each ranking used. Larger scores are better.
defined_pair_matrices <- function(x, y, weigher = "hyperbolic", combine = "additive", rank = "both",
                                  weights = NULL, top_k = Inf, rank_ties = "lexicographic",
                                  tails = "top") {
  join <- if (combine == "additive") "+" else "*"
  if (is.numeric(rank)) {
    weights <- defined_item_weights(weigher, rank, top_k)
  }
  if (!is.null(weights)) {
    return(list(outer(weights, weights, join)))
  }
  induced <- function(first, second) {
    r <- lexicographic_rank(first, second)
    if (is.list(weigher)) {
      upper <- defined_item_weights(weigher$upper, r, top_k)
      lower <- ifelse(r == 1, 0, defined_item_weights(weigher$lower, r, top_k))
      one_way <- outer(upper, lower, join) * outer(r, r, "<")
      return(one_way + t(one_way))
    }
    w <- defined_item_weights(weigher, r, top_k)
    if (tails == "both") {
      w <- w + defined_item_weights(weigher, length(r) + 1 - r, top_k)
    }
    if (rank_ties == "average") {
      w <- ave(w, match(first, first))
    }
    outer(w, w, join)
  }
  list(x = induced(x, y), y = induced(y, x))[if (rank == "both") c("x", "y") else rank]
}

defined_mean <- function(x, y, index, ..., decreasing = TRUE) {
  if (!decreasing) {
    x <- -x
    y <- -y
  }
  value <- mean(vapply(defined_pair_matrices(x, y, ...), index, 0, signs(x), signs(y)))
  if (is.nan(value)) NA_real_ else value
}

defined_tau <- function(x, y, ...) {
  cosine <- function(w, a, b) sum(w * a * b) / sqrt(sum(w * a^2) * sum(w * b^2))
  defined_mean(x, y, cosine, ...)
}

defined_somers <- function(x, y, ...) {
  defined_mean(x, y, function(w, a, b) sum(w * a * b) / sum(w * a^2), ...)
}

# Each pair's mean weight, 1 / (place of the lower item - 1), over the places that its items can
# take.
defined_ap_weights <- function(y) {
  first <- rank(-y, ties.method = "min")
  places <- Map(seq, first, rank(-y, ties.method = "max"))
  alone <- vapply(places, function(own) mean(1 / (own - 1)), 0)
  within <- vapply(places, FUN.VALUE = 0, function(own) {
    lower <- outer(own, own, pmax)
    mean(1 / (lower[upper.tri(lower)] - 1))
  })
  lower <- ifelse(outer(y, y, "<"), row(diag(length(y))), col(diag(length(y))))
  weights <- array(ifelse(outer(y, y, "=="), within[lower], alone[lower]), dim(lower))
  `diag<-`(weights, 0)
}

defined_ap <- function(x, y, ties = "weighted", symmetric = FALSE, decreasing = TRUE) {
  if (!decreasing) {
    return(defined_ap(-x, -y, ties, symmetric))
  }
  one_way <- function(x, y) {
    above_in_both <- colSums(outer(x, x, ">") & outer(y, y, ">"))
    above <- colSums(outer(y, y, ">"))
    w <- defined_ap_weights(y)
    net <- sum(w * signs(x) * signs(y))
    footnote <- list(upper = function(r) 0 * r, lower = function(r) 1 / (r - 1))
    switch(ties,
      weighted = defined_tau(x, y, weigher = footnote, rank = "y"),
      a = if (all(x == x[1L])) NaN else net / (2 * length(x) - 2),
      average = net / sqrt(sum(w * signs(x)^2) * sum(w * signs(y)^2)),
      b = 2 * mean((above_in_both / above)[above > 0]) - 1
    )
  }
  value <- if (symmetric || ties == "b") (one_way(x, y) + one_way(y, x)) / 2 else one_way(x, y)
  if (is.nan(value)) NA_real_ else value
}

# Every distinct arrangement of `x`, a row each.
all_arrangements <- function(x) {
  if (length(x) == 1L) {
    return(matrix(x))
  }
  with_first <- function(first) cbind(first, all_arrangements(x[-match(first, x)]))
  unname(do.call(rbind, lapply(unique(x), with_first)))
}
