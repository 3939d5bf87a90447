// The two lexicographic orders of the items, by (x, y) and by (y, x), and their ties.
#pragma once

#include <array>
#include <cstddef>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/team.h"
#include "count/partners.h"
#include "count/tie_counts.h"
#include "sort/pairing.h"
#include "sort/sort.h"
#include "sort/ties.h"

namespace weightedtau {

// Items tied in both vectors stand in the same order in both.
struct Orders {
  std::size_t n = 0;
  Buffer<Index> x_position;  // by position in the (y, x) order
  Buffer<Index> items;       // by the same position, if the pairing had them
  std::array<Runs, 2> ties;
  std::array<Runs, 2> joint_ties{};
  std::array<TieCounts, 2> other_ties{};  // by order
};

// Fills `other_ties` only if `partners` is given.
Orders find_orders(Pairing pairing, const Partners* partners, const Team& team);

// Arranges value_at(q), for each position q of the (y, x) order, in the (x, y) order.
template <class T, class ValueAt>
Buffer<T> in_x_order(const Orders& orders, const Team& team, const ValueAt& value_at) {
  Buffer<T> values = scatter_buffer<T>(orders.n, team);
  team.for_each(orders.n, [&](std::size_t q) { values[orders.x_position[q]] = value_at(q); });
  return values;
}

// The items' own weights in the x order, or nothing if they are null. Within a joint tie they are
// sorted, so that the order of the items cannot change the rounding of a sum.
Buffer<double> arrange_item_weights(const double* by_item, const Orders& orders, const Team& team);

}  // namespace weightedtau
