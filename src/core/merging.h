// Weighs pairs with a merge sort (Vigna's Algorithms 1 and 2). It serves every kind of weight.
#ifndef WEIGHTEDTAU_CORE_MERGING_H
#define WEIGHTEDTAU_CORE_MERGING_H

#include "orders.h"
#include "pair_weights.h"
#include "team.h"
#include "weights.h"

namespace weightedtau {

enum class Combine { additive, multiplicative };

// The weights that the better-ranked and the worse-ranked item bring to a pair. They are the same
// object when weights are symmetric. A null `upper` is 0, which gives Algorithm 2.
struct PairWeigher {
  const RankWeights* upper;
  const RankWeights* lower;
  Combine combine;
  bool must_merge;  // or else products take the faster way of products.h
};

// Weighs the pairs under the ranking by `axis`. `positions[a]` maps each position of order a to
// the same item's position in the other order.
PairWeights weigh_by_merging(const Orders& orders, Axis axis,
                             const std::array<const Index*, 2>& positions,
                             const PairWeigher& weigher, const Team& team);

}  // namespace weightedtau

#endif
