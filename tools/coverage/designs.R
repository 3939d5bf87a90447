# A design draws a data frame of a `truth` and the candidates `a` and `b`, and perhaps the keys
# `group`, `cluster` and `item`.

new_design <- function(draw, equally_good = TRUE) {
  list(draw = draw, equally_good = equally_good)
}

noisy <- function(n, first, second = first) {
  truth <- rnorm(n)
  data.frame(truth, a = truth + rnorm(n, sd = first), b = truth + rnorm(n, sd = second))
}

# Each is a function from the number of rows to a design.
row_designs <- function(files) {
  sized <- function(draw, ...) {
    force(draw)
    function(n) new_design(function() setNames(as.data.frame(draw(n)), c("truth", "a", "b")), ...)
  }
  from_file <- function(file) {
    table <- unname(as.matrix(Filter(is.numeric, read.csv(file))[1:3]))
    sized(function(n) table[sample(nrow(table), n, replace = TRUE), ], equally_good = FALSE)
  }
  c(list(
    "Normal, weak" = sized(function(n) noisy(n, 2)),
    "Normal, strong" = sized(function(n) noisy(n, 0.3)),
    "Independent" = sized(function(n) matrix(rnorm(3 * n), n)),
    "Independent, one with 3 levels" = sized(function(n) {
      cbind(rnorm(n), sample(3, n, TRUE), rnorm(n))
    }),
    "5-point scales" = sized(function(n) pmin(pmax(round(as.matrix(noisy(n, 1))), -2), 2)),
    "Related, one with 3 levels" = sized(equally_good = FALSE, function(n) {
      rows <- noisy(n, 1)
      rows$a <- findInterval(rows$a, c(-0.6, 0.6))
      rows
    })
  ), setNames(lapply(files, from_file), basename(files)))
}

with_keys <- function(scores, systems, topics) {
  scores <- setNames(as.data.frame(scores), c("truth", "a", "b"))
  cbind(scores, item = seq_len(systems), cluster = rep(seq_len(topics), each = systems))
}

# The systems' qualities are fixed. Topics differ in difficulty, and each measure adds its own
# noise.
simulated_systems <- function(systems, topics, noise) {
  quality <- qnorm(ppoints(systems))
  n <- systems * topics
  new_design(function() {
    truth <- quality + rep(rnorm(topics, sd = 2), each = systems) + rnorm(n, sd = noise)
    with_keys(cbind(truth, truth + matrix(rnorm(2 * n, sd = noise), n)), systems, topics)
  })
}

# The truth's best two systems are equal, and each candidate prefers one of them.
equal_best_systems <- function() {
  quality <- c(20, 20, 18:1)
  new_design(function() {
    means <- cbind(quality, replace(quality, 1L, 21), replace(quality, 2L, 21))
    with_keys(means[rep(1:20, 100L), ] + rnorm(6000L), 20L, 100L)
  })
}

# Half of the variance of the truth and of the noise is shared within a cluster.
pooled_clusters <- function(count, noise) {
  new_design(function() {
    cluster <- rep(seq_len(count), 1 + rgeom(count, 1 / 15))
    shared <- function() (rnorm(count)[cluster] + rnorm(length(cluster))) / sqrt(2)
    truth <- shared()
    data.frame(truth, a = truth + noise * shared(), b = truth + noise * shared(), cluster)
  })
}

# A long table gives three measures on the same topics. A table of one measure gives three
# independent sets of topics, so that the candidates are equally good.
real_topics <- function(file, topics) {
  table <- read.csv(file)
  is_long <- !is.numeric(table[[1L]])
  measures <- if (is_long) lapply(table[3:5], tapply, table[1:2], mean) else rep(list(t(table)), 3L)
  new_design(equally_good = !is_long, function() {
    draw <- function() sample(ncol(measures[[1L]]), topics, replace = TRUE)
    same <- draw()
    scores <- lapply(measures, function(measure) c(measure[, if (is_long) same else draw()]))
    with_keys(do.call(cbind, scores), nrow(measures[[1L]]), topics)
  })
}

cluster_designs <- function(files) {
  grid <- function(make, label, ...) {
    cases <- rev(expand.grid(rev(list(...)), stringsAsFactors = FALSE))
    setNames(do.call(Map, c(make, cases)), do.call(label, cases))
  }
  amount <- function(noise) ifelse(noise < 1, "little", "much")
  c(
    grid(simulated_systems, function(systems, topics, noise) {
      sprintf("%d systems, %d topics, %s noise", systems, topics, amount(noise))
    }, systems = c(5, 10, 15, 60), topics = c(25, 200), noise = c(0.7, 5)),
    list("20 systems, the best two equal" = equal_best_systems()),
    grid(pooled_clusters, function(count, noise) {
      sprintf("%d pooled clusters, %s noise", count, amount(noise))
    }, count = c(25, 200), noise = c(0.4, 2)),
    grid(real_topics, function(file, topics) {
      sprintf("%s, %d topics", basename(file), topics)
    }, file = files, topics = c(25, 200))
  )
}

# `a` has three levels. `b` is the same with its ties broken at random, or else both are unrelated
# to the truth and `b` has no ties. Either way they are equally good.
coarse_designs <- function() {
  samples <- list(
    "100 rows" = function() noisy(100, 1),
    "30 groups of 20" = function() cbind(noisy(600, 1), group = rep(1:30, each = 20)),
    "Rows in 50 clusters" = pooled_clusters(50, 1)$draw,
    "20 systems, 25 topics" = simulated_systems(20, 25, 5)$draw
  )
  coarsen <- function(draw, is_related) {
    new_design(function() {
      rows <- draw()
      n <- nrow(rows)
      levels <- findInterval(rows$a / sd(rows$a), c(-0.4, 0.4))
      rows$a <- if (is_related) levels else sample(3, n, TRUE)
      rows$b <- if (is_related) rows$a + runif(n) / 1e4 else rnorm(n)
      rows
    })
  }
  designs <- c(lapply(samples, coarsen, TRUE), lapply(samples, coarsen, FALSE))
  setNames(designs, paste0(names(designs), rep(c(", a fine copy", ", unrelated"), each = 4L)))
}

# Each is a function from the number of clusters or groups to a design.
few_cluster_designs <- function(files) {
  grouped <- function(count) {
    new_design(function() cbind(noisy(10 * count, 1), group = rep(seq_len(count), each = 10)))
  }
  real <- lapply(files, function(file) function(count) real_topics(file, count))
  c(setNames(real, basename(files)), list(
    "60 systems, much noise" = function(count) simulated_systems(60, count, 5),
    "Pooled clusters, little noise" = function(count) pooled_clusters(count, 0.4),
    "Pooled clusters, much noise" = function(count) pooled_clusters(count, 2),
    "Groups of 10" = grouped
  ))
}
