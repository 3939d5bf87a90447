// From the ties and the pair weights to a value, or to the reason why there is none.
#pragma once

#include <cmath>
#include <cstddef>

#include "base/buffer.h"
#include "base/simd.h"
#include "sort/ties.h"
#include "weigh/pair_weights.h"
#include "weigh/plan.h"

namespace weightedtau {

// Why a correlation is undefined.
enum class Status { ok, missing, too_few, constant_x, constant_y, zero_norm, empty_x, empty_y };

struct Outcome {
  Status status = Status::ok;
  double value = kUndefined;
};

// The size of the first tie, or 1. That tells whether there is any, and whether it has all items.
inline Index first_tie_size(const Runs& ties) { return ties.empty() ? 1 : ties[0].size(); }

// `ok` unless the ties alone rule the correlation out. Each vector gives the size of some tie.
inline Status check_ties(std::size_t n, Index x_tie, Index y_tie, const Plan& plan) {
  if (n < 2) return Status::too_few;
  if (x_tie == n) return Status::constant_x;
  const bool allows_constant_y = plan.statistic == Statistic::somers ||
                                 (plan.statistic == Statistic::ap_a && !plan.ranks_by[kX]);
  if (y_tie == n && !allows_constant_y) return Status::constant_y;
  return Status::ok;
}

// The correlation under the ranking of one axis, or NaN. Only AP's "a" needs the `total` weight.
WEIGHTEDTAU_INLINE inline double value_of(const PairWeights& pairs, Statistic statistic, Axis axis,
                                          double total) {
  switch (statistic) {
    case Statistic::gamma:
      return pairs.net_over(pairs.untied());
    case Statistic::somers:
      return pairs.net_over(pairs.untied() + pairs.tied_only[kY]);
    case Statistic::ap_a:
      return pairs.net_over(total);
    case Statistic::ap_b: {
      // An item above in this ranking and tied in the other vector counts against.
      const PairWeights strict{pairs.concordant, pairs.discordant + pairs.tied_only[other(axis)]};
      return strict.net_over(strict.untied());
    }
    case Statistic::tau:
    case Statistic::ap_average:
      break;
  }
  return pairs.tau();
}

// Each ranking's correlation is normalised by itself, and then they are averaged.
WEIGHTEDTAU_INLINE inline Outcome outcome_of(const PairsByAxis& pairs, const Plan& plan,
                                             std::size_t n, bool has_ties) {
  const double value = plan.average([&](Axis axis) WEIGHTEDTAU_INLINE {
    // AP's weights add up to n - 1. Without ties, their sum rounds as C and D did.
    const double total = has_ties ? static_cast<double>(n - 1) : pairs[axis].untied();
    return value_of(pairs[axis], plan.statistic, axis, total);
  });
  return {std::isnan(value) ? Status::zero_norm : Status::ok, value};
}

}  // namespace weightedtau
