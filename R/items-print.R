# Prints and summarises each item's contribution.

#' @rdname plot.tau_items
#' @export
print.tau_items <- function(x, ..., n = NULL) {
  x <- open_result(x)
  print_rows(x, n, sys.call(), doubts_of(x), ...)
}

#' @rdname plot.tau_items
#' @export
summary.tau_items <- function(object, ..., n = 10) {
  object <- open_result(object)
  if (!is_result(object) || is.null(object$contribution) || nrow(object) == 0L) {
    return(summary(as_plain_table(object), ...))
  }
  check_method_dots(sys.call(), NULL, ...)
  sets <- distinct_items(object)
  shown <- costliest(sets$loss, check_whole(n, "n", sys.call(), least = 0))
  rows <- sets$row[shown]
  top <- list2DF(list(
    item = sets$item[shown], rank_x = object$rank_x[rows], rank_y = object$rank_y[rows],
    loss = sets$loss[shown]
  ))
  top$share <- top$loss / sum(object$loss)
  top$n <- sets$n[shown]
  new_summary(result = object, about = attr(object, "about")["weighting"], list(
    index = sum(object$contribution), items = nrow(object), costliest = top, share = sum(top$share),
    # The ranks of all n items add up to this, however their ties are treated.
    is_whole = !isTRUE(sum(object$rank_x + object$rank_y) != nrow(object) * (nrow(object) + 1))
  ))
}

#' @export
print.summary.tau_items <- function(x, digits = 3, ...) {
  x <- open_result(x)
  what <- if (x$is_whole) capitalise(index_of_result(x)$label) else "Contribution"
  cat(sprintf("%s of %s items: %s\n", what, big_number(x$items), format(x$index, digits = digits)))
  if (nrow(x$costliest) > 0L) {
    shown <- x$costliest
    sizes <- shown$n
    rows <- if (any(sizes > 1L)) {
      sprintf("%s below (%s in all)", count_of(nrow(shown), "row"), count_of(sum(sizes), "item"))
    } else {
      paste("costliest", count_of(nrow(shown), "item"))
    }
    cat(
      sprintf("%.0f%% of the loss (the disagreement) comes from the %s:\n\n", 100 * x$share, rows)
    )
    shown$item <- label_items(shown$item, sizes)
    shown$n <- NULL
    shown$share <- sprintf("%.1f%%", 100 * shown$share)
    print_fitted(shown, digits = digits, row.names = FALSE, ...)
  }
  write_remarks(word_cautions(doubts_of(x)))
  invisible(x)
}

#' @export
as.data.frame.summary.tau_items <- function(x, ...) {
  as.data.frame(open_result(x)$costliest, ...)
}

label_items <- function(item, n) {
  ifelse(n > 1L, sprintf("%s (+%d equal)", as.character(item), n - 1L), as.character(item))
}
