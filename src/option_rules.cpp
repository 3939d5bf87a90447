#include "option_rules.h"

#include <Rcpp.h>

#include <cstddef>
#include <string>
#include <vector>

namespace wt = weightedtau;

// Given the names of the settings of a call, the first two that contradict each other, if any.
// [[Rcpp::export(rng = false)]]
std::vector<std::string> cpp_contradiction(const std::vector<std::string>& names) {
  wt::Settings set;
  for (const std::string& name : names) {
    if (const auto setting = wt::find_name(name, wt::kSettings)) set.set(*setting);
  }
  const auto pair = wt::find_contradiction(set);
  if (!pair) return {};
  return {std::string(wt::kSettings[pair->first].first),
          std::string(wt::kSettings[pair->second].first)};
}

// From 1, or 0 if all are good.
// [[Rcpp::export(rng = false)]]
double cpp_bad_number(const Rcpp::NumericVector& values, bool are_ranks) {
  const std::size_t n = values.size();
  const std::size_t place =
      wt::find_bad_number(values.begin(), n, are_ranks ? wt::Numbers::ranks : wt::Numbers::weights);
  return place == n ? 0 : static_cast<double>(place + 1);
}
