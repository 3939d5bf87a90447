# Numbers and tables for a printout. Only the width of the console has a say in them.

# As in "0.59, 95% CI [0.38, 0.78]", for each of the `rows`.
format_estimate <- function(rows, level, digits) {
  estimates <- decimals(rows$estimate, digits)
  if (is.null(level)) {
    return(estimates)
  }
  intervals <- sprintf(", %s CI %s", format_level(level), format_interval(rows, digits, FALSE))
  paste0(estimates, ifelse(is.na(rows$conf.low), "", intervals))
}

# As in ", p = 0.023" or ", p < 0.001", with more digits where three would mislead about `alpha`.
format_p_phrase <- function(p, alpha, name = "p") {
  is_close <- p < alpha & round(p, 3L) >= signif(alpha, 12L)
  shown <- ifelse(is_close | alpha < 0.001, sprintf("= %.4g", p), paste("=", decimals(p, 3L)))
  shown[which(p < min(0.001, alpha))] <- sprintf("< %.3g", min(0.001, alpha))
  ifelse(is.na(p), "", sprintf(", %s %s", name, shown))
}

check_digits <- function(digits, call) {
  check_whole(digits, "digits", call, least = 0, most = 15)
}

# Two digits, or more where those would seem to lie on the other side of `alpha`. A `bound` is the
# smallest value that the resamples allow.
format_p <- function(p, alpha, bound = FALSE) {
  digits <- ifelse(!is.na(p) & p < alpha & signif(p, 2L) >= signif(alpha, 12L), 4L, 2L)
  text <- ifelse(!is.na(p) & p < 2e-16, "<2e-16", sprintf("%.*g", digits, p))
  unit <- 10^(floor(log10(p)) - digits + 1L)
  at <- which(bound & p < 1)
  replace(text, at, sprintf("<%.4g", (ceiling(p / unit) * unit)[at]))
}

write_paragraphs <- function(paragraphs, exdent = 2L) {
  lines <- strwrap(as_printable(paragraphs), min(getOption("width"), 100L), exdent = exdent)
  if (length(paragraphs) > 0L) writeLines(lines)
}

# As one paragraph.
write_sentences <- function(sentences) {
  if (length(sentences) > 0L) write_paragraphs(paste(sentences, collapse = " "), exdent = 0L)
}

# What follows a table or a verdict, set off by a blank line.
write_remarks <- function(remarks) {
  if (length(remarks) > 0L) cat("\n")
  write_paragraphs(remarks)
}

text_width <- function(text) {
  max(0L, nchar(encodeString(text), "width"))
}

# The characters that the `cells`, a matrix of text with column names, leave for the labels.
room_beside <- function(cells) {
  max(12L, getOption("width") - 1L - sum(apply(rbind(colnames(cells), cells), 2L, text_width) + 1L))
}

# The `corner` stands above the labels.
print_cells <- function(cells, labels, corner = "") {
  labels <- encodeString(shorten_labels(c(corner, labels), room_beside(cells)))
  columns <- lapply(asplit(rbind(colnames(cells), cells), 2L), format, justify = "right")
  writeLines(do.call(paste, c(list(format(labels)), unname(columns))))
}

screenful <- 20L

# A data frame whose first column may hold long names, in one block.
print_fitted <- function(table, ..., digits = NULL) {
  if (length(table) > 1L && is.character(table[[1L]]) && nrow(table) > 0L) {
    others <- cbind(as.matrix(format(table[-1L], digits = digits)), rownames(table))
    table[[1L]] <- shorten_labels(table[[1L]], room_beside(others))
  }
  print(table, ..., digits = digits)
}

# Prints a result that is a data frame. If it has many more than `n` rows, they are only counted.
print_rows <- function(x, n, call, doubts, ..., digits = NULL, format_rows = identity) {
  is_long <- if (is.null(n)) nrow(x) > 1.5 * screenful else nrow(x) > check_whole(n, "n", call, 0)
  if (is_long) {
    shown <- utils::head(as.data.frame(x), c(n, screenful)[1L])
    print_fitted(format_rows(shown), ..., digits = c(digits, 3L)[1L])
    more <- count_of(nrow(x) - nrow(shown), "more row")
    cat(sprintf("... and %s. Use `print(n = )` or `as.data.frame()` to see them.\n", more))
  } else {
    print_fitted(format_rows(as.data.frame(x)), ..., digits = digits)
  }
  write_remarks(word_cautions(doubts))
  invisible(x)
}

# Labels over `most` characters lose what all of them share, and then keep the part that tells each
# from the others.
shorten_labels <- function(labels, most = 32L) {
  labels[] <- as_printable(labels)
  long <- unique(labels[which(nchar(labels, allowNA = TRUE) > most)])
  if (length(long) == 0L) {
    return(labels)
  }
  dots <- rep(".", 3L)
  letters <- cut_shared_start(strsplit(long, ""), dots)
  if (any(lengths(letters) > most)) {
    letters <- lapply(cut_shared_start(lapply(letters, rev), dots), rev)
  }
  short <- vapply(seq_along(letters), function(i) {
    one <- letters[[i]]
    differs_at <- max(0L, vapply(letters[-i], shared_start, 0L, one)) + 1L
    if (length(one) > most && differs_at > most - 4L) {
      start <- most %/% 3L
      from <- min(differs_at - (most - start - 7L) %/% 2L, length(one) - most + start + 4L)
      one <- c(one[seq_len(start)], dots, one[from:length(one)])
    }
    paste(if (length(one) > most) c(one[seq_len(most - 3L)], dots) else one, collapse = "")
  }, "")
  clash <- which(short %in% c(short[duplicated(short)], labels))
  short[clash] <- sprintf("%s#%d", substr(short[clash], 1L, most - 1L - nchar(clash)), clash)
  at <- match(labels, long, 0L)
  replace(labels, at > 0L, short[at])
}

shared_start <- function(a, b) {
  both <- seq_len(min(length(a), length(b)))
  match(FALSE, c(a[both] == b[both], FALSE)) - 1L
}

# Up to the last separator that all share, so that words stay whole.
cut_shared_start <- function(letters, dots) {
  common <- min(vapply(letters, shared_start, 0L, letters[[1L]]), lengths(letters) - 1L)
  cut <- max(0L, grep("[^[:alnum:]]", letters[[1L]][seq_len(common)]))
  if (length(letters) == 1L || cut < 5L) {
    return(letters)
  }
  lapply(letters, function(one) c(dots, one[-seq_len(cut)]))
}

interval_cells <- function(rows, result, digits, others) {
  cells <- cbind(decimals(rows$estimate, digits), format_interval(rows, digits))
  colnames(cells) <- c("estimate", paste(format_level(level_of(result)), "interval"))
  cbind(cells, others)
}

print_rest_count <- function(count, noun, place) {
  if (count > 0L) cat(sprintf("... and %s in %s\n", count_of(count, paste("more", noun)), place))
}
