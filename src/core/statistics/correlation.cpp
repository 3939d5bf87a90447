#include "statistics/correlation.h"

#include <cmath>
#include <utility>

#include "weigh/by_counting.h"
#include "weigh/by_exchanges.h"
#include "weigh/scaled_plan.h"

namespace weightedtau {
namespace {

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
    default:
      return pairs.tau();
  }
}

// Variant "a" needs an untied truth: the vector that does not supply the positions.
Status check_plan(const Pairing& pairing, const Plan& plan) {
  if (plan.statistic == Statistic::ap_a && !plan.allows_copies) {
    if (plan.ranks_by[kY] && !pairing.ties[kX].empty()) return Status::tied_x;
    if (plan.ranks_by[kX] && !pairing.ties[kY].empty()) return Status::tied_y;
  }
  return check_ties(pairing.x_labels.size(), pairing.ties[kX], pairing.ties[kY], plan.statistic);
}

}  // namespace

Status check_ties(std::size_t n, const Runs& x_ties, const Runs& y_ties, Statistic statistic) {
  const auto is_constant = [n](const Runs& ties) { return !ties.empty() && ties[0].size() == n; };
  if (n < 2) return Status::too_few;
  if (is_constant(x_ties)) return Status::constant_x;
  if (is_constant(y_ties) && statistic != Statistic::ap_a) return Status::constant_y;
  return Status::ok;
}

Correlation correlate(Pairing pairing, const Plan& plan, const Team& team) {
  // 1. The caller has sorted the items. See whether their ties leave anything to compute.
  const std::size_t n = pairing.x_labels.size();
  Correlation result;
  result.status = check_plan(pairing, plan);

  // 2. Weigh the ties and the exchanges under each ranking.
  if (n < 2) return result;
  const ScaledPlan scaled(plan, n, team);
  const PairsByAxis pairs = plan.weighs_exchanges()
                                ? weigh_by_exchanges(std::move(pairing), scaled.plan(), team)
                                : weigh_by_counting(std::move(pairing), scaled.plan(), team);
  result.pairs = {scaled.unscaled(pairs[kX]), scaled.unscaled(pairs[kY])};
  if (result.status != Status::ok) return result;

  // 3. Normalise each ranking's correlation by itself, and average.
  result.value =
      plan.average([&](Axis axis) { return value_of(pairs[axis], plan.statistic, axis, n); });
  if (std::isnan(result.value)) result.status = Status::zero_norm;
  return result;
}

Correlation correlate_scores(const Scores& x, const Scores& y, const Plan& plan, Missing missing,
                             const Team& team) {
  bool has_missing = false;
  Pairing pairing = pair_scores(x, y, plan.item_weights != nullptr, has_missing, team);
  if (has_missing && missing == Missing::propagate) return {Status::missing};
  return correlate(std::move(pairing), plan, team);
}

}  // namespace weightedtau
