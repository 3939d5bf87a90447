// Correlations of short rankings, from masks of items. Nothing is allocated for a pair.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <numeric>

#include "base/paths.h"
#include "base/team.h"
#include "count/item_masks.h"
#include "sort/keys.h"
#include "sort/sort.h"
#include "sort/ties.h"
#include "statistics/matrix.h"
#include "statistics/missing.h"
#include "statistics/outcome.h"
#include "weigh/plan.h"

namespace weightedtau {

// Whether this many `pairs` of n items each take this path. Masks weigh positions, not items.
inline bool is_short(std::size_t n, std::size_t pairs, const Plan& plan, const Team& team) {
  // A lone pair must repay the making of its masks.
  const std::size_t longest = pairs > 1 ? kMostMasked : 64;
  return n <= kMostMasked && !plan.weighs_exchanges() && plan.item_weights == nullptr &&
         !plan.has_extreme_weights && team.paths().take(Path::item_masks, n <= longest);
}

struct ShortRanks {
  std::array<std::uint8_t, kMostMasked> firsts;  // by item: the first position of its level
  std::uint8_t n;
  std::uint8_t known;  // the items that have a score, and so come before the others

  bool has_missing() const { return known < n; }

  // A tie lowers the first positions of all its items but one.
  bool has_ties() const { return std::accumulate(&firsts[0], &firsts[0] + n, 0) < n * (n - 1) / 2; }

  Runs ties() const;
};

ShortRanks rank_short(const Scores& scores, const Team& team);

// Missing scores count as known, and last.
ShortRanks shorten(const Column& column);

Outcome correlate_short(const ShortRanks& x, const ShortRanks& y, const Plan& plan,
                        const Team& team, Missing missing = Missing::rank_last);

// As correlate_columns().
void correlate_short_columns(const Sides& sides, const Plan& plan, Missing missing,
                             const Team& team, const MatrixOutput& out);

}  // namespace weightedtau
