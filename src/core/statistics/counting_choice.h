// The choice between the two ways to count a pair: item by item, or clump by clump. It changes no
// bit of a result, since both give the same counts.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "base/paths.h"
#include "base/team.h"
#include "sort/collapsed.h"
#include "sort/distinct_rows.h"
#include "sort/keys.h"
#include "sort/sort.h"
#include "statistics/missing.h"
#include "weigh/plan.h"

namespace weightedtau {

struct Workload {
  Missing missing = Missing::rank_last;
  std::size_t pairs = 1;                // of columns, to be correlated
  std::optional<double> level_pairs{};  // the product of their levels, if two are sorted already
};

// The collapsed columns if they are to be counted by clumps, and nothing if by items.
inline std::optional<std::vector<CollapsedColumn>> choose_counting(
    const std::vector<Scores>& columns, const Workload& workload, const Plan& plan,
    const Team& team) {
  // Fewer items are sorted in about the time that the sample and the hash table take.
  constexpr std::size_t kLeastItems = 4096;
  // More patterns would outgrow the cache, and need much memory.
  constexpr std::size_t kMostPatterns = std::size_t{1} << 18;

  // Repeats in a small sample are a sign of large clumps, so the hashing starts only if at most
  // `distinct_in_sample` of it is distinct. A pattern costs several times what an item does, so the
  // hashing gives up beyond one pattern for each `rows_per_pattern`.
  struct Limits {
    double distinct_in_sample;
    std::size_t rows_per_pattern;
  };
  // A lone pair must repay all of the hashing, which is wasted if it gives up.
  constexpr Limits kForFewPairs{0.6, 4};
  // With as many pairs as columns the hashing is a small part, and a few repeats justify a try.
  constexpr Limits kForManyPairs{0.97, 2};

  // A clump does not know its items, so it can neither weigh nor drop them.
  const std::size_t n = columns[0].size;
  if (n == 0 || plan.item_weights != nullptr || drops_items(workload.missing)) return std::nullopt;

  const Limits limits = workload.pairs >= columns.size() ? kForManyPairs : kForFewPairs;
  // Sorted columns have no sort left to save, so their clumps must be large: sqrt(n) on average.
  const bool promising =
      n >= kLeastItems &&
      (workload.level_pairs ? *workload.level_pairs <= std::sqrt(n)
                            : looks_repetitive(columns, limits.distinct_in_sample, team));
  if (!team.paths().take(Path::clumps, promising)) return std::nullopt;
  const std::size_t most = std::min(kMostPatterns, n / limits.rows_per_pattern);
  return collapse_rows(columns, team.paths().is_forced(Path::clumps) ? n : most, team);
}

// Whether two sorted columns are to be counted by their own clumps, as counts and rounded scores
// are. Finding those clumps costs less than pairing the items would.
inline bool has_few_levels(const Column& x, const Column& y, const Plan& plan, const Team& team) {
  constexpr std::size_t kItemsPerLevel = 4;
  constexpr std::size_t kMostClumps = std::size_t{1} << 17;  // which bounds the memory
  if (plan.item_weights != nullptr || plan.weighs_exchanges() || x.ties.empty() || y.ties.empty())
    return false;
  const std::size_t of_x = x.count_levels();
  const std::size_t of_y = y.count_levels();
  // Even unrelated columns then have this many items in an item's clump, on average.
  const auto clump_size = [&] {
    return x.chance_of_tie() * y.chance_of_tie() * static_cast<double>(x.size());
  };
  // Few items stay in the cache, where clumps pay even if most have one item.
  const double least_clump = x.size() <= 256 ? 0.1 : 2;
  const bool pays = std::max(of_x, of_y) * kItemsPerLevel <= x.size() &&
                    std::min(x.size(), of_x * of_y) <= kMostClumps && clump_size() >= least_clump;
  return team.paths().take(Path::pair_clumps, pays);
}

}  // namespace weightedtau
