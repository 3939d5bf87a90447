// A matrix of correlations for each group of rows.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "base/buffer.h"
#include "base/team.h"
#include "statistics/matrix.h"
#include "statistics/missing.h"
#include "statistics/tie_rule.h"
#include "weigh/plan.h"

namespace weightedtau {

struct Groups {
  Buffer<Index> rows;         // group after group
  std::vector<Index> starts;  // where each group begins among them, and then their number

  std::size_t count() const { return starts.size() - 1; }
  std::size_t size(std::size_t group) const { return starts[group + 1] - starts[group]; }
};

Groups collect_groups(const Index* group_of_row, std::size_t n, std::size_t count,
                      const Team& team);

// Fills a column-major array with the groups first. A table of weights by position must cover the
// largest group.
void correlate_groups(const Sides& sides, const Groups& groups, const Plan& plan, Missing missing,
                      const Team& team, double* values, Causes& causes,
                      SampledFindings* sampled = nullptr);

// An entry that the rule for ties decides, with the means of its `value` and of its `drop` over the
// sampled `groups` that have one.
struct DecidedEntry {
  TieFindings::Entry entry;
  double value;
  double groups;
};

// The one whose mean falls most if ties are averaged.
std::optional<DecidedEntry> find_decided(const SampledFindings& sampled, const MatrixOutput& table);

}  // namespace weightedtau
