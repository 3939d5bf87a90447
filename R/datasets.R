# The help pages of the simulated tables.

#' Simulated top-10 lists of three recommenders
#'
#' The ten best of 200 items for each of 40 users, by three models. The `current` model knows each
#' user's tastes. The `small` one adds some noise to them, and the `fast` one twice as much. **The
#' data are simulated.**
#'
#' @format A data frame with 1,200 rows and the columns `model`, `user`, `rank` (1 is best) and
#'   `item`.
#' @source `tools/simulate-data.R` in the package's repository.
#' @family simulated data
#' @examples
#' one_user <- subset(sim_lists, user == 1)
#' lists <- do.call(align_scores, split(one_user$item, one_user$model))
#' weighted_tau(current ~ small + fast, lists, use = "union", top_k = 10)
"sim_lists"

#' Simulated scores of 20 search systems on 50 topics
#'
#' Systems differ in skill and topics in difficulty. Each system returns 100 documents for a topic,
#' and the three measures are computed from the same documents. **The data are simulated.**
#'
#' @format A data frame with 1,000 rows and the columns `system`, `topic`, `ap` (average precision),
#'   `p10` (precision at 10) and `rr` (reciprocal rank).
#' @inherit sim_lists source
#' @family simulated data
#' @examples
#' set.seed(1)
#' weighted_tau_compare(ap ~ p10 + rr, sim_runs, item = system, cluster = topic)
"sim_runs"

#' Simulated accuracies of 12 models on 10 data sets
#'
#' The accuracy of each model after fine-tuning, and three cheap scores that may predict it. **The
#' data are simulated.**
#'
#' @format A data frame with 120 rows and the columns `model`, `dataset`, `accuracy`, `probe` (a
#'   good predictor), `loss` (nearly as good, and small is best) and `size` (a poor one).
#' @inherit sim_lists source
#' @family simulated data
#' @examples
#' weighted_tau_compare(accuracy ~ probe + I(-loss) + size, sim_models, by = dataset)
"sim_models"

#' Simulated p-values from two studies of genes
#'
#' Each study tested 1,000 of 1,200 genes, of which 60 have an effect. **The data are simulated.**
#'
#' @format Two data frames with 1,000 rows and the columns `gene` and `p`.
#' @inherit sim_lists source
#' @family simulated data
#' @name sim_studies
#' @examples
#' genes <- align_scores(first = sim_study1, second = sim_study2)
#' weighted_tau(first ~ second, genes, decreasing = FALSE, use = "complete.obs")
"sim_study1"

#' @rdname sim_studies
#' @format NULL
"sim_study2"
