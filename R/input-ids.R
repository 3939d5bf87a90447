# When two ids are the same. Each function takes a list with a vector of ids for each ranking.

# The distinct `items`, in order of first appearance, and the `rows` among them of each ranking's
# ids. If they match `loosely`, `respelt` counts the items that had several spellings.
match_ids <- function(rankings, loosely, context) {
  ids <- unlist(in_one_form(rankings), use.names = FALSE)
  found <- cpp_distinct_rows(list(ids), on_one_thread(context))
  sizes <- lengths(rankings)
  ends <- cumsum(sizes)
  rows_of <- function(j) found$pattern[if (sizes[j] > 0L) (ends[j] - sizes[j] + 1L):ends[j]] + 1L
  matched <- list(items = ids[found$first], rows = lapply(seq_along(sizes), rows_of))
  if (is.character(ids)) match_spellings(matched, loosely, context) else matched
}

match_spellings <- function(matched, loosely, context) {
  unusual <- cpp_unusual_ids(matched$items)
  if (length(unusual$untidy) > 0L) {
    # The core would take one string in two encodings for two.
    if (loosely) matched$items <- tidy_text(matched$items, unusual$untidy)
    matched <- join_items(matched, later_copies(as_utf8(matched$items)))
    unusual <- cpp_unusual_ids(matched$items)
  }
  if (all(lengths(matched$rows) %in% c(0L, length(matched$items)))) {
    return(matched)
  }
  if (length(unusual$numerals) > 0L) {
    matched <- join_numbers(matched, unusual$numerals)
    unusual <- cpp_unusual_ids(matched$items)
  }
  if (!loosely) {
    return(matched)
  }
  folded <- fold_letters(matched$items, unusual$untidy)
  alike <- never_together(cpp_alike_ids(folded, on_one_thread(context)), matched$rows)
  c(join_items(matched, alike), list(respelt = list(
    count = length(unique(alike$first)), first = matched$items[c(alike$first[1L], alike$later[1L])]
  )))
}

# The places `at` which a value came before, and where it came `first`.
later_copies <- function(values, at = seq_along(values)) {
  distinct <- cpp_distinct_rows(list(values[at]), new_context(NULL, 1L, NULL))
  first <- at[distinct$first[distinct$pattern + 1L]]
  list(later = at[first != at], first = first[first != at])
}

# Numbers stay numbers only if all the ids are. Times are named together, since their text depends
# on a time zone or a unit.
in_one_form <- function(rankings) {
  types <- vapply(rankings, function(ids) if (is.object(ids)) "" else typeof(ids), "")
  if (all(types == "character") || all(vapply(rankings, is.numeric, NA))) {
    return(rankings)
  }
  for (class in c("POSIXct", "difftime")) {
    alike <- which(vapply(rankings, inherits, NA, class))
    if (length(alike) > 0L) rankings[alike] <- name_times(rankings[alike])
  }
  lapply(rankings, as_text)
}

# Times are the same to the microsecond, and are printed as the first ranking prints them.
name_times <- function(rankings) {
  times <- do.call(c, unname(rankings))
  if (inherits(times, "difftime")) {
    units(times) <- units(rankings[[1L]])
  } else {
    attr(times, "tzone") <- attr(rankings[[1L]], "tzone")
  }
  instants <- round(1e6 * as.double(times, units = "secs"))
  distinct <- times[!duplicated(instants)]
  names <- name_levels(distinct)
  of_ranking <- factor(rep(seq_along(rankings), lengths(rankings)), seq_along(rankings))
  split(make.unique(names)[match(instants, unique(instants))], of_ranking)
}

# Ids seldom repeat within a thread's share, so joining the threads' tables would redo their work.
on_one_thread <- function(context) {
  replace(context, c("threads", "report"), list(1L, function(fraction) NULL))
}

# In `alike`, each of the `later` items is another spelling of its `first`. This keeps the spellings
# of which no ranking has two, and so tells them apart.
never_together <- function(alike, rows) {
  if (length(alike$later) == 0L) {
    return(alike)
  }
  first_of <- replace(seq_len(max(alike$later)), alike$later, alike$first)
  told_apart <- unlist(lapply(rows, function(own) which(tabulate(first_of[own]) > 1L)))
  lapply(alike, `[`, !alike$first %in% told_apart)
}

join_items <- function(matched, alike) {
  if (length(alike$later) == 0L) {
    return(matched)
  }
  row <- cumsum(!seq_along(matched$items) %in% alike$later)
  row[alike$later] <- row[alike$first]
  list(items = matched$items[-alike$later], rows = lapply(matched$rows, function(old) row[old]))
}

# Makes one item of all spellings of a whole number, such as "1e+05" and "100000.0". They can only
# be among the `numerals`. Leading zeros mark a code, not a number.
join_numbers <- function(matched, numerals) {
  pattern <- "^ *-?(0|[1-9][0-9]*)(\\.0+|(\\.[0-9]+)?[eE]\\+[0-9]{1,3})? *$"
  spelt <- numerals[grepl(pattern, matched$items[numerals], perl = TRUE)]
  if (length(spelt) == 0L) {
    return(matched)
  }
  in_full <- gsub(" |\\.0+ *$", "", matched$items[spelt], perl = TRUE)
  scientific <- grepl("+", in_full, fixed = TRUE)
  in_full[scientific] <- write_in_full(in_full[scientific])
  at <- sort(union(spelt, which(matched$items %in% in_full)))
  names <- replace(matched$items, spelt, in_full)
  alike <- never_together(later_copies(names, at), matched$rows)
  matched$items[alike$first] <- names[alike$first]
  join_items(matched, alike)
}

# Moves the digits of "1.5e+03", since a double would round long numbers. Fractions stay as they
# are.
write_in_full <- function(numbers) {
  pattern <- "^(-?)([0-9]+)[.]?([0-9]*?)0*[eE][+]([0-9]+)$"
  part <- function(which) sub(pattern, which, numbers, perl = TRUE)
  zeros <- as.integer(part("\\4")) - nchar(part("\\3"))
  digits <- sub("^0+(?=.)", "", paste0(part("\\2\\3"), strrep("0", pmax(zeros, 0L))), perl = TRUE)
  ifelse(zeros >= 0L, paste0(part("\\1"), digits), numbers)
}
