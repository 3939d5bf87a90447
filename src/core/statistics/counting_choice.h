// The choice between the two ways to count a pair: item by item, or clump by clump. It changes no
// bit of a result, since both give the same counts.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "base/team.h"
#include "sort/collapsed.h"
#include "statistics/missing.h"
#include "weigh/plan.h"

namespace weightedtau {

struct Workload {
  Missing missing = Missing::rank_last;
  std::size_t pairs = 1;                // of columns, to be correlated
  std::optional<double> level_pairs{};  // the product of their levels, if two are sorted already
};

// The collapsed columns if they are to be counted by clumps, and nothing if by items.
std::optional<std::vector<CollapsedColumn>> choose_counting(const std::vector<Scores>& columns,
                                                            const Workload& workload,
                                                            const Plan& plan, const Team& team);

}  // namespace weightedtau
