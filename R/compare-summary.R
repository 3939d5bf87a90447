# Puts the verdicts of a comparison into sentences.

#' @rdname tau_comparison
#' @export
summary.tau_comparison <- function(object, ...) {
  check_method_dots(sys.call(), level_of(object), ...)
  ranked <- best_first(object)
  best <- ranked$estimates[1L, ]
  rivals <- ranked$estimates[!is_panel_row(ranked$estimates$candidate, object), ]
  pairs <- judge_differences(object, ranked)
  leads <- pairs[pairs$first == best$candidate & !is_panel_row(pairs$second, object), ]
  is_undecided <- leads$verdict %in% c("undecided", "too_few_draws")
  summary <- list(
    best = best, worse = leads$second[leads$verdict %in% c("different", "withheld")],
    undecided = leads$second[is_undecided], untested = leads$second[leads$verdict == "untested"],
    only_unadjusted = leads$second[which(is_undecided & leads$conf.low > 0)],
    borderline = leads$second[leads$borderline],
    symmetric_best = rivals[which.max(rivals$symmetric), ]
  )
  if (has_panel(object)) {
    summary$panel <- ranked$estimates[nrow(ranked$estimates), ]
    summary$against_panel <- judge_against_panel(pairs)
  }
  summary <- structure(summary, class = "summary.tau_comparison", about = attr(object, "about"))
  add_doubts(summary, doubts_of_comparison(object))
}

#' @export
print.summary.tau_comparison <- function(x, digits = 3, ...) {
  print_comparison_heading(x)
  doubts <- doubts_of_comparison(x)
  if (has_panel(x)) print_panel_verdicts(x, digits)
  verdict <- if (is.na(x$best$estimate)) {
    "No candidate has an index."
  } else if (NROW(x$against_panel) != 1L) {
    c(if (has_panel(x)) "", word_best(x, doubts, digits), word_lead(x, doubts))
  }
  write_paragraphs(verdict, exdent = 0L)
  near_panel <- x$against_panel$candidate[x$against_panel$borderline]
  borderline <- word_borderline(list(
    first = c(near_panel, rep(x$best$candidate, length(x$borderline))),
    second = c(rep(panel_name, length(near_panel)), x$borderline)
  ))
  write_remarks(c(word_cautions(doubts), if (length(c(near_panel, x$borderline)) > 0L) borderline))
  invisible(x)
}

word_best <- function(summary, doubts, digits) {
  best <- summary$best
  has_rivals <- any(lengths(summary[c("worse", "undecided", "untested")]) > 0L)
  estimate <- sprintf(
    "an index of %s, with a %s confidence interval of %s",
    decimals(best$estimate, digits), format_level(level_of(summary)), format_interval(best, digits)
  )
  if (has_rivals) estimate <- paste("the highest estimate,", estimate)
  if (!is_one_sided(best$candidate, doubts)) {
    return(sprintf("%s has %s.", best$candidate, estimate))
  }
  leader <- summary$symmetric_best
  c(
    sprintf(
      "%s With the default weights, %s has %s.",
      "The answer depends on which ranking supplies the weights.",
      best$candidate, estimate
    ),
    sprintf(
      "But its symmetric index, which takes the weights from both rankings, is %s%s.",
      decimals(best$symmetric, digits),
      if (leader$candidate == best$candidate) {
        ""
      } else {
        sprintf(
          ", and %s has the highest, %s", leader$candidate, decimals(leader$symmetric, digits)
        )
      }
    )
  )
}

word_lead <- function(summary, doubts) {
  listed <- function(text, names, last) sprintf(text, enumerate(names, last, 10L))
  rivals <- judge_rivals(summary, doubts)
  needed <- unlist(lapply(doubts, `[[`, "needed"))
  caution <- if (length(doubts) > 0L) ", but see the caution below" else ""
  c(
    listed(
      "The symmetric index reverses its lead over %s, so it has not been shown to be better.",
      rivals$withheld, "and"
    ),
    listed(
      paste0("It is significantly better than %s, by Holm-adjusted p-values", caution, "."),
      rivals$different, "and"
    ),
    if (length(rivals$too_few_draws) > 0L) {
      paste(
        "`B` is too small to tell whether it is better than the others.",
        word_needed_draws(max(needed))
      )
    } else {
      c(
        listed(
          "It is not significantly better than %s, by Holm-adjusted p-values.",
          rivals$undecided, "or"
        ),
        listed(
          paste(
            "The interval of its lead over %s excludes 0,",
            "but does not allow for the number of pairs."
          ),
          summary$only_unadjusted, "and"
        )
      )
    },
    listed("It could not be tested against %s.", rivals$untested, "or")
  )
}

panel_verdicts <- c(
  above = "is significantly above the panel", below = "is significantly below the panel",
  undecided = "is not distinguishable from the panel",
  reversed = "is above or below the panel, depending on which ranking supplies the weights",
  untested = "could not be tested against the panel"
)

print_panel_verdicts <- function(summary, digits) {
  panel <- summary$panel
  if (is.na(panel$estimate)) {
    return(write_paragraphs("The members of the panel have no index."))
  }
  level <- format_level(level_of(summary))
  baseline <- c(
    sprintf(
      "A member of the panel agrees with the others at %s, with a %s confidence interval of %s.",
      decimals(panel$estimate, digits), level, format_interval(panel, digits)
    ),
    if (isTRUE(panel$conf.low <= 0)) {
      "That is not clearly above 0, so it says little for a candidate to match or beat the panel."
    }
  )
  write_paragraphs(exdent = 0L, c(paste(baseline, collapse = " "), ""))
  rows <- utils::head(summary$against_panel, screenful)
  gap <- function(values) paste(decimals(abs(values), digits), ifelse(values < 0, "below", "above"))
  gaps <- sprintf(": an estimated %s, and at worst %s", gap(rows$estimate), gap(rows$conf.low))
  only_unadjusted <- rows$verdict == "undecided" & (rows$conf.low > 0 | rows$conf.high < 0)
  write_paragraphs(paste0(
    rows$candidate, " ", panel_verdicts[rows$verdict],
    ifelse(only_unadjusted, " once the number of pairs is allowed for", ""),
    ifelse(is.na(rows$conf.low), "", gaps), "."
  ))
  print_rest_count(nrow(summary$against_panel) - nrow(rows), "candidate", "against_panel")
  remarks <- c(
    "The verdicts rest on Holm-adjusted p-values.",
    sprintf("\"At worst\" is the lower end of the %s interval, which is not adjusted.", level),
    if (any(rows$verdict == "undecided")) "\"Not distinguishable\" does not mean \"as good\".",
    if (length(attr(summary, "doubts")) > 0L) "See also the caution below."
  )
  write_paragraphs(exdent = 0L, c("", paste(remarks, collapse = " ")))
}
