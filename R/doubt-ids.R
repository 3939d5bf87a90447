# The words for doubts about the rankings that align_scores() is given.

id_doubts <- list(
  option_as_ranking = function(doubt) {
    list(
      finding = sprintf(
        "`align_scores()` has no option `%s`, so it was read as a ranking.", doubt$name
      ),
      advice = option_remedy(doubt$name)
    )
  },
  disjoint_tables = function(doubt) {
    list(
      finding = sprintf("%s have no id in common.", list_names(doubt$names)),
      advice = c(
        sprintf(
          "Their first ids are %s. Check for a prefix or suffix.", enumerate(quoted(doubt$firsts))
        ),
        "If they are disjoint top-k lists, give their catalogue as `.items`."
      )
    )
  },
  lists_as_ties = function(doubt) {
    list(
      finding = sprintf(
        "`%s` was read as one ranking, in which the ids under %s are tied.",
        doubt$name, quoted(doubt$first)
      ),
      advice = c(
        "If it has a list for each query, make a long table of `query`, `id` and the scores,",
        "and call `weighted_tau(a ~ b, table, by = query, use = \"union\")`.",
        "`vignette(\"recipes\")` shows how. If tied groups are meant, say so with `unname()`."
      )
    )
  },
  misread_column = function(doubt) {
    best <- c(ranks = "the last place", `p-values` = "the largest p-value")[doubt$holds]
    read_as <- if (doubt$read_as == "ids") {
      "the ids"
    } else {
      paste0("scores", if (!is.na(best)) sprintf(", so %s counts as the best", best))
    }
    list(
      finding = sprintf(
        "The column `%s` of `%s` was read as %s.", doubt$column, doubt$name, read_as
      ),
      advice = c(
        if (doubt$holds == "ranks") {
          "If it holds ranks, put the ids first and negate the ranks: `data.frame(item, -rank)`."
        } else if (doubt$holds == "p-values") {
          "If it holds p-values, negate them: `data.frame(item, -p)`."
        } else {
          "Give the ids first and the scores second, as in `data.frame(item, score)`."
        },
        "If it was read as you meant, give the column another name."
      )
    )
  },
  text_as_ids = function(doubt) {
    list(
      finding = sprintf("`%s` is text, so it was read as ids in order, not as scores.", doubt$name),
      advice = word_bad_cell(doubt$cell)
    )
  },
  rounded_ids = function(doubt) {
    list(
      finding = sprintf(
        "`%s` has ids of 2^53 or more, which doubles cannot hold exactly.", doubt$name
      ),
      advice = "They may have been rounded. Read them as text, with `colClasses = \"character\"`."
    )
  },
  alike_ids = function(doubt) {
    list(
      finding = sprintf(
        "%s %s spellings that differ only in case, separators or leading zeros, such as %s.",
        count_of(doubt$count, "id"), if (doubt$count == 1L) "has" else "have",
        enumerate(quoted(doubt$first))
      ),
      advice = "Each spelling counts as a different item. To match them, set `.match = \"loose\"`."
    )
  }
)
