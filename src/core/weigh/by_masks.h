// Sums additive weights over the counts from masks, with the same bits as over any other counts.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>

#include "base/paths.h"
#include "base/simd.h"
#include "count/item_masks.h"
#include "count/partners.h"
#include "sort/ties.h"
#include "weigh/batch_sums.h"
#include "weigh/pair_weights.h"
#include "weigh/plan.h"
#include "weigh/weigher.h"

namespace weightedtau {

// A ranking with the weights of its positions, which serves all of its pairs.
template <std::size_t Words>
struct ShortRanking {
  using Weights = std::array<double, ItemMasks<Words>::kMostItems>;

  ItemMasks<Words> masks;
  const double* lower;
  const double* upper;
  std::array<Weights, 2> spare;

  void fill(const std::uint8_t* firsts, std::size_t n, const Plan& plan, CpuPath cpu) {
    masks.fill(firsts, n);
    lower = weigh_positions(plan.weigher, plan.tie_weight, spare[0].data(), cpu);
    upper =
        plan.upper ? weigh_positions(*plan.upper, plan.tie_weight, spare[1].data(), cpu) : lower;
  }

  bool has_ties() const { return masks.largest_level > 1; }

 private:
  const double* weigh_positions(const Weigher& weigher, TieWeight rule, double* shared,
                                CpuPath cpu) const {
    const double* const own = weigher.among(masks.n).weights(0, masks.n, shared, cpu);
    if (rule == TieWeight::own || !has_ties()) return own;
    for (std::size_t first = 0; first < masks.n; first += masks.level_sizes[first]) {
      const Index size = masks.level_sizes[first];
      const Index count = rule == TieWeight::mean ? size : 1;
      std::fill_n(shared + first, size,
                  std::accumulate(own + first, own + first + count, 0.0) / count);
    }
    return shared;
  }
};

// By axis, the weights of the four kinds. Each byte is weighed where it stands, and so comes out
// too large by a power of two.
using PackedSums = std::array<std::array<double, 4>, 2>;

// The pair weights, but for `tied_both`.
WEIGHTEDTAU_INLINE inline PairsByAxis unpack(const PackedSums& sums) {
  const auto of = [](const std::array<double, 4>& kinds) WEIGHTEDTAU_INLINE {
    return PairWeights{kinds[0], kinds[1] * 0x1p-8, {kinds[2] * 0x1p-16, kinds[3] * 0x1p-24}};
  };
  return {of(sums[kX]), of(sums[kY])};
}

template <class Instructions, bool OneSide, std::size_t Words>
WEIGHTEDTAU_INLINE inline void add_by_masks(const ShortRanking<Words>& x,
                                            const ShortRanking<Words>& y, Partners partners,
                                            const Plan& plan, PackedSums& sums) {
  PackedTally tally;
  if (x.has_ties() || y.has_ties()) {
    count_by_masks<true, OneSide, Instructions>(x.masks, y.masks, partners, tally);
  } else {
    count_by_masks<false, OneSide, Instructions>(x.masks, y.masks, partners, tally);
  }
  const auto weigh = [&](Axis axis, const ShortRanking<Words>& own) WEIGHTEDTAU_INLINE {
    const std::array<double, 4> found = sum_kinds<Instructions>(
        partners.above != 0 ? own.lower : own.upper, y.masks.n,
        [kinds = tally[axis].data()](std::size_t i) WEIGHTEDTAU_INLINE {
          return kinds[i] & FourCounts{0x7f, 0x7f << 8, 0x7f << 16, 0x7f << 24};
        });
    if constexpr (OneSide) {
      for (std::size_t kind = 0; kind < found.size(); ++kind) sums[axis][kind] += found[kind];
    } else {
      sums[axis] = found;
    }
  };
  if (plan.ranks_by[kX]) weigh(kX, x);
  if (plan.ranks_by[kY]) weigh(kY, y);
}

// Under each ranking that the plan uses.
template <class Instructions, std::size_t Words>
WEIGHTEDTAU_INLINE inline void weigh_by_masks(const ShortRanking<Words>& x,
                                              const ShortRanking<Words>& y, const Plan& plan,
                                              PackedSums& sums) {
  sums = {};
  if (!plan.asymmetric) return add_by_masks<Instructions, false>(x, y, kAllPartners, plan, sums);
  for (int side = plan.upper ? 0 : 1; side < 2; ++side)
    add_by_masks<Instructions, true>(x, y, side == 0 ? kPartnersBelow : kPartnersAbove, plan, sums);
}

}  // namespace weightedtau
