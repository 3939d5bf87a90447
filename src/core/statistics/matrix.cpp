#include "statistics/matrix.h"

#include <algorithm>
#include <cstddef>
#include <vector>

#include "base/buffer.h"
#include "base/buffer_fill.h"
#include "base/jobs.h"
#include "base/team.h"
#include "sort/collapsed.h"
#include "sort/keys.h"
#include "sort/pairing.h"
#include "sort/sort.h"
#include "sort/ties.h"
#include "statistics/correlation.h"
#include "statistics/counting_choice.h"
#include "statistics/missing.h"
#include "statistics/outcome.h"
#include "statistics/short_rankings.h"
#include "statistics/tie_rule.h"
#include "weigh/plan.h"
#include "weigh/prepared_plan.h"

namespace weightedtau {

double visits_to_correlate(const Sides& sides, const Plan& plan, std::size_t n) {
  const auto sorted = static_cast<double>(sides.all().size());
  const double weighed = static_cast<double>(sides.entries()) / (is_mirrored(sides, plan) ? 2 : 1);
  return static_cast<double>(n) * (kVisitsToSort * sorted + plan.visits_to_weigh(n) * weighed);
}

void correlate_columns(const Sides& sides, const Plan& plan, Missing missing, const Team& team,
                       const MatrixOutput& out) {
  if (sides.entries() == 0) return;
  const std::size_t x_columns = sides.x.size();
  const std::size_t n = sides.x[0].size;
  const bool mirrored = is_mirrored(sides, plan);
  if (sides.entries() == 1 && !drops_items(missing)) {
    const Outcome outcome =
        correlate_scores(sides.x[0], sides.second()[0], plan, missing, team, out.findings);
    return out.store(0, 0, outcome, false);
  }
  if (is_short(n, sides.entries(), plan, team))
    return correlate_short_columns(sides, plan, missing, team, out);

  const std::vector<Scores> all = sides.all();
  const PreparedPlan tabulated = tabulate_weights(plan, n, team);
  const bool unit_diagonal = has_unit_diagonal(sides, plan, team);
  const auto fill = [&](const auto& columns, const auto& correlate_pair, const auto& averaged) {
    const TieLook look(sides, tabulated.plan, out,
                       [&](std::size_t column) -> const Runs& { return columns[column].ties; });
    // Those that the look expects are found together with their entries.
    std::vector<double> at_hand(look.is_cheap() ? x_columns * all.size() : 0, kUndefined);
    const auto entry_of = [&](std::size_t i, std::size_t j, const Team& inner) -> Outcome {
      const auto& x = columns[i];
      if (missing == Missing::propagate && (x.has_missing || columns[j].has_missing))
        return {Status::missing};
      const bool is_one =
          i == j && unit_diagonal && !drops(missing, x.has_missing, x.has_missing) &&
          check_ties(n, first_tie_size(x.ties), first_tie_size(x.ties), plan) == Status::ok;
      if (is_one) return {Status::ok, 1};
      double* const also = look.expects(i, j) ? &at_hand[i + j * x_columns] : nullptr;
      return correlate_pair(i, j, tabulated.plan, inner, also);
    };
    for_each_job(sides.entries(), n, plan.visits_to_weigh(n) / (mirrored ? 2 : 1), team,
                 [&](std::size_t entry, const Team& inner) {
                   const std::size_t i = entry % x_columns;
                   const std::size_t j = entry / x_columns;
                   if (!mirrored || i <= j)
                     out.store(i, j, entry_of(i, sides.y ? x_columns + j : j, inner), mirrored);
                 });
    look.finish([&](std::size_t i, std::size_t j) {
      return look.expects(i, j) ? at_hand[i + j * x_columns] : averaged(i, j);
    });
  };

  const Workload workload{missing, sides.entries() / (mirrored ? 2 : 1)};
  if (const auto collapsed = choose_counting(all, workload, plan, team)) {
    const auto pair = [&](std::size_t i, std::size_t j) {
      return pair_collapsed((*collapsed)[i], (*collapsed)[j]);
    };
    return fill(
        *collapsed,
        [&](std::size_t i, std::size_t j, const Plan& by, const Team& inner,
            double* also) -> Outcome { return correlate(pair(i, j), by, inner, also); },
        [&](std::size_t i, std::size_t j) { return average_clumps(pair(i, j), plan, team); });
  }
  std::vector<Column> columns(all.size());
  for_each_job(all.size(), n, kVisitsToSort, team,
               [&](std::size_t i, const Team& inner) { columns[i] = label_scores(all[i], inner); });
  // To be paired with a column of many ties, a column is walked in its own order.
  const auto has_many_ties = [&](const Column& y) { return !has_few_ties(y.ties, n, team); };
  if (std::any_of(columns.data() + all.size() - sides.second().size(), columns.data() + all.size(),
                  has_many_ties)) {
    for_each_job(x_columns, n, 1, team, [&](std::size_t i, const Team& inner) {
      columns[i].items = items_in_order(columns[i], inner);
    });
  }
  const auto by_items = [&](std::size_t i, std::size_t j, const Plan& by, const Team& inner,
                            double* also) {
    const Column& x = columns[i];
    const Column& y = columns[j];
    if (!drops(missing, x.has_missing, y.has_missing))
      return correlate_sorted(x, y, by, inner, also);
    const std::vector<Index> kept = find_kept_items({all[i], all[j]}, missing, inner);
    const Buffer<double> weights = gather(plan.item_weights, kept.data(), kept.size(), inner);
    return correlate_sorted(keep_items(x, kept, inner), keep_items(y, kept, inner),
                            by.with_item_weights(weights.data()), inner, also);
  };
  fill(columns, by_items, [&](std::size_t i, std::size_t j) {
    return by_items(i, j, with_averaged_ties(tabulated.plan), team, nullptr).value;
  });
}

}  // namespace weightedtau
