by_system <- function(data, ...) weighted_tau(ap ~ p10, data, item = system, ...)$estimate

test_that("spaces at the ends of a key and its Unicode form do not count", {
  expected <- by_system(sim_runs)
  expect_close(expected, 0.945, 5e-4)
  for (spelling in c("A\u00a0", " A", "A\t", "\ufeffA")) {
    runs <- transform(sim_runs, system = replace(as.character(system), 1, spelling))
    expect_identical(expect_silent(by_system(runs)), expected)
    expect_identical(by_system(transform(runs, system = factor(system))), expected)
    expect_identical(weighted_tau(ap ~ p10, runs, item = I(system))$n, 21L)
  }
  key <- c("caf\u00e9", "cafe\u0301", iconv("caf\u00e9", "UTF-8", "latin1"))
  expect_identical(
    weighted_tau(1:3, c(1, 3, 2), by = key), c("caf\u00e9" = weighted_tau(1:3, c(1, 3, 2)))[1]
  )
})

test_that("a blank key, or two that differ only in case, stop", {
  runs <- transform(sim_runs, system = as.character(system))
  with_first <- function(name) transform(runs, system = replace(system, 1, name))
  expect_refusal(by_system(with_first("a")), "\"A\" and \"a\".*tolower\\(system\\)")
  expect_identical(
    weighted_tau(ap ~ p10, with_first("a"), item = tolower(system))$estimate, by_system(runs)
  )
  for (blank in c("", " ")) {
    expect_refusal(by_system(with_first(blank)), "`system` is blank in 1 row")
  }
  expect_refusal(by_system(with_first(NA)), "`system` is missing in 1 row")
  expect_refusal(weighted_tau_agreement(ap ~ topic | system, with_first("a")), "only in case")
  # A row that is dropped needs no key, and where most keys have a twin, that is a scheme.
  dropped <- transform(with_first(""), ap = replace(ap, 1, NA))
  expect_identical(by_system(dropped, use = "complete.obs"), by_system(runs[-1, ]))
  expect_length(weighted_tau(1:8, c(1:7, 0), by = rep(c("a", "A", "b", "B"), 2)), 4L)
})

test_that("a missing key is a group of its own, unless the groups are the sample", {
  runs <- transform(sim_runs, topic = replace(topic, 1:20, NA))
  expect_identical(sum(is.na(ap_cor(ap ~ p10, runs, by = topic)$topic)), 1L)
  expect_refusal(weighted_tau_compare(ap ~ p10, runs, by = topic), "`topic` is missing in 20 rows")
  expect_refusal(weighted_tau_agreement(~ ap + p10, runs, by = topic), "missing in 20 rows")
})

# Twelve equal systems, on topics of which some are far harder.
equal_systems <- function() {
  set.seed(1)
  data <- expand.grid(system = 1:12, topic = 1:60)
  hard <- rnorm(60, sd = 3)
  data$x <- hard[data$topic] + rnorm(720)
  data$y <- hard[data$topic] + rnorm(720)
  cbind(data, kept = rank(hard)[data$topic] > 3 * (data$system - 1))
}

test_that("an item that lacks a cluster stops, and the remedies work", {
  data <- subset(equal_systems(), kept)
  test <- function(data, ...) weighted_tau_test(x ~ y, data, item = system, cluster = topic, ...)
  for (f in c(weighted_tau, weighted_tau_compare, tau_items)) {
    expect_refusal(f(x ~ y, data, item = system, cluster = topic), "no score for 11 items")
  }
  expect_refusal(weighted_tau_stability(x ~ system | topic, data), "no score for 11 items")
  message <- tryCatch(test(data), error = conditionMessage)
  complete <- eval(str2lang(sub(".*`(subset[^`]*)`.*", "\\1", message)))
  expect_identical(nrow(complete), 12L * 27L)
  expect_gt(test(complete)$p.value, 0.05)

  doubted <- expect_doubt(test(data, use = "complete.obs"), "item's own clusters")
  expect_match(printed(doubted), "Caution: Some clusters have no score")
  means <- aggregate(cbind(x, y) ~ system, data, mean)
  expect_close(doubted$estimate, defined_tau(means$x, means$y))
})

test_that("the rows of a cell are averaged first", {
  data <- equal_systems()
  repeated <- rbind(data, subset(data, kept))
  call <- function(f, data, ...) seeded(f(x ~ y, data, item = system, cluster = topic, ...))
  expect_close(expect_silent(call(weighted_tau, repeated))$estimate, 0.124, 5e-4)
  compared <- call(weighted_tau_compare, repeated)
  expect_equal(compared$estimates, call(weighted_tau_compare, data)$estimates)
  expect_match(printed(compared), "their mean was taken")
  stability <- function(data) seeded(weighted_tau_stability(x ~ system | topic, data, B = 49))
  expect_equal(stability(repeated)$estimate, stability(data)$estimate)
})

test_that("times get two names when the clocks go back", {
  times <- as.POSIXct("2024-10-27 00:30", tz = "UTC") + 3600 * c(0, 0, 1, 1)
  names <- names(weighted_tau(1:4, c(1, 2, 4, 3), by = `attr<-`(times, "tzone", "Europe/Paris")))
  expect_match(names, "02:30:00.*\\+0[12]00")
  expect_length(unique(names), 2L)
})
