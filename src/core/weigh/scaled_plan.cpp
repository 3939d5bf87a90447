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
  std::vector<const double**> tables = {&plan_.item_weights};
  if (plan_.item_weights == nullptr) {
    n = static_cast<std::size_t>(std::min(static_cast<double>(n), plan_.weigher.top_k));
    tables = {&plan_.weigher.table};
    if (plan_.upper) tables.push_back(&plan_.upper->table);
  }
  if (n == 0) return;
  double largest = 0;
  for (const double** table : tables)
    largest = std::max(largest, *std::max_element(*table, *table + n));
  if (largest == 0) return;

  // An even power of two changes no digit, even of a square root.
  exponent_ = (kTargetExponent - std::ilogb(largest)) / 2 * 2;
  for (std::size_t i = 0; i < tables.size(); ++i) {
    tables_[i] = Buffer<double>(n);
    const double* const given = std::exchange(*tables[i], tables_[i].data());
    team.for_blocks(n, [&](std::size_t begin, std::size_t end) {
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
