// Random arrangements of two vectors that are each nearly all one tie, their bulk, as top-k lists
// in a large catalogue are. A draw costs only what the items outside the two bulks do.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "base/random.h"
#include "statistics/correlation.h"

namespace weightedtau {

// A draw has a row for each item outside the bulk of x, then one for each item outside that of y,
// in case it meets the bulk of x, and last one for all the items that are in both bulks.
class SparseDraws {
 public:
  // Nothing, if shuffling all the items is faster.
  static std::optional<SparseDraws> of(const std::array<Column, 2>& columns, const Plan& plan,
                                       const Team& team) {
    const std::size_t n = columns[kX].size();
    const std::size_t most = team.paths().is_forced(Path::sparse_draws) ? 2 * n : n / kItemsPerRow;
    const bool may_pay = n >= kLeastItems && columns[kX].count_levels() <= most;
    if (!team.paths().take(Path::sparse_draws, may_pay)) return std::nullopt;
    std::vector<Index> x = find_outside(columns[kX], plan.item_weights, team);
    std::vector<Index> y = find_outside(columns[kY], nullptr, team);
    const std::size_t outside = x.size() + y.size() - 2;
    if (outside > most) return std::nullopt;
    const std::size_t x_outside = x.size() - 1;
    for (auto* items : {&x, &y}) items->resize(outside + 1, Index{items->back()});
    return SparseDraws(columns, x, y, x_outside, plan, team);
  }

  std::size_t rows() const { return x_.size(); }

  // The correlation under a uniformly random arrangement of y.
  double draw(Random random, const Team& team) const {
    const std::size_t last = rows() - 1;
    Column y{Buffer<Label>(rows()), y_.ties};
    fill_all(y.labels.data(), rows(), y_.labels[last], team);
    Buffer<Index> multiples = buffer_of<Index>(
        rows(), team, [this](std::size_t row) { return row < x_outside_ ? 1 : 0; });
    // Each score of y outside its bulk goes to one of the items left, of which the first are those
    // outside the bulk of x.
    Buffer<Index> left = numbered_buffer(x_outside_, team);
    std::size_t left_count = x_outside_;
    for (std::size_t j = 0; j < last - x_outside_; ++j) {
      const Index slot = random.below(static_cast<Index>(n_ - j));
      const Index row =
          slot < left_count ? std::exchange(left[slot], left[--left_count]) : x_outside_ + j;
      y.labels[row] = y_.labels[j];
      multiples[row] = 1;
    }
    multiples[last] = n_ - (last - x_outside_) - left_count;
    const RowsByAxis ordered = prepared_.order(x_, y, nullptr, team);
    return correlate_multiples(ordered, multiples.data(), prepared_, team);
  }

 private:
  // Shorter vectors are shuffled quickly, and a seed must keep giving them the same draws.
  static constexpr std::size_t kLeastItems = 10000;

  // A row of a sparse draw costs as much as several shuffled items.
  static constexpr std::size_t kItemsPerRow = 8;

  SparseDraws(const std::array<Column, 2>& columns, const std::vector<Index>& x,
              const std::vector<Index>& y, std::size_t x_outside, const Plan& plan,
              const Team& team)
      : n_(columns[kX].size()),
        x_outside_(x_outside),
        x_(keep_items(columns[kX], x, team)),
        y_(keep_items(columns[kY], y, team)),
        weights_(gather(plan.item_weights, x.data(), x.size(), team)),
        prepared_(plan.with_item_weights(weights_.data()), x.size(), n_, team) {}

  // The items outside the bulk, and last one inside it. The bulk is alike in score and in any
  // weight of its own. It is the majority if there is one, by the vote of Boyer and Moore.
  static std::vector<Index> find_outside(const Column& column, const double* weights,
                                         const Team& team) {
    const auto alike = [=, labels = column.labels.data()](std::size_t a, std::size_t b) {
      return labels[a] == labels[b] && (weights == nullptr || weights[a] == weights[b]);
    };
    std::size_t member = 0;
    for (std::size_t item = 0, lead = 0; item < column.size(); ++item) {
      if (lead == 0) member = item;
      lead = alike(item, member) ? lead + 1 : lead - 1;
    }
    std::vector<Index> items;
    team.for_each_in_order(column.size(), [=, &items](std::size_t item) {
      if (!alike(item, member)) items.push_back(item);
    });
    items.push_back(member);
    return items;
  }

  std::size_t n_;
  std::size_t x_outside_;
  Column x_;  // by row
  Column y_;  // its scores outside the bulk, and then the bulk's
  Buffer<double> weights_;
  MultiplesPlan prepared_;
};

}  // namespace weightedtau
