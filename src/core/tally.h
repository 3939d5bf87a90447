// Each item's partners of each kind, and their sums under additive weights.
#ifndef WEIGHTEDTAU_CORE_TALLY_H
#define WEIGHTEDTAU_CORE_TALLY_H

#include <array>
#include <cstddef>

#include "buffer.h"
#include "orders.h"
#include "pair_weights.h"
#include "team.h"
#include "weights.h"

namespace weightedtau {

// The partners of consecutive positions of one order. A null pointer stands for zeros.
struct PartnerCounts {
  const Index* concordant = nullptr;
  const Index* discordant = nullptr;
  std::array<const Index*, 2> tied_only{};  // by axis
  const Index* tied_both = nullptr;

  // The counts of the i-th of those positions.
  PairWeights at(std::size_t i) const;
};

class Tally {
 public:
  using Spare = std::array<std::array<Index, kBatch>, 4>;

  // The orders must have been found for the same partners. Their `x_position` is used up.
  Tally(Orders orders, Partners partners, const Team& team);

  std::size_t size() const { return orders_.n; }
  const Runs& ties(Axis axis) const { return orders_.ties[axis]; }

  // For at most kBatch positions. The result points into `spare` and into this object.
  PartnerCounts counts(Axis axis, std::size_t begin, std::size_t end, Spare& spare) const;

  // The sum of weight times count over some positions, on this thread, or over all.
  PairWeights weigh(Axis axis, const RankWeights& weights, std::size_t begin,
                    std::size_t end) const;
  PairWeights weigh(Axis axis, const RankWeights& weights, const Team& team) const;

 private:
  Orders orders_;
  Partners partners_;
  CpuPath cpu_;
  std::array<Buffer<Index>, 2> discordant_;
};

}  // namespace weightedtau

#endif
