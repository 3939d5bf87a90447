# The words for each kind of doubt: the `finding`, which a printout repeats, the `advice`, which
# only the warning has, and a `brief` form for a plot. Those about intervals share a `heading`.

doubt_words <- list(
  input = function(doubt) {
    list(finding = doubt$finding, brief = "the call warned about its input")
  },
  small_sample = function(doubt) {
    about_intervals(sprintf(
      "The sample has only %s, and a reliable interval needs at least %d.",
      count_of(doubt$count, doubt$noun), doubt$least
    ))
  },
  steep_weights = function(doubt) {
    about_intervals(advice = "Use a flatter `weigher` or a larger `top_k`.", sprintf(
      "These weights leave an effective sample size of %.1f %ss, and %s %d.",
      floor(10 * doubt$effective) / 10, doubt$noun, "a reliable interval needs at least",
      doubt$least
    ))
  },
  often_undefined = function(doubt) {
    about_intervals(sprintf(
      "The index of %s is undefined in many resamples.", list_names(doubt$names)
    ))
  },
  barely_vary = function(doubt) {
    about_intervals(sprintf(
      "The resamples of %s barely vary, and cannot show rare cases that the sample lacks.",
      list_names(doubt$names)
    ))
  },
  tied_products = function(doubt) {
    about_intervals(
      "With multiplicative weights and ties in the truth, intervals can be too narrow."
    )
  },
  draws_for_level = function(doubt) {
    about_intervals("`B` is too small for this `conf.level`.", advise_draws(doubt$needed))
  },
  draws_for_pairs = function(doubt) {
    list(
      finding = sprintf(
        "With %s pairs of candidates and `B` = %s, no `p.adjusted` can be below %.4g.",
        big_number(doubt$pairs), big_number(doubt$draws), 1 - doubt$level
      ),
      advice = advise_draws(doubt$needed, ", or compare fewer candidates"),
      brief = "B is too small for any pair to be significant"
    )
  },
  blind_spot = function(doubt) word_blind_spot(doubt),
  chance_levels = function(doubt) {
    list(
      finding = sprintf(
        "The ties in %s can move the chance level, so the comparison may be unfair.",
        list_names(doubt$names)
      ),
      advice = if (doubt$is_ap) {
        "Use `ties = \"a\"` if the truth has no ties, or else `weighted_tau_compare()`."
      } else {
        "The defaults, `rank = \"x\"` and `rank_ties = \"average\"`, are free of this."
      },
      brief = "ties may make the comparison unfair"
    )
  },
  absent_clusters = function(doubt) {
    list(
      finding = sprintf("Some clusters have no row for %s.", label_some(doubt, "item")),
      advice = "Their means are over the other clusters, which may be easier or harder.",
      brief = "some items lack some clusters"
    )
  },
  restated_truth = function(doubt) {
    list(
      finding = paste(
        sprintf("The truth has the same means as %s, so the index is 1.", list_names(doubt$names)),
        "For the agreement with other clusters, use `weighted_tau_stability()` or",
        "`ap_cor_stability()`."
      ),
      brief = "the truth is compared with itself"
    )
  },

  # Of the stability of a ranking.
  uneven_clusters = function(doubt) {
    words <- doubt_words$absent_clusters(doubt)
    why <- "Equal items look stable if their clusters differ in difficulty."
    list(finding = c(words$finding, why), brief = words$brief)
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
      advice = "If the items are in the rows of a table, turn it with `t()`.",
      brief = "there are few items"
    )
  },
  undefined_splits = function(doubt) {
    list(
      finding = sprintf(
        "Up to %.0f%% of the splits have no index and are left out, since %s.", 100 * doubt$share,
        if (doubt$refuses_ties) "`ties = \"a\"` allows no tied means" else "the means do not differ"
      ),
      brief = "many splits have no index"
    )
  },
  top_k_projection = function(doubt) {
    list(
      finding = "With a finite `top_k` the projection is unreliable, so larger sizes are NA.",
      advice = sprintf("Keep `size` at %s or below, or leave out `top_k`.", big_number(doubt$half)),
      brief = "nothing is projected under top_k"
    )
  },
  back_test = function(doubt) {
    list(
      finding = c(
        sprintf(
          "The projection may be too hopeful: from %s to %s clusters it promises %s",
          big_number(doubt$from), big_number(doubt$to),
          sprintf("a gain of %.3f, and the splits gain %.3f.", doubt$promised, doubt$seen)
        ),
        "This happens if the best items are nearly equal, so that no amount of data orders them."
      ),
      brief = "the projection may be too hopeful"
    )
  }
)

about_intervals <- function(finding, advice = NULL) {
  list(
    heading = "The confidence intervals may be unreliable.", finding = finding, advice = advice,
    brief = "the intervals may be unreliable"
  )
}

advise_draws <- function(needed, otherwise = "") {
  sprintf("Set `B` to at least %.0f%s.", needed, otherwise)
}

list_names <- function(names) {
  enumerate(backticked(names))
}

word_blind_spot <- function(doubt) {
  values <- sprintf("%.2f for `%s` (against %.2f)", doubt$symmetric, doubt$far, doubt$estimate)
  behind <- split(as.character(doubt$behind), factor(doubt$ahead, unique(doubt$ahead)))
  leads <- sprintf("`%s` over %s", names(behind), vapply(behind, list_names, ""))
  list(
    finding = c(
      "The verdict depends on which ranking supplies the weights.",
      sprintf("The symmetric index is %s.", enumerate(values, most = 4L)),
      sprintf("The symmetric index reverses the lead of %s.", enumerate(leads, "and of", 4L)),
      if (doubt$is_ap) {
        "By default a candidate loses little by putting the truth's best items last."
      } else {
        "By default a candidate loses little by putting poor items first."
      }
    ),
    advice = if (doubt$is_ap) {
      "Set `symmetric = TRUE` to count that too, or `symmetric = FALSE` to keep the default."
    } else {
      "Set `rank = \"both\"` to count that too, or `rank = \"x\"` to keep the default."
    }
  )
}

word_doubt <- function(doubt) {
  words <- doubt_words[[doubt$kind]](doubt)
  if (!is.null(doubt$whose)) {
    words$finding[1L] <- sprintf("For %s: %s", list_names(doubt$whose), words$finding[1L])
  }
  words
}

word_warning <- function(doubts) {
  words <- lapply(doubts, word_doubt)
  headings <- unique(unlist(lapply(words, `[[`, "heading")))
  c(headings, unlist(lapply(words, function(one) c(one$finding, one$advice))))
}

# A paragraph for each doubt.
word_cautions <- function(doubts) {
  caution <- function(doubt) paste(c("Caution:", word_doubt(doubt)$finding), collapse = " ")
  vapply(doubts, caution, "")
}

# One sentence for all of them, to go under a plot.
word_briefly <- function(doubts) {
  briefs <- unique(unlist(lapply(doubts, function(doubt) word_doubt(doubt)$brief)))
  if (length(briefs) > 0L) sprintf("Caution: %s.", paste(briefs, collapse = "; "))
}
