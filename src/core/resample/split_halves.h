// How well the ranking of items by some clusters agrees with that by others, or by all.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/jobs.h"
#include "base/random.h"
#include "base/team.h"
#include "resample/item_means.h"
#include "sort/sort.h"
#include "statistics/correlation.h"
#include "statistics/missing.h"
#include "weigh/plan.h"
#include "weigh/prepared_plan.h"

namespace weightedtau {

// Each split has a random stream of its own, so threads cannot change the values.
struct Splitting {
  std::uint64_t seed;
  std::size_t count;
  std::vector<std::size_t> sizes;  // of each set, ascending; the sets must fit in the clusters
  bool against_all = false;        // whether one set meets all the clusters, and not a second set

  std::size_t sets() const { return against_all ? 1 : 2; }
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

// The ranking by all the clusters.
class WholeRanking {
 public:
  WholeRanking(const ClusterTable& table, bool decreasing, const Team& team)
      : decreasing_(decreasing), places_(table.items()) {
    ItemMeans means(table, team);
    for (std::size_t cluster = 0; cluster < table.clusters(); ++cluster) means.add(cluster);
    const std::vector<Index> items = means.items_with_rows();
    for (std::size_t i = 0; i < items.size(); ++i) places_[items[i]] = i;
    ranks_ = means.rank(0, items, decreasing);
  }

  // On the items that have a row in the subset.
  double correlate(const ItemMeans& subset, const Plan& plan, const Team& team) const {
    std::vector<Index> items = subset.items_with_rows();
    const Column own = subset.rank(0, items, decreasing_);
    if (items.size() == ranks_.size()) return correlate_sorted(ranks_, own, plan, team).value;
    for (Index& item : items) item = places_[item];
    return correlate_sorted(keep_items(ranks_, items, team), own, plan, team).value;
  }

 private:
  bool decreasing_;
  std::vector<Index> places_;  // by item: its place among those that have a row
  Column ranks_;
};

// Fisher and Yates's shuffle, from the end and as far as the largest sets need.
inline Buffer<Index> shuffle_clusters(const ClusterTable& table, const Splitting& splitting,
                                      std::size_t split, const Team& team) {
  Random random(splitting.seed, split);
  Buffer<Index> clusters = numbered_buffer(table.clusters(), team);
  team.for_each_in_order(splitting.sets() * splitting.sizes.back(), [&](std::size_t drawn) {
    const auto left = static_cast<Index>(table.clusters() - drawn);
    std::swap(clusters[random.below(left)], clusters[left - 1]);
  });
  return clusters;
}

// Fills a column-major array with a row for each split and a column for each size. The sets of
// a split grow through all the sizes, so a split reads the table once.
inline void split_halves(const ClusterTable& table, const Plan& plan, bool decreasing,
                         const Splitting& splitting, const Team& team, double* values) {
  const std::size_t clusters = table.clusters();
  const std::size_t work = table.cells() + 16 * table.items() * splitting.sizes.size();
  team.expect_visits(static_cast<double>(work) * static_cast<double>(splitting.count));
  const PreparedPlan tabulated = tabulate_weights(plan, table.items(), team);
  std::optional<WholeRanking> whole;
  if (splitting.against_all) whole.emplace(table, decreasing, team);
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
      while (taken < splitting.sets() * splitting.sizes[j]) {
        first.add(take());
        if (!whole) second.add(take());
      }
      values[split + j * splitting.count] =
          whole ? whole->correlate(first, tabulated.plan, solo)
                : correlate_means(first, second, tabulated.plan, decreasing, solo);
    }
  });
}

}  // namespace weightedtau
