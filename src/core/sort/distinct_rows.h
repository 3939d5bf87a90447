// Finds the equal rows of a table by hashing, without sorting. Values are compared as they are
// stored, so 0 and -0, or two patterns of NaN, make different rows.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "base/buffer.h"
#include "base/team.h"
#include "sort/keys.h"

namespace weightedtau {

// Equal rows have the same pattern. Patterns are numbered in order of first appearance.
struct DistinctRows {
  std::vector<Index> firsts;  // the first row of each pattern
  std::vector<Index> sizes;   // the number of rows of each pattern
};

// Gives up as soon as it has met more than `most` patterns. If `patterns` is given, it receives the
// pattern of each row, and the `sizes` stay empty. There is at least one column.
std::optional<DistinctRows> find_distinct_rows(const std::vector<Scores>& columns, std::size_t most,
                                               const Team& team, Index* patterns = nullptr);

// Whether at most `share` of a sample of about 2 sqrt(n) rows is distinct. There are at least 4.
bool looks_repetitive(const std::vector<Scores>& columns, double share, const Team& team);

// Some rows of the columns, whose keys are put in `keys`.
std::vector<Scores> view_rows(std::vector<Scores> columns, const Index* rows, std::size_t n,
                              Buffer<Key>& keys, const Team& team);

}  // namespace weightedtau
