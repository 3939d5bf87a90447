// The entry points behind weighted_tau(), ap_cor() and the other plain indices.
#include <Rcpp.h>

#include <optional>
#include <utility>

#include "core/index.h"
#include "core/matrix.h"
#include "glue.h"

namespace wt = weightedtau;

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_correlate_vectors(const Rcpp::List& scores, const Rcpp::List& plan,
                                 const Rcpp::List& context) {
  const wt::Plan core_plan = wt::read_plan(plan);
  wt::Result result;
  result.status = wt::with_pairing(
      scores, core_plan, false, context, [&](wt::Pairing pairing, const wt::Team& team) {
        result = wt::compute_index(std::move(pairing), core_plan, team);
        return result.status;
      });
  std::vector<double> pairs;  // five for the ranking by x, then five for that by y
  for (const wt::PairWeights& of : result.pairs) {
    pairs.insert(pairs.end(), {of.concordant, of.discordant, of.tied_only[wt::kX],
                               of.tied_only[wt::kY], of.tied_both});
  }
  return Rcpp::List::create(Rcpp::Named("value") = result.value,
                            Rcpp::Named("status") = static_cast<int>(result.status),
                            Rcpp::Named("pairs") = pairs);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_correlate_columns(const Rcpp::List& scores, const Rcpp::List& plan,
                                 const Rcpp::List& context) {
  const std::vector<wt::Scores> x = wt::view_columns(scores, "x");
  std::optional<std::vector<wt::Scores>> y;
  if (!Rf_isNull(scores["y"])) y = wt::view_columns(scores, "y");
  const wt::Plan core_plan = wt::read_plan(plan);
  const auto use = Rcpp::as<std::string>(scores["use"]);
  wt::Missing missing = wt::Missing::propagate;
  if (use == "na.last") missing = wt::Missing::rank_last;
  if (use == "pairwise.complete.obs") missing = wt::Missing::drop_item;

  const auto rows = static_cast<int>(x.size());
  const auto columns = y ? static_cast<int>(y->size()) : rows;
  Rcpp::NumericMatrix values(rows, columns);
  Rcpp::IntegerMatrix statuses(rows, columns);
  wt::with_team(context, [&](const wt::Team& team) {
    wt::compute_matrix(x, y ? &*y : nullptr, core_plan, missing, team, values.begin(),
                       statuses.begin());
  });
  return Rcpp::List::create(Rcpp::Named("value") = values, Rcpp::Named("status") = statuses);
}

// [[Rcpp::export(rng = false)]]
Rcpp::NumericVector cpp_curve_weights(SEXP curve, const Rcpp::NumericVector& ranks) {
  const wt::Weigher weigher = wt::read_weigher(curve, R_PosInf);
  Rcpp::NumericVector weights(Rcpp::no_init(ranks.size()));
  for (R_xlen_t i = 0; i < ranks.size(); ++i) weights[i] = weigher.at(ranks[i]);
  return weights;
}

// R itself cannot see a missing integer64 unless bit64 is loaded.
// [[Rcpp::export(rng = false)]]
Rcpp::LogicalVector cpp_is_missing(SEXP vector) {
  const wt::Scores scores = wt::view_scores(vector, true);
  Rcpp::LogicalVector missing(Rcpp::no_init(static_cast<R_xlen_t>(scores.size)));
  int* const flags = missing.begin();
  scores.for_each_key(0, scores.size, wt::fastest_cpu_path(), [=](std::size_t item, wt::Key key) {
    flags[item] = key == wt::kMissingKey ? 1 : 0;
  });
  return missing;
}
