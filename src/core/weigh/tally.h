// Each item's partners of each kind, and their sums under additive weights.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include "base/buffer.h"
#include "base/team.h"
#include "count/orders.h"
#include "count/partners.h"
#include "sort/ties.h"
#include "weigh/pair_weights.h"
#include "weigh/plan.h"
#include "weigh/weigher.h"

namespace weightedtau {

// The partners of consecutive positions of one order. The three counts of ties overlap: each of
// the first two includes the third. They are null if neither vector has ties.
struct PartnerCounts {
  Axis axis;
  Index first_total;  // the partners of the first position
  Index total_step;   // the change from one position to the next; it may wrap
  const Index* discordant;
  const Index* own_ties = nullptr;
  const Index* other_ties = nullptr;
  const Index* joint_ties = nullptr;

  // The disjoint counts of the i-th of those positions.
  PairWeights at(std::size_t i) const;
};

class Tally {
 public:
  // The orders must have been found for the same partners. Their `x_position` is used up.
  Tally(Orders orders, Partners partners, const Team& team);

  std::size_t size() const { return orders_.n; }
  const Runs& ties(Axis axis) const { return orders_.ties[axis]; }
  const Runs& joint_ties(Axis axis) const { return orders_.joint_ties[axis]; }

  // The item at each position, if the orders had them.
  const Index* items(Axis axis) const {
    return axis == kX ? x_items_.data() : orders_.items.data();
  }

  // Calls visit(first, end, counts) for batches of the positions [begin, end).
  template <class Visit>
  void for_batches(Axis axis, std::size_t begin, std::size_t end, const Visit& visit) const {
    Spare spare;
    for (; begin < end; begin += kBatch) {
      const std::size_t stop = std::min(end, begin + kBatch);
      visit(begin, stop, counts(axis, begin, stop, spare));
    }
  }

  // The sum of weight times count over some positions, on this thread.
  PairWeights weigh(Axis axis, const RankWeights& weights, std::size_t begin,
                    std::size_t end) const;

  // The same over all positions, under each ranking that the plan uses.
  PairsByAxis weigh(const Plan& plan, const Weigher& weigher) const;

 private:
  using Spare = std::array<CountBatch, 3>;

  // For at most kBatch positions. The result points into `spare` and into this object.
  PartnerCounts counts(Axis axis, std::size_t begin, std::size_t end, Spare& spare) const;

  Orders orders_;
  Partners partners_;
  const Team& team_;
  Buffer<Index> x_items_;
  std::array<Buffer<Index>, 2> discordant_;
};

}  // namespace weightedtau
