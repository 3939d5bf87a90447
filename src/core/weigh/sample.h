// A sample that has each row some number of times, as clumps in the order of the rows.
//
// Rows with the (own, other) levels (0, 1), (0, 1), (1, 0) and (2, 2), drawn 1, 2, 0 and 1 times,
// make the clumps (0, 1) of 3 items and (2, 2) of 1. The own levels then begin at the positions 0,
// 3 and 3, and the other levels at 0, 0 and 3.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/team.h"
#include "sort/ordered_rows.h"
#include "sort/ties.h"

namespace weightedtau {

// "Own" is the vector that ranks.
struct Sample {
  // Enough clumps to hide a miss of the cache.
  static constexpr std::size_t kAhead = 16;

  struct Clump {
    Index own;
    Index other;
    Index size;
  };

  Buffer<Clump> clumps;  // `count` of them, and kAhead empty ones
  std::size_t count = 0;
  Buffer<double> weights;      // the total of each clump, if the rows have their own
  Buffer<Index> own_begins;    // by level, and then the end; only the end if no rows are tied
  Buffer<Index> other_begins;  // by level, and then the end

  Index items() const { return own_begins[own_begins.size() - 1]; }
  std::size_t other_levels() const { return other_begins.size() - 1; }
};

// It takes no branch that depends on the data, since a third of a bootstrap's rows are absent.
template <bool Tied, class Multiple>
Sample find_sample(const OrderedRows& ordered, const Multiple* multiples, const Team& team) {
  const std::size_t n = ordered.rows.size();
  Sample sample{Buffer<Sample::Clump>(n + Sample::kAhead), 0,
                ordered.weights.empty() ? Buffer<double>() : zeroed_buffer<double>(n, team),
                Buffer<Index>(ordered.own_levels + 1), Buffer<Index>(ordered.other_levels + 1)};
  sample.own_begins[0] = sample.other_begins[0] = 0;

  // 1. Find where each level of the other vector ends. Its last row has the last word.
  Index items = 0;
  team.for_blocks_in_order(n, [&](std::size_t begin, std::size_t end) {
    const OrderedRows::Row* const across = ordered.across.data();
    Index* const other_ends = sample.other_begins.data() + 1;
    Index position = items;
#pragma GCC unroll 4
    for (std::size_t i = begin; i < end; ++i)
      other_ends[Tied ? across[i].level : i] = position += multiples[across[i].unit];
    items = position;
  });

  // 2. Gather the rows into clumps. Each row writes the open clump, and the last row of a clump
  // keeps it if it is not empty.
  Index own_items = 0;
  Index open_size = 0;
  team.for_blocks_in_order(n, [&](std::size_t begin, std::size_t end) {
    const OrderedRows::PairedRow* const rows = ordered.rows.data();
    const double* const weights = ordered.weights.data();
    Sample::Clump* const clumps = sample.clumps.data();
    double* const totals = sample.weights.data();
    Index* const own_ends = sample.own_begins.data() + 1;
    std::size_t found = sample.count;
    Index position = own_items;
    Index size = open_size;
#pragma GCC unroll 4
    for (std::size_t i = begin; i < end; ++i) {
      const OrderedRows::PairedRow& row = rows[i];
      const Index multiple = multiples[row.unit];
      size += multiple;
      if (Tied) own_ends[row.levels[0]] = position += multiple;
      clumps[found] = {row.levels[0], row.levels[1], size};
      if (totals != nullptr) totals[found] += multiple * weights[i];
      const bool is_last = !Tied || i + 1 == n ||
                           std::memcmp(&row.levels, &rows[i + 1].levels, sizeof row.levels) != 0;
      const Index kept = size * static_cast<Index>(is_last);
      found += static_cast<std::size_t>(kept > 0);
      size -= kept;
    }
    sample.count = found;
    own_items = position;
    open_size = size;
  });
  sample.own_begins[ordered.own_levels] = items;
  std::fill_n(&sample.clumps[sample.count], Sample::kAhead, Sample::Clump{});
  return sample;
}

}  // namespace weightedtau
