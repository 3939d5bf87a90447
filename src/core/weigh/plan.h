// What to compute.
#pragma once

#include <array>
#include <cstddef>
#include <optional>

#include "base/simd.h"
#include "base/team.h"
#include "sort/keys.h"
#include "sort/ties.h"
#include "weigh/weigher.h"

namespace weightedtau {

// `ap_a` and `ap_b` are the AP correlations of Urbano and Marrero (ICTIR 2017). With weights on
// the lower item alone, `tau` is the paper's AP correlation with ties. `ap_a` and `ap_average` give
// each pair its mean weight over all ways to break the ties, and differ in the denominator.
// `somers` is Somers' D of y given x.
enum class Statistic { tau, gamma, somers, ap_a, ap_b, ap_average };

enum class Combine { additive, multiplicative };

struct Plan {
  Statistic statistic = Statistic::tau;
  Combine combine = Combine::additive;
  bool must_merge = false;

  // The rankings whose correlations are averaged, by axis.
  std::array<bool, 2> ranks_by = {true, true};
  TieWeight tie_weight = TieWeight::own;

  // Weighs both items of a pair, or only the lower one if the plan is asymmetric.
  Weigher weigher;
  bool asymmetric = false;
  std::optional<Weigher> upper;  // 0 if absent

  // If set, these replace the weigher, and `ranks_by` is x alone.
  const double* item_weights = nullptr;

  // Of the items, or in the tables of the weighers. See PreparedPlan.
  bool has_extreme_weights = false;

  bool weighs_exchanges() const { return must_merge || combine == Combine::multiplicative; }

  // Whether the pairs within a tie of the ranking vector need weights of their own.
  bool weighs_within_ties() const { return statistic == Statistic::ap_average; }

  // Roughly how often weighing visits each of n items, for threads and the progress bar.
  double visits_to_weigh(std::size_t n) const {
    if (!weighs_exchanges()) return 7;
    const double merge_levels = bit_width(n / (kBlock / 4));
    return 2 + (merge_levels + 2) * (ranks_by[kX] && ranks_by[kY] ? 2 : 1);
  }

  // The mean of value(axis) over the rankings used.
  template <class Value>
  WEIGHTEDTAU_INLINE double average(const Value& value) const {
    if (ranks_by[kX] && ranks_by[kY]) return (value(kX) + value(kY)) / 2;
    return value(ranks_by[kX] ? kX : kY);
  }

  Plan with_item_weights(const double* weights) const {
    Plan plan = *this;
    plan.item_weights = weights;
    return plan;
  }

  // Whether x and y can change places.
  bool is_symmetric() const {
    return statistic != Statistic::somers &&
           (item_weights != nullptr || (ranks_by[kX] && ranks_by[kY]));
  }
};

// Every AP variant weighs a pair by its lower item alone, at 1 / (rank - 1). They differ in what a
// tied item's rank is, and in how the pair weights become a correlation.
inline Plan ap_plan(Statistic variant, bool symmetric) {
  Plan plan;
  plan.statistic = variant;
  plan.weigher.curve = Weigher::Curve::average_precision;
  plan.asymmetric = true;
  plan.ranks_by[kX] = symmetric || variant == Statistic::ap_b;
  if (variant == Statistic::ap_a || variant == Statistic::ap_average)
    plan.tie_weight = TieWeight::mean;
  if (variant == Statistic::ap_b) plan.tie_weight = TieWeight::first;
  return plan;
}

}  // namespace weightedtau
