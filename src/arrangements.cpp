// The entry points behind tau_permutations().
#include <Rcpp.h>

#include <cstddef>
#include <string>
#include <vector>

#include "base/team.h"
#include "enumerate/distribution.h"
#include "glue.h"
#include "option_names.h"
#include "sort/keys.h"
#include "sort/sort.h"
#include "sort/ties.h"

namespace wt = weightedtau;

// The ties of one side, best first.
// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_ties(const Rcpp::List& scores, const std::string& side, const Rcpp::List& context) {
  const wt::Scores vector = wt::view_vector(scores, side.c_str());
  wt::Runs ties;
  wt::with_team(context, [&](const wt::Team& team) { ties = wt::label_scores(vector, team).ties; });
  return wt::write_runs(ties);
}

// [[Rcpp::export(rng = false)]]
Rcpp::List cpp_distribution(const std::vector<int>& level_sizes, const std::vector<double>& weights,
                            SEXP rank, const Rcpp::List& context) {
  wt::Distribution found;
  wt::with_team(context, [&](const wt::Team& team) {
    found =
        wt::enumerate_distribution(level_sizes, weights, wt::read_name(rank, wt::kRanksBy), team);
  });
  std::vector<double> taus;
  std::vector<double> weighted;
  std::vector<double> counts;
  for (std::size_t bin = 0; bin < found.counts.size(); ++bin) {
    if (found.counts[bin] == 0) continue;
    const int net = static_cast<int>(bin / wt::kBins) - found.untied_pairs;
    taus.push_back(static_cast<double>(net) / found.untied_pairs);
    weighted.push_back(static_cast<double>(bin % wt::kBins) / wt::kBinsPerUnit - 1);
    counts.push_back(static_cast<double>(found.counts[bin]));
  }
  const wt::Moments& sums = found.moments;
  return Rcpp::List::create(
      Rcpp::Named("tau") = taus, Rcpp::Named("weighted_tau") = weighted,
      Rcpp::Named("count") = counts,
      Rcpp::Named("sums") = Rcpp::List::create(
          Rcpp::Named("count") = sums.count, Rcpp::Named("tau") = sums.tau,
          Rcpp::Named("weighted") = sums.weighted, Rcpp::Named("tau_squared") = sums.tau_squared,
          Rcpp::Named("weighted_squared") = sums.weighted_squared,
          Rcpp::Named("product") = sums.product, Rcpp::Named("max_gap") = sums.max_gap));
}
