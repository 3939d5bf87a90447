// The one order in which additive weights are summed, so that no way of counting changes a bit.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

#include "base/simd.h"
#include "base/team.h"
#include "sort/ties.h"
#include "weigh/pair_weights.h"
#include "weigh/plan.h"
#include "weigh/weigher.h"

namespace weightedtau {

// Within a batch, position i is added to lane i % kLanes, whatever the width of the vectors. The
// lanes are then added up in order, and last come the positions of an incomplete round.
constexpr std::size_t kLanes = 4;

// The sum of weights[i] * kinds_at(i) over one batch. Here a vector holds four kinds of partner,
// and each lane has one.
template <class Instructions, class KindsAt>
WEIGHTEDTAU_INLINE inline std::array<double, 4> sum_kinds(const double* weights, std::size_t n,
                                                          KindsAt kinds_at) {
  using Doubles = typename Instructions::Doubles;
  constexpr std::size_t kParts = 4 * sizeof(double) / sizeof(Doubles);
  using Sums = std::array<Doubles, kParts>;
  const auto add = [&](Sums& sums, std::size_t i) WEIGHTEDTAU_INLINE {
    Instructions::add_multiples(sums, weights[i], kinds_at(i));
  };
  std::array<Sums, kLanes> lanes{};
  std::size_t i = 0;
  for (; i + kLanes <= n; i += kLanes) {
#pragma GCC unroll 4
    for (std::size_t lane = 0; lane < kLanes; ++lane) add(lanes[lane], i + lane);
  }
  Sums sums;
  for (std::size_t part = 0; part < kParts; ++part)
    sums[part] = lanes[0][part] + lanes[1][part] + lanes[2][part] + lanes[3][part];
  for (; i < n; ++i) add(sums, i);
  std::array<double, 4> total;
  store(total.data(), sums);
  return total;
}

// Adds up weigh_batch(axis, begin, end, weights) over n positions, a block at a time, under each
// ranking that the plan uses.
template <class WeighBatch>
PairsByAxis sum_batches(std::size_t n, const Runs& x_ties, const Runs& y_ties, const Plan& plan,
                        const Weigher& weigher, const Team& team, const WeighBatch& weigh_batch) {
  const bool is_ap = plan.statistic == Statistic::ap_a || plan.statistic == Statistic::ap_average;
  const auto ranked = [&](TieWeight rule, bool is_needed) {
    const auto of = [&](Axis axis, const Runs& ties) {
      return RankWeights(weigher, ties, is_needed && plan.ranks_by[axis] ? rule : TieWeight::own,
                         team, is_ap);
    };
    return std::array{of(kX, x_ties), of(kY, y_ties)};
  };
  const std::array<RankWeights, 2> weights = ranked(plan.tie_weight, true);
  const std::array<RankWeights, 2> within = ranked(TieWeight::within, plan.weighs_within_ties());
  std::vector<PairsByAxis> blocks(count_blocks(n));
  team.for_blocks(n, [&](std::size_t begin, std::size_t end) {
    alignas(64) std::array<double, kBatch> spare_own, spare_shared;
    PairsByAxis sums;
    for (std::size_t from = begin; from < end; from += kBatch) {
      const std::size_t to = std::min(end, from + kBatch);
      const double* const own = weigher.weights(from, to, spare_own.data(), team.cpu());
      for (const Axis axis : {kX, kY}) {
        if (!plan.ranks_by[axis]) continue;
        const double* const shared = weights[axis].share(own, from, to, spare_shared.data());
        PairWeights pairs = weigh_batch(axis, from, to, shared);
        if (plan.weighs_within_ties() && pairs.tied_only[axis] > 0) {
          const double* const inside = within[axis].share(own, from, to, spare_shared.data());
          pairs.tied_only[axis] = weigh_batch(axis, from, to, inside).tied_only[axis];
        }
        sums[axis] += pairs;
      }
    }
    blocks[begin / kBlock] = sums;
  });
  PairsByAxis total;
  for (const PairsByAxis& block : blocks) total += block;
  return total;
}

}  // namespace weightedtau
