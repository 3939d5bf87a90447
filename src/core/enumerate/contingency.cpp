#include "enumerate/contingency.h"

#include <algorithm>
#include <cstdlib>
#include <numeric>

namespace weightedtau {
namespace {

using Totals = Tables::Totals;

// Calls visit(entries) for each way to deal `items` into the columns from `column` on.
template <class Visit>
void deal(int items, const Totals& room, std::size_t column, Totals& entries, const Visit& visit) {
  if (items == 0) return visit(entries);
  for (; column < room.size(); ++column) {
    for (int taken = 1; taken <= std::min(items, room[column]); ++taken) {
      entries[column] = taken;
      deal(items - taken, room, column + 1, entries, visit);
    }
    entries[column] = 0;
  }
}

template <class Visit>
void for_each_deal(int items, const Totals& room, const Visit& visit) {
  Totals entries(room.size());
  deal(items, room, 0, entries, visit);
}

// Exact, since each partial result is a whole number no larger than the final one.
double choose(int n, int k) {
  double ways = 1;
  for (int i = 1; i <= k; ++i) ways = ways * (n - k + i) / i;
  return ways;
}

}  // namespace

Tables::Tables(const std::vector<int>& groups, const std::vector<double>& weights)
    : groups_(groups), weights_(weights), starts_(groups.size() + 1) {
  std::partial_sum(groups.begin(), groups.end(), starts_.begin() + 1);
  const int n = starts_.back();
  for (std::size_t row = 0; row < groups.size(); ++row) {
    own_norm_ += weight_of(starts_[row], groups[row]) * (n - groups[row]);
    if (std::abs(2 * starts_[row] - n) < std::abs(2 * starts_[upper_rows_] - n)) upper_rows_ = row;
  }
}

std::vector<Totals> Tables::splits() const {
  std::vector<Totals> all;
  for_each_deal(starts_[upper_rows_], groups_,
                [&](const Totals& totals) { all.push_back(totals); });
  return all;
}

std::vector<TableShare> Tables::upper_shares(const Totals& split) const {
  std::vector<TableShare> shares;
  list_shares(0, upper_rows_, Totals(groups_.size()), split, {}, shares);
  return shares;
}

std::vector<TableShare> Tables::lower_shares(const Totals& split) const {
  std::vector<TableShare> shares;
  list_shares(upper_rows_, groups_.size(), split, groups_, {}, shares);
  return shares;
}

void Tables::list_shares(std::size_t row, std::size_t end_row, const Totals& used,
                         const Totals& target, const TableShare& so_far,
                         std::vector<TableShare>& shares) const {
  if (row == end_row) return shares.push_back(so_far);
  Totals room(used.size());
  Totals then_used(used.size());
  for (std::size_t j = 0; j < used.size(); ++j) room[j] = target[j] - used[j];
  for_each_deal(groups_[row], room, [&](const Totals& entries) {
    for (std::size_t j = 0; j < used.size(); ++j) then_used[j] = used[j] + entries[j];
    list_shares(row + 1, end_row, then_used, target, with_row(so_far, row, entries, used), shares);
  });
}

TableShare Tables::with_row(TableShare share, std::size_t row, const Totals& entries,
                            const Totals& used) const {
  const int n = starts_.back();
  int position = starts_[row];
  int above_right = starts_[row];
  int below_left = 0;
  for (std::size_t column = 0; column < entries.size(); ++column) {
    const int entry = entries[column];
    above_right -= used[column];
    if (entry > 0) {
      const int net = n - groups_[row] - groups_[column] + entry - 2 * (above_right + below_left);
      const double x_weight = weight_of(position, entry);
      const double y_weight = weight_of(starts_[column] + used[column], entry);
      share.inner[0] += x_weight * net;
      share.inner[1] += y_weight * net;
      share.other_norm[0] += x_weight * (n - groups_[column]);
      share.other_norm[1] += y_weight * (n - groups_[row]);
      share.net += entry * net;
      share.arrangements *= choose(starts_[row + 1] - position, entry);
      position += entry;
    }
    below_left += groups_[column] - used[column] - entry;
  }
  return share;
}

double Tables::weight_of(int first_position, int count) const {
  const auto first = weights_.begin() + first_position;
  return std::accumulate(first, first + count, 0.0);
}

}  // namespace weightedtau
