#include "statistics/correlation.h"

#include <cmath>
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
#include "weigh/by_clumps.h"
#include "weigh/by_counting.h"
#include "weigh/by_exchanges.h"
#include "weigh/by_multiples.h"
#include "weigh/pair_weights.h"
#include "weigh/plan.h"
#include "weigh/prepared_plan.h"

namespace weightedtau {

double value_of(const PairWeights& pairs, Statistic statistic, Axis axis, std::size_t n) {
  switch (statistic) {
    case Statistic::gamma:
      return pairs.net_over(pairs.untied());
    case Statistic::ap_a: {
      // Without ties the weights add up to n - 1, and their sum rounds as C and D did.
      if (pairs.tied_only[axis] == 0) return pairs.net_over(pairs.untied());
      const double copies =
          pairs.tied_both / (pairs.untied() + pairs.tied_only[axis] + pairs.tied_both);
      return pairs.net_over(static_cast<double>(n - 1) * (1 - copies));
    }
    case Statistic::ap_b: {
      // An item above in this ranking and tied in the other vector counts against.
      const PairWeights strict{pairs.concordant, pairs.discordant + pairs.tied_only[other(axis)]};
      return strict.net_over(strict.untied());
    }
    case Statistic::tau:
      break;
  }
  return pairs.tau();
}

namespace {

// The items have been sorted. weigh(plan) gives the pair weights.
template <class Weigh>
Correlation correlate_with(std::size_t n, const Runs& x_ties, const Runs& y_ties, const Plan& plan,
                           const Team& team, const Weigh& weigh) {
  // 1. See whether the ties leave anything to compute.
  Correlation result;
  result.status = check_ties(n, x_ties, y_ties, plan);
  if (n < 2) return result;

  // 2. Weigh the ties and the exchanges under each ranking.
  const PreparedPlan scaled = scale_weights(plan, n, team);
  const PairsByAxis pairs = weigh(scaled.plan);
  result.pairs = {scaled.unscaled(pairs[kX]), scaled.unscaled(pairs[kY])};
  if (result.status != Status::ok) return result;

  // 3. Normalise each ranking's correlation by itself, and average.
  result.value =
      plan.average([&](Axis axis) { return value_of(pairs[axis], plan.statistic, axis, n); });
  if (std::isnan(result.value)) result.status = Status::zero_norm;
  return result;
}

}  // namespace

Status check_ties(std::size_t n, const Runs& x_ties, const Runs& y_ties, const Plan& plan) {
  // Variant "a" needs an untied truth: the vector that does not supply the positions.
  if (plan.statistic == Statistic::ap_a && !plan.allows_copies) {
    if (plan.ranks_by[kY] && !x_ties.empty()) return Status::tied_x;
    if (plan.ranks_by[kX] && !y_ties.empty()) return Status::tied_y;
  }
  const auto is_constant = [n](const Runs& ties) { return !ties.empty() && ties[0].size() == n; };
  if (n < 2) return Status::too_few;
  if (is_constant(x_ties)) return Status::constant_x;
  if (is_constant(y_ties) && plan.statistic != Statistic::ap_a) return Status::constant_y;
  return Status::ok;
}

Correlation correlate(Pairing pairing, const Plan& plan, const Team& team) {
  const auto weigh = [&](const Plan& scaled) {
    return plan.weighs_exchanges() ? weigh_by_exchanges(std::move(pairing), scaled, team)
                                   : weigh_by_counting(std::move(pairing), scaled, team);
  };
  const auto& [x_ties, y_ties] = pairing.ties;
  return correlate_with(pairing.x_labels.size(), x_ties, y_ties, plan, team, weigh);
}

Correlation correlate(const CollapsedPairing& pairing, const Plan& plan, const Team& team) {
  // Clumps leave out the pairs that are tied in both vectors, which only AP's "a" weighs.
  if (plan.weighs_exchanges() || plan.statistic == Statistic::ap_a)
    return correlate(expand(pairing, team), plan, team);
  return correlate_with(pairing.items(), pairing.columns[kX]->ties, pairing.columns[kY]->ties, plan,
                        team,
                        [&](const Plan& scaled) { return weigh_by_clumps(pairing, scaled, team); });
}

Correlation correlate_scores(const Scores& x, const Scores& y, const Plan& plan, Missing missing,
                             const Team& team) {
  const bool propagates = missing == Missing::propagate;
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

Correlation correlate_sorted(const Column& x, const Column& y, const Plan& plan, const Team& team) {
  // Two short scales have few clumps, even if the rows of their table are all distinct.
  Workload workload;
  workload.level_pairs =
      static_cast<double>(x.count_levels()) * static_cast<double>(y.count_levels());
  if (const auto collapsed = choose_counting({x.view(), y.view()}, workload, plan, team))
    return correlate(pair_collapsed((*collapsed)[kX], (*collapsed)[kY]), plan, team);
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
