test_that("a blank key and two spellings are doubted in every key, and the advice mends them", {
  runs <- transform(sim_runs, topic = paste("topic", topic))
  calls <- alist(
    system = weighted_tau(ap ~ p10, data, item = system),
    topic = weighted_tau(ap ~ p10, data, by = topic),
    topic = weighted_tau_compare(ap ~ p10, data, cluster = topic, B = 9),
    system = weighted_tau_agreement(ap ~ system | topic, data, use = "pairwise"),
    topic = weighted_tau_agreement(ap ~ system | topic, data, use = "pairwise"),
    topic = weighted_tau_stability(ap ~ system | topic, data, B = 99)
  )
  doubts <- function(call, data) paste(capture_warnings(eval(call)), collapse = " ")
  for (i in seq_along(calls)) {
    key <- names(calls)[i]
    spoil <- function(value) replace(runs, key, replace(runs[[key]], 1:2, value))
    expect_match(doubts(calls[[i]], spoil(" ")), sprintf("`%s` is blank", key))
    twins <- spoil(paste0(toupper(runs[[key]][1:2]), " "))
    expect_match(doubts(calls[[i]], twins), "differ only in case or spaces")
    twins[[key]] <- tolower(trimws(twins[[key]]))
    expect_no_match(doubts(calls[[i]], twins), "differ only|blank")
  }
  expect_doubt(tau_items(1:3, 3:1, item = c("\u00c9a", "\u00e9a", "b")), "differ only in case")
})

test_that("a scheme of cases, other separators and an unused blank are silent", {
  index <- function(keys, x = seq_along(keys), ...) weighted_tau(x, x, item = keys, ...)
  expect_silent(index(c("a", "A", "b", "B", "c")))
  expect_silent(index(c("a-b", "a_b", "c", "d", "e")))
  expect_silent(index(c("a", "b", "c", ""), c(1:3, NA), use = "complete.obs"))
})

test_that("a sparse cluster is named, and not all the items", {
  extra <- rbind(sim_runs, transform(sim_runs[1, ], topic = 99))
  expect_doubt(
    weighted_tau(ap ~ p10, extra, item = system, cluster = topic), "in 1 cluster \\(\"99\"\\)"
  )
})

test_that("cells of unequal size are doubted if items then mix the clusters differently", {
  index <- function(data) weighted_tau(ap ~ p10, data, item = system, cluster = topic)$estimate
  uneven <- sim_runs[c(1:1000, 1, 1, 30), ]
  expect_doubt(index(uneven), "from 1 to 3 rows")
  expect_doubt(weighted_tau_stability(ap ~ system | topic, uneven, B = 99), "from 1 to 3 rows")
  means <- aggregate(cbind(ap, p10) ~ system + topic, uneven, mean)
  expect_identical(expect_silent(index(means)), index(sim_runs))
  expect_silent(index(rbind(sim_runs, subset(sim_runs, topic == 1))))
  expect_silent(index(rbind(sim_runs, subset(sim_runs, system == "A"))))
})

test_that("groups that the call does not use are doubted everywhere", {
  skip_if_not_installed("dplyr")
  grouped <- dplyr::group_by(transform(sim_runs, half = topic > 25), half)
  for (call in alist(
    weighted_tau_stability(~ap, grouped, item = system, cluster = topic, B = 99),
    weighted_tau_compare(ap ~ rr, grouped, item = system, cluster = topic, B = 99),
    weighted_tau_agreement(~ ap + rr, grouped, item = system, cluster = topic, B = 99)
  )) {
    expect_doubt(eval(call), "group_by\\(half\\) \\|> group_modify")
  }
  expect_doubt(weighted_tau(ap ~ p10, grouped, by = system), "give `half` as `by`")
  expect_silent(weighted_tau(ap ~ p10, grouped, by = list(system, !half)))
  expect_silent(weighted_tau(ap ~ p10, dplyr::group_by(sim_runs, system), item = system))
})
