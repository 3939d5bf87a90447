// The entry points behind weighted_tau(), ap_cor() and the other plain indices.
#include <Rcpp.h>

#include <optional>
#include <utility>

#include "glue.h"
#include "statistics/correlation.h"
#include "statistics/matrix.h"

namespace wt = weightedtau;

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_correlate_vectors(const Rcpp::List& scores, const Rcpp::List& plan,
                                 const Rcpp::List& context) {
  const wt::Plan core_plan = wt::read_plan(plan);
  wt::Correlation result;
  result.status = wt::with_pairing(scores, core_plan, false, context,
                                   [&](wt::Pairing pairing, const wt::Team& team) {
                                     result = wt::correlate(std::move(pairing), core_plan, team);
                                     return result.status;
                                   });
  return Rcpp::List::create(Rcpp::Named("value") = wt::to_r(result.value),
                            Rcpp::Named("status") = wt::name_of(result.status),
                            Rcpp::Named("pairs") = wt::write_pairs(result.pairs));
}

// The causes come as an attribute: taken out of a list, the matrix would be copied to be named.
// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_correlate_columns(const Rcpp::List& scores, const Rcpp::List& plan,
                                          const Rcpp::List& context) {
  const std::vector<wt::Scores> x = wt::view_columns(scores, "x");
  std::optional<std::vector<wt::Scores>> y;
  if (!Rf_isNull(scores["y"])) y = wt::view_columns(scores, "y");
  const wt::Plan core_plan = wt::read_plan(plan);
  const wt::Missing missing = wt::read_missing(scores["use"]);

  const auto rows = static_cast<int>(x.size());
  const auto columns = y ? static_cast<int>(y->size()) : rows;
  const std::size_t entries = static_cast<std::size_t>(rows) * columns;
  auto values = wt::new_vector<Rcpp::NumericVector>(entries, context);
  values.attr("dim") = Rcpp::Dimension(rows, columns);
  wt::Causes causes{wt::StatusSets(rows), wt::StatusSets(columns)};
  wt::with_team(context, [&](const wt::Team& team) {
    wt::correlate_columns(x, y ? &*y : nullptr, core_plan, missing, team, values.begin(), causes);
  });
  std::transform(values.begin(), values.end(), values.begin(), wt::to_r);
  values.attr("causes") = wt::write_causes(causes);
  return values;
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_curve_weights(SEXP curve, const Rcpp::NumericVector& ranks) {
  Rcpp::NumericVector weights = Rcpp::clone(ranks);
  wt::read_weigher(curve, R_PosInf).weigh_in_place(weights.begin(), weights.size());
  return weights;
}
