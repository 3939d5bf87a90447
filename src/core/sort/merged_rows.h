// A short cut for many joint ties: equal rows are sorted and paired once, with their number.
#ifndef WEIGHTEDTAU_SORT_MERGED_ROWS_H
#define WEIGHTEDTAU_SORT_MERGED_ROWS_H

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "base/buffer.h"
#include "base/team.h"
#include "sort/keys.h"
#include "sort/pairing.h"
#include "sort/ties.h"

namespace weightedtau {

// One column of the distinct rows. Its groups are its distinct scores, best first.
struct MergedColumn {
  struct Row {
    Index row;
    Index size;
    Index group;
  };
  struct Group {
    Index first_row;
    Index first_item;
  };

  Buffer<Row> sorted;
  Buffer<Index> group_of_row;
  Buffer<Group> groups;  // `count` of them, and one that marks the end
  std::size_t count = 0;
  Runs ties;  // of the items
  bool has_missing = false;

  Run items_of(Index group) const {
    return {groups[group].first_item, groups[group + 1].first_item};
  }
};

constexpr std::size_t kLeastMergedItems = 4096;

// Declines if a sample shows that merging would not pay for this many `pairs` of columns. The
// choice changes no bit of a result, since both ways give the same counts.
std::optional<std::vector<MergedColumn>> merge_rows(const std::vector<Scores>& columns,
                                                    std::size_t pairs, const Team& team);

// As Pairing, for two merged columns.
struct MergedPairing {
  struct Row {
    std::array<Index, 2> groups;
    Index size;
  };

  std::array<const MergedColumn*, 2> columns;
  Buffer<Row> rows;  // in the (y, x) order

  std::size_t items() const { return columns[kX]->groups[columns[kX]->count].first_item; }
};

MergedPairing pair_merged(const MergedColumn& x, const MergedColumn& y);

// For the weights that cannot be found from counts.
Pairing unmerge(const MergedPairing& merged, const Team& team);

}  // namespace weightedtau

#endif
