// For each position of one order, the partners that are tied with it in the other vector.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "base/buffer.h"
#include "count/partners.h"

namespace weightedtau {

// With many ties there is a count for `each` position. With few, only the tied ones are `listed`.
struct TieCounts {
  struct Entry {
    Index position;
    Index count;

    bool operator<(const Entry& other) const { return position < other.position; }
  };

  Buffer<Index> each{};
  std::vector<Entry> listed{};  // in order

  bool empty() const { return each.empty() && listed.empty(); }

  // The counts of the positions [begin, end), at most kBatch of them.
  const Index* at(std::size_t begin, std::size_t end, CountBatch& spare) const {
    if (!each.empty()) return &each[begin];
    std::fill_n(spare.begin(), end - begin, 0);
    auto entry =
        std::lower_bound(listed.begin(), listed.end(), Entry{static_cast<Index>(begin), 0});
    for (; entry != listed.end() && entry->position < end; ++entry)
      spare[entry->position - begin] = entry->count;
    return spare.data();
  }
};

}  // namespace weightedtau
