#include "weigh/scaled_plan.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

namespace weightedtau {
namespace {

// The largest weight is brought to about 2 to this power, which leaves most room below it.
constexpr int kTargetExponent = 400;

}  // namespace

bool has_extreme(const double* weights, std::size_t n) {
  return std::any_of(weights, weights + n, [](double weight) {
    return weight > 0x1p100 || (weight > 0 && weight < 0x1p-100);
  });
}

void ScaledPlan::scale(std::size_t n, const Team& team) {
  // Each table, with the length that is used of it.
  std::vector<std::pair<const double**, std::size_t>> tables;
  const auto add = [&](Weigher& weigher) {
    tables.emplace_back(&weigher.table,
                        static_cast<std::size_t>(std::min(static_cast<double>(n), weigher.top_k)));
  };
  if (plan_.item_weights != nullptr) {
    tables.emplace_back(&plan_.item_weights, n);
  } else {
    add(plan_.weigher);
    if (plan_.upper) add(*plan_.upper);
  }
  double largest = 0;
  for (const auto& [table, size] : tables) {
    for (std::size_t at = 0; at < size; ++at) largest = std::max(largest, (*table)[at]);
  }
  if (largest == 0) return;

  // An even power of two changes no digit, even of a square root.
  exponent_ = (kTargetExponent - std::ilogb(largest)) / 2 * 2;
  for (std::size_t i = 0; i < tables.size(); ++i) {
    tables_[i] = Buffer<double>(tables[i].second);
    const double* const given = std::exchange(*tables[i].first, tables_[i].data());
    team.for_blocks(tables_[i].size(), [&](std::size_t begin, std::size_t end) {
      for (std::size_t at = begin; at < end; ++at)
        tables_[i][at] = std::ldexp(given[at], exponent_);
    });
  }
}

PairWeights ScaledPlan::unscaled(PairWeights pairs) const {
  if (exponent_ == 0) return pairs;
  const int exponent = plan_.combine == Combine::additive ? exponent_ : 2 * exponent_;
  for (double* weight : {&pairs.concordant, &pairs.discordant, &pairs.tied_only[kX],
                         &pairs.tied_only[kY], &pairs.tied_both}) {
    *weight = std::ldexp(*weight, -exponent);
  }
  return pairs;
}

}  // namespace weightedtau
