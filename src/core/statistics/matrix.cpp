#include "statistics/matrix.h"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "base/jobs.h"
#include "sort/selection.h"
#include "sort/sort.h"
#include "statistics/progress.h"
#include "weigh/item_weights.h"
#include "weigh/tabulated_plan.h"

namespace weightedtau {
namespace {

// The first `with_items` of them also get their items in order.
std::vector<Column> label_columns(const std::vector<Scores>& scores, std::size_t with_items,
                                  const Team& team) {
  std::vector<Column> columns(scores.size());
  for_each_job(scores.size(), scores[0].size, kVisitsToSort, team,
               [&](std::size_t i, const Team& inner) {
                 columns[i] = label_scores(scores[i], inner);
                 if (i < with_items) columns[i].items = items_in_order(columns[i], inner);
               });
  return columns;
}

// Labels from this one up belong to missing scores.
Label first_missing_label(const Column& column) {
  const std::size_t n = column.size();
  if (!column.has_missing) return make_label(n, false);
  const bool tied = !column.ties.empty() && column.ties.back().end == n;
  return make_label(tied ? column.ties.back().begin : n - 1, false);
}

Correlation correlate_kept_items(const Column& x, const Column& y, Missing missing, Plan plan,
                                 const Team& team) {
  const Label x_missing = first_missing_label(x);
  const Label y_missing = first_missing_label(y);
  std::vector<Index> items;
  team.for_blocks_in_order(x.size(), [&](std::size_t begin, std::size_t end) {
    for (std::size_t item = begin; item < end; ++item) {
      if (drops(missing, x.labels[item] >= x_missing, y.labels[item] >= y_missing)) continue;
      items.push_back(static_cast<Index>(item));
    }
  });
  const Buffer<double> weights = gather_item_weights(plan, items.data(), items.size(), team);
  plan.item_weights = weights.data();
  return correlate_sorted(select_items(x, items.data(), items.size(), team),
                          select_items(y, items.data(), items.size(), team), plan, team);
}

// Then a column that is not constant has correlation 1 with itself.
bool weighs_every_pair(const Plan& plan, std::size_t n) {
  return plan.item_weights == nullptr && plan.weigher.curve != Weigher::Curve::table &&
         plan.weigher.top_k >= static_cast<double>(n) && plan.statistic != Statistic::ap_a;
}

bool is_mirrored(const Sides& sides, const Plan& plan) { return !sides.y && plan.is_symmetric(); }

}  // namespace

double visits_to_correlate(const Sides& sides, const Plan& plan, std::size_t n) {
  const auto sorted = static_cast<double>(sides.x.size() + (sides.y ? sides.y->size() : 0));
  const double weighed = static_cast<double>(sides.entries()) / (is_mirrored(sides, plan) ? 2 : 1);
  return static_cast<double>(n) * (kVisitsToSort * sorted + visits_to_weigh(plan, n) * weighed);
}

void correlate_columns(const Sides& sides, const Plan& plan, Missing missing, const Team& team,
                       const MatrixOutput& out) {
  if (sides.entries() == 0) return;
  const std::size_t rows = sides.x.size();
  const std::size_t n = sides.x[0].size;
  const bool mirrored = is_mirrored(sides, plan);
  const std::size_t groups = out.causes.groups.size();
  const auto store = [&](std::size_t i, std::size_t j, const Correlation& result) {
    out.values[out.group + (i + j * rows) * groups] = result.value;
    if (mirrored) out.values[out.group + (j + i * rows) * groups] = result.value;
    out.causes.add(i, j, out.group, result.status);
  };
  if (sides.entries() == 1 && !drops(missing, true, true)) {
    return store(0, 0, correlate_scores(sides.x[0], sides.second()[0], plan, missing, team));
  }

  // The columns of the second side, if any, follow those of the first.
  std::vector<Scores> all = sides.x;
  if (sides.y) all.insert(all.end(), sides.y->begin(), sides.y->end());
  const TabulatedPlan tabulated(plan, n, team);
  const bool unit_diagonal = !sides.y && weighs_every_pair(plan, n);
  const auto fill = [&](const auto& columns, const auto& correlate_pair) {
    const auto entry_of = [&](std::size_t i, std::size_t j, const Team& inner) -> Correlation {
      const auto& x = columns[i];
      if (missing == Missing::propagate && (x.has_missing || columns[j].has_missing))
        return {Status::missing};
      const bool is_one = i == j && unit_diagonal &&
                          !drops(missing, x.has_missing, x.has_missing) &&
                          check_ties(n, x.ties, x.ties, plan.statistic) == Status::ok;
      return is_one ? Correlation{Status::ok, 1} : correlate_pair(i, j, inner);
    };
    for_each_job(sides.entries(), n, visits_to_weigh(plan, n) / (mirrored ? 2 : 1), team,
                 [&](std::size_t entry, const Team& inner) {
                   const std::size_t i = entry % rows;
                   const std::size_t j = entry / rows;
                   if (!mirrored || i <= j) store(i, j, entry_of(i, sides.y ? rows + j : j, inner));
                 });
  };

  if (plan.item_weights == nullptr && !drops(missing, true, true)) {
    if (const auto merged = merge_rows(all, sides.entries() / (mirrored ? 2 : 1), team)) {
      return fill(*merged, [&](std::size_t i, std::size_t j, const Team& inner) {
        return correlate(pair_merged((*merged)[i], (*merged)[j]), tabulated.plan(), inner);
      });
    }
  }
  const std::vector<Column> columns = label_columns(all, rows, team);
  fill(columns, [&](std::size_t i, std::size_t j, const Team& inner) {
    const Column& x = columns[i];
    const Column& y = columns[j];
    return drops(missing, x.has_missing, y.has_missing)
               ? correlate_kept_items(x, y, missing, tabulated.plan(), inner)
               : correlate_sorted(x, y, tabulated.plan(), inner);
  });
}

}  // namespace weightedtau
