# Takes the index at every top-k depth, for each candidate.

profile_candidates <- function(scores, weighting, design, context) {
  # Pairwise deletion must come before the means. Otherwise the truth's are taken only once.
  is_apart <- scores$own_means
  rank <- function(table) as_rankings(table, weighting, context)
  table <- if (is_apart) scores else rank(scores)
  run <- function(pair) profile_pair(if (is_apart) rank(pair) else pair, design, weighting, context)
  pairs <- cross_pairs(1L, scores$y$width)
  curves <- map_pairs(table, pairs, context$call, run)
  joined <- function(name) as.double(unlist(lapply(curves, `[[`, name)))
  columns <- sapply(c("k", "tau", if (design$overlap) "overlap"), joined, simplify = FALSE)
  names <- "y"
  if (scores$has_terms || scores$y$is_table) {
    names <- name_columns(scores$y)
    columns <- c(list(y = rep(names, lengths(lapply(curves, `[[`, "k")))), columns)
  }
  weighting$top_k <- NA_real_ # which is `k`, row by row
  profile <- new_result(as_table(columns), "tau_profile", list(
    weighting = weighting_facts(weighting), variables = name_variables(scores),
    scores = if (design$overlap) structure(lapply(curves, `[`, "items"), names = names)
  ))
  doubts <- unique(unlist(lapply(curves, `[[`, "doubts"), recursive = FALSE))
  list(value = add_doubts(profile, doubt_missing_scores(scores)), doubts = worst_tie_doubt(doubts))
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

  at <- findInterval(k, depths)
  tau <- result$value[at]
  undefined <- result$status != "ok" | is.nan(tau)
  status <- if (any(is.nan(tau))) "zero_norm" else result$status
  tau[undefined] <- NA_real_
  # Nothing is known past the end of a list.
  missing <- max(count_missing(scores))
  overlap <- replace(result$overlap[at], missing > 0 & k > scores$n - missing, NA)
  list(k = k, tau = tau, overlap = overlap, items = scores$n, doubts = c(
    doubt_pair_ties(result$minds_ties, scores, plan, context), # at the largest depth
    doubt_status(status, scores, partly = !all(undefined))
  ))
}

default_depths <- function(n, given_ranks) {
  ranked <- given_ranks[is.finite(given_ranks)]
  deepest <- if (length(ranked) > 0L) ceiling(max(ranked)) else n
  if (deepest <= 1000) {
    return(as.double(seq_len(deepest)))
  }
  unique(c(round(deepest^(0:239 / 240)), deepest))
}
