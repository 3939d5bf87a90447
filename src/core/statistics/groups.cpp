#include "statistics/groups.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/jobs.h"
#include "base/scatter.h"
#include "base/team.h"
#include "sort/distinct_rows.h"
#include "sort/keys.h"
#include "statistics/matrix.h"
#include "statistics/missing.h"
#include "statistics/tie_rule.h"
#include "weigh/plan.h"
#include "weigh/prepared_plan.h"

namespace weightedtau {
namespace {

// Consecutive groups that one thread takes.
struct Stretch {
  std::size_t first;
  std::size_t last;
};

// Scattered rows are gathered for the whole stretch, so that short groups do not wait for memory.
void correlate_stretch(const Sides& whole, const Groups& groups, Stretch stretch, Plan plan,
                       Missing missing, const Team& team, double* values, Causes& causes,
                       SampledFindings* sampled) {
  const std::size_t start = groups.starts[stretch.first];
  const std::size_t n = groups.starts[stretch.last] - start;
  const Index* const rows = groups.rows.data() + start;
  const Buffer<double> weights = gather(plan.item_weights, rows, n, team);
  Buffer<Key> keys;
  const std::vector<Scores> columns = view_rows(whole.all(), rows, n, keys, team);

  Sides part = whole;
  for (std::size_t group = stretch.first; group < stretch.last; ++group) {
    const std::size_t offset = groups.starts[group] - start;
    for (std::size_t j = 0; j < columns.size(); ++j) {
      (j < part.x.size() ? part.x[j] : (*part.y)[j - part.x.size()]) =
          columns[j].slice(offset, groups.size(group));
    }
    if (plan.item_weights != nullptr) plan.item_weights = weights.data() + offset;
    correlate_columns(part, plan, missing, team,
                      {values, causes, group, sampled != nullptr ? sampled->of(group) : nullptr});
  }
}

}  // namespace

Groups collect_groups(const Index* group_of_row, std::size_t n, std::size_t count,
                      const Team& team) {
  const auto for_rows = [&team, group_of_row](auto visit) {
    return [=, &team](std::size_t first, std::size_t end, Index* slots) {
      team.for_each_in_order(
          end - first, [=](std::size_t i) { visit(first + i, slots[group_of_row[first + i]]); });
    };
  };
  // A chunk has a counter for every group, which must not outweigh its rows.
  const std::size_t chunks = std::clamp<std::size_t>(n / (4 * count + 1), 1, team.threads());
  Scatter scatter(n, count, team, for_rows([](std::size_t, Index& size) { ++size; }), 0, chunks);
  Buffer<Index> rows = scatter_buffer<Index>(n, team);
  scatter.for_chunks(
      team, for_rows([to = rows.data()](std::size_t row, Index& slot) { to[slot++] = row; }));
  return {std::move(rows), std::move(scatter.begins())};
}

void correlate_groups(const Sides& sides, const Groups& groups, const Plan& plan, Missing missing,
                      const Team& team, double* values, Causes& causes, SampledFindings* sampled) {
  // 1. Cut the groups into tasks. One that would keep a thread long, or the others waiting, is
  // shared. Even an empty group costs as much as a few items.
  constexpr std::size_t kLeastWork = 16;
  const auto work_of = [&](std::size_t group) {
    return (groups.size(group) + kLeastWork) * sides.entries();
  };
  const std::size_t all_work = (groups.rows.size() + kLeastWork * groups.count()) * sides.entries();
  const std::size_t most_solo_work = std::clamp(all_work / 8, kBlock, kLargestSoloJob);
  std::vector<Stretch> tasks;
  std::vector<std::size_t> shared;
  std::size_t task_work = kBlock;
  std::size_t largest_solo = 0;
  std::size_t solo_rows = groups.rows.size();
  for (std::size_t group = 0; group < groups.count(); ++group) {
    if (work_of(group) > most_solo_work) {
      shared.push_back(group);
      solo_rows -= groups.size(group);
      task_work = kBlock;
      continue;
    }
    if (task_work >= kBlock / 8) {
      tasks.push_back({group, group});
      task_work = 0;
    }
    ++tasks.back().last;
    task_work += work_of(group);
    largest_solo = std::max(largest_solo, groups.size(group));
  }

  // 2. Correlate them.
  const double visits_per_row = visits_to_correlate(sides, plan, 1);
  team.expect_visits(visits_per_row * static_cast<double>(groups.rows.size()));
  const PreparedPlan tabulated = tabulate_weights(plan, largest_solo, team);
  team.run(tasks.size(), static_cast<std::size_t>(visits_per_row * solo_rows),
           [&](std::size_t task) {
             const Team solo = team.solo();
             correlate_stretch(sides, groups, tasks[task], tabulated.plan, missing, solo, values,
                               causes, sampled);
           });
  for (const std::size_t group : shared)
    correlate_stretch(sides, groups, {group, group + 1}, plan, missing, team, values, causes,
                      sampled);
}

std::optional<DecidedEntry> find_decided(const SampledFindings& sampled,
                                         const MatrixOutput& table) {
  std::map<std::pair<std::size_t, std::size_t>, double> drops;
  for (const TieFindings& findings : sampled.groups) {
    for (const auto& [x, y, drop] : findings.entries) drops[{x, y}] += std::isnan(drop) ? 0 : drop;
  }
  std::optional<DecidedEntry> decided;
  for (const auto& [entry, total] : drops) {
    double sum = 0;
    double count = 0;
    for (const std::size_t picked : sampled.picked) {
      const MatrixOutput group{table.values, table.causes, picked};
      const double value = group.at(entry.first, entry.second);
      sum += std::isnan(value) ? 0 : value;
      count += std::isnan(value) ? 0 : 1;
    }
    if (count > 0 && total / count > (decided ? decided->entry.drop : kDecisiveDrop))
      decided = {{entry.first, entry.second, total / count}, sum / count, count};
  }
  return decided;
}

}  // namespace weightedtau
