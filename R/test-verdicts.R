# Decides, as data, how far a test's p-value and interval can be taken at their word.

alpha_of_test <- function(test) {
  1 - c(level_of(test), 0.95)[1L]
}

# "smallest" if `B` allows none below it, "borderline" if another seed could change the verdict, and
# otherwise "firm".
judge_p_value <- function(test) {
  if (attr(test, "about")$is_exact || is.na(test$p.value)) {
    return("firm")
  }
  tails <- 1 + (test$alternative == "two.sided")
  if (test$p.value <= tails / (test$parameter + 1) * (1 + 1e-9)) {
    return("smallest")
  }
  share <- test$p.value / tails
  error <- tails * sqrt(share * (1 - share) / test$parameter)
  is_near <- abs(test$p.value - alpha_of_test(test)) <= monte_carlo_errors * error
  if (is_near) "borderline" else "firm"
}

# Whether the interval tells another story than the p-value.
judge_conflict <- function(test) {
  holds <- function(value) isTRUE(test$conf.int[1L] <= value & value <= test$conf.int[2L])
  if (is.null(test$conf.int) || anyNA(c(test$conf.int, test$p.value))) {
    FALSE
  } else if (test$p.value >= alpha_of_test(test)) {
    test$alternative == "two.sided" && !holds(test$null.value)
  } else {
    holds(0) || holds(test$null.value)
  }
}

# On which side of its chance level the estimate lies, or NA.
judge_side <- function(test) {
  gap <- unname(test$estimate - test$null.value)
  c("below", "at", "above")[2L + sign(round(gap, 12L))]
}
