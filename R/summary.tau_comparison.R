#' @rdname tau_comparison
#' @export
summary.tau_comparison <- function(object, ...) {
  check_method_dots(sys.call(), level_of(object), ...)
  ranked <- best_first(object)
  best <- ranked$estimates[1L, ]
  of_best <- ranked$differences$first == best$candidate &
    !is_panel_row(ranked$differences$second, object)
  rivals <- ranked$estimates[!is_panel_row(ranked$estimates$candidate, object), ]
  pairs <- ranked$differences[of_best, ]
  significant <- pairs$p.adjusted < 1 - level_of(object)
  structure(
    c(list(
      best = best, worse = pairs$second[which(significant)],
      undecided = pairs$second[which(!significant)], untested = pairs$second[is.na(significant)],
      only_unadjusted = pairs$second[which(!significant & pairs$conf.low > 0)],
      borderline = pairs$second[ranked$borderline[of_best]],
      symmetric_best = rivals[which.max(rivals$symmetric), ]
    ), if (has_panel(object)) judge_against_panel(object, ranked)),
    class = "summary.tau_comparison", about = attr(object, "about"), doubts = doubts_of(object)
  )
}

#' @export
print.summary.tau_comparison <- function(x, digits = 3, ...) {
  print_heading(x)
  doubts <- attr(x, "doubts")
  if (has_panel(x)) print_panel_verdicts(x, digits)
  verdict <- if (is.na(x$best$estimate)) {
    "No candidate has an index."
  } else if (NROW(x$against_panel) != 1L) {
    c(if (has_panel(x)) "", word_best(x, doubts, digits), word_lead(x, doubts))
  }
  write_paragraphs(verdict, exdent = 0L)
  near_panel <- x$against_panel$candidate[x$against_panel$borderline]
  borderline <- note_borderline(list(
    first = c(near_panel, rep(x$best$candidate, length(x$borderline))),
    second = c(rep(panel_name, length(near_panel)), x$borderline)
  ))
  write_remarks(c(word_cautions(doubts), if (length(c(near_panel, x$borderline)) > 0L) borderline))
  invisible(x)
}

# The candidates that the best one leads only while the weights are one-sided, or NULL if the
# symmetric index has nothing against it.
leads_in_doubt <- function(verdict, doubts) {
  best <- verdict$best$candidate
  for (spot in Filter(function(doubt) doubt$kind == "blind_spot", doubts)) {
    reversed <- spot$behind[spot$ahead == best]
    if (best %in% spot$far || length(reversed) > 0L) {
      return(intersect(verdict$worse, reversed))
    }
  }
}

word_best <- function(verdict, doubts, digits) {
  best <- verdict$best
  has_rivals <- any(lengths(verdict[c("worse", "undecided", "untested")]) > 0L)
  estimate <- sprintf(
    "an index of %s, with a %s confidence interval of %s",
    decimals(best$estimate, digits), format_level(level_of(verdict)), format_interval(best, digits)
  )
  if (has_rivals) estimate <- paste("the highest estimate,", estimate)
  if (is.null(leads_in_doubt(verdict, doubts))) {
    return(sprintf("%s has %s.", best$candidate, estimate))
  }
  leader <- verdict$symmetric_best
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

word_lead <- function(verdict, doubts) {
  listed <- function(text, names, last) sprintf(text, enumerate(names, last, 10L))
  reversed <- leads_in_doubt(verdict, doubts)
  needed <- unlist(lapply(doubts, `[[`, "needed"))
  caution <- if (length(doubts) > 0L) ", but see the caution below" else ""
  c(
    listed(
      "The symmetric index reverses its lead over %s, so it has not been shown to be better.",
      reversed, "and"
    ),
    listed(
      paste0("It is significantly better than %s, by Holm-adjusted p-values", caution, "."),
      setdiff(verdict$worse, reversed), "and"
    ),
    if (length(needed) > 0L && length(verdict$undecided) > 0L) {
      paste(
        "`B` is too small to tell whether it is better than the others.", advise_draws(max(needed))
      )
    } else {
      c(
        listed(
          "It is not significantly better than %s, by Holm-adjusted p-values.",
          verdict$undecided, "or"
        ),
        listed(
          paste(
            "The interval of its lead over %s excludes 0,",
            "but does not allow for the number of pairs."
          ),
          verdict$only_unadjusted, "and"
        )
      )
    },
    listed("It could not be tested against %s.", verdict$untested, "or")
  )
}
