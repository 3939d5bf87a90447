judges <- USJudgeRatings[2:6]

test_that("an id, an overall rank or a mean among the columns stops, and the remedies work", {
  expected <- weighted_tau_agreement(judges)$overall
  extras <- list(
    mol_id = 1000 + 37 * 1:43, year = 1950:1992, Rank = rank(-rowMeans(judges)),
    Average = round(rowMeans(judges), 2), all = rowSums(judges)
  )
  faults <- c("ids", "ids", "is ranked", rep("total or a mean of the others", 2))
  for (j in seq_along(extras)) {
    table <- cbind(judges, extras[j])
    fault <- sprintf("%s in column `%s`", faults[j], names(extras)[j])
    expect_refusal(weighted_tau_agreement(table), fault)
    expect_refusal(weighted_tau_agreement(~., table), faults[j])
    expect_refusal(weighted_tau_stability(table, item = rownames(table)), fault)
    insisted <- weighted_tau_agreement(I(table))
    expect_identical(insisted$overall$rankings, 6L)
    named <- weighted_tau_agreement(reformulate(names(table)), table, decreasing = TRUE)
    expect_identical(named$overall, insisted$overall)
  }
  table <- cbind(judges, extras[1])
  expect_refusal(weighted_tau_agreement(table), "item = mol_id")
  expect_identical(weighted_tau_agreement(table, item = mol_id)$overall, expected)
})

test_that("a column far from the others stops stability alone", {
  table <- cbind(judges, size = 1000 + 100 * sin(1:43))
  expect_silent(weighted_tau_agreement(table))
  expect_refusal(weighted_tau_stability(table, item = rownames(table)), "`size` of `x` lie far")
})

test_that("a last row of totals or means stops every function", {
  for (last in list(colSums(USArrests), round(colMeans(USArrests), 1))) {
    table <- rbind(USArrests, last = last)
    for (f in c(weighted_tau, weighted_tau_test, ap_cor_compare, tau_items, rbo)) {
      expect_refusal(f(Murder ~ UrbanPop, table), "last row of the table is the (sum|mean)")
    }
    expect_refusal(weighted_tau_agreement(table), "last row")
    expect_refusal(weighted_tau_stability(table, item = rownames(table)), "last row")
    table$Rape[51] <- NA
    expect_refusal(weighted_tau(Murder ~ UrbanPop, table), "head\\(data, -1\\)")
    expect_close(weighted_tau(Murder ~ UrbanPop, head(table, -1))$estimate, -0.026, 5e-4)
    expect_identical(weighted_tau(Murder ~ UrbanPop, I(table))$n, 51L)
  }
  totalled <- rbind(USArrests, Total = colSums(USArrests))
  expect_refusal(align_scores(totalled["Murder"], USArrests["Rape"]), "last row")
  set.seed(1)
  long <- data.frame(a = rexp(5000), b = rnorm(5000))
  for (f in c(colSums, colMeans)) expect_refusal(weighted_tau(rbind(long, f(long))), "last row")
  # Small whole numbers need their label.
  ratings <- data.frame(a = c(1, 3, 2, 2, 2), b = c(2, 4, 4, 2, 3))
  expect_length(weighted_tau(ratings, rank_ties = "average"), 4L)
  expect_refusal(weighted_tau(`rownames<-`(ratings, c(1:4, "Mean"))), "is the mean")
})

test_that("ordinary tables and random ratings do not stop", {
  for (table in list(USArrests, swiss, attitude, USJudgeRatings)) {
    expect_identical(expect_silent(weighted_tau(table)), weighted_tau(I(table)))
    expect_silent(weighted_tau_agreement(table))
  }
  set.seed(1)
  stops <- replicate(150, {
    n <- sample(8:60, 1)
    draw <- sample(c(function() sample(5, n, TRUE), function() rpois(n, 3)), 1)[[1]]
    table <- as.data.frame(replicate(sample(2:6, 1), draw()))
    inherits(try(quietly(weighted_tau_agreement(table)), silent = TRUE), "try-error")
  })
  expect_identical(sum(stops), 0L)
})

test_that("two tables with their ids in different orders stop", {
  x <- data.frame(node = c(14, 3, 27, 8, 51, 40), pr = 6:1 / 9)
  y <- data.frame(node = c(40, 51, 8, 27, 3, 14), trust = 6:1 / 7)
  expect_refusal(weighted_tau(x, y), "ids `node`, but in different orders.*align_scores\\(x, y\\)")
  expect_identical(weighted_tau(align_scores(x, y))[1, 2], -1)
  expect_identical(weighted_tau(I(x), y)[2, 2], 1)
  expect_silent(weighted_tau(x, y[6:1, ]))
  # The name alone shows ids, and so do the same numbers under any name.
  expect_refusal(weighted_tau(x, transform(y, node = node + 1)), "ids `node`")
  names(x)[1] <- names(y)[1] <- "page"
  expect_refusal(weighted_tau(x, y), "ids `page`")
  ranks <- data.frame(a = c(2, 1, 3, 5, 4), b = c(1, 3, 2, 4, 5))
  expect_silent(weighted_tau(ranks, ranks[5:1, ], decreasing = FALSE))
})

test_that("a name at two positions stops, in any spelling, and other names are not looked at", {
  x <- c(`Model A` = 3, `Model B` = 2, `Model C` = 1)
  y <- c(model_c = 3, model_b = 2, model_a = 1)
  expect_refusal(weighted_tau(x, rev(x)), "position 1 in `x` but at position 3")
  expect_refusal(weighted_tau(x, y), "align_scores")
  expect_refusal(weighted_tau(x ~ y), "align_scores")
  expect_refusal(weighted_tau(x, x, weights = y), "`weights`")
  expect_refusal(weighted_tau(USArrests[1], USArrests[50:1, 2:3]), "Alabama")
  expect_identical(weighted_tau(suppressMessages(align_scores(x, y)))[1, 2], -1)
  expect_identical(weighted_tau(x, unname(y)), 1)
  expect_identical(expect_silent(weighted_tau(x, c(p = 3, q = 2, r = 1))), 1)
  expect_identical(expect_silent(weighted_tau(x, rev(y))), -1)
})

test_that("two lists are not tested without their catalogue", {
  lists <- align_scores(a = letters[1:5], b = letters[4:8])
  expect_refusal(weighted_tau_test(a ~ b, lists, use = "na.last"), "\\.items")
  expect_refusal(ap_cor_test(lists[, 1], lists[, 2], use = "union"), "\\.items")
  whole <- align_scores(a = letters[1:5], b = letters[4:8], .items = letters)
  expect_gt(weighted_tau_test(a ~ b, whole, use = "na.last")$estimate, 0)
  expect_lt(weighted_tau_test(I(a) ~ b, lists, use = "na.last")$estimate, 0)
})
