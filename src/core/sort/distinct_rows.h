// Finds the equal rows of a table by hashing, without sorting. Values are compared as they are
// stored, so 0 and -0, or two kinds of NaN, make different rows.
#ifndef WEIGHTEDTAU_SORT_DISTINCT_ROWS_H
#define WEIGHTEDTAU_SORT_DISTINCT_ROWS_H

#include <cstddef>
#include <optional>
#include <vector>

#include "base/buffer.h"
#include "base/team.h"
#include "sort/keys.h"

namespace weightedtau {

// In order of first appearance.
struct DistinctRows {
  std::vector<Index> firsts;  // the first row of each kind
  std::vector<Index> sizes;   // the number of rows of each kind
};

// Gives up as soon as it has met more than `most` kinds. If `kinds` is given, it receives the kind
// of each row. There is at least one column.
std::optional<DistinctRows> find_distinct_rows(const std::vector<Scores>& columns, std::size_t most,
                                               const Team& team, Index* kinds = nullptr);

}  // namespace weightedtau

#endif
