// What R calls each value of an option. The first is the default.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

#include "base/paths.h"
#include "statistics/missing.h"
#include "statistics/rbo.h"
#include "weigh/plan.h"
#include "weigh/weigher.h"

namespace weightedtau {

template <class Value, std::size_t Count>
using Names = std::array<std::pair<std::string_view, Value>, Count>;

template <class Value, std::size_t Count>
std::optional<Value> find_name(std::string_view wanted, const Names<Value, Count>& names) {
  for (const auto& [name, value] : names) {
    if (name == wanted) return value;
  }
  return std::nullopt;
}

// As R's pmatch(): also a prefix of only one name.
template <class Value, std::size_t Count>
std::optional<Value> match_name(std::string_view wanted, const Names<Value, Count>& names) {
  std::optional<Value> found = find_name(wanted, names);
  if (found || wanted.empty()) return found;
  for (const auto& [name, value] : names) {
    if (name.substr(0, wanted.size()) != wanted) continue;
    if (found) return std::nullopt;
    found = value;
  }
  return found;
}

constexpr Names<Statistic, 3> kStatistics = {
    {{"tau", Statistic::tau}, {"gamma", Statistic::gamma}, {"somers", Statistic::somers}}};

constexpr Names<Statistic, 4> kApVariants = {{{"weighted", Statistic::tau},
                                              {"a", Statistic::ap_a},
                                              {"b", Statistic::ap_b},
                                              {"average", Statistic::ap_average}}};

constexpr Names<RboPlan::Ties, 3> kRboTies = {
    {{"a", RboPlan::Ties::a}, {"b", RboPlan::Ties::b}, {"w", RboPlan::Ties::w}}};

constexpr Names<RboPlan::Bound, 3> kRboBounds = {{{"extrapolated", RboPlan::Bound::extrapolated},
                                                  {"min", RboPlan::Bound::min},
                                                  {"max", RboPlan::Bound::max}}};

constexpr Names<Weigher::Curve, 4> kCurves = {{{"hyperbolic", Weigher::Curve::hyperbolic},
                                               {"logarithmic", Weigher::Curve::logarithmic},
                                               {"quadratic", Weigher::Curve::quadratic},
                                               {"constant", Weigher::Curve::constant}}};

constexpr Names<Combine, 2> kCombinations = {
    {{"additive", Combine::additive}, {"multiplicative", Combine::multiplicative}}};

constexpr Names<std::array<bool, 2>, 3> kRanksBy = {
    {{"both", {true, true}}, {"x", {true, false}}, {"y", {false, true}}}};

constexpr Names<TieWeight, 2> kTieWeights = {
    {{"lexicographic", TieWeight::own}, {"average", TieWeight::mean}}};

constexpr Names<Weigher::Tails, 2> kTails = {
    {{"top", Weigher::Tails::top}, {"both", Weigher::Tails::both}}};

constexpr Names<bool, 2> kMustMerge = {{{"auto", false}, {"merge", true}}};

// For a pair. Where a table loses its incomplete rows as a whole, R has dropped them.
constexpr Names<Missing, 7> kUses = {{{"everything", Missing::propagate},
                                      {"all.obs", Missing::propagate},
                                      {"complete.obs", Missing::drop_item},
                                      {"na.or.complete", Missing::drop_item},
                                      {"pairwise.complete.obs", Missing::drop_item},
                                      {"na.last", Missing::rank_last},
                                      {"union", Missing::drop_if_in_both}}};

constexpr Names<CpuPath, 3> kCpuPaths = {
    {{"avx2", CpuPath::avx2}, {"sse42", CpuPath::sse42}, {"portable", CpuPath::portable}}};

constexpr Names<Path, kPathCount> kPaths = {{{"item_masks", Path::item_masks},
                                             {"clumps", Path::clumps},
                                             {"pair_clumps", Path::pair_clumps},
                                             {"fixed_width_hash", Path::fixed_width_hash},
                                             {"closed_gap", Path::closed_gap},
                                             {"one_tree", Path::one_tree},
                                             {"untied_sums", Path::untied_sums},
                                             {"few_ties", Path::few_ties},
                                             {"product_tree", Path::product_tree},
                                             {"sparse_draws", Path::sparse_draws},
                                             {"untied_halves", Path::untied_halves},
                                             {"untied_lists", Path::untied_lists},
                                             {"unit_diagonal", Path::unit_diagonal}}};

}  // namespace weightedtau
