# Takes the index at every top-k depth, for each candidate.

profile_candidates <- function(scores, weighting, design, context) {
  input <- scores$input
  # Pairwise deletion must come before the means. Otherwise the truth's are taken only once.
  is_apart <- has_own_means(scores)
  rank <- function(table) as_rankings(table, weighting, context)
  table <- if (is_apart) scores else rank(scores)
  run <- function(pair) profile_pair(if (is_apart) rank(pair) else pair, design, weighting, context)
  pairs <- cross_pairs(1L, scores$y$width)
  curves <- with_one_tie_warning(map_pairs(table, pairs, context$call, run), context$call)
  joined <- function(name) as.double(unlist(lapply(curves, `[[`, name)))
  columns <- sapply(c("k", "tau", if (design$overlap) "overlap"), joined, simplify = FALSE)
  names <- "y"
  if (input$is_formula || scores$y$is_table) {
    names <- name_candidates(input)
    columns <- c(list(y = rep(names, lengths(lapply(curves, `[[`, "k")))), columns)
  }
  weighting$top_k <- NA_real_ # which is `k`, row by row
  profile <- new_result(columns, "tau_profile", name_variables(input), weighting)
  if (design$overlap) {
    attr(profile, "about")$scores <- structure(lapply(curves, `[`, "items"), names = names)
  }
  add_doubts(profile, doubt_missing_scores(scores))
}

profile_pair <- function(scores, design, weighting, context) {
  call <- context$call
  given <- double()
  if (!is.null(weighting$given)) {
    # Items tied in both vectors are added up in the order in which they come.
    scores <- keep_rows(scores, order(given_values(weighting, scores)))
    given <- given_values(weighting, scores)
  }
  k <- if (is.null(design$k)) default_depths(scores$n, given) else design$k
  depths <- if (is.unsorted(k, strictly = TRUE)) sort(unique(k)) else k
  weighting$top_k <- max(1, depths)
  plan <- build_plan(weighting, scores, call)
  result <- cpp_profile(scores, plan, depths, given, design$overlap, context)
  warn_of_pair_ties(result$minds_ties, scores, plan, context) # at the largest depth

  at <- findInterval(k, depths)
  tau <- result$value[at]
  undefined <- result$status != "ok" | is.nan(tau)
  status <- if (any(is.nan(tau))) "zero_norm" else result$status
  warn_of_status(status, scores, call, partly = !all(undefined))
  tau[undefined] <- NA_real_
  list(k = k, tau = tau, overlap = result$overlap[at], items = scores$n)
}

default_depths <- function(n, given_ranks) {
  ranked <- given_ranks[is.finite(given_ranks)]
  deepest <- if (length(ranked) > 0L) ceiling(max(ranked)) else n
  if (deepest <= 1000) {
    return(as.double(seq_len(deepest)))
  }
  unique(c(round(deepest^(0:239 / 240)), deepest))
}
