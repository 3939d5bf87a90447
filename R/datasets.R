# The help page of the simulated tables.

#' Simulated tables to try the package on
#'
#' **All of these are simulated**, by `tools/simulate-data.R` in the package's repository.
#'
#' * `sim_runs`: 20 search `system`s on 50 `topic`s, by `ap` (average precision), `p10` (precision
#'   at 10) and `rr` (reciprocal rank) of the same documents.
#' * `sim_lists`: each `model`'s ten best `item`s of 200 for each of 40 `user`s, with their `rank`.
#'   The `current` model knows the users' tastes, the `small` one adds noise, and the `fast` one
#'   twice as much.
#' * `sim_models`: the `accuracy` of 12 `model`s on 10 `dataset`s, and three predictors of it:
#'   `probe` (good), `loss` (nearly as good, and small is best) and `size` (poor).
#' * `sim_study1`, `sim_study2`: a `gene` and its p-value `p`, for 1,000 of 1,200 genes, of which 60
#'   have an effect.
#'
#' @format Data frames.
#' @aliases sim_studies
#' @examples
#' weighted_tau(ap ~ p10 + rr, sim_runs, item = system, cluster = topic)
"sim_runs"

#' @rdname sim_runs
#' @format NULL
"sim_lists"

#' @rdname sim_runs
#' @format NULL
"sim_models"

#' @rdname sim_runs
#' @format NULL
"sim_study1"

#' @rdname sim_runs
#' @format NULL
"sim_study2"
