test_that("named scores are matched by name", {
  may <- c(a = 3.5, b = NA, c = 1)
  expect_identical(
    align_scores(may, june = c(d = 2L, a = 4L), table(c("c", "c", "b"))),
    cbind(may = c(a = 3.5, b = NA, c = 1, d = NA), june = c(4, NA, NA, 2), V3 = c(NA, 1, 2, NA))
  )
})

test_that("ids are scored so that the first is best", {
  expected <- cbind(p = c(`100000` = 2, `7` = 1), q = c(1, 2))
  expect_identical(align_scores(p = c(1e5, 7), q = c("7", "100000")), expected)
  expect_identical(align_scores(p = c(100000L, 7L), q = factor(c("7", "100000"))), expected)
  expect_identical(align_scores(p = "a", q = character()), cbind(p = c(a = 1), q = NA))
})

test_that("two top-k lists compare as the paper suggests", {
  lists <- align_scores(c("a", "b", "c"), c("b", "d", "a"))
  expect_close(
    weighted_tau(lists, use = "na.last", top_k = 3)[1, 2],
    defined_tau(c(3, 2, 1, 0), c(1, 3, 0, 2), top_k = 3)
  )
})

test_that("integer64 scores are never rounded", {
  skip_if_not_installed("bit64")
  scores <- structure(bit64::as.integer64(c("5", "9007199254740993")), names = c("a", "b"))
  expect_error(align_scores(scores), "too large", class = "weightedtau_error")
  ranks <- stats::setNames(bit64::rank.integer64(unname(scores)), names(scores))
  expect_identical(align_scores(s = ranks), cbind(s = c(a = 1, b = 2)))
  expect_identical(align_scores(s = scores[1]), cbind(s = c(a = 5)))
})

test_that("ambiguous rankings are errors", {
  expect_snapshot({
    show_condition(align_scores())
    show_condition(align_scores(old = c("a", "b", "a")))
    show_condition(align_scores(c(a = 1), c(b = 1, b = 2)))
    show_condition(align_scores(c(a = 1, 2)))
    show_condition(align_scores(c("a", NA)))
    show_condition(align_scores(c(0.3, 0.1)))
    show_condition(align_scores(list(c(a = 1, b = 2), c(b = 1, a = 2))))
    show_condition(align_scores(list(list(id = "a", score = 1), list(id = "b", score = 2))))
    show_condition(align_scores(data.frame(score = 1:2, id = c("a", "b"))))
    show_condition(align_scores(USArrests[2:3]))
    show_condition(align_scores(cars[1]))
    show_condition(align_scores(c("a", "b"), .items = 1))
    show_condition(align_scores(c("a", "b"), .items = c("a", "c")))
    show_condition(align_scores(c("a", "b"), .items = c("a", "b", "a")))
    show_condition(align_scores(NULL))
  })
})

test_that("rankings are taken as people hold them", {
  expected <- cbind(r = c(a = 0.9, b = 0.5, c = NA))
  forms <- list(
    list(a = 0.9, b = 0.5, c = NULL), expected, as.data.frame(expected),
    data.frame(id = factor(c("a", "b", "c")), score = c(0.9, 0.5, NA))
  )
  for (form in forms) expect_identical(align_scores(r = form), expected)

  numbered <- read.csv(text = "id,s\n11,3\n100000,2", row.names = 1)
  expect_identical(
    align_scores(p = numbered, q = data.frame(id = c(1e5, 11), s = 1:2), r = list(1e5, 11)),
    cbind(p = c(`11` = 3, `100000` = 2), q = c(2, 1), r = c(1, 2))
  )
  tied <- cbind(r = c(a = 2, b = 2, c = 1))
  groups <- list(list(c("a", "b"), "c"), list(list("a", "b"), "c"), list(top = c("a", "b"), "c"))
  for (form in groups) expect_identical(align_scores(r = form), tied)
})

test_that("the same number is the same id, however it is printed", {
  id <- c(100000, 2, 3)
  for (text in list(as.character(id), format(id), sprintf("%.1f", id), sprintf("%E", id))) {
    aligned <- expect_silent(align_scores(p = stats::setNames(3:1, text), q = id))
    expect_identical(aligned, cbind(p = c(`100000` = 3, `2` = 2, `3` = 1), q = 3:1))
  }
  expect_identical(rownames(align_scores(c("1", "1.0"), "1.0")), c("1", "1.0"))
})

test_that("a catalogue adds the items that no list has", {
  lists <- list(p = c("b", "a"), q = "b")
  expected <- cbind(p = c(b = 2, a = 1, d = NA, c = NA), q = c(1, NA, NA, NA))
  expect_identical(do.call(align_scores, c(lists, .items = list(c("d", "c", "b", "a")))), expected)
  expect_identical(unname(do.call(align_scores, c(lists, .items = 4))), unname(expected))
})

test_that("one column of whole numbers is ids in order", {
  expected <- cbind(p = c(`7157` = 2, `1956` = 1), q = 1:2)
  for (table in list(data.frame(V1 = c(7157, 1956)), cbind(c(7157L, 1956L)))) {
    expect_identical(expect_silent(align_scores(p = table, q = c(1956, 7157))), expected)
  }
  expect_refusal(align_scores(data.frame(V1 = c(0.5, 0.2))), "looks like scores")
})

