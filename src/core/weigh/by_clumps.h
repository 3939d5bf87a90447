// Sums additive weights over the counts of clumps, with the same bits as over those of items.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "base/buffer.h"
#include "base/paths.h"
#include "base/simd.h"
#include "base/team.h"
#include "count/clumps.h"
#include "count/partners.h"
#include "sort/collapsed.h"
#include "sort/ties.h"
#include "weigh/batch_sums.h"
#include "weigh/pair_weights.h"
#include "weigh/plan.h"
#include "weigh/weigher.h"

namespace weightedtau {

// An item's concordant and discordant partners, and those tied only in the own and only in the
// other vector. `total` counts all the partners of the clump's first item.
inline FourCounts kinds_of(const ClumpCounts* clump, Index total, Partners partners) {
  const Index copies = partners.below * (clump[1].first - clump->first - 1);
  FourCounts kinds;
  load(kinds, clump);
  kinds[0] = total - copies - clump->discordant - clump->tied_in_own - clump->tied_in_other;
  return kinds;
}

// From the weights of those four kinds.
inline PairWeights as_pair_weights(Axis axis, const std::array<double, 4>& kinds) {
  PairWeights pairs{kinds[0], kinds[1]};
  pairs.tied_only[axis] = kinds[2];
  pairs.tied_only[other(axis)] = kinds[3];
  return pairs;
}

// For the positions [begin, end) of one order, at most kBatch of them.
inline PairWeights weigh_clump_batch(const Buffer<ClumpCounts>& clumps, Partners partners,
                                     Axis axis, Run positions, const double* weights,
                                     const Team& team) {
  // 1. Find the clump of the first position.
  const Run all = {0, clumps[clumps.size() - 1].first};
  const auto kinds = [=](const ClumpCounts* clump) {
    return kinds_of(clump, partners.within(all, clump->first), partners);
  };
  const ClumpCounts* clump =
      std::partition_point(clumps.data(), clumps.data() + clumps.size(),
                           [=](const ClumpCounts& one) { return one.first <= positions.begin; }) -
      1;

  // 2. Write each clump's counts where it begins, over those of any empty one. Clumps of the sizes
  // 2, 1 and 3 leave the `starts` 0 0 2 3 0 0.
  std::array<FourCounts, kBatch> counts;
  std::array<std::uint16_t, kBatch> starts{};
  counts[0] = kinds(clump);
  for (++clump; clump->first < positions.end; ++clump) {
    const Index start = clump->first - positions.begin;
    starts[start] = start;
    counts[start] = kinds(clump);
  }

  // 3. Each position takes the counts at the largest start so far, which needs no branch.
  std::array<double, 4> total{};
  run_on(team.cpu(), [=, &total, counts = counts.data(),
                      starts = starts.data()](auto instructions) WEIGHTEDTAU_INLINE {
    const auto kinds_at = [=, start = Index{0}](std::size_t i) mutable {
      start = std::max<Index>(start, starts[i]);
      return counts[start];
    };
    total = sum_kinds<decltype(instructions)>(weights, positions.size(), kinds_at);
  });
  return as_pair_weights(axis, total);
}

// The pair weights under each ranking that the plan uses, but for `tied_both`.
inline PairsByAxis weigh_by_clumps(const CollapsedPairing& pairing, const Plan& plan,
                                   const Team& team) {
  const auto weigh = [&](Partners partners, const Weigher& weigher) {
    const std::array<Buffer<ClumpCounts>, 2> clumps = count_clumps(pairing, partners, team.cpu());
    const auto batch = [&](Axis axis, std::size_t begin, std::size_t end, const double* weights) {
      return weigh_clump_batch(clumps[axis], partners, axis, make_run(begin, end), weights, team);
    };
    return sum_batches(pairing.items(), pairing.columns[kX]->ties, pairing.columns[kY]->ties, plan,
                       weigher, team, batch);
  };
  PairsByAxis pairs;
  if (plan.upper) pairs = weigh(kPartnersBelow, *plan.upper);
  pairs += weigh(plan.asymmetric ? kPartnersAbove : kAllPartners, plan.weigher);
  return pairs;
}

}  // namespace weightedtau
