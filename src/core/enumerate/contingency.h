// Contingency tables of a score vector against its arrangements, built level by level.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdlib>
#include <numeric>
#include <vector>

namespace weightedtau {

// What some levels of x add to the sums of a correlation.
struct TableShare {
  std::array<double, 2> inner{};       // <x, y> under each ranking
  std::array<double, 2> other_norm{};  // the squared norm of the vector that does not rank
  int net = 0;                         // twice the concordant less the discordant pairs
  double arrangements = 1;
};

// A table crosses the levels of x with those of y, which have the same sizes. A correlation depends
// on an arrangement only through its table, and the share of a level of x is known once its entries
// and the totals above it are. So the upper and the lower levels can be listed apart and paired.
class Tables {
 public:
  using Totals = std::vector<int>;  // by level of y

  Tables(const std::vector<int>& level_sizes, const std::vector<double>& weights)
      : level_sizes_(level_sizes), weights_(weights), starts_(level_sizes.size() + 1) {
    std::partial_sum(level_sizes.begin(), level_sizes.end(), starts_.begin() + 1);
    const int n = starts_.back();
    for (std::size_t x_level = 0; x_level < level_sizes.size(); ++x_level) {
      own_norm_ += weight_of(starts_[x_level], level_sizes[x_level]) * (n - level_sizes[x_level]);
      if (std::abs(2 * starts_[x_level] - n) < std::abs(2 * starts_[upper_levels_] - n))
        upper_levels_ = x_level;
    }
  }

  // The squared norm of the ranking vector, which is the same for all tables.
  double own_norm() const { return own_norm_; }

  // Every set of totals that the upper levels can have.
  std::vector<Totals> splits() const {
    std::vector<Totals> all;
    Totals entries(level_sizes_.size());
    deal(starts_[upper_levels_], level_sizes_, 0, entries,
         [&](const Totals& totals) { all.push_back(totals); });
    return all;
  }

  // The shares of every upper and of every lower half with those totals.
  std::array<std::vector<TableShare>, 2> halves(const Totals& split) const {
    std::array<std::vector<TableShare>, 2> shares;
    list_shares(0, upper_levels_, Totals(level_sizes_.size()), split, {}, shares[0]);
    list_shares(upper_levels_, level_sizes_.size(), split, level_sizes_, {}, shares[1]);
    return shares;
  }

 private:
  // Calls visit(entries) for each way to deal `items` into the columns from `y_level` on.
  template <class Visit>
  static void deal(int items, const Totals& room, std::size_t y_level, Totals& entries,
                   const Visit& visit) {
    if (items == 0) return visit(entries);
    for (; y_level < room.size(); ++y_level) {
      for (int taken = 1; taken <= std::min(items, room[y_level]); ++taken) {
        entries[y_level] = taken;
        deal(items - taken, room, y_level + 1, entries, visit);
      }
      entries[y_level] = 0;
    }
  }

  // Exact, since each partial result is a whole number no larger than the final one.
  static double choose(int n, int k) {
    double ways = 1;
    for (int i = 1; i <= k; ++i) ways = ways * (n - k + i) / i;
    return ways;
  }

  void list_shares(std::size_t x_level, std::size_t end_level, const Totals& used,
                   const Totals& target, const TableShare& so_far,
                   std::vector<TableShare>& shares) const {
    if (x_level == end_level) return shares.push_back(so_far);
    Totals room(used.size());
    Totals then_used(used.size());
    for (std::size_t j = 0; j < used.size(); ++j) room[j] = target[j] - used[j];
    Totals dealt(used.size());
    deal(level_sizes_[x_level], room, 0, dealt, [&](const Totals& entries) {
      for (std::size_t j = 0; j < used.size(); ++j) then_used[j] = used[j] + entries[j];
      list_shares(x_level + 1, end_level, then_used, target,
                  with_level(so_far, x_level, entries, used), shares);
    });
  }

  TableShare with_level(TableShare share, std::size_t x_level, const Totals& entries,
                        const Totals& used) const {
    const int n = starts_.back();
    int position = starts_[x_level];
    int above_right = starts_[x_level];
    int below_left = 0;
    for (std::size_t y_level = 0; y_level < entries.size(); ++y_level) {
      const int entry = entries[y_level];
      above_right -= used[y_level];
      if (entry > 0) {
        const int net = n - level_sizes_[x_level] - level_sizes_[y_level] + entry -
                        2 * (above_right + below_left);
        const double x_weight = weight_of(position, entry);
        const double y_weight = weight_of(starts_[y_level] + used[y_level], entry);
        share.inner[0] += x_weight * net;
        share.inner[1] += y_weight * net;
        share.other_norm[0] += x_weight * (n - level_sizes_[y_level]);
        share.other_norm[1] += y_weight * (n - level_sizes_[x_level]);
        share.net += entry * net;
        share.arrangements *= choose(starts_[x_level + 1] - position, entry);
        position += entry;
      }
      below_left += level_sizes_[y_level] - used[y_level] - entry;
    }
    return share;
  }

  double weight_of(int first_position, int count) const {
    const auto first = weights_.begin() + first_position;
    return std::accumulate(first, first + count, 0.0);
  }

  std::vector<int> level_sizes_;
  std::vector<double> weights_;
  std::vector<int> starts_;  // the first position of each level, and then n
  std::size_t upper_levels_ = 0;
  double own_norm_ = 0;
};

}  // namespace weightedtau
