// The weighted Knight algorithm, from a pairing to a correlation.
#pragma once

#include <cstddef>

#include "base/team.h"
#include "sort/collapsed.h"
#include "sort/keys.h"
#include "sort/sort.h"
#include "sort/ties.h"
#include "statistics/missing.h"
#include "weigh/by_multiples.h"
#include "weigh/pair_weights.h"
#include "weigh/plan.h"

namespace weightedtau {

// Why a correlation is undefined.
enum class Status { ok, missing, too_few, constant_x, constant_y, zero_norm, tied_x, tied_y };

struct Correlation {
  Status status = Status::ok;
  double value = kUndefined;
  PairsByAxis pairs{};  // for the rankings used, by axis
};

// The correlation of n items under the ranking of one axis, or NaN.
double value_of(const PairWeights& pairs, Statistic statistic, Axis axis, std::size_t n);

// `ok` unless the ties alone rule the correlation out.
Status check_ties(std::size_t n, const Runs& x_ties, const Runs& y_ties, const Plan& plan);

// The pairing needs its items if the plan has item weights.
Correlation correlate(Pairing pairing, const Plan& plan, const Team& team);

// The plan must have no item weights.
Correlation correlate(const CollapsedPairing& pairing, const Plan& plan, const Team& team);

// Missing scores rank last.
Correlation correlate_sorted(const Column& x, const Column& y, const Plan& plan, const Team& team);

// From the scores themselves. Any treatment but `propagate` ranks the missing ones last.
Correlation correlate_scores(const Scores& x, const Scores& y, const Plan& plan, Missing missing,
                             const Team& team);

// Of the sample that has each row as often as `multiples` has its unit. It is NaN if undefined.
double correlate_multiples(const RowsByAxis& rows, Multiples multiples,
                           const MultiplesPlan& prepared, const Team& team);

}  // namespace weightedtau
