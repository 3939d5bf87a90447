#include "weigh/by_counting.h"

#include <utility>

#include "base/buffer_fill.h"

namespace weightedtau {

void for_each_tally(Pairing pairing, const Plan& plan, bool keep_items, const Team& team,
                    const std::function<void(const Tally&, const Weigher&)>& visit) {
  const auto count = [&](Pairing own, Partners partners, Weigher weigher) {
    CountingSpace space = std::move(own.space);
    Orders orders = find_orders(std::move(own), &partners, team);
    Buffer<double> table;
    if (plan.item_weights != nullptr) {
      table = arrange_item_weights(plan.item_weights, orders, team);
      weigher = Weigher::of_table(table.data());
    }
    if (!keep_items) orders.items = {};
    visit(Tally(std::move(orders), partners, team, std::move(space)), weigher);
  };
  if (plan.upper) {
    const auto copy = [&](const Buffer<Index>& of) { return copy_of(of.data(), of.size(), team); };
    count({copy(pairing.x_labels), pairing.ties, copy(pairing.items)}, kPartnersBelow, *plan.upper);
  }
  count(std::move(pairing), plan.asymmetric ? kPartnersAbove : kAllPartners, plan.weigher);
}

}  // namespace weightedtau
