#include "resample/permutation_test.h"

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "base/buffer.h"
#include "base/jobs.h"
#include "base/random.h"
#include "base/team.h"
#include "resample/sparse_draws.h"
#include "sort/sort.h"
#include "sort/ties.h"
#include "statistics/correlation.h"
#include "weigh/plan.h"
#include "weigh/prepared_plan.h"

namespace weightedtau {
namespace {

constexpr std::size_t kDrawsHeld = 8192;  // enough to keep the threads busy, in only 64 KB

double correlation_with(const std::array<Column, 2>& columns, Axis moved, const Column& arranged,
                        const Plan& plan, const Team& team) {
  return correlate_sorted(moved == kX ? arranged : columns[kX],
                          moved == kY ? arranged : columns[kY], plan, team)
      .value;
}

// Fisher and Yates's shuffle, copying as it goes.
Column shuffled(const Column& column, Random random, const Team& team) {
  Column result{Buffer<Label>(column.size()), column.ties};
  Label* const labels = result.labels.data();
  team.for_each_in_order(column.size(),
                         [&random, labels, from = column.labels.data()](std::size_t i) {
                           labels[i] = from[i];
                           std::swap(labels[i], labels[random.below(static_cast<Index>(i + 1))]);
                         });
  return result;
}

}  // namespace

void sample_arrangements(const std::array<Column, 2>& columns, Axis moved, const Plan& plan,
                         std::uint64_t seed, std::size_t count, const Team& team,
                         NullSummary& summary) {
  const std::size_t n = columns[kX].size();
  // Calls draw(random, team), which visits each of `rows` rows, for each arrangement.
  const auto add_draws = [&](std::size_t rows, const auto& draw) {
    const double visits = plan.visits_to_weigh(rows);
    team.expect_visits(visits * static_cast<double>(rows) * static_cast<double>(count));
    Buffer<double> values(std::min(count, kDrawsHeld));
    const auto add_block = [&](std::size_t begin, std::size_t end) {
      for_each_job(end - begin, rows, visits, team, [&](std::size_t i, const Team& inner) {
        values[i] = draw(Random(seed, begin + i), inner);
      });
      for (std::size_t i = 0; i < end - begin; ++i) summary.add(values[i]);
    };
    team.for_blocks_in_order(count, add_block, kDrawsHeld);
  };
  if (const auto sparse = SparseDraws::of(columns, plan, team)) {
    return add_draws(sparse->rows(),
                     [&](Random random, const Team& inner) { return sparse->draw(random, inner); });
  }
  const PreparedPlan tabulated = tabulate_weights(plan, n, team);
  add_draws(n, [&](Random random, const Team& inner) {
    const Column arranged = shuffled(columns[moved], random, inner);
    return correlation_with(columns, moved, arranged, tabulated.plan, inner);
  });
}

void list_arrangements(const std::array<Column, 2>& columns, Axis moved, const Plan& plan,
                       std::size_t count, const Team& team, NullSummary& summary) {
  const std::size_t n = columns[kX].size();
  const PreparedPlan tabulated = tabulate_weights(plan, n, team);
  Column arranged{labels_by_position(columns[moved].ties, n, team), columns[moved].ties};
  Label* const labels = arranged.labels.data();

  // Each arrangement follows from the one before, so this takes one thread.
  const Team solo = team.solo();
  team.expect_visits(static_cast<double>(count));
  for (std::size_t i = 0; i < count; ++i) {
    summary.add(correlation_with(columns, moved, arranged, tabulated.plan, solo));
    std::next_permutation(labels, labels + n);
    team.add_visits(1);
    team.checkpoint();
  }
}

}  // namespace weightedtau
