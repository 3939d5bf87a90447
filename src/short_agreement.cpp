// The quick way to the matrix of an agreement. See short_calls.cpp.
#include <Rcpp.h>

#include <vector>

#include "glue.h"
#include "non_scores.h"
#include "short_input.h"
#include "short_read.h"
#include "short_results.h"
#include "short_values.h"
#include "signs.h"
#include "sort/keys.h"
#include "statistics/missing.h"
#include "weigh/plan.h"

namespace wt = weightedtau;

// The `matrix` of a table without keys, with its number of `items` and the largest `chance` level
// from ties, or NULL. The `plan` has no table of weights.
// [[Rcpp::export(rng = false)]]
SEXP cpp_short_agreement(SEXP x, SEXP data, SEXP decreasing, const Rcpp::List& plan,
                         SEXP overrides) {
  const auto cpu = wt::short_cpu_path(overrides);
  wt::ShortInput input;
  input.sorts_items = true;
  if (!cpu || !wt::read_short(x, data, R_NilValue, {}, input) || input.has_second_side() ||
      input.count < 2 || !input.take_direction(decreasing)) {
    return R_NilValue;
  }
  const Rcpp::RObject names(wt::column_names(input));
  const std::vector<wt::Scores> columns(input.columns.begin(), input.columns.begin() + input.count);
  const wt::NonScores found = wt::find_non_scores(columns, names);
  if (!found.ids.empty() || !found.ranks.empty() || !found.totals.empty() ||
      wt::are_ballots(columns)) {
    return R_NilValue;
  }

  const wt::Plan core_plan = wt::read_plan(plan);
  const wt::ShortResult result =
      wt::correlate_short(input, core_plan, wt::checks_ties(plan), wt::Missing::propagate, *cpu);
  if (!result.is_plain) return R_NilValue;
  const Rcpp::RObject matrix(wt::as_matrix(input, result.values));
  return Rcpp::List::create(
      Rcpp::Named("matrix") = matrix,
      Rcpp::Named("items") = Rcpp::IntegerVector(2, static_cast<int>(input.rows)),
      Rcpp::Named("chance") = result.largest_chance);
}
