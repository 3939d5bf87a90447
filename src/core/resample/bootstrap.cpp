#include "resample/bootstrap.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/jobs.h"
#include "base/random.h"
#include "base/team.h"
#include "resample/item_means.h"
#include "resample/pooling.h"
#include "sort/keys.h"
#include "sort/sort.h"
#include "statistics/correlation.h"
#include "statistics/missing.h"
#include "weigh/by_multiples.h"
#include "weigh/plan.h"
#include "weigh/prepared_plan.h"

namespace weightedtau {
namespace {

// Pairs are prepared a few at a time, which bounds the memory. Each lot draws the resamples
// again, and this many make that a small part of the work.
constexpr std::size_t kPairsAtOnce = 4;

// The rows that a pair keeps, in order.
RowsByAxis order_pair(const Scores& of_x, const Scores& of_y, Missing missing, const Index* units,
                      const MultiplesPlan& prepared, const Team& team) {
  const Column x = label_scores(of_x, team);
  const Column y = label_scores(of_y, team);
  if (!drops(missing, x.has_missing, y.has_missing)) return prepared.order(x, y, units, team);
  const std::vector<Index> kept = find_kept_items({of_x, of_y}, missing, team);
  const Buffer<Index> kept_units = gather(units, kept.data(), kept.size(), team);
  return prepared.order(keep_items(x, kept, team), keep_items(y, kept, team),
                        units != nullptr ? kept_units.data() : kept.data(), team);
}

}  // namespace

Buffer<TimesDrawn> Resampling::draw(std::size_t resample, const Team& team) const {
  Buffer<TimesDrawn> multiples = zeroed_buffer<TimesDrawn>(units, team);
  Random random(seed, resample);
  team.for_blocks_in_order(units, [&](std::size_t begin, std::size_t end) {
    // Local copies, which a store of bytes cannot alias.
    TimesDrawn* const counts = multiples.data();
    const auto bound = static_cast<Index>(units);
    Random local = random;
    for (std::size_t i = begin; i < end; ++i) ++counts[local.below(bound)];
    random = local;
  });
  return multiples;
}

std::uint64_t Resampling::most_rows(const Index* unit_sizes, const Team& team) const {
  Buffer<std::uint64_t> rows(count);
  for_each_solo_job(count, units, 1, team, [&](std::size_t resample, const Team& solo) {
    const Buffer<TimesDrawn> multiples = draw(resample, solo);
    rows[resample] = 0;
    for (std::size_t i = 0; i < units; ++i)
      rows[resample] += std::uint64_t{multiples[i]} * unit_sizes[i];
  });
  return *std::max_element(rows.data(), rows.data() + count);
}

void bootstrap(const std::vector<Scores>& columns, const Pooling& pooling, const Plan& plan,
               Missing missing, const Resampling& resampling, std::size_t most_rows,
               const Team& team, double* values) {
  const std::size_t n = columns[0].size;
  const double visits = kVisitsToSort * static_cast<double>(n * pooling.pairs.size());
  team.expect_visits(visits * static_cast<double>(resampling.count));
  const MultiplesPlan prepared(plan, n, most_rows, team);
  PooledMeans means(pooling, resampling.count, values, team);

  for (std::size_t first = 0; first < pooling.pairs.size(); first += kPairsAtOnce) {
    const Pooling::Pair* const pairs = &pooling.pairs[first];
    std::vector<RowsByAxis> lot(std::min(kPairsAtOnce, pooling.pairs.size() - first));
    for_each_job(lot.size(), n, 2 * kVisitsToSort, team, [&](std::size_t j, const Team& inner) {
      lot[j] = order_pair(columns[pairs[j].x], columns[pairs[j].y], missing, resampling.unit_of_row,
                          prepared, inner);
    });
    const auto weigh = [&](std::size_t resample, const Team& solo) {
      const Buffer<TimesDrawn> multiples = resampling.draw(resample, solo);
      for (std::size_t j = 0; j < lot.size(); ++j)
        means.add(resample, pairs[j],
                  correlate_multiples(lot[j], multiples.data(), prepared, solo));
    };
    for_each_solo_job(resampling.count, n * lot.size(), kVisitsToSort, team, weigh);
  }
  means.finish();
}

void bootstrap_means(const ClusterTable& table, const Pooling& pooling, const Plan& plan,
                     bool decreasing, const Resampling& resampling, const Team& team,
                     double* values) {
  const PreparedPlan tabulated = tabulate_weights(plan, table.items(), team);
  const std::size_t work = table.cells() + 8 * table.items() * pooling.pairs.size();
  team.expect_visits(static_cast<double>(work) * static_cast<double>(resampling.count));
  PooledMeans pooled(pooling, resampling.count, values, team);
  for_each_solo_job(resampling.count, work, 1, team, [&](std::size_t resample, const Team& solo) {
    ItemMeans means(table, solo);
    means.add_all(resampling.draw(resample, solo).data());
    const std::vector<Index> items = means.items_with_rows();
    const Buffer<double> weights = gather(plan.item_weights, items.data(), items.size(), solo);
    const Plan own_plan = tabulated.plan.with_item_weights(weights.data());
    std::vector<Column> columns(table.columns());
    for (std::size_t j = 0; j < columns.size(); ++j) columns[j] = means.rank(j, items, decreasing);
    for (const Pooling::Pair pair : pooling.pairs) {
      solo.checkpoint();
      pooled.add(resample, pair,
                 correlate_sorted(columns[pair.x], columns[pair.y], own_plan, solo).value);
    }
  });
  pooled.finish();
}

}  // namespace weightedtau
