// A short cut for many joint ties: equal rows are sorted and paired once, with their number.
#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "base/buffer.h"
#include "base/team.h"
#include "sort/keys.h"
#include "sort/pairing.h"
#include "sort/sort.h"
#include "sort/ties.h"

namespace weightedtau {

// One column of the patterns. Its levels are its distinct scores, best first.
struct CollapsedColumn {
  struct Pattern {
    Index pattern;
    Index size;
    Index level;
  };
  struct Level {
    Index first_pattern;
    Index first_item;
  };

  Buffer<Pattern> sorted;
  Buffer<Index> level_of_pattern;
  Buffer<Level> levels;  // `count` of them, and one that marks the end
  bool has_missing = false;
  std::size_t count = 0;
  Runs ties{};  // of the items

  Run items_of(Index level) const {
    return {levels[level].first_item, levels[level + 1].first_item};
  }
};

// Gives up if the rows have more than `most_patterns`.
std::optional<std::vector<CollapsedColumn>> collapse_rows(const std::vector<Scores>& columns,
                                                          std::size_t most_patterns,
                                                          const Team& team);

// As Pairing, for two collapsed columns.
struct CollapsedPairing {
  struct Pattern {
    std::array<Index, 2> levels;
    Index size;
  };

  std::array<const CollapsedColumn*, 2> columns;
  Buffer<Pattern> patterns;  // in the (y, x) order

  std::size_t items() const { return columns[kX]->levels[columns[kX]->count].first_item; }
};

CollapsedPairing pair_collapsed(const CollapsedColumn& x, const CollapsedColumn& y);

// The same from two sorted columns, whose clumps become the patterns. It fills in the levels and
// ties of the `columns`, which must outlive it.
CollapsedPairing collapse_pair(const Column& x, const Column& y,
                               std::array<CollapsedColumn, 2>& columns, const Team& team);

// For the weights that cannot be found from counts.
Pairing expand(const CollapsedPairing& collapsed, const Team& team);

}  // namespace weightedtau
