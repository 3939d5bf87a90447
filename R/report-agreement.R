# The heading of an agreement, and the sentences of its summary.

print_agreement_heading <- function(agreement) {
  about <- attr(agreement, "about")
  items <- paste(vapply(unique(about$items), big_number, ""), collapse = " to ")
  write_paragraphs(c(
    sprintf(
      "Agreement among %s, by %s",
      count_of(agreement$overall$rankings, "ranking"), index_of_result(agreement)$name
    ),
    sprintf(
      "Items: %s in each pair%s%s", items, if (about$sample$kind == "groups") " and group" else "",
      if (about$by_means && about$sample$kind != "means") ", ranked by their means" else ""
    ),
    paste("Sample:", describe_sample(about$sample)),
    paste("Weights:", describe_weights(about$weighting, "both rankings of a pair")),
    note_sample(about$sample), note_ranked_last(about$ranked_last), ""
  ))
}

word_overall <- function(summary, digits) {
  overall <- summary$overall
  sample <- switch(attr(summary, "about")$sample$kind,
    rankings = "other rankings of the same kind, on these items",
    groups = "these rankings, in other groups",
    "these rankings, on other clusters"
  )
  paste(
    sprintf("Two rankings agree at %s on average.", decimals(overall$estimate, digits)),
    if (!is.na(overall$conf.low)) {
      sprintf(
        "The %s confidence interval is %s, and speaks of %s%s.", format_level(level_of(summary)),
        format_interval(overall, digits), sample,
        if (length(attr(summary, "doubts")) > 0L) ", but see the caution below" else ""
      )
    },
    "An agreement of 1 means the same order, and 0 means unrelated orders."
  )
}

word_extremes <- function(summary, digits) {
  value <- function(rows) decimals(rows$estimate[1L], digits)
  subject <- function(rows) {
    paste(enumerate(rows$ranking), if (nrow(rows) == 1L) "agrees" else "agree")
  }
  pair <- function(rows) {
    sprintf(
      "%s and %s, at %s%s", rows$first[1L], rows$second[1L], value(rows),
      if (nrow(rows) > 1L) sprintf(" (tied with %s)", count_of(nrow(rows) - 1L, "other")) else ""
    )
  }
  if (!identical(summary$least$ranking, summary$most$ranking)) {
    c("", paste(
      sprintf("%s least with the others, at %s.", subject(summary$least), value(summary$least)),
      sprintf("%s most, at %s.", subject(summary$most), value(summary$most)),
      sprintf("The closest pair is %s.", pair(summary$closest)),
      sprintf("The farthest is %s.", pair(summary$farthest)),
      "These differences have not been tested."
    ))
  }
}
