#include "weigh/by_counting.h"

#include <utility>

#include "base/buffer_fill.h"
#include "weigh/by_joint_ties.h"
#include "weigh/item_weights.h"

namespace weightedtau {

void for_each_tally(Pairing pairing, const Plan& plan, bool keep_items, const Team& team,
                    const std::function<void(const Tally&, const Weigher&)>& visit) {
  const auto count = [&](Pairing own, Partners partners, Weigher weigher) {
    Orders orders = find_orders(std::move(own), &partners, team);
    Buffer<double> table;
    if (plan.item_weights != nullptr) {
      table = arrange_item_weights(plan.item_weights, orders, team);
      weigher = Weigher::of_table(table.data());
    }
    if (!keep_items) orders.items = {};
    visit(Tally(std::move(orders), partners, team), weigher);
  };
  if (plan.upper) {
    const auto copy = [&](const Buffer<Index>& of) { return copy_of(of.data(), of.size(), team); };
    count({copy(pairing.x_labels), pairing.ties, copy(pairing.items)}, kPartnersBelow, *plan.upper);
  }
  count(std::move(pairing), plan.asymmetric ? kPartnersAbove : kAllPartners, plan.weigher);
}

PairsByAxis weigh_by_counting(Pairing pairing, const Plan& plan, const Team& team) {
  if (const auto by_cells = weigh_by_joint_ties(pairing, plan, team)) return *by_cells;
  PairsByAxis pairs;
  const auto add = [&](const Tally& tally, const Weigher& weigher) {
    for (const Axis axis : {kX, kY}) {
      if (!plan.ranks_by[axis]) continue;
      const RankWeights weights(weigher, tally.ties(axis), plan.tie_weight, team);
      pairs[axis] += tally.weigh(axis, weights, team);
    }
  };
  for_each_tally(std::move(pairing), plan, false, team, std::cref(add));
  return pairs;
}

}  // namespace weightedtau
