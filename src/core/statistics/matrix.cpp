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

std::vector<Column> label_columns(const std::vector<Scores>& scores, bool with_items,
                                  const Team& team) {
  std::vector<Column> columns(scores.size());
  for_each_job(scores.size(), scores[0].size, kVisitsToSort, team,
               [&](std::size_t i, const Team& inner) {
                 columns[i] = label_scores(scores[i], inner);
                 if (with_items) columns[i].items = items_in_order(columns[i], inner);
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
  return correlate(
      pair_columns(select_items(x, items.data(), items.size(), team),
                   select_items(y, items.data(), items.size(), team), !weights.empty(), team),
      plan, team);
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

  const std::vector<Column> x_columns = label_columns(sides.x, true, team);
  const std::vector<Column> y_columns =
      sides.y ? label_columns(*sides.y, false, team) : std::vector<Column>();
  const TabulatedPlan tabulated(plan, n, team);
  const bool unit_diagonal = weighs_every_pair(plan, n);

  const auto correlation_of = [&](const Column& a, const Column& b,
                                  const Team& inner) -> Correlation {
    if (missing == Missing::propagate && (a.has_missing || b.has_missing)) return {Status::missing};
    if (drops(missing, a.has_missing, b.has_missing)) {
      return correlate_kept_items(a, b, missing, tabulated.plan(), inner);
    }
    if (&a == &b && unit_diagonal && check_ties(n, a.ties, a.ties, plan.statistic) == Status::ok) {
      return {Status::ok, 1};
    }
    return correlate(pair_columns(a, b, plan.item_weights != nullptr, inner), tabulated.plan(),
                     inner);
  };

  for_each_job(sides.entries(), n, visits_to_weigh(plan, n) / (mirrored ? 2 : 1), team,
               [&](std::size_t entry, const Team& inner) {
                 const std::size_t i = entry % rows;
                 const std::size_t j = entry / rows;
                 if (mirrored && i > j) return;
                 store(i, j,
                       correlation_of(x_columns[i], (sides.y ? y_columns : x_columns)[j], inner));
               });
}

}  // namespace weightedtau
