// The share of the top k that two rankings have in common, over all ways to break their ties.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/buffer.h"
#include "base/team.h"
#include "sort/sort.h"
#include "sort/ties.h"
#include "weigh/weigher.h"

namespace weightedtau {

// At depth k an item is wholly in a top, or in the one tie that k cuts, or out. So the overlap
// follows from four counts of items, each of which an item joins for one stretch of depths.
class OverlapCounts {
 public:
  // `depth_from[k]` is the first of the depths that is at least k.
  OverlapCounts(const Index* depth_from, std::size_t depths)
      : depth_from_(depth_from), changes_(depths + 1) {}

  void add_untied(Index p, Index q) { ++changes_[depth_from_[std::max(p, q) + 1]][kWhole]; }

  // The positions of the item's level in each ranking.
  void add(Run x, Run y) {
    ++changes_[depth_from_[std::max(x.end, y.end)]][kWhole];
    join(kCutInX, std::max(x.begin + 1, y.end), x.end);
    join(kCutInY, std::max(y.begin + 1, x.end), y.end);
    join(kCutInBoth, std::max(x.begin, y.begin) + 1, std::min(x.end, y.end));
  }

  // Adds `share` times the overlap at each depth to the `values`.
  void write(const std::vector<Index>& depths, const std::array<Runs, 2>& ties, double share,
             double* values) const {
    std::array<double, 4> counts{};
    for (std::size_t i = 0; i < depths.size(); ++i) {
      for (std::size_t kind = 0; kind < counts.size(); ++kind) counts[kind] += changes_[i][kind];
      const double in_x = part_within(ties[kX], depths[i]);
      const double in_y = part_within(ties[kY], depths[i]);
      const double shared = counts[kWhole] + in_x * counts[kCutInX] + in_y * counts[kCutInY] +
                            in_x * in_y * counts[kCutInBoth];
      values[i] += share * std::min(1.0, shared / depths[i]);
    }
  }

 private:
  enum Kind : std::size_t { kWhole, kCutInX, kCutInY, kCutInBoth };

  void join(Kind kind, Index from, Index until) {
    if (from >= until) return;
    ++changes_[depth_from_[from]][kind];
    --changes_[depth_from_[until]][kind];
  }

  // Of the tie that the depth cuts, if any.
  static double part_within(const Runs& ties, Index depth) {
    const auto tie = run_reaching(ties, depth);
    if (tie == ties.end() || depth <= tie->begin) return 0;
    return static_cast<double>(depth - tie->begin) / tie->size();
  }

  const Index* depth_from_;
  std::vector<std::array<std::int32_t, 4>> changes_;  // by depth
};

// Calls untied(p, q) or tied(level in x, level in y) for each item.
template <class Untied, class Tied>
void for_each_place(const Pairing& pairing, const Team& team, Untied untied, Tied tied) {
  const std::size_t n = pairing.x_labels.size();
  // A tie has two or more items, so half its first position names it.
  Buffer<Index> x_ends(pairing.ties[kX].empty() ? 0 : n / 2);
  for (const Run tie : pairing.ties[kX]) x_ends[tie.begin / 2] = tie.end;
  const auto level_in_x = [&](Label label) -> Run {
    const Index first = first_position(label);
    return {first, is_tied(label) ? x_ends[first / 2] : first + 1};
  };
  const Label* const labels = pairing.x_labels.data();
  team.for_blocks_in_order(n, [&](std::size_t begin, std::size_t end) {
    auto q = static_cast<Index>(begin);
    const auto add_until = [&](std::size_t stop) {
      for (; q < stop; ++q) {
        if (is_tied(labels[q])) {
          tied(level_in_x(labels[q]), Run{q, q + 1});
        } else {
          untied(first_position(labels[q]), q);
        }
      }
    };
    for_each_run(pairing.ties[kY], begin, end, [&](Run tie, std::size_t from, std::size_t to) {
      for (add_until(from); q < to; ++q) tied(level_in_x(labels[q]), tie);
    });
    add_until(end);
  });
}

// Writes a value for each of the increasing `depths`. With both tails it is the mean of the two.
inline void top_overlap(const Pairing& pairing, Weigher::Tails tails,
                        const std::vector<double>& depths, const Team& team, double* values) {
  const std::size_t n = pairing.x_labels.size();
  std::fill_n(values, depths.size(), 0.0);
  std::vector<Index> cuts(depths.size());
  Buffer<Index> depth_from(n + 1);
  Index* filled = depth_from.data();
  for (std::size_t i = 0; i < depths.size(); ++i) {
    cuts[i] = static_cast<Index>(std::min(depths[i], static_cast<double>(n)));
    filled = std::fill_n(filled, depth_from.data() + cuts[i] + 1 - filled, i);
  }
  std::fill(filled, depth_from.data() + n + 1, depths.size());

  const std::vector<Weigher::Tails> ends = ends_of(tails);
  for (const Weigher::Tails end : ends) {
    OverlapCounts counts(depth_from.data(), depths.size());
    const bool turns = end == Weigher::Tails::bottom;
    const auto last = static_cast<Index>(n - 1);
    for_each_place(
        pairing, team,
        [=, &counts](Index p, Index q) {
          counts.add_untied(turns ? last - p : p, turns ? last - q : q);
        },
        [=, &counts](Run x, Run y) {
          counts.add(turns ? mirror(x, n) : x, turns ? mirror(y, n) : y);
        });
    const auto& [in_x, in_y] = pairing.ties;
    counts.write(cuts, turns ? std::array{mirror(in_x, n), mirror(in_y, n)} : pairing.ties,
                 1 / static_cast<double>(ends.size()), values);
  }
}

}  // namespace weightedtau
