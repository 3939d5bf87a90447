// Items that are scored by the mean of their rows, such as systems by their mean over topics.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "base/buffer.h"
#include "base/simd.h"
#include "base/team.h"
#include "sort/sort.h"
#include "statistics/groups.h"

namespace weightedtau {

// The scores, cluster after cluster.
class ClusterTable {
 public:
  // Each column has a finite score for each row. `items` has the rows of each item.
  ClusterTable(const std::vector<const double*>& columns, const Groups& items,
               const Index* cluster_of_row, std::size_t clusters, const Team& team);

  std::size_t items() const { return items_; }
  std::size_t columns() const { return columns_; }
  std::size_t clusters() const { return starts_.size() - 1; }
  std::size_t cells() const { return scores_.size(); }

  // Starts to fetch a cluster's first scores. The hardware follows a longer stream by itself.
  WEIGHTEDTAU_INLINE void prefetch(std::size_t cluster) const {
    constexpr std::size_t kLine = 64 / sizeof(double);
    const std::size_t begin = starts_[cluster] * columns_;
    const std::size_t end = std::min(starts_[cluster + 1] * columns_, begin + 16 * kLine);
    for (std::size_t at = begin; at < end; at += kLine) __builtin_prefetch(scores_.data() + at);
  }

 private:
  friend class ItemMeans;

  std::size_t items_;
  std::size_t columns_;
  std::vector<Index> starts_;      // the first row of each cluster, and then the number of rows
  std::vector<bool> is_complete_;  // by cluster: whether it has just one row for every item
  Buffer<Index> item_of_row_;      // ascending within a cluster
  Buffer<double> scores_;          // row after row
};

// The items' means over the clusters that were added.
class ItemMeans {
 public:
  ItemMeans(const ClusterTable& table, const Team& team);

  void add(std::size_t cluster, Index times = 1);

  // Adds each cluster as often as `multiples` has it.
  template <class Multiple>
  void add_all(const Multiple* multiples) {
    for (std::size_t cluster = 0; cluster < table_.clusters(); ++cluster) {
      if (multiples[cluster] > 0) add(cluster, multiples[cluster]);
    }
  }

  bool has_row(Index item) const { return count(item) > 0; }
  std::vector<Index> items_with_rows() const;

  // Ranks some of those items by one column. Means that differ only by rounding tie.
  Column rank(std::size_t column, const std::vector<Index>& items, bool decreasing) const;

 private:
  double count(Index item) const { return complete_clusters_ + other_rows_[item]; }

  const ClusterTable& table_;
  const Team& team_;
  double complete_clusters_ = 0;
  Buffer<double> other_rows_;  // by item
  // By item and column: the sum, what rounding took from it, and the sum of the absolute values.
  Buffer<double> sums_;
  Buffer<double> lost_;
  Buffer<double> sizes_;
  std::size_t cells_since_checkpoint_ = 0;
};

}  // namespace weightedtau
