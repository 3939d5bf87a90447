#include "resample/item_means.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numeric>
#include <vector>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/simd.h"
#include "base/team.h"
#include "sort/keys.h"
#include "sort/pairing.h"
#include "sort/sort.h"
#include "sort/ties.h"
#include "statistics/groups.h"

namespace weightedtau {
namespace {

// A mean is known to this share of the mean size of its terms. A score that was written with 15
// digits is off by up to 23 units of its last bit, and the sum and the division add 2 more.
constexpr double kRelativeError = 32 * 0x1p-52;

// A sum has fewer than 2^40 terms. Where it could overflow, the column is scaled by a power of two,
// which changes no order.
double scale_for(const double* column, std::size_t n, const Team& team) {
  double largest = 0;
  team.for_blocks_in_order(n, [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) largest = std::max(largest, std::abs(column[i]));
  });
  return largest > 0x1p980 ? 0x1p-42 : 1;
}

struct Totals {
  double* sums;
  double* lost;
  double* sizes;
};

// Adds times * score to the totals at `at`, in one lane or several. The rounding error of each
// addition is kept (Knuth's two-sum), so that it does not grow with the number of clusters.
template <class Lanes>
WEIGHTEDTAU_INLINE inline void add_term(Lanes& term, const double* score, double times, Totals to,
                                        std::size_t at) {
  Lanes before, lost, size;
  load(term, score);
  load(before, to.sums + at);
  load(lost, to.lost + at);
  load(size, to.sizes + at);
  term *= times;
  const Lanes sum = before + term;
  const Lanes taken = sum - before;
  store(to.sums + at, sum);
  store(to.lost + at, Lanes{lost + ((before - (sum - taken)) + (term - taken))});
  store(to.sizes + at, Lanes{size + (term > -term ? term : -term)});
}

// Joins neighbouring levels whose ranges, the mean plus or minus its error, all have a point in
// common. So ties do not chain: of the ranges [0, 2], [1, 4] and [3, 5], only the first two tie.
// The smallest mean is the best.
void tie_close_means(Column& column, const double* means, const double* errors, const Team& team) {
  const std::size_t n = column.size();
  const Buffer<Index> order = items_in_order(column, team);
  column.ties.clear();
  std::size_t tie_begin = 0;
  double tie_reach = -std::numeric_limits<double>::infinity();
  const auto end_tie = [&](std::size_t end) {
    if (end - tie_begin > 1) {
      column.ties.push_back(make_run(tie_begin, end));
      for (std::size_t i = tie_begin; i < end; ++i)
        column.labels[order[i]] = make_label(tie_begin, true);
    }
    tie_begin = end;
  };
  for (std::size_t begin = 0, end = 0; begin < n; begin = end) {
    // Equal means stay together, and are as sure as the surest of them.
    const double mean = means[order[begin]];
    double error = errors[order[begin]];
    for (end = begin + 1; end < n && means[order[end]] == mean; ++end)
      error = std::min(error, errors[order[end]]);

    if (mean - error > tie_reach) {
      end_tie(begin);
      tie_reach = mean + error;
    } else {
      tie_reach = std::min(tie_reach, mean + error);
    }
  }
  end_tie(n);
}

}  // namespace

ClusterTable::ClusterTable(const std::vector<const double*>& columns, const Groups& items,
                           const Index* cluster_of_row, std::size_t clusters, const Team& team)
    : items_(items.count()),
      columns_(columns.size()),
      starts_(clusters + 1),
      is_complete_(clusters),
      item_of_row_(items.rows.size()),
      scores_(scatter_buffer<double>(items.rows.size() * columns.size(), team)) {
  // 1. Find where each cluster begins.
  const std::size_t n = items.rows.size();
  team.for_each_in_order(n, [&](std::size_t row) { ++starts_[cluster_of_row[row] + 1]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());

  // 2. Deal out the rows, item after item.
  std::vector<double> scales;
  scales.reserve(columns_);
  for (const double* column : columns) scales.push_back(scale_for(column, n, team));
  std::vector<Index> next = starts_;
  Index item = 0;
  const auto deal = [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < end; ++i) {
      while (i >= items.starts[item + 1]) ++item;
      const Index row = items.rows[i];
      const std::size_t slot = next[cluster_of_row[row]]++;
      item_of_row_[slot] = item;
      for (std::size_t j = 0; j < columns_; ++j)
        scores_[slot * columns_ + j] = scales[j] * columns[j][row];
    }
  };
  team.for_blocks_in_order(n, deal, count_blocks(kBlock, columns_));

  // 3. Note the clusters that can be added in one sweep.
  team.for_each_in_order(clusters, [&](std::size_t cluster) {
    const Index* const begin = item_of_row_.data() + starts_[cluster];
    const Index* const end = item_of_row_.data() + starts_[cluster + 1];
    is_complete_[cluster] =
        starts_[cluster + 1] - starts_[cluster] == items_ && std::adjacent_find(begin, end) == end;
  });
}

ItemMeans::ItemMeans(const ClusterTable& table, const Team& team)
    : table_(table),
      team_(team),
      other_rows_(zeroed_buffer<double>(table.items(), team)),
      sums_(zeroed_buffer<double>(table.items() * table.columns(), team)),
      lost_(zeroed_buffer<double>(sums_.size(), team)),
      sizes_(zeroed_buffer<double>(sums_.size(), team)) {}

void ItemMeans::add(std::size_t cluster, Index times) {
  const std::size_t width = table_.columns();
  const std::size_t first = table_.starts_[cluster];
  const std::size_t rows = table_.starts_[cluster + 1] - first;
  const double* const scores = table_.scores_.data() + first * width;
  const Totals totals{sums_.data(), lost_.data(), sizes_.data()};
  if (table_.is_complete_[cluster]) {
    complete_clusters_ += times;
    run_on(team_.cpu(), [=](auto instructions) WEIGHTEDTAU_INLINE {
      for_lanes<typename decltype(instructions)::Doubles, double>(
          rows * width, [=](auto& term, std::size_t at)
                            WEIGHTEDTAU_INLINE { add_term(term, scores + at, times, totals, at); });
    });
  } else {
    for (std::size_t row = 0; row < rows; ++row) {
      const std::size_t item = table_.item_of_row_[first + row];
      other_rows_[item] += times;
      double term = 0;
      for (std::size_t j = 0; j < width; ++j)
        add_term(term, scores + row * width + j, times, totals, item * width + j);
    }
  }
  cells_since_checkpoint_ += rows * width;
  if (cells_since_checkpoint_ >= kBlock) {
    cells_since_checkpoint_ = 0;
    team_.checkpoint();
  }
}

std::vector<Index> ItemMeans::items_with_rows() const {
  std::vector<Index> items;
  items.reserve(table_.items());
  for (Index item = 0; item < table_.items(); ++item) {
    if (has_row(item)) items.push_back(item);
  }
  return items;
}

Column ItemMeans::rank(std::size_t column, const std::vector<Index>& items, bool decreasing) const {
  const std::size_t n = items.size();
  const double sign = decreasing ? -1 : 1;
  Buffer<double> means(n);
  Buffer<double> errors(n);
  team_.for_each(n, [&](std::size_t i) {
    const std::size_t at = items[i] * table_.columns() + column;
    means[i] = sign * (sums_[at] + lost_[at]) / count(items[i]);
    errors[i] = kRelativeError * sizes_[at] / count(items[i]);
  });
  Column ranked = label_scores({means.data(), n, Scores::Type::float64, false}, team_);
  tie_close_means(ranked, means.data(), errors.data(), team_);
  return ranked;
}

}  // namespace weightedtau
