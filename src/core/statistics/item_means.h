// Items that are scored by the mean of their rows, such as systems by their mean over topics.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include "base/jobs.h"
#include "statistics/bootstrap.h"
#include "statistics/groups.h"

namespace weightedtau {

class ItemMeans {
 public:
  // Each column has a finite score for each row. `items` has the rows of each item.
  ItemMeans(const std::vector<const double*>& columns, const Groups& items,
            const Index* cluster_of_row, const Team& team)
      : items_(items), columns_(columns.size()), errors_(columns.size()) {
    for (std::size_t i = 0; i < items.rows.size(); ++i)
      clusters_.push_back(cluster_of_row[items.rows[i]]);
    for (std::size_t j = 0; j < columns.size(); ++j) {
      team.checkpoint();
      columns_[j].reserve(clusters_.size());
      for (std::size_t item = 0; item < items.count(); ++item) {
        double largest = 0;
        for (std::size_t i = items.starts[item]; i < items.starts[item + 1]; ++i)
          largest =
              std::max(largest, std::abs(columns_[j].emplace_back(columns[j][items.rows[i]])));
        errors_[j].push_back(largest * 0x1p-52 *
                             (kErrorOfText + static_cast<double>(items.size(item))));
      }
    }
  }

  struct Means {
    std::vector<Index> items;    // those that have a row
    std::vector<double> scores;  // of those items, column after column
  };

  // With each cluster counted `multiples` times. Means that differ only by rounding are made equal.
  Means find(const TimesDrawn* multiples, const Team& team) const {
    Buffer<double> times(clusters_.size());
    Means means;
    std::vector<double> totals;
    for (Index item = 0; item < items_.count(); ++item) {
      std::uint64_t total = 0;
      for (std::size_t i = items_.starts[item]; i < items_.starts[item + 1]; ++i) {
        total += multiples[clusters_[i]];
        times[i] = multiples[clusters_[i]];
      }
      if (total == 0) continue;
      means.items.push_back(item);
      totals.push_back(static_cast<double>(total));
    }
    const std::size_t n = means.items.size();
    means.scores.resize(n * columns_.size());
    for (std::size_t j = 0; j < columns_.size(); ++j) {
      team.checkpoint();
      double* const scores = means.scores.data() + j * n;
      for (std::size_t i = 0; i < n; ++i) {
        const std::size_t first = items_.starts[means.items[i]];
        scores[i] = dot_product(&times[first], &columns_[j][first], items_.size(means.items[i])) /
                    totals[i];
      }
      tie_close_means(scores, means.items, errors_[j]);
    }
    return means;
  }

  // As bootstrap(), with the first column as the truth. Any item weights are by item.
  void bootstrap(Plan plan, bool decreasing, const Resampling& resampling, const Team& team,
                 double* values) const {
    plan.allows_copies = true;
    const std::size_t work = clusters_.size() * columns_.size();
    team.expect_visits(static_cast<double>(work) * static_cast<double>(resampling.count));
    for_each_solo_job(resampling.count, work, 1, team, [&](std::size_t resample, const Team& solo) {
      const Means means = find(resampling.draw(resample, solo).data(), solo);
      const std::size_t n = means.items.size();
      const auto sorted = [&](std::size_t j) {
        return label_scores({means.scores.data() + j * n, n, Scores::Type::float64, decreasing},
                            solo);
      };
      const Buffer<double> weights = gather(plan.item_weights, means.items.data(), n, solo);
      const Plan own_plan = plan.with_item_weights(weights.data());
      const Column truth = sorted(0);
      for (std::size_t j = 1; j < columns_.size(); ++j) {
        solo.checkpoint();
        values[resample + (j - 1) * resampling.count] =
            correlate_sorted(truth, sorted(j), own_plan, solo).value;
      }
    });
  }

 private:
  // A score that was written with 15 digits is off by up to this many units of its last bit.
  static constexpr double kErrorOfText = 32;

  static double dot_product(const double* a, const double* b, std::size_t n) {
    std::array<double, 4> sums{};  // which do not wait for each other
    std::size_t i = 0;
    for (; i + 4 <= n; i += 4) {
#pragma GCC unroll 4
      for (std::size_t lane = 0; lane < 4; ++lane) sums[lane] += a[i + lane] * b[i + lane];
    }
    return std::inner_product(a + i, a + n, b + i, sums[0] + sums[1] + sums[2] + sums[3]);
  }

  // Neighbours are compared, since rounding to some digits would split means that straddle a step.
  static void tie_close_means(double* means, const std::vector<Index>& items,
                              const std::vector<double>& errors) {
    std::vector<std::pair<double, Index>> sorted;
    sorted.reserve(items.size());
    for (Index i = 0; i < items.size(); ++i) sorted.emplace_back(means[i], i);
    std::sort(sorted.begin(), sorted.end());
    for (std::size_t at = 1; at < sorted.size(); ++at) {
      const auto [lower, i] = sorted[at - 1];
      const auto [higher, j] = sorted[at];
      if (higher - lower <= errors[items[i]] + errors[items[j]]) means[j] = means[i];
    }
  }

  const Groups& items_;
  std::vector<Index> clusters_;               // by row, item after item
  std::vector<std::vector<double>> columns_;  // the same
  std::vector<std::vector<double>> errors_;   // by column and item: a bound on a mean's rounding
};

}  // namespace weightedtau
