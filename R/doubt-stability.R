# The words for doubts about the stability of a ranking.

stability_doubts <- list(
  id_columns = function(doubt) {
    list(
      finding = sprintf("%s seems to hold ids, not scores, and was left out.", doubt$columns),
      advice = "To settle it, name the rows: give that column as `cluster`, or as `item`."
    )
  },
  totals = function(doubt) {
    list(
      finding = sprintf(
        "The table has a total or mean of its other %ss, %s, so the ranking looks too stable.",
        doubt$noun, enumerate(quoted(doubt$some$first))
      ),
      advice = "Leave it out of the table.", brief = "the table has a total or a mean"
    )
  },
  far_columns = function(doubt) {
    list(
      finding = sprintf(
        "The table has %s far outside all the others, and so perhaps not of scores.",
        label_some(doubt$some, "column")
      ),
      advice = c(
        "If so, leave it out, since an item that always comes first makes any ranking look stable.",
        "If all are scores, say so by naming the rows, as with `cluster = seq_len(nrow(x))`."
      ),
      brief = "a column lies far outside the others"
    )
  },
  few_splits = function(doubt) {
    list(
      finding = sprintf("With only %s there is no range.", count_of(doubt$draws, "random split")),
      advice = advise_draws(doubt$needed), brief = "B is too small"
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
      advice = "If the rows of a wide table are what is ranked, name them with `item`.",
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
