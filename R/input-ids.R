# When two ids are the same. Each function takes a list with a vector of ids for each ranking.

# The distinct `items`, in order of first appearance, and the `rows` among them of each ranking's
# ids. refuse_repeats(j) is called if ranking j has an id twice.
match_ids <- function(rankings, loosely, refuse_repeats, context) {
  matched <- match_exactly(in_one_form(rankings), context)
  for (j in seq_along(rankings)) {
    if (max(0L, tabulate(matched$rows[[j]])) > 1L) refuse_repeats(j)
  }
  all_met <- all(lengths(matched$rows) %in% c(0L, length(matched$items)))
  if (all_met || !is.character(matched$items)) {
    return(matched)
  }
  context$report(0.7)
  unusual <- cpp_unusual_ids(matched$items)
  count <- length(matched$items)
  matched <- join_numbers(matched, unusual$numerals)
  if (length(matched$items) < count) unusual <- cpp_unusual_ids(matched$items)
  context$report(0.8)
  folded <- fold_letters(matched$items, unusual$non_ascii)
  alike <- never_together(cpp_alike_ids(folded, on_one_thread(context)), matched$rows)
  if (loosely) {
    return(join_items(matched, alike))
  }
  warn_of_alike_ids(matched$items, alike, context$call)
  matched
}

# Numbers stay numbers only if all the ids are. Times are named together, since their text depends
# on a time zone or a unit.
in_one_form <- function(rankings) {
  if (all(vapply(rankings, is.numeric, NA))) {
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
  names <- as_text(distinct)
  alike <- names %in% names[duplicated(names)] # within a second, or when clocks go back
  if (any(alike) && inherits(times, "POSIXct")) {
    names[alike] <- format(distinct[alike] + 5e-7, "%Y-%m-%d %H:%M:%OS6 %z")
  }
  of_ranking <- factor(rep(seq_along(rankings), lengths(rankings)), seq_along(rankings))
  split(make.unique(names)[match(instants, unique(instants))], of_ranking)
}

# Ids seldom repeat within a thread's share, so joining the threads' tables would redo their work.
on_one_thread <- function(context) {
  replace(context, c("threads", "report"), list(1L, function(fraction) NULL))
}

match_exactly <- function(rankings, context) {
  ids <- unlist(rankings, use.names = FALSE)
  keys <- list(if (is.character(ids)) as_utf8(ids) else ids)
  found <- cpp_distinct_rows(keys, on_one_thread(context))
  sizes <- lengths(rankings)
  rows_from <- function(first, size) found$pattern[seq.int(first, length.out = size)] + 1L
  list(items = ids[found$first], rows = Map(rows_from, cumsum(sizes) - sizes + 1L, sizes))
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
  first <- at[match(names[at], names[at])]
  alike <- never_together(list(later = at[first != at], first = first[first != at]), matched$rows)
  matched$items[alike$first] <- names[alike$first]
  join_items(matched, alike)
}

# The same text ids, with one spelling for each whole number.
unify_ids <- function(rankings, call) {
  matched <- match_exactly(rankings, new_context(call, 1L, NULL))
  matched <- join_numbers(matched, cpp_unusual_ids(matched$items)$numerals)
  lapply(matched$rows, function(rows) matched$items[rows])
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

# src/loose_key.h has the rule for alike ids, but knows only the letters and spaces of ASCII.
fold_letters <- function(ids, non_ascii) {
  text <- as_utf8(ids[non_ascii])
  valid <- validUTF8(text)
  if (any(valid)) {
    text <- `Encoding<-`(text[valid], "UTF-8") # which the C locale does not assume
    ids[non_ascii[valid]] <- gsub("[\\h\\v]", " ", fold_case(text), perl = TRUE)
  }
  ids
}

# tolower() depends on the locale, and Perl's patterns do not. Each letter becomes the first of
# those that they match regardless of case.
fold_case <- function(text) {
  text <- chartr("\u0130", "i", text) # whose other case they know only in Turkish
  codes <- unique(unlist(lapply(text, utf8ToInt), use.names = FALSE))
  characters <- intToUtf8(codes[codes > 127L], multiple = TRUE)
  cased <- grep("\\p{L&}", characters, perl = TRUE, value = TRUE)
  known <- c(letters, cased)
  first_alike <- function(letter) known[grep(letter, known, ignore.case = TRUE, perl = TRUE)[1L]]
  chartr(paste(cased, collapse = ""), paste(vapply(cased, first_alike, ""), collapse = ""), text)
}

warn_of_alike_ids <- function(items, alike, call) {
  count <- length(unique(alike$first))
  if (count > 0L) {
    warn_doubt(
      call, id_doubts, "alike_ids", count = count,
      first = items[c(alike$first[1L], alike$later[1L])]
    )
  }
}

refuse_blank_ids <- function(ids, name, call) {
  if (anyNA(ids) || (is.character(ids) && !all(nzchar(ids)))) {
    blank <- is.na(ids) | is_blank(as_text(ids))
    stop_in(call, sprintf("`%s` has no id at position %d.", name, which.max(blank)))
  }
}

refuse_repeated_ids <- function(ids, name, call, remedy) {
  repeated <- anyDuplicated(ids)
  if (repeated > 0L) {
    stop_in(call, sprintf(
      "`%s` has the id %s twice, at positions %d and %d.",
      name, quoted(as_text(ids[repeated])), match(ids[repeated], ids), repeated
    ), remedy)
  }
}

id_doubts <- list(
  alike_ids = function(doubt) {
    list(
      finding = sprintf(
        "%s %s spellings that differ only in case, separators or leading zeros, such as %s.",
        count_of(doubt$count, "id"), if (doubt$count == 1L) "has" else "have",
        enumerate(quoted(doubt$first))
      ),
      advice = "Each spelling counts as a different item. To match them, set `.match = \"loose\"`."
    )
  },
  rounded_ids = function(doubt) {
    list(
      finding = sprintf(
        "`%s` has ids of 2^53 or more, which doubles cannot hold exactly.", doubt$name
      ),
      advice = "They may have been rounded. Read them as text, with `colClasses = \"character\"`."
    )
  }
)
