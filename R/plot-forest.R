# What plot() and autoplot() show of a comparison:
#   rows     from the top: the `names`' places `first` and `second`, the `estimate` with its
#            interval, its symbol `pch`, and the `symmetric` index where that is to be marked
#   table    the same rows as the result has them
#   sizes    what follows each name if the candidates have samples of their own
#   baseline the value at which a line runs through all rows, if any
#   groups   for `which = "groups"`, each one's `row`, `estimate` and vertical `offset`
#   limits, titles, caption   the range of the values, wordings of their axis, and sentences
forest_figure <- function(comparison, which, call) {
  which <- check_choice(which, comparison_tables, "which", call)
  table <- comparison_table(comparison, which, call)
  if (which == "differences" && nrow(table) == 0L) {
    abort(call, "There is nothing to plot: one candidate has no differences.")
  }
  check_plottable(!all(is.na(table$estimate)), comparison, call)
  ranked <- best_first(comparison)
  level <- level_of(comparison)
  spot <- find_blind_spot(ranked$estimates, ranked$differences, level)
  is_pair <- which == "differences"
  rows <- if (is_pair) pair_rows(ranked, spot, level) else candidate_rows(ranked, spot)
  groups <- if (which == "groups") scatter_groups(table, ranked$estimates$candidate)
  shows_panel <- has_panel(comparison) && !is_pair
  if (shows_panel) rows$pch[nrow(rows)] <- baseline_symbol
  values <- unlist(rows[c(interval_columns, "symmetric")], use.names = FALSE)
  is_apart <- has_own_samples(ranked)
  list(
    rows = rows, groups = groups, names = ranked$estimates$candidate,
    sizes = if (is_apart) sprintf(" (n = %s)", vapply(ranked$estimates$n, big_number, "")),
    table = ranked[[if (is_pair) "differences" else "estimates"]],
    baseline = if (shows_panel) rows$estimate[nrow(rows)],
    noun = if (is_pair) "pair" else "candidate",
    limits = range(values, groups$estimate, if (is_pair) 0, na.rm = TRUE),
    titles = title_forest(index_of_result(comparison), level, is_pair),
    caption = c(
      caption_forest(which, shows_panel, is_apart),
      caption_blind_spot(ranked, spot), word_briefly(doubts_of(comparison))
    )
  )
}

has_own_samples <- function(ranked) {
  nrow(ranked$differences) > 0L && all(is.na(ranked$differences$estimate)) &&
    sum(!is.na(ranked$estimates$estimate)) > 1L
}

caption_forest <- function(which, shows_panel, is_apart) {
  c(
    switch(which,
      differences = "Filled points are significant after Holm's adjustment; open ones are not.",
      groups = "Grey points are the groups, and the intervals are of their mean."
    ),
    if (shows_panel) "The diamond and the line show how well the panel's members agree.",
    if (is_apart) "Each candidate is judged on its own items, so they cannot be compared."
  )
}

candidate_rows <- function(ranked, spot) {
  own <- ranked$estimates
  reversed <- unlist(ranked$differences[spot$reversed, c("first", "second")])
  is_marked <- seq_len(nrow(own)) %in% spot$far | own$candidate %in% reversed
  data.frame(
    first = seq_len(nrow(own)), second = NA_integer_, own[interval_columns], pch = 16L,
    symmetric = replace(own$symmetric, !is_marked, NA)
  )
}

pair_rows <- function(ranked, spot, level) {
  pairs <- ranked$differences
  places <- lapply(pairs[c("first", "second")], match, ranked$estimates$candidate)
  is_marked <- seq_len(nrow(pairs)) %in% spot$reversed |
    places$first %in% spot$far | places$second %in% spot$far
  symmetric <- symmetric_gaps(ranked$estimates, pairs$first, pairs$second)
  data.frame(
    places, pairs[interval_columns],
    pch = replace(rep(21L, nrow(pairs)), which(pairs$p.adjusted < 1 - level), 16L),
    symmetric = replace(symmetric, !is_marked, NA)
  )
}

baseline_symbol <- 23L

group_colour <- "#73737380"

# The offsets are spread evenly without drawing random numbers. Points that coincide are dropped.
scatter_groups <- function(groups, candidates) {
  golden_ratio <- (1 + sqrt(5)) / 2
  offset <- 0.56 * ((match(groups$group, unique(groups$group)) * golden_ratio) %% 1 - 0.5)
  row <- match(groups$candidate, candidates)
  spots <- complex(real = round(groups$estimate, 3L), imaginary = row + round(offset / 2, 2L))
  data.frame(groups, row, offset)[!duplicated(spots), ]
}

title_forest <- function(index, level, is_pair) {
  quantities <- if (is_pair) {
    c(paste("Difference in", c(index$name, index$label)), "Difference")
  } else {
    c(paste("Agreement by", index$name), capitalise(index$label))
  }
  level <- format_level(level)
  c(
    sprintf("%s, with %s intervals", quantities[1L], level),
    sprintf("%s, %s CI", quantities[-1L], level)
  )
}

caption_blind_spot <- function(ranked, spot) {
  pairs <- ranked$differences[spot$reversed, ]
  leaders <- unique(ifelse(pairs$estimate > 0, pairs$first, pairs$second))
  if (length(leaders) > 0L) {
    whose <- enumerate(shorten_labels(leaders, 24L), most = 2L)
    sprintf("Crosses show the symmetric index, which reverses the lead of %s.", whose)
  } else if (length(spot$far) > 0L) {
    "Crosses show the symmetric index, where it differs widely."
  }
}

# The rows to show if there is `room` for so many. One is kept for the count of the rest.
rows_in_room <- function(forest, room) {
  count <- nrow(forest$rows)
  seq_len(if (count <= room) count else room - 1L)
}

# A label of about `characters` for each row `shown`, and one for the rest, if any. A long pair
# takes two lines if there is `room`.
name_forest_rows <- function(forest, shown, characters, room) {
  rows <- forest$rows[shown, ]
  join <- function(names, by = " - ") paste0(names[rows$first], by, names[rows$second])
  labels <- if (forest$noun != "pair") {
    paste0(
      shorten_labels(forest$names, max(8L, characters - text_width(c("", forest$sizes)))),
      forest$sizes
    )[rows$first]
  } else if (text_width(join(forest$names)) <= characters) {
    join(forest$names)
  } else if (room >= 2.5 * length(shown)) {
    join(shorten_labels(forest$names, characters - 2L), "\n- ")
  } else {
    join(shorten_labels(forest$names, max(10L, (characters - 3L) %/% 2L)))
  }
  rest <- nrow(forest$rows) - length(shown)
  c(labels, if (rest > 0L) sprintf("(%s)", count_of(rest, paste("more", forest$noun))))
}