test_that("large tables without a common id stop, and short lists do not", {
  scores <- function(n, suffix = "") data.frame(id = paste0(seq_len(n), suffix), score = seq_len(n))
  expect_refusal(align_scores(a = scores(200), b = scores(200, ".txt")), "`a` and `b` have no id")
  expect_refusal(align_scores(a = scores(200), scores(300), c = scores(200, "x")), "`a` and `c`")
  expect_silent(align_scores(I(scores(200)), I(scores(200, ".txt"))))
  expect_silent(align_scores(scores(200), scores(200, ".txt"), .items = 1e4))
  expect_silent(align_scores(scores(10), scores(10, ".txt")))
  expect_silent(align_scores(1:500, 501:1000))
})

test_that("long numbers are matched only where that is exact", {
  long <- c("1234567890123456789", "5")
  expect_refusal(align_scores(as.double(long), long), "may have rounded")
  expect_identical(nrow(align_scores(c("1e+400", "a"), c("2e+400", "a"))), 3L)
  expect_identical(nrow(align_scores("1.2345678901234567891e+19", "1.2345678901234567892e+19")), 2L)
  expect_identical(rownames(align_scores("-1.50e+03", -1500)), "-1500")
  expect_identical(rownames(align_scores(c(3e9, -0), c(0, 3e9))), c("3000000000", "0"))
  skip_if_not_installed("bit64")
  expect_identical(rownames(expect_silent(align_scores(bit64::as.integer64(long), long))), long)
})

test_that("a spelling that every ranking has still tells the unmatched ones apart", {
  expect_identical(nrow(align_scores(c("1", "1.0"), c("1", "1e+00"))), 3L)
  expect_silent(align_scores(c("ab", "Ab"), c("ab", "AB")))
  expect_message(align_scores("ab", "ab", "AB"), "spellings of 1 id")
})

test_that("numbers and text match as merge() matches them", {
  set.seed(1)
  for (as_id in c(identity, function(id) paste0("d", id))) {
    tables <- replicate(2, data.frame(id = as_id(sample(3e5, 2e5)), s = rnorm(2e5)), FALSE)
    aligned <- do.call(align_scores, tables)
    merged <- merge(tables[[1]], tables[[2]], by = "id", all = TRUE, sort = FALSE)
    rows <- match(as.character(merged$id), rownames(aligned))
    expect_identical(nrow(aligned), nrow(merged))
    expect_identical(unname(aligned[rows, ]), cbind(merged$s.x, merged$s.y))
  }
})

test_that("a lone value under an option's name stops, unless it is in I()", {
  with_option <- function(option) do.call(align_scores, c(list(p = "a", q = "b"), option))
  options <- list(.item = letters, .mach = "loose", by = "id", all = TRUE, items = 1000, top_k = 3)
  for (name in names(options)) expect_refusal(with_option(options[name]), "no option")
  expect_identical(with_option(list(by = I("a")))[, "by"], c(a = 1, b = NA))
  expect_silent(align_scores(items = c("a", "b"), use = list("a"), by = c(a = 1), A = 1, B = 2))
})

test_that("swapped columns stop, and I() insists", {
  ids <- c(71, 19, 46, 33)
  tables <- list(
    data.frame(rank = 1:4, ids), data.frame(count = c(9, 5, 2, 1), item_id = ids),
    data.frame(score = ids), data.frame(clicks = 4:1, docID = ids)
  )
  for (table in tables) {
    expect_refusal(align_scores(table), "would be read as the (ids|scores)")
    expect_identical(rownames(align_scores(I(table))), as.character(table[[1]]))
  }
  placed <- setNames(ids, paste0("rank", 1:4))
  expect_refusal(align_scores(placed), "look like places.*unname")
  expect_identical(rownames(align_scores(unname(placed))), as.character(ids))
})

test_that("a column of ranks is aligned, and then needs its direction", {
  ranked <- function(name) {
    first <- setNames(data.frame(c(71, 19, 46, 33), c(3, 1, 2, 4)), c("place_id", name))
    align_scores(first, second = replace(first, 2, c(2, 1, 3, 4)))
  }
  for (name in c("arena_rank", "arenaRank", "Rank..UB.", "rank_2024", "final_position")) {
    expect_refusal(weighted_tau(ranked(name)), "decreasing = FALSE")
  }
  expect_close(
    weighted_tau(ranked("rank"), decreasing = FALSE)[2], defined_tau(c(2, 4, 3, 1), c(3, 4, 2, 1))
  )
  for (name in c("page_rank", "PageRank", "percentile_rank", "rank_score", "paid", "pos_count")) {
    expect_silent(weighted_tau(ranked(name)))
  }
})

test_that("a list for each query stops, and named tiers are tied groups", {
  first <- list(q1 = c("a", "b"), q2 = c("c", "d"))
  expect_refusal(align_scores(first, lapply(first, rev)), "by = query")
  names(first) <- c("cats", "dogs")
  expect_refusal(align_scores(first, lapply(first, rev)), "by = query")
  expect_close(align_scores(unname(first), unname(lapply(first, rev))), rep(c(2, 2, 1, 1), 2))
  expect_silent(
    align_scores(list(top = c("a", "b"), rest = "c"), list(top = "a", rest = c("b", "c")))
  )
})
