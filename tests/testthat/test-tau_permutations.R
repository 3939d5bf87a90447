test_that("bins and summary match weighted_tau() on every arrangement", {
  vectors <- list(1:2, 1:6, c(0, 0, 1), c(2, 1, 1, 3, 3, 3, 0), c(1, 2, 3, 4, 5, 5), rep(0:2, 3:1))
  grid <- list(
    list(), list(weigher = "logarithmic"), list(weigher = "quadratic", decreasing = FALSE),
    list(weigher = uneven_weigher, rank = "y"), list(top_k = 2, rank_ties = "average", rank = "x")
  )
  for (x in vectors) {
    columns <- t(all_arrangements(x))
    for (o in grid) {
      ordered <- sort(x, decreasing = !isFALSE(o$decreasing))
      weighted <- drop(call_with(weighted_tau, ordered, columns, o))
      tau <- drop(cor(ordered, columns, method = "kendall"))
      found <- do.call(tau_permutations, c(list(x), o))

      bin <- function(tau, weighted) paste(round(tau, 10), round(512 * weighted))
      expect_identical(
        sort(rep(bin(found$tau, found$weighted_tau), found$count)), sort(bin(tau, weighted))
      )
      expect_close(
        unlist(summary(found)[-1]),
        c(
          length(tau), mean(weighted), sqrt(mean((weighted - mean(weighted))^2)),
          cor(tau, weighted), max(abs(weighted - tau))
        )
      )
    }
  }
})

test_that("the paper's two experiments give the figures of plain enumeration", {
  expect_close(
    unlist(summary(tau_permutations(1:12))[-1]),
    c(479001600, 0, 0.266566786, 0.909936069, 0.518242374), 1e-9
  )
  tied <- tau_permutations(rep(0:4, 1:5))
  expect_close(
    unlist(summary(tied)[-1]), c(37837800, 0.164038142, 0.234633212, 0.929664054, 0.440148985), 1e-9
  )
  expect_identical(sum(tied$count), 37837800)
})

test_that("threads do not change the result", {
  expect_identical(tau_permutations(1:10, threads = 1), tau_permutations(1:10, threads = 2))
})

test_that("several weighers share a result, which survives subsetting", {
  both <- tau_permutations(1:6, list("quad", flat = function(r) 0 * r + 1))
  expect_named(both, c("weigher", "tau", "weighted_tau", "count"))
  expect_identical(summary(both)$weigher, c("quadratic", "flat"))
  expect_identical(
    summary(both[both$weigher == "quadratic", ]), summary(tau_permutations(1:6, "quadratic"))
  )
  positive <- subset(both, tau > 0 & weigher == "flat")
  expect_identical(summary(positive)$arrangements, 360)
  expect_output(print(both), "quadratic +720")
  expect_output(print(head(both)), "weighted_tau")
  expect_output(print(both[c("tau", "count")]), "count")
  expect_output(print(both[0, ]), "0 rows")
})

test_that("the plot has a titled panel and a legend for each weigher and result", {
  weighers <- c("hyperbolic", "quadratic")
  untied <- tau_permutations(1:5, weighers)
  text <- plotted_text(plot(untied, tau_permutations(c(1, 1, 2, 3), weighers)))
  expect_true(all(c("hyperbolic, 5 items", "quadratic, 4 items with ties") %in% text))
  expect_identical(sum(text == "arrangements"), 4L)
  expect_true("Mine" %in% plotted_text(plot(tau_permutations(1:2), main = "Mine")))
})

test_that("unusable input is an immediate error", {
  expect_snapshot({
    show_condition(tau_permutations(1:14))
    show_condition(tau_permutations(1:200))
    show_condition(tau_permutations(c(1, rep(0, 100))))
    show_condition(tau_permutations(1:1e9))
    show_condition(tau_permutations(c(2, 2)))
    show_condition(tau_permutations(double()))
    show_condition(tau_permutations(c(1, NA, 2)))
    show_condition(tau_permutations(letters[1:3]))
    show_condition(tau_permutations(diag(2)))
    show_condition(tau_permutations(1:3, c("quadratic", "quadratic")))
    show_condition(tau_permutations(1:3, character()))
    show_condition(tau_permutations(1:3, asymmetric_weigher))
    show_condition(tau_permutations(1:3, function(r) 0 * r))
  })
})
