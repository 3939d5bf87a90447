// Sorts scores: one scatter into cache-sized buckets, then a radix sort in each.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "base/buffer.h"
#include "base/team.h"
#include "sort/keys.h"
#include "sort/ties.h"

namespace weightedtau {

// All that a correlation needs to know of a score vector.
struct Column {
  Buffer<Label> labels;  // by item
  Runs ties;
  bool has_missing = false;
  Buffer<Index> items{};  // by position; optional, for a column that is paired often

  std::size_t size() const { return labels.size(); }
  Scores view() const { return {labels.data(), size(), Scores::Type::label}; }

  std::size_t count_levels() const {
    std::size_t levels = size();
    for (const Run run : ties) levels -= run.size() - 1;
    return levels;
  }

  // Roughly, for two items drawn at random.
  double chance_of_tie() const {
    std::uint64_t pairs = 0;
    for (const Run run : ties) pairs += std::uint64_t{run.size()} * run.size();
    return static_cast<double>(pairs) / static_cast<double>(size()) / static_cast<double>(size());
  }
};

Column label_scores(const Scores& scores, const Team& team);

// Sorts labels by score, then by label, and finds the ties of the scores. The labels travel with
// the scores, because fetching them afterwards would miss the cache once for each item.
Buffer<Label> sort_labels_by(const Scores& scores, Buffer<Label> labels, Runs& ties,
                             const Team& team);

// The outcome of sorting: how the order of x runs along that of y. Both lexicographic orders follow
// from it. Its arrays are by position in the (y, x) order.
struct Pairing {
  Buffer<Label> x_labels;
  std::array<Runs, 2> ties;
  bool has_missing = false;
  Buffer<Index> items{};  // if asked for
  Buffer<Key> y_keys{};   // the same
};

// Labels x and sorts the labels by y, in the same memory.
Pairing sort_pair(const Scores& x, const Scores& y, const Team& team, bool keep_keys = false);

}  // namespace weightedtau
