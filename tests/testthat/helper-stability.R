# A row for each topic, and a column for each system.
topic_table <- function(topics, systems = 20, noise = 1) {
  scores <- matrix(rnorm(topics * systems, sd = noise), topics) + rnorm(topics)
  `colnames<-`(t(t(scores) + seq_len(systems) / systems), paste0("s", seq_len(systems)))
}

as_long <- function(wide) {
  data.frame(score = c(wide), system = colnames(wide)[col(wide)], topic = c(row(wide)))
}

seeded <- function(code) {
  set.seed(1)
  quietly(code)
}

# The stability of a table like that.
by_topics <- function(table, ..., f = weighted_tau_stability) {
  f(table, ..., cluster = seq_len(nrow(table)))
}
