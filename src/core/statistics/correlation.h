// The weighted Knight algorithm, from a pairing to a correlation.
#pragma once

#include <cstddef>

#include "base/team.h"
#include "sort/collapsed.h"
#include "sort/keys.h"
#include "sort/sort.h"
#include "sort/ties.h"
#include "statistics/missing.h"
#include "statistics/outcome.h"
#include "statistics/tie_rule.h"
#include "weigh/by_multiples.h"
#include "weigh/pair_weights.h"
#include "weigh/plan.h"

namespace weightedtau {

struct Correlation : Outcome {
  PairsByAxis pairs{};  // for the rankings used, by axis
};

// The pairing needs its items if the plan has item weights. Here and below, any `averaged` gets the
// value under averaged weights, from the same counts.
Correlation correlate(Pairing pairing, const Plan& plan, const Team& team,
                      double* averaged = nullptr);

// The plan must have no item weights.
Correlation correlate(const CollapsedPairing& pairing, const Plan& plan, const Team& team,
                      double* averaged = nullptr);

// The same under averaged weights, for the look at the rule for ties. It may be off by 0.00001.
double average_clumps(const CollapsedPairing& pairing, const Plan& plan, const Team& team);

// Missing scores rank last.
Outcome correlate_sorted(const Column& x, const Column& y, const Plan& plan, const Team& team,
                         double* averaged = nullptr);

// From the scores themselves. Any treatment but `propagate` ranks the missing ones last. Any
// `findings` are filled in.
Outcome correlate_scores(const Scores& x, const Scores& y, const Plan& plan, Missing missing,
                         const Team& team, TieFindings* findings = nullptr);

// Of the sample that has each row as often as `multiples` has its unit. It is NaN if undefined.
double correlate_multiples(const RowsByAxis& rows, Multiples multiples,
                           const MultiplesPlan& prepared, const Team& team);

}  // namespace weightedtau
