# What may make a curve of stability unreliable, and the words for it.

doubt_splits <- function(draws, level) {
  needed <- least_draws(1, level)
  if (draws < needed) new_doubt(stability_doubts, "few_splits", draws = draws, needed = needed)
}

doubt_few_clusters <- function(count) {
  if (count < fewest_for_range) {
    new_doubt(stability_doubts, "few_clusters", count = count, least = fewest_for_range)
  }
}

doubt_undefined_splits <- function(shares) {
  share <- max(0, shares)
  if (share > 0.025) new_doubt(stability_doubts, "undefined_splits", share = share)
}

# A back-test: what the formula promises for the last doubling that was measured. It looks one way
# only. A gain that is larger than promised is too common in real tables to mean anything.
doubt_projection <- function(curve, projects) {
  to <- max(curve$size)
  if (!projects) {
    return(new_doubt(stability_doubts, "top_k_projection", half = to))
  }
  from <- to %/% 2L
  ends <- curve$estimate[match(c(from, to), curve$size)]
  promised <- project(ends[1L], to / from) - ends[1L]
  seen <- diff(ends)
  # A shortfall in the third decimal is noise, and misleads nobody.
  if (isTRUE(promised > 1.5 * seen && promised > 0 && promised - seen > 0.005)) {
    new_doubt(stability_doubts, "back_test", from = from, to = to, promised = promised, seen = seen)
  }
}

# Where the back-test fails, the projection is far off, and more often too low than too high.
can_project <- function(facts) {
  facts$projects && is.null(doubt_projection(facts$curve, TRUE))
}

# The answers rest on half the clusters, and on the measured size at which the target is reached.
doubt_summary <- function(row, about) {
  facts <- about$scores[[row$score]]
  curve <- facts$curve
  rested_on <- c(match(row$clusters %/% 2L, curve$size), which(curve$size >= row$needed)[1L])
  doubts <- c(
    doubt_undefined_splits(curve$undefined[rested_on[!is.na(rested_on)]]),
    if (facts$projects) doubt_projection(curve, TRUE)
  )
  lapply(doubts, c, if (length(about$scores) > 1L) list(whose = row$score))
}

stability_doubts <- list(
  few_splits = function(doubt) {
    list(
      finding = sprintf("With only %s there is no range.", count_of(doubt$draws, "random split")),
      advice = word_needed_draws(doubt$needed), brief = "B is too small"
    )
  },
  few_clusters = function(doubt) {
    list(
      finding = sprintf(
        "With only %d clusters the estimates are rough, and a range needs at least %d.",
        doubt$count, doubt$least
      ),
      brief = "there are few clusters"
    )
  },
  few_items = function(doubt) {
    list(
      finding = sprintf(
        "With only %d items the index moves in large steps, and the projection is rough.",
        doubt$count
      ),
      brief = "there are few items"
    )
  },
  undefined_splits = function(doubt) {
    list(
      finding = sprintf(
        "Up to %.0f%% of the splits have no index and are left out, since the means do not differ.",
        100 * doubt$share
      ),
      brief = "many splits have no index"
    )
  },
  top_k_projection = function(doubt) {
    list(
      finding = paste(
        "With a finite `top_k`, or weights that fall to 0, the projection is unreliable,",
        "so larger sizes are NA."
      ),
      advice = sprintf("Keep `size` at %s or below, or weigh all ranks.", big_number(doubt$half)),
      brief = "nothing is projected under these weights"
    )
  },
  back_test = function(doubt) {
    list(
      finding = c(
        sprintf(
          "The formula for projections is too hopeful from %s to %s clusters: it promises %s",
          big_number(doubt$from), big_number(doubt$to),
          sprintf("a gain of %.3f, and the splits gain %.3f.", doubt$promised, doubt$seen)
        ),
        sprintf("So the agreement beyond %s clusters is unknown.", big_number(doubt$to)),
        "This happens by chance, and where the best items are nearly equal."
      ),
      brief = "a projection fails its check"
    )
  }
)
