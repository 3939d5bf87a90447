// How well the rankings of items by two disjoint sets of clusters agree.
#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/jobs.h"
#include "base/random.h"
#include "base/team.h"
#include "sort/sort.h"
#include "statistics/correlation.h"
#include "statistics/item_means.h"
#include "weigh/plan.h"
#include "weigh/prepared_plan.h"

namespace weightedtau {

// Each split has a random stream of its own, so threads cannot change the values.
struct Splitting {
  std::uint64_t seed;
  std::size_t count;
  std::vector<std::size_t> sizes;  // of each set, ascending, from 1 to half the clusters
};

// On the items that have a row in both sets.
inline double correlate_means(const ItemMeans& first, const ItemMeans& second, const Plan& plan,
                              bool decreasing, const Team& team) {
  std::vector<Index> items;
  for (const Index item : first.items_with_rows()) {
    if (second.has_row(item)) items.push_back(item);
  }
  const Column x = first.rank(0, items, decreasing);
  const Column y = second.rank(0, items, decreasing);
  return correlate_sorted(x, y, plan, team).value;
}

// Fills a column-major array with a row for each split and a column for each size. The two sets of
// a split grow through all the sizes, so a split reads the table once.
inline void split_halves(const ClusterTable& table, const Plan& plan, bool decreasing,
                         const Splitting& splitting, const Team& team, double* values) {
  const std::size_t clusters = table.clusters();
  const std::size_t work = table.cells() + 16 * table.items() * splitting.sizes.size();
  team.expect_visits(static_cast<double>(work) * static_cast<double>(splitting.count));
  const PreparedPlan tabulated = tabulate_weights(plan, table.items(), team);
  for_each_solo_job(splitting.count, work, 1, team, [&](std::size_t split, const Team& solo) {
    // Fisher and Yates's shuffle, as far as it is needed.
    Random random(splitting.seed, split);
    Buffer<Index> left = numbered_buffer(clusters, solo);
    auto left_count = static_cast<Index>(clusters);
    const auto draw = [&] {
      const Index slot = random.below(left_count--);
      return std::exchange(left[slot], Index{left[left_count]});
    };
    ItemMeans first(table, solo);
    ItemMeans second(table, solo);
    std::size_t drawn = 0;
    for (std::size_t j = 0; j < splitting.sizes.size(); ++j) {
      for (; drawn < splitting.sizes[j]; ++drawn) {
        first.add(draw());
        second.add(draw());
      }
      values[split + j * splitting.count] =
          correlate_means(first, second, tabulated.plan, decreasing, solo);
    }
  });
}

}  // namespace weightedtau
