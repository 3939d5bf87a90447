#include "statistics/bootstrap.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/jobs.h"
#include "base/random.h"
#include "base/team.h"
#include "sort/keys.h"
#include "sort/sort.h"
#include "statistics/correlation.h"
#include "statistics/item_means.h"
#include "weigh/by_multiples.h"
#include "weigh/plan.h"
#include "weigh/prepared_plan.h"

namespace weightedtau {
namespace {

// Candidates are prepared a few at a time, which bounds the memory. Each lot draws the resamples
// again, and this many make that a small part of the work.
constexpr std::size_t kCandidatesAtOnce = 4;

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

void bootstrap(const Scores& truth, const std::vector<Scores>& candidates, const Plan& plan,
               const Resampling& resampling, std::size_t most_rows, const Team& team,
               double* values) {
  const std::size_t n = truth.size;
  const double visits = kVisitsToSort * static_cast<double>(n * candidates.size());
  team.expect_visits(visits * static_cast<double>(resampling.count));
  const MultiplesPlan prepared(plan, n, most_rows, team);
  const Column x = label_scores(truth, team);

  for (std::size_t first = 0; first < candidates.size(); first += kCandidatesAtOnce) {
    std::vector<RowsByAxis> lot(std::min(kCandidatesAtOnce, candidates.size() - first));
    for_each_job(lot.size(), n, kVisitsToSort, team, [&](std::size_t j, const Team& inner) {
      const Column y = label_scores(candidates[first + j], inner);
      lot[j] = prepared.order(x, y, resampling.unit_of_row, inner);
    });
    const auto weigh = [&](std::size_t resample, const Team& solo) {
      const Buffer<TimesDrawn> multiples = resampling.draw(resample, solo);
      for (std::size_t j = 0; j < lot.size(); ++j) {
        values[resample + (first + j) * resampling.count] =
            correlate_multiples(lot[j], multiples.data(), prepared, solo);
      }
    };
    for_each_solo_job(resampling.count, n * lot.size(), kVisitsToSort, team, weigh);
  }
}

void bootstrap_means(const ClusterTable& table, Plan plan, bool decreasing,
                     const Resampling& resampling, const Team& team, double* values) {
  plan.allows_copies = true;
  const PreparedPlan tabulated = tabulate_weights(plan, table.items(), team);
  const std::size_t work = table.cells();
  team.expect_visits(static_cast<double>(work) * static_cast<double>(resampling.count));
  for_each_solo_job(resampling.count, work, 1, team, [&](std::size_t resample, const Team& solo) {
    ItemMeans means(table, solo);
    means.add_all(resampling.draw(resample, solo).data());
    const std::vector<Index> items = means.items_with_rows();
    const Buffer<double> weights = gather(plan.item_weights, items.data(), items.size(), solo);
    const Plan own_plan = tabulated.plan.with_item_weights(weights.data());
    const Column truth = means.rank(0, items, decreasing);
    for (std::size_t j = 1; j < table.columns(); ++j) {
      solo.checkpoint();
      values[resample + (j - 1) * resampling.count] =
          correlate_sorted(truth, means.rank(j, items, decreasing), own_plan, solo).value;
    }
  });
}

}  // namespace weightedtau
