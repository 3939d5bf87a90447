all_results <- function() {
  set.seed(1)
  runs <- weightedtau::sim_runs
  results <- quietly(list(
    weighted_tau_test(Murder ~ Assault, USArrests, conf.level = 0.9, B = 99),
    weighted_tau_compare(cbind(ap, p10) ~ rr, runs, by = "topic"),
    weighted_tau_compare(ap ~ p10 + rr, runs, by = "topic"),
    weighted_tau_compare(ap ~ p10, runs, by = "topic"), weighted_tau_agreement(USArrests),
    weighted_tau_stability(~ ap + p10 + rr, runs, item = "system", cluster = "topic", B = 99),
    weighted_tau_stability(ap ~ system | topic, runs, B = 99),
    tau_items(Murder ~ Assault, USArrests)
  ))
  c(results, lapply(results, summary))
}

saved_results <- function() {
  files <- Sys.glob(testthat::test_path("fixtures", "results-*.rds"))
  saved <- unlist(lapply(files, readRDS), FALSE)
  Filter(function(result) !identical(class(result), "htest"), saved) # as version 0.1.0 gave a test
}

test_that("format() gives the phrase for running text", {
  test <- seeded(weighted_tau_test(Murder ~ Assault, USArrests, conf.level = 0.95))
  numbers <- c(test$estimate, test$conf.int)
  phrase <- function(text) do.call(sprintf, c(text, as.list(unname(numbers))))
  expect_identical(format(test), phrase("%.2f, 95%% CI [%.2f, %.2f], p < 0.001"))
  expect_identical(format(test, digits = 3), phrase("%.3f, 95%% CI [%.3f, %.3f], p < 0.001"))
  expect_identical(format(weighted_tau_test(1:5, 1:5)), "1.00, p = 0.017")
  expect_identical(format(weighted_tau_agreement(USJudgeRatings)), "0.72, 95% CI [0.29, 0.91]")
  expect_match(format(weighted_tau_agreement(cars)), "^0[.][0-9]{2}$")
  expect_identical(
    format_p_phrase(c(0.04996, 0.0504, 0.001, NA), 0.05),
    c(", p = 0.04996", ", p = 0.050", ", p = 0.001", "")
  )

  result <- weighted_tau_compare(Petal.Length ~ ., iris, by = Species, conf.level = 0.9)
  best <- as.data.frame(result)
  expect_named(format(result), best$candidate)
  expect_identical(
    format(result)[[3]], do.call(sprintf, c("%.2f, 90%% CI [%.2f, %.2f]", best[3, 2:4]))
  )
  pair <- as.data.frame(result, "differences")[2, ]
  expect_match(
    format(result, which = "differences")[[paste(pair$first, "-", pair$second)]],
    sprintf(
      "^%.2f, .*Holm-adjusted p = %.3f \\(not significant\\)$", pair$estimate, pair$p.adjusted
    )
  )
  expect_refusal(format(result, digits = -1), "`digits` must be")
  expect_refusal(format(result, conf.level = 0.5), "repeat the call")
})

test_that("every result and summary, new or saved, gives a plain table", {
  skip_if_not_installed("generics")
  skip_if_not_installed("knitr")
  profile <- tau_profile(Murder ~ Assault, USArrests)
  others <- list(profile, tau_permutations(1:4))
  for (result in c(all_results(), saved_results(), others, lapply(others, summary))) {
    table <- generics::tidy(result)
    expect_identical(class(table), "data.frame")
    expect_null(attr(table, "about"))
    expect_length(knitr::kable(result), nrow(table) + 2L)
    if (inherits(result, c("tau_comparison", "tau_agreement"))) {
      glance <- generics::glance(result)
      best <- if (isTRUE(is.na(glance$best))) NA_real_ else table$estimate[1]
      expect_identical(glance$estimate, best)
      expect_match(format(result)[[1]], sprintf("^%.2f", table$estimate[1]))
    }
  }
  expect_refusal(generics::tidy(profile, "differences"), "only one table")
})

test_that("group_modify() gives a test or a stability for each group", {
  skip_if_not_installed("dplyr")
  skip_if_not_installed("generics")
  data <- transform(sim_runs, group = topic > 25)
  analyses <- c(
    function(rows) weighted_tau_test(ap ~ rr, rows, B = 99),
    function(rows) weighted_tau_stability(ap ~ system | topic, rows, B = 99)
  )
  for (analyse in analyses) {
    grouped <- dplyr::group_by(data, group)
    found <- seeded(dplyr::group_modify(grouped, ~ generics::tidy(analyse(.x))))
    alone <- generics::tidy(seeded(analyse(data[!data$group, ])))
    expect_equal(as.data.frame(found[!found$group, -1]), alone, ignore_attr = "row.names")
  }
})

test_that("the table and the phrase of a stability say what its printout says", {
  skip_if_not_installed("knitr")
  stability <- seeded(ap_cor_stability(rr ~ system | topic, sim_runs))
  far <- summary(stability, target = 0.95)
  expect_match(printed(far), "more than 200.*probably too few")
  expect_identical(unlist(as.data.frame(far)[c("answer", "verdict")]), c(
    answer = "over 200", verdict = "too few"
  ))
  expect_no_match(knitr::kable(far), as.character(far$needed))
  expect_match(format(far)[["rr"]], "with 50 clusters; needed for 0.95: over 200; verdict: too few")
})

test_that("a heading and a caution survive `df_print`", {
  skip_if_not_installed("rmarkdown")
  skip_on_cran()
  skip_if_not(rmarkdown::pandoc_available())
  file <- file.path(new_folder(), "report.Rmd")
  writeLines(con = file, c(
    "---", "title: Report", "---", "```{r, warning = FALSE, echo = FALSE}",
    "runs <- sim_runs[-1, ]", "runs$system[runs$system == 'A'] <- '*a* <b>b</b> $c$'",
    "summary(weighted_tau_stability(ap ~ system | topic, runs, B = 99, use = 'complete.obs'))",
    "tau_items(gear ~ cyl, mtcars)", "tau_items(c('*a* <b>b</b> $c$' = 1, d = 2), 1:2)", "```"
  ))
  for (form in c("default", "kable", "paged", "tibble")) {
    format <- rmarkdown::html_document(df_print = form, theme = NULL, mathjax = NULL)
    page <- rmarkdown::render(file, format, quiet = TRUE)
    page <- paste(readLines(page, warn = FALSE), collapse = " ")
    expect_match(page, "Stability of a ranking.*Caution: Some clusters.*Caution: Ties decide")
    if (form == "kable") expect_match(page, "*a* &lt;b&gt;b&lt;/b&gt; $c$", fixed = TRUE)
    # A paged table is JSON, whose text the browser escapes.
    if (form != "paged") expect_no_match(page, "<em>a|<b>b|class=\"math")
  }
})

test_that("a summary takes at most 20 lines of 80 columns", {
  set.seed(1)
  table <- rated(10, 96)
  table[c("d", "e", "f")] <- table$good + rnorm(3 * 960)
  panel <- weighted_tau_compare(cbind(h1, h2, h3) ~ ., table, item = system, cluster = topic)
  many <- weighted_tau_compare(mpg ~ ., mtcars, rank = "x", index = "tau")
  for (result in c(tail(all_results(), 7), list(summary(panel), summary(many)))) {
    lines <- with_options(list(width = 80), capture.output(print(result)))
    expect_lte(length(lines), 20L)
    expect_lte(max(nchar(lines)), 80L)
  }
  expect_match(printed(summary(panel)), "p.adjusted verdict")
  expect_no_match(printed(summary(weighted_tau_agreement(cars))), "closest|least")
})
