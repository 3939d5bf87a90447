// Runs of tied items, and the labels that say which level an item is in.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/paths.h"
#include "base/team.h"

namespace weightedtau {

// Indexes the arrays that hold something for each vector or order.
enum Axis : std::size_t { kX = 0, kY = 1 };

constexpr Axis other(Axis axis) { return axis == kX ? kY : kX; }

// The positions [begin, end) of two or more tied items.
struct Run {
  Index begin;
  Index end;

  Index size() const { return end - begin; }
};

// In order of position. Untied items are not listed.
using Runs = std::vector<Run>;

inline Run make_run(std::size_t begin, std::size_t end) {
  return {static_cast<Index>(begin), static_cast<Index>(end)};
}

// The same positions among n, counted from the other end.
inline Run mirror(Run run, std::size_t n) { return make_run(n - run.end, n - run.begin); }

inline Runs mirror(const Runs& runs, std::size_t n) {
  Runs mirrored(runs.size());
  std::transform(runs.rbegin(), runs.rend(), mirrored.begin(),
                 [n](Run run) { return mirror(run, n); });
  return mirrored;
}

// Whether so few of n items are tied that they are best treated as exceptions. Real scores nearly
// always have some ties. The second limit keeps their sorting from delaying an interrupt.
inline bool has_few_ties(const Runs& ties, std::size_t n, const Team& team) {
  const std::size_t most = std::min(n / 32, 16 * kBlock);
  std::size_t tied = 0;
  for (auto tie = ties.begin(); tie != ties.end() && tied <= most; ++tie) tied += tie->size();
  return ties.empty() || team.paths().take(Path::few_ties, tied <= most);
}

// The first run that ends after `position`.
inline Runs::const_iterator run_reaching(const Runs& runs, std::size_t position) {
  return std::partition_point(runs.begin(), runs.end(),
                              [position](Run run) { return run.end <= position; });
}

// Calls visit(run, from, to) for the part [from, to) of each run that lies in [begin, end).
template <class Visit>
void for_each_run(const Runs& runs, std::size_t begin, std::size_t end, Visit visit) {
  for (auto run = run_reaching(runs, begin); run != runs.end() && run->begin < end; ++run) {
    visit(*run, std::max<std::size_t>(run->begin, begin), std::min<std::size_t>(run->end, end));
  }
}

// The same for all of n positions, a block at a time. A solo team takes them in order.
template <class Visit>
void for_each_run_part(const Runs& runs, std::size_t n, const Team& team, const Visit& visit) {
  team.for_blocks(n, [&](std::size_t i, std::size_t end) { for_each_run(runs, i, end, visit); });
}

// Twice the first position of an item's level, plus 1 if the level has other members. Labels
// order and tie as the scores do: the scores 9, 7, 7, 2 have the labels 0, 3, 3, 6.
using Label = Index;

constexpr Label make_label(std::size_t first_position, bool tied) {
  return static_cast<Label>(2 * first_position + (tied ? 1 : 0));
}
constexpr Index first_position(Label label) { return label >> 1; }
constexpr bool is_tied(Label label) { return (label & 1) != 0; }

inline Buffer<Label> labels_by_position(const Runs& ties, std::size_t n, const Team& team) {
  auto labels = buffer_of<Label>(n, team, [](std::size_t i) { return make_label(i, false); });
  for_each_run_part(ties, n, team, [&](Run run, std::size_t from, std::size_t to) {
    std::fill(labels.data() + from, labels.data() + to, make_label(run.begin, true));
  });
  return labels;
}

}  // namespace weightedtau
