#include "statistics/correlation.h"

#include <array>
#include <cstddef>
#include <utility>

#include "base/team.h"
#include "sort/collapsed.h"
#include "sort/keys.h"
#include "sort/pairing.h"
#include "sort/sort.h"
#include "sort/ties.h"
#include "statistics/counting_choice.h"
#include "statistics/missing.h"
#include "statistics/outcome.h"
#include "statistics/short_rankings.h"
#include "weigh/by_clumps.h"
#include "weigh/by_counting.h"
#include "weigh/by_exchanges.h"
#include "weigh/by_multiples.h"
#include "weigh/pair_weights.h"
#include "weigh/plan.h"
#include "weigh/prepared_plan.h"

namespace weightedtau {

namespace {

// The items have been sorted. weigh(plan) gives the pair weights.
template <class Weigh>
Correlation correlate_with(std::size_t n, const Runs& x_ties, const Runs& y_ties, const Plan& plan,
                           const Team& team, const Weigh& weigh) {
  // 1. See whether the ties leave anything to compute.
  Correlation result;
  result.status = check_ties(n, first_tie_size(x_ties), first_tie_size(y_ties), plan);
  if (n < 2) return result;

  // 2. Weigh the ties and the exchanges under each ranking.
  const PreparedPlan scaled = fit_plan(plan, n, team);
  const PairsByAxis pairs = weigh(scaled.plan);
  result.pairs = {scaled.unscaled(pairs[kX]), scaled.unscaled(pairs[kY])};
  if (result.status != Status::ok) return result;

  // 3. Normalise.
  return {outcome_of(pairs, plan, n), result.pairs};
}

}  // namespace

Correlation correlate(Pairing pairing, const Plan& plan, const Team& team) {
  const auto weigh = [&](const Plan& scaled) {
    return plan.weighs_exchanges() ? weigh_by_exchanges(std::move(pairing), scaled, team)
                                   : weigh_by_counting(std::move(pairing), scaled, team);
  };
  const auto& [x_ties, y_ties] = pairing.ties;
  return correlate_with(pairing.x_labels.size(), x_ties, y_ties, plan, team, weigh);
}

Correlation correlate(const CollapsedPairing& pairing, const Plan& plan, const Team& team) {
  if (!plan.suits_clumps()) return correlate(expand(pairing, team), plan, team);
  return correlate_with(pairing.items(), pairing.columns[kX]->ties, pairing.columns[kY]->ties, plan,
                        team,
                        [&](const Plan& scaled) { return weigh_by_clumps(pairing, scaled, team); });
}

Outcome correlate_scores(const Scores& x, const Scores& y, const Plan& plan, Missing missing,
                         const Team& team) {
  const bool propagates = missing == Missing::propagate;
  if (is_short(x.size, 1, plan, team)) {
    const ShortRanks of_x = rank_short(x, team);
    const ShortRanks of_y = rank_short(y, team);
    if (propagates && (of_x.has_missing() || of_y.has_missing())) return {Status::missing};
    return correlate_short(of_x, of_y, plan, team);
  }
  if (const auto collapsed = choose_counting({x, y}, {}, plan, team)) {
    const CollapsedColumn& of_x = (*collapsed)[kX];
    const CollapsedColumn& of_y = (*collapsed)[kY];
    if (propagates && (of_x.has_missing || of_y.has_missing)) return {Status::missing};
    return correlate(pair_collapsed(of_x, of_y), plan, team);
  }
  Pairing pairing = pair_scores(x, y, plan.item_weights != nullptr, team);
  if (propagates && pairing.has_missing) return {Status::missing};
  return correlate(std::move(pairing), plan, team);
}

Outcome correlate_sorted(const Column& x, const Column& y, const Plan& plan, const Team& team) {
  if (is_short(x.size(), 1, plan, team)) return correlate_short(shorten(x), shorten(y), plan, team);

  // Two short scales have few clumps, even if the rows of their table are all distinct.
  Workload workload;
  workload.level_pairs =
      static_cast<double>(x.count_levels()) * static_cast<double>(y.count_levels());
  if (const auto collapsed = choose_counting({x.view(), y.view()}, workload, plan, team))
    return correlate(pair_collapsed((*collapsed)[kX], (*collapsed)[kY]), plan, team);
  if (has_few_levels(x, y, plan, team)) {
    std::array<CollapsedColumn, 2> columns;
    return correlate(collapse_pair(x, y, columns, team), plan, team);
  }
  return correlate(pair_columns(x, y, plan.item_weights != nullptr, team), plan, team);
}

double correlate_multiples(const RowsByAxis& rows, Multiples multiples,
                           const MultiplesPlan& prepared, const Team& team) {
  return prepared.plan().average([&](Axis axis) {
    const auto [pairs, n] = prepared.weigh(rows, axis, multiples, team);
    return value_of(pairs, prepared.plan().statistic, axis, n);
  });
}

}  // namespace weightedtau
