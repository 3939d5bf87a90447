#include "statistics/correlation.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "base/buffer_fill.h"
#include "base/team.h"
#include "count/orders.h"
#include "count/partners.h"
#include "sort/collapsed.h"
#include "sort/keys.h"
#include "sort/pairing.h"
#include "sort/sort.h"
#include "sort/ties.h"
#include "statistics/counting_choice.h"
#include "statistics/missing.h"
#include "statistics/outcome.h"
#include "statistics/short_rankings.h"
#include "statistics/tie_rule.h"
#include "weigh/by_clumps.h"
#include "weigh/by_counting.h"
#include "weigh/by_exchanges.h"
#include "weigh/by_multiples.h"
#include "weigh/pair_weights.h"
#include "weigh/plan.h"
#include "weigh/prepared_plan.h"
#include "weigh/tally.h"
#include "weigh/weigher.h"

namespace weightedtau {

namespace {

constexpr std::size_t kMostLabelled = 256;

// The items have been sorted. weigh(plan) gives the pair weights.
template <class Weigh>
Correlation correlate_with(std::size_t n, const Runs& x_ties, const Runs& y_ties, const Plan& plan,
                           const Team& team, const Weigh& weigh, double* averaged) {
  // 1. See whether the ties leave anything to compute.
  Correlation result;
  result.status = check_ties(n, first_tie_size(x_ties), first_tie_size(y_ties), plan);
  if (n < 2) return result;
  const bool has_ties = !x_ties.empty() || !y_ties.empty();

  // 2. Weigh the ties and the exchanges under each ranking.
  const PreparedPlan scaled = fit_plan(plan, n, team);
  const PairsByAxis pairs = weigh(scaled.plan);
  result.pairs = {scaled.unscaled(pairs[kX]), scaled.unscaled(pairs[kY])};
  if (result.status != Status::ok) return result;

  // 3. Normalise.
  if (averaged != nullptr)
    *averaged = outcome_of(weigh(with_averaged_ties(scaled.plan)), plan, n, has_ties).value;
  return {outcome_of(pairs, plan, n, has_ties), result.pairs};
}

// Whether a pair with these ties is to be taken again.
bool looks_again(const Runs& x_ties, const Runs& y_ties, std::size_t n, const Plan& plan,
                 TieFindings* findings) {
  if (findings == nullptr) return false;
  const double of_x = chance_from_ties(x_ties, n, plan);
  const double of_y = chance_from_ties(y_ties, n, plan);
  findings->largest_chance = std::max(std::abs(of_x), std::abs(of_y));
  return may_decide(of_x, of_y, n, plan);
}

void note_drop(Outcome outcome, double averaged, TieFindings& findings) {
  findings.entries.push_back({0, 0, outcome.value - averaged});
}

}  // namespace

// Steps at top_k or in a table would spoil the estimate.
double average_clumps(const CollapsedPairing& pairing, const Plan& plan, const Team& team) {
  const bool is_smooth =
      plan.weigher.curve != Weigher::Curve::table && std::isinf(plan.weigher.top_k);
  constexpr std::size_t kLeastEstimated = 4096;  // since fewer take less time item by item
  if (is_smooth && !plan.weighs_exchanges() && pairing.items() >= kLeastEstimated)
    return estimate_averaged(pairing, plan, team.cpu());
  return correlate(pairing, with_averaged_ties(plan), team).value;
}

Correlation correlate(Pairing pairing, const Plan& plan, const Team& team, double* averaged) {
  const std::size_t n = pairing.x_labels.size();
  if (averaged != nullptr && !plan.weighs_exchanges()) {
    const Tally tally(find_orders(std::move(pairing), &kAllPartners, team), kAllPartners, team);
    const auto weigh = [&](const Plan& scaled) { return tally.weigh(scaled, scaled.weigher); };
    return correlate_with(n, tally.ties(kX), tally.ties(kY), plan, team, weigh, averaged);
  }
  if (averaged != nullptr) {
    Pairing copy{copy_of(pairing.x_labels.data(), n, team), pairing.ties};
    *averaged = correlate(std::move(copy), with_averaged_ties(plan), team).value;
  }
  const auto weigh = [&](const Plan& scaled) {
    return plan.weighs_exchanges() ? weigh_by_exchanges(std::move(pairing), scaled, team)
                                   : weigh_by_counting(std::move(pairing), scaled, team);
  };
  return correlate_with(n, pairing.ties[kX], pairing.ties[kY], plan, team, weigh, nullptr);
}

Correlation correlate(const CollapsedPairing& pairing, const Plan& plan, const Team& team,
                      double* averaged) {
  if (plan.weighs_exchanges()) return correlate(expand(pairing, team), plan, team, averaged);
  const auto weigh = [&](const Plan& scaled) { return weigh_by_clumps(pairing, scaled, team); };
  return correlate_with(pairing.items(), pairing.columns[kX]->ties, pairing.columns[kY]->ties, plan,
                        team, weigh, averaged);
}

Outcome correlate_scores(const Scores& x, const Scores& y, const Plan& plan, Missing missing,
                         const Team& team, TieFindings* findings) {
  const std::size_t n = x.size;
  const bool propagates = missing == Missing::propagate;
  if (is_short(n, 1, plan, team)) {
    const ShortRanks of_x = rank_short(x, team);
    const ShortRanks of_y = rank_short(y, team);
    if (propagates && (of_x.has_missing() || of_y.has_missing())) return {Status::missing};
    const bool again = findings != nullptr && plan.tie_weight == TieWeight::own &&
                       (of_x.has_ties() || of_y.has_ties());
    const Outcome outcome = correlate_short(of_x, of_y, plan, team);
    if (again)
      note_drop(outcome, correlate_short(of_x, of_y, with_averaged_ties(plan), team).value,
                *findings);
    return outcome;
  }
  double averaged = kUndefined;
  // Labels cost a small pair no more than a pairing does, and show whether it has few levels.
  if (n <= kMostLabelled) {
    const Column of_x = label_scores(x, team);
    const Column of_y = label_scores(y, team);
    if (propagates && (of_x.has_missing || of_y.has_missing)) return {Status::missing};
    if (findings == nullptr || (of_x.ties.empty() && of_y.ties.empty()))
      return correlate_sorted(of_x, of_y, plan, team);
    const PreparedPlan tabulated = tabulate_weights(plan, n, team);
    const bool again = looks_again(of_x.ties, of_y.ties, n, tabulated.plan, findings);
    const Outcome outcome =
        correlate_sorted(of_x, of_y, tabulated.plan, team, again ? &averaged : nullptr);
    if (again) note_drop(outcome, averaged, *findings);
    return outcome;
  }
  const auto by_clumps = [&](const std::vector<CollapsedColumn>& columns) -> Outcome {
    const CollapsedColumn& of_x = columns[kX];
    const CollapsedColumn& of_y = columns[kY];
    if (propagates && (of_x.has_missing || of_y.has_missing)) return {Status::missing};
    const CollapsedPairing pairing = pair_collapsed(of_x, of_y);
    const Outcome outcome = correlate(pairing, plan, team);
    if (looks_again(of_x.ties, of_y.ties, n, plan, findings))
      note_drop(outcome, average_clumps(pairing, plan, team), *findings);
    return outcome;
  };
  if (const auto collapsed = choose_counting({x, y}, {}, plan, team)) return by_clumps(*collapsed);

  Pairing pairing = pair_scores(x, y, plan.item_weights != nullptr, team);
  if (propagates && pairing.has_missing) return {Status::missing};
  const bool again = looks_again(pairing.ties[kX], pairing.ties[kY], n, plan, findings);
  const Outcome outcome = correlate(std::move(pairing), plan, team, again ? &averaged : nullptr);
  if (again) note_drop(outcome, averaged, *findings);
  return outcome;
}

Outcome correlate_sorted(const Column& x, const Column& y, const Plan& plan, const Team& team,
                         double* averaged) {
  if (averaged == nullptr && is_short(x.size(), 1, plan, team))
    return correlate_short(shorten(x), shorten(y), plan, team);

  // Two short scales have few clumps, even if the rows of their table are all distinct.
  Workload workload;
  workload.level_pairs =
      static_cast<double>(x.count_levels()) * static_cast<double>(y.count_levels());
  if (const auto collapsed = choose_counting({x.view(), y.view()}, workload, plan, team))
    return correlate(pair_collapsed((*collapsed)[kX], (*collapsed)[kY]), plan, team, averaged);
  if (has_few_levels(x, y, plan, team)) {
    std::array<CollapsedColumn, 2> columns;
    return correlate(collapse_pair(x, y, columns, team), plan, team, averaged);
  }
  return correlate(pair_columns(x, y, plan.item_weights != nullptr, team), plan, team, averaged);
}

double correlate_multiples(const RowsByAxis& rows, Multiples multiples,
                           const MultiplesPlan& prepared, const Team& team) {
  return prepared.plan().average([&](Axis axis) {
    const PairWeights pairs = prepared.weigh(rows, axis, multiples, team);
    return value_of(pairs, prepared.plan().statistic, axis, pairs.total());
  });
}

}  // namespace weightedtau
