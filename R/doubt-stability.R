# The words for doubts about the stability of a ranking.

stability_doubts <- list(
  id_columns = function(doubt) {
    list(
      finding = sprintf("%s seems to hold ids, not scores, and was left out.", doubt$columns),
      advice = paste(
        "Leave it out yourself.",
        "For a long table, or to rank every column, give `item` and `cluster`."
      )
    )
  },
  uneven_clusters = function(doubt) {
    words <- sample_doubts$absent_clusters(doubt)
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
