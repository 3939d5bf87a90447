# Writes the simulated data sets in data/. R/datasets.R describes them.
# Usage, from the package's root: Rscript tools/simulate-data.R

simulate_lists <- function(users = 40L, catalogue = 200L) {
  noise <- c(current = 0, small = 0.3, fast = 0.6)
  do.call(rbind, lapply(seq_len(users), function(user) {
    taste <- rnorm(catalogue)
    top_ten <- function(sd) order(-taste - rnorm(catalogue, sd = sd))[1:10]
    data.frame(
      model = rep(names(noise), each = 10L), user, rank = 1:10, item = c(sapply(noise, top_ten))
    )
  }))
}

# Each run has 100 documents, whose chance of being relevant falls with their rank.
simulate_runs <- function(systems = 20L, topics = 50L) {
  runs <- expand.grid(
    system = LETTERS[seq_len(systems)], topic = seq_len(topics),
    stringsAsFactors = FALSE, KEEP.OUT.ATTRS = FALSE
  )
  skill <- rnorm(systems, sd = 0.5) + rnorm(topics, sd = 0.8)[runs$topic] +
    rnorm(nrow(runs), sd = 0.4)
  relevant <- sapply(skill, function(one) runif(100L) < plogis(one + 0.5 - 0.6 * log(1:100)))
  in_collection <- ave(colSums(relevant), runs$topic, FUN = max) + 5
  precision <- apply(relevant, 2L, cumsum) / 1:100
  measures <- data.frame(
    ap = colSums(precision * relevant) / in_collection,
    p10 = precision[10L, ],
    rr = apply(relevant / 1:100, 2L, max)
  )
  cbind(runs, round(measures, 4L))
}

simulate_models <- function(models = 12L, datasets = 10L) {
  table <- expand.grid(
    model = sprintf("net%02d", seq_len(models)), dataset = sprintf("set%02d", seq_len(datasets)),
    stringsAsFactors = FALSE, KEEP.OUT.ATTRS = FALSE
  )
  quality <- rnorm(nrow(table))
  noisy <- function(sd) quality + rnorm(nrow(table), sd = sd)
  cbind(
    table,
    accuracy = round(80 + 4 * quality, 1L), probe = round(noisy(0.5), 2L),
    loss = round(5 - noisy(0.6), 2L), size = round(100 + 10 * noisy(2))
  )
}

simulate_study <- function(effects, tested = 1000L) {
  gene <- sort(sample(length(effects), tested))
  data.frame(gene = paste0("g", gene), p = signif(pnorm(-rnorm(tested, effects[gene])), 4L))
}

set.seed(2)
effects <- sample(c(rnorm(60L, 3), double(1140L)))
tables <- list(
  sim_lists = simulate_lists(), sim_runs = simulate_runs(), sim_models = simulate_models(),
  sim_study1 = simulate_study(effects), sim_study2 = simulate_study(effects)
)
dir.create("data", showWarnings = FALSE)
for (name in names(tables)) {
  file <- file.path("data", paste0(name, ".rda"))
  save(list = name, envir = list2env(tables), file = file, compress = "xz")
}
