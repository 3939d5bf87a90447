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
enum class Status { ok, missing, too_few, constant_x, constant_y, zero_norm, tied_x, tied_y };

struct Outcome {
  Status status = Status::ok;
  double value = kUndefined;
};

// The size of the first tie, or 1. That tells whether there is any, and whether it has all items.
inline Index first_tie_size(const Runs& ties) { return ties.empty() ? 1 : ties[0].size(); }

// `ok` unless the ties alone rule the correlation out. Each vector gives the size of some tie.
inline Status check_ties(std::size_t n, Index x_tie, Index y_tie, const Plan& plan) {
  // Variant "a" needs an untied truth: the vector that does not supply the positions.
  if (plan.statistic == Statistic::ap_a && !plan.allows_copies) {
    if (plan.ranks_by[kY] && x_tie > 1) return Status::tied_x;
    if (plan.ranks_by[kX] && y_tie > 1) return Status::tied_y;
  }
  if (n < 2) return Status::too_few;
  if (x_tie == n) return Status::constant_x;
  const bool allows_constant_y =
      plan.statistic == Statistic::ap_a || plan.statistic == Statistic::somers;
  if (y_tie == n && !allows_constant_y) return Status::constant_y;
  return Status::ok;
}

// The correlation of n items under the ranking of one axis, or NaN.
WEIGHTEDTAU_INLINE inline double value_of(const PairWeights& pairs, Statistic statistic, Axis axis,
                                          std::size_t n) {
  switch (statistic) {
    case Statistic::gamma:
      return pairs.net_over(pairs.untied());
    case Statistic::somers:
      return pairs.net_over(pairs.untied() + pairs.tied_only[kY]);
    case Statistic::ap_a: {
      // Without ties the weights add up to n - 1, and their sum rounds as C and D did.
      if (pairs.tied_only[axis] == 0) return pairs.net_over(pairs.untied());
      const double copies =
          pairs.tied_both / (pairs.untied() + pairs.tied_only[axis] + pairs.tied_both);
      return pairs.net_over(static_cast<double>(n - 1) * (1 - copies));
    }
    case Statistic::ap_b: {
      // An item above in this ranking and tied in the other vector counts against.
      const PairWeights strict{pairs.concordant, pairs.discordant + pairs.tied_only[other(axis)]};
      return strict.net_over(strict.untied());
    }
    case Statistic::tau:
      break;
  }
  return pairs.tau();
}

// Each ranking's correlation is normalised by itself, and then they are averaged.
WEIGHTEDTAU_INLINE inline Outcome outcome_of(const PairsByAxis& pairs, const Plan& plan,
                                             std::size_t n) {
  const double value = plan.average(
      [&](Axis axis) WEIGHTEDTAU_INLINE { return value_of(pairs[axis], plan.statistic, axis, n); });
  return {std::isnan(value) ? Status::zero_norm : Status::ok, value};
}

}  // namespace weightedtau
