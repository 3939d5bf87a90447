// Rows as pairs of levels. A sample that repeats or omits rows keeps this order, and needs no sort.
#pragma once

#include <array>
#include <cstddef>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/team.h"
#include "sort/pairing.h"
#include "sort/sort.h"
#include "sort/ties.h"

namespace weightedtau {

// In the order of the vector that ranks, "own", with its ties broken by the other.
struct OrderedRows {
  struct Row {
    Index level;
    Index unit;  // a sample has this row as often as it has that unit
  };
  struct PairedRow {
    std::array<Index, 2> levels;  // own and other
    Index unit;
  };

  Buffer<PairedRow> rows;
  Buffer<Row> across;  // the rows again, in the order of the other vector
  Index own_levels = 0;
  Index other_levels = 0;
  bool has_equal_rows = false;  // in both vectors
  Buffer<double> weights{};     // by position, if the rows have their own
};

// In linear time. Without `units` each row is its own. `weights` may be null too.
inline OrderedRows order_rows(const Column& own, const Column& other, const Index* units,
                              const double* weights, const Team& team) {
  const std::size_t n = own.size();
  OrderedRows ordered{Buffer<OrderedRows::PairedRow>(n), Buffer<OrderedRows::Row>(n)};
  const auto row_at = [=](std::size_t position, Index row, const Column& column, Index& levels) {
    levels += first_position(column.labels[row]) == position ? 1 : 0;
    return OrderedRows::Row{levels - 1, units != nullptr ? units[row] : row};
  };
  Buffer<Index> rows = items_in_order(other, team);
  Buffer<Index> other_level(n);
  team.for_each_in_order(n, [&](std::size_t i) {
    ordered.across[i] = row_at(i, rows[i], other, ordered.other_levels);
    other_level[rows[i]] = ordered.across[i].level;
  });
  rows = pair_columns(other, own, true, team).items;
  team.for_each_in_order(n, [&](std::size_t i) {
    const auto [level, unit] = row_at(i, rows[i], own, ordered.own_levels);
    ordered.rows[i] = {{level, other_level[rows[i]]}, unit};
    if (i > 0 && ordered.rows[i].levels == ordered.rows[i - 1].levels)
      ordered.has_equal_rows = true;
  });
  ordered.weights = gather(weights, rows.data(), n, team);
  return ordered;
}

}  // namespace weightedtau
