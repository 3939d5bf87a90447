// From a pairing to the tallies that additive weights are summed over.
#pragma once

#include <utility>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/team.h"
#include "count/orders.h"
#include "count/partners.h"
#include "sort/sort.h"
#include "weigh/pair_weights.h"
#include "weigh/plan.h"
#include "weigh/tally.h"
#include "weigh/weigher.h"

namespace weightedtau {

// An additive weight belongs to one item, so it counts once for each of that item's partners.
// Calls visit(tally, weigher) once, or for an asymmetric plan once for each side of a pair. The
// results of the visits add up. The tallies know their items only if `keep_items`.
template <class Visit>
void for_each_tally(Pairing pairing, const Plan& plan, bool keep_items, const Team& team,
                    const Visit& visit) {
  const auto count = [&](Pairing own, Partners partners, const Weigher& weigher) {
    Orders orders = find_orders(std::move(own), &partners, team);
    const Buffer<double> table = arrange_item_weights(plan.item_weights, orders, team);
    if (!keep_items) orders.items = {};
    visit(Tally(std::move(orders), partners, team),
          table.empty() ? weigher : Weigher::of_table(table.data()));
  };
  if (plan.upper) {
    const auto copy = [&](const Buffer<Index>& of) { return copy_of(of.data(), of.size(), team); };
    count({copy(pairing.x_labels), pairing.ties, false, copy(pairing.items)}, kPartnersBelow,
          *plan.upper);
  }
  count(std::move(pairing), plan.asymmetric ? kPartnersAbove : kAllPartners, plan.weigher);
}

// The pair weights under each ranking that the plan uses.
inline PairsByAxis weigh_by_counting(Pairing pairing, const Plan& plan, const Team& team) {
  PairsByAxis pairs;
  const auto add = [&](const Tally& of, const Weigher& by) { pairs += of.weigh(plan, by); };
  for_each_tally(std::move(pairing), plan, false, team, add);
  return pairs;
}

}  // namespace weightedtau
