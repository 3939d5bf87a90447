// The correlations of several pairs of columns, over resamples of rows or of clusters.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/buffer.h"
#include "base/team.h"
#include "resample/item_means.h"
#include "resample/pooling.h"
#include "sort/keys.h"
#include "statistics/missing.h"
#include "weigh/plan.h"

namespace weightedtau {

// Bytes stay in the cache. The chance that a unit is drawn 256 times is below 10^-490.
using TimesDrawn = std::uint8_t;

// Each resample has a random stream of its own, so threads cannot change the values.
struct Resampling {
  std::uint64_t seed;
  std::size_t count;
  std::size_t units;                   // the rows or clusters, of which a resample draws as many
  const Index* unit_of_row = nullptr;  // null if each row is a unit

  // How often one resample has each unit.
  Buffer<TimesDrawn> draw(std::size_t resample, const Team& team) const;

  // The rows in the largest resample, given those of each unit.
  std::uint64_t most_rows(const Index* unit_sizes, const Team& team) const;
};

// Fills a column-major array with a row for each resample and a column for each result. A table of
// weights by position must cover `most_rows`, which is below 2^31. If `missing` drops rows, the
// plan must have no item weights.
void bootstrap(const std::vector<Scores>& columns, const Pooling& pooling, const Plan& plan,
               Missing missing, const Resampling& resampling, std::size_t most_rows,
               const Team& team, double* values);

// The same for items that are ranked by their means. Any item weights are by item.
void bootstrap_means(const ClusterTable& table, const Pooling& pooling, const Plan& plan,
                     bool decreasing, const Resampling& resampling, const Team& team,
                     double* values);

}  // namespace weightedtau
