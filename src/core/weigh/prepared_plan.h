// A plan together with the tables of weights that it was given for some work.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/team.h"
#include "sort/ties.h"
#include "weigh/pair_weights.h"
#include "weigh/plan.h"
#include "weigh/weigher.h"

namespace weightedtau {

// Whether any of the weights is so large or small that a plan with it needs scaling.
inline bool has_extreme(const double* weights, std::size_t n) {
  return std::any_of(weights, weights + n, [](double weight) {
    return weight > 0x1p100 || (weight > 0 && weight < 0x1p-100);
  });
}

struct PreparedPlan {
  Plan plan;
  std::array<Buffer<double>, 2> tables{};
  int exponent = 0;  // of the power of two by which the weight of a pair was scaled

  // Pair weights that were found under `plan`, in the units of the given weights.
  PairWeights unscaled(PairWeights pairs) const {
    if (exponent == 0) return pairs;
    for (double* weight : {&pairs.concordant, &pairs.discordant, &pairs.tied_only[kX],
                           &pairs.tied_only[kY], &pairs.tied_both}) {
      *weight = std::ldexp(*weight, -exponent);
    }
    return pairs;
  }
};

// For a plan that is run many times: works out the weights of n positions once.
inline PreparedPlan tabulate_weights(const Plan& plan, std::size_t n, const Team& team) {
  if (plan.item_weights != nullptr || plan.weigher.from(Weigher::Tails::top).covers(n))
    return {plan};
  PreparedPlan tabulated{plan, {plan.weigher.tabulate(n, team)}};
  tabulated.plan.weigher = Weigher::of_table(tabulated.tables[0].data()).from(plan.weigher.tails);
  return tabulated;
}

// The plan for one set of n items. Its weigher learns their number. And since a correlation does
// not depend on the scale of the weights, but their products and sums can overflow or underflow,
// extreme weights are scaled.
inline PreparedPlan fit_plan(const Plan& given, std::size_t n, const Team& team) {
  PreparedPlan scaled{given};
  scaled.plan.weigher.items = n;
  if (!given.has_extreme_weights) return scaled;
  Plan& plan = scaled.plan;
  const bool by_item = plan.item_weights != nullptr;
  struct Table {
    const double** weights;
    std::size_t used;  // the upper weigher may stop at top_k where the other has been tabulated
  };
  std::vector<Table> tables = {by_item ? Table{&plan.item_weights, n}
                                       : Table{&plan.weigher.table, plan.weigher.count_weighed(n)}};
  if (plan.upper) tables.push_back({&plan.upper->table, plan.upper->count_weighed(n)});
  double largest = 0;
  for (const Table table : tables) {
    for (std::size_t at = 0; at < table.used; ++at)
      largest = std::max(largest, (*table.weights)[at]);
  }
  if (largest == 0) return scaled;

  // The largest becomes about 2^400, which leaves most room below it. An even power of two changes
  // no digit, even of a square root.
  const int exponent = (400 - std::ilogb(largest)) / 2 * 2;
  for (std::size_t i = 0; i < tables.size(); ++i) {
    const double* const weights = *tables[i].weights;
    scaled.tables[i] = buffer_of<double>(
        tables[i].used, team, [=](std::size_t at) { return std::ldexp(weights[at], exponent); });
    *tables[i].weights = scaled.tables[i].data();
  }
  scaled.exponent = plan.combine == Combine::additive ? exponent : 2 * exponent;
  return scaled;
}

}  // namespace weightedtau
