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

// The weights of n positions, in the weigher's table or in `spare`. `level_sizes` has the size of
// each level at its first position, or is null if there are no ties.
inline const double* weigh_positions(const Weigher& weigher, TieWeight rule, std::size_t n,
                                     const std::uint8_t* level_sizes, double* spare, CpuPath cpu) {
  const double* const own = weigher.among(n).weights(0, n, spare, cpu);
  if (rule == TieWeight::own || level_sizes == nullptr) return own;
  for (std::size_t first = 0; first < n; first += level_sizes[first]) {
    const Index size = level_sizes[first];
    const Index count = rule == TieWeight::first ? 1 : size;
    double weight = std::accumulate(own + first, own + first + count, 0.0) / count;
    if (rule == TieWeight::within) weight = weight_within(make_run(first, first + size), weight);
    std::fill_n(spare + first, size, weight);
  }
  return spare;
}

// A ranking with the weights of its positions, which serves all of its pairs.
template <std::size_t Words>
struct ShortRanking {
  using Weights = std::array<double, ItemMasks<Words>::kMostItems>;

  ItemMasks<Words> masks;
  const double* lower;
  const double* upper;
  const double* within;  // of the pairs inside a tie, if the plan needs them
  std::array<Weights, 2> spare;

  void fill(const std::uint8_t* firsts, std::size_t n, std::size_t with_score, const Plan& plan,
            CpuPath cpu) {
    masks.fill(firsts, n, with_score);
    const std::uint8_t* const sizes = has_ties() ? masks.level_sizes.data() : nullptr;
    lower = weigh_positions(plan.weigher, plan.tie_weight, n, sizes, spare[0].data(), cpu);
    upper = plan.upper
                ? weigh_positions(*plan.upper, plan.tie_weight, n, sizes, spare[1].data(), cpu)
                : lower;
    // Such a plan has no upper weigher, which leaves its table free.
    if (plan.weighs_within_ties())
      within = weigh_positions(plan.weigher, TieWeight::within, n, sizes, spare[1].data(), cpu);
  }

  bool has_ties() const { return masks.largest_level > 1; }
};

// Two rankings, with the items that they keep.
template <std::size_t Words, class Kept>
struct ShortPair {
  const ShortRanking<Words>& x;
  const ShortRanking<Words>& y;
  Kept kept;
  bool may_have_ties;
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

template <class Instructions, bool OneSide, std::size_t Words, class Kept>
WEIGHTEDTAU_INLINE inline void add_by_masks(const ShortPair<Words, Kept>& pair, Partners partners,
                                            const Plan& plan, CpuPath cpu, PackedSums& sums,
                                            LevelSizes& sizes) {
  PackedTally tally;
  const Index n = pair.kept.n;
  if (pair.may_have_ties) {
    count_by_masks<true, OneSide, Instructions>(pair.x.masks, pair.y.masks, pair.kept, partners,
                                                tally, sizes);
  } else {
    count_by_masks<false, OneSide, Instructions>(pair.x.masks, pair.y.masks, pair.kept, partners,
                                                 tally, sizes);
  }
  const auto weigh = [&](Axis axis, const ShortRanking<Words>& own) WEIGHTEDTAU_INLINE {
    const double* weights = partners.above != 0 ? own.lower : own.upper;
    // The weights of the first positions stay, unless ties share them or the bottom counts.
    typename ShortRanking<Words>::Weights spare;
    if (Kept::kDrops &&
        (plan.tie_weight != TieWeight::own || plan.weigher.tails != Weigher::Tails::top)) {
      const Weigher& weigher = partners.above != 0 || !plan.upper ? plan.weigher : *plan.upper;
      weights =
          weigh_positions(weigher, plan.tie_weight, n,
                          pair.may_have_ties ? sizes[axis].data() : nullptr, spare.data(), cpu);
    }
    const auto kinds_at = [kinds = tally[axis].data()](std::size_t i) WEIGHTEDTAU_INLINE {
      return kinds[i] & FourCounts{0x7f, 0x7f << 8, 0x7f << 16, 0x7f << 24};
    };
    std::array<double, 4> found = sum_kinds<Instructions>(weights, n, kinds_at);
    if constexpr (OneSide) {
      const std::size_t tied_in_own = 2 + axis;
      if (plan.weighs_within_ties() && found[tied_in_own] > 0) {
        const double* const within = Kept::kDrops
                                         ? weigh_positions(plan.weigher, TieWeight::within, n,
                                                           sizes[axis].data(), spare.data(), cpu)
                                         : own.within;
        found[tied_in_own] = sum_kinds<Instructions>(within, n, kinds_at)[tied_in_own];
      }
      for (std::size_t kind = 0; kind < found.size(); ++kind) sums[axis][kind] += found[kind];
    } else {
      sums[axis] = found;
    }
  };
  if (plan.ranks_by[kX]) weigh(kX, pair.x);
  if (plan.ranks_by[kY]) weigh(kY, pair.y);
}

// Under each ranking that the plan uses.
template <class Instructions, std::size_t Words, class Kept>
WEIGHTEDTAU_INLINE inline void weigh_by_masks(const ShortPair<Words, Kept>& pair, const Plan& plan,
                                              CpuPath cpu, PackedSums& sums, LevelSizes& sizes) {
  sums = {};
  if (!plan.asymmetric)
    return add_by_masks<Instructions, false>(pair, kAllPartners, plan, cpu, sums, sizes);
  for (int side = plan.upper ? 0 : 1; side < 2; ++side)
    add_by_masks<Instructions, true>(pair, side == 0 ? kPartnersBelow : kPartnersAbove, plan, cpu,
                                     sums, sizes);
}

}  // namespace weightedtau
