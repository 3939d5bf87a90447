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

// Fisher and Yates's shuffle, from the end and as far as the largest two sets need.
inline Buffer<Index> shuffle_clusters(const ClusterTable& table, const Splitting& splitting,
                                      std::size_t split, const Team& team) {
  Random random(splitting.seed, split);
  Buffer<Index> clusters = numbered_buffer(table.clusters(), team);
  team.for_each_in_order(2 * splitting.sizes.back(), [&](std::size_t drawn) {
    const auto left = static_cast<Index>(table.clusters() - drawn);
    std::swap(clusters[random.below(left)], clusters[left - 1]);
  });
  return clusters;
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
    const Buffer<Index> shuffled = shuffle_clusters(table, splitting, split, solo);
    std::size_t taken = 0;
    const auto take = [&] {
      const std::size_t slot = clusters - ++taken;
      // A large table lies outside the cache, and the hardware cannot guess the coming clusters.
      if (slot >= 2) table.prefetch(shuffled[slot - 2]);
      return shuffled[slot];
    };
    ItemMeans first(table, solo);
    ItemMeans second(table, solo);
    for (std::size_t j = 0; j < splitting.sizes.size(); ++j) {
      while (taken < 2 * splitting.sizes[j]) {
        first.add(take());
        second.add(take());
      }
      values[split + j * splitting.count] =
          correlate_means(first, second, tabulated.plan, decreasing, solo);
    }
  });
}

}  // namespace weightedtau
