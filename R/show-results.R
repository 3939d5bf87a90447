# What every method reads from a result, whichever version saved it.

new_result <- function(columns, class, variables, weighting) {
  structure(
    list2DF(columns),
    class = c(class, "data.frame"), variables = variables,
    about = list(weighting = weighting_facts(weighting))
  )
}

# Results that were saved without their weighting have the name of the index, or else are of tau.
statistic_of_result <- function(result) {
  about <- attr(result, "about")
  named <- Filter(function(index) identical(index$name, about$index), indices)
  c(about$weighting$statistic, names(named), "tau")[1L]
}

index_of_result <- function(result) {
  weighting <- attr(result, "about")$weighting
  if (is.null(weighting)) indices[[statistic_of_result(result)]] else index_of(weighting)
}

# Results saved by version 0.1.0 lack the attribute.
result_variables <- function(result) {
  utils::head(c(attr(result, "variables"), "x", "y"), 2L)
}

# Up to version 0.3.0, a comparison's attribute `about` had only text.
has_old_form <- function(result) {
  is.character(attr(result, "about")$level)
}

level_of <- function(result) {
  if (inherits(result, "htest")) {
    return(attr(result$conf.int, "conf.level"))
  }
  level <- attr(result, "about")$level
  if (has_old_form(result)) as.double(chartr(",%", ". ", level)) / 100 else level
}

# The words for the doubts that any result may have.
shared_doubts <- function() {
  c(
    dots_doubts, formula_doubts, injection_doubts, option_doubts, id_column_doubts, id_doubts,
    input_doubts, key_doubts, name_doubts, direction_doubts, rank_doubts, total_doubts,
    column_doubts,
    status_doubts,
    tie_doubts, sample_doubts,
    # Version 0.4.0 saved a sentence for each doubt about the input.
    list(input = function(doubt) list(finding = doubt$finding))
  )
}

# Up to version 0.5.0, few items were a doubt. Now they get a line among the facts of the sample.
stored_doubts <- function(result) {
  Filter(function(doubt) doubt$kind != "few_means", attr(result, "doubts"))
}

# The doubts that a result has stored, with their words. `own` has those of its feature.
doubts_of <- function(result, own = NULL) {
  table <- c(own, shared_doubts())
  lapply(stored_doubts(result), function(doubt) {
    # Version 0.4.0 saved this flag in place of the statistic.
    if (!is.null(doubt$is_ap)) doubt$statistic <- if (doubt$is_ap) "ap" else "tau"
    c(doubt, list(words = table[[doubt$kind]]))
  })
}

# A paragraph for each doubt.
word_cautions <- function(doubts) {
  caution <- function(doubt) paste(c("Caution:", word_doubt(doubt)$finding), collapse = " ")
  vapply(doubts, caution, "")
}

# One sentence for all of them, to go under a plot.
word_briefly <- function(doubts) {
  brief <- function(words) {
    clause <- gsub("`|[.]$", "", words$finding[1L])
    c(words$brief, sub("^([A-Z][a-z]* )", "\\L\\1", clause, perl = TRUE))[1L]
  }
  briefs <- unique(unlist(lapply(lapply(doubts, word_doubt), brief)))
  briefs <- briefs[!is.na(briefs)]
  if (length(briefs) > 0L) sprintf("Caution: %s.", paste(briefs, collapse = "; "))
}

# as.data.frame() for a result with several `tables`, which table_of() makes. In
# `as.data.frame(x, "pairs")`, the name of the table arrives as the row names.
pick_table <- function(result, table_of, tables, which, is_default, row_names, call) {
  if (is_default && is_string(row_names) && row_names %in% tables) {
    return(table_of(result, row_names, call))
  }
  `rownames<-`(table_of(result, which, call), row_names)
}

# The matrix of confint().
name_bounds <- function(bounds, names, level) {
  percents <- format(50 * (1 + c(-level, level)), trim = TRUE, scientific = FALSE, digits = 3)
  structure(bounds, dimnames = list(names, paste(percents, "%")))
}

own_attributes <- function(result, but = NULL) {
  all <- attributes(result)
  all[sort(setdiff(names(all), c("names", "row.names", "class", but)))]
}

as_plain_table <- function(table) {
  for (name in names(own_attributes(table))) attr(table, name) <- NULL
  oldClass(table) <- grep("^(summary[.])?tau_", oldClass(table), value = TRUE, invert = TRUE)
  table
}
