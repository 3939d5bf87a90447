#include "enumerate/distribution.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <mutex>
#include <numeric>
#include <vector>

#include "base/paths.h"
#include "base/team.h"
#include "enumerate/contingency.h"

namespace weightedtau {
namespace {

using Shares = std::vector<TableShare>;

// Each task has a histogram of its own.
constexpr std::size_t kMostTasks = 64;

// Pairs every upper half of a table with every lower half.
class Pairer {
 public:
  Pairer(int untied_pairs, double own_norm, std::array<bool, 2> ranks_by, const Team& team)
      : untied_pairs_(untied_pairs),
        own_norm_(own_norm),
        team_(team.solo()),
        counts_((2 * untied_pairs + 1) * kBins) {
    const double each = ranks_by[0] && ranks_by[1] ? 0.5 : 1;
    mix_ = {ranks_by[0] ? each : 0, ranks_by[1] ? each : 0};
  }

  const std::vector<std::uint64_t>& counts() const { return counts_; }

  Moments pair_with_ties(const Shares& uppers, const Shares& lowers) {
    Moments moments;
    for (const TableShare& upper : uppers) {
      team_.checkpoint();
      Moments part;
      for (const TableShare& lower : lowers) {
        double weighted = 0;
        for (const std::size_t axis : {0, 1}) {
          weighted += mix_[axis] * (upper.inner[axis] + lower.inner[axis]) /
                      std::sqrt(own_norm_ * (upper.other_norm[axis] + lower.other_norm[axis]));
        }
        const int net = upper.net + lower.net;
        const double times = upper.arrangements * lower.arrangements;
        counts_[static_cast<std::size_t>(bin_offset(net, weighted) + centre())] +=
            static_cast<std::uint64_t>(times);
        part += Moments::of(tau(net), weighted, times);
      }
      moments += part;
    }
    return moments;
  }

  // Without ties all norms are equal, so the two halves' values simply add. The moments then come
  // from the halves, and an arrangement costs one addition and one increment.
  Moments pair_without_ties(const Shares& uppers, const Shares& lowers) {
    const Half upper = reduce(uppers, centre());
    const Half lower = reduce(lowers, 0);
    team_.checkpoint();
    std::uint64_t* const counts = counts_.data();
    for (const std::int64_t bin : upper.bins) {
#pragma GCC unroll 4
      for (const std::int64_t more : lower.bins) ++counts[(bin + more) >> kFractionBits];
    }
    const Moments& a = upper.moments;
    const Moments& b = lower.moments;
    return {
        a.count * b.count,
        a.tau * b.count + a.count * b.tau,
        a.weighted * b.count + a.count * b.weighted,
        a.tau_squared * b.count + 2 * a.tau * b.tau + a.count * b.tau_squared,
        a.weighted_squared * b.count + 2 * a.weighted * b.weighted + a.count * b.weighted_squared,
        a.product * b.count + a.tau * b.weighted + a.weighted * b.tau + a.count * b.product,
        std::max(upper.most_gap + lower.most_gap, -(upper.least_gap + lower.least_gap))};
  }

 private:
  static constexpr int kFractionBits = 32;

  struct Half {
    std::vector<std::int64_t> bins;  // in fixed point
    Moments moments;
    double least_gap = std::numeric_limits<double>::infinity();
    double most_gap = -std::numeric_limits<double>::infinity();
  };

  Half reduce(const Shares& shares, double origin) const {
    Half half;
    for (const TableShare& share : shares) {
      const double weighted = (mix_[0] * share.inner[0] + mix_[1] * share.inner[1]) / own_norm_;
      half.bins.push_back(
          std::llround(std::ldexp(origin + bin_offset(share.net, weighted), kFractionBits)));
      half.moments += Moments::of(tau(share.net), weighted, 1);
      half.least_gap = std::min(half.least_gap, weighted - tau(share.net));
      half.most_gap = std::max(half.most_gap, weighted - tau(share.net));
    }
    return half;
  }

  double tau(int net) const { return net / (2.0 * untied_pairs_); }

  // A bin of the histogram is centre() + bin_offset(), rounded down.
  double centre() const { return static_cast<double>(untied_pairs_ * kBins) + kBinsPerUnit + 0.5; }
  static double bin_offset(int net, double weighted) {
    return net / 2.0 * kBins + weighted * kBinsPerUnit;
  }

  int untied_pairs_;
  double own_norm_;
  std::array<double, 2> mix_;
  Team team_;
  std::vector<std::uint64_t> counts_;
};

}  // namespace

Distribution enumerate_distribution(const std::vector<int>& level_sizes,
                                    const std::vector<double>& weights,
                                    std::array<bool, 2> ranks_by, const Team& team) {
  const int n = std::accumulate(level_sizes.begin(), level_sizes.end(), 0);
  const bool tied = level_sizes.size() < weights.size() || !team.paths().take(Path::untied_halves);
  Distribution result;
  result.untied_pairs =
      (n * n - std::inner_product(level_sizes.begin(), level_sizes.end(), level_sizes.begin(), 0)) /
      2;
  result.counts.resize((2 * result.untied_pairs + 1) * kBins);

  const Tables tables(level_sizes, weights);
  const std::vector<Tables::Totals> splits = tables.splits();
  const std::size_t tasks = std::min(kMostTasks, splits.size());
  std::vector<Moments> moments(tasks);
  std::mutex result_mutex;
  const std::size_t visits = splits.size() * kBlock / 64;  // enough for threads from n = 10
  team.expect_visits(static_cast<double>(visits));
  team.run(tasks, visits, [&](std::size_t task) {
    Pairer pairer(result.untied_pairs, tables.own_norm(), ranks_by, team);
    for (std::size_t i = task; i < splits.size(); i += tasks) {
      const auto [uppers, lowers] = tables.halves(splits[i]);
      moments[task] +=
          tied ? pairer.pair_with_ties(uppers, lowers) : pairer.pair_without_ties(uppers, lowers);
    }
    const std::lock_guard<std::mutex> lock(result_mutex);
    for (std::size_t i = 0; i < result.counts.size(); ++i) result.counts[i] += pairer.counts()[i];
  });
  for (const Moments& part : moments) result.moments += part;
  return result;
}

}  // namespace weightedtau
